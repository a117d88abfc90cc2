// Fixes to the colour that a draw gives the blender: its premultiplication, and its texture's encoding.
import { lines } from "../../export/write/text";
import { printState } from "../changes/print-state";
import type { ThreeChange } from "../changes/three-change";
import type { ThreeFacts } from "../changes/three-facts";
import { PREMULTIPLIED, customBlending } from "./blending";
import { type FixRule, editShaders, byApi, isBuiltIn, mayBlend, setMaterial } from "./fix";
import { shaderFunction, withRgb } from "./shader-functions";

const UNPREMULTIPLY_MAP = editShaders({ name: "unpremultiply-map" });

const mayHaveMap = (material: ThreeFacts): boolean => material.map !== null && isBuiltIn(material);

/** The browser premultiplies encoded values, so an sRGB map's are divided again before they are decoded. */
const PREMULTIPLY_MAP: ThreeChange = [
  { do: "set-map", values: { premultiplyAlpha: true }, when: "plain-map" },
  { ...UNPREMULTIPLY_MAP, when: "plain-map" },
  { do: "set-map", values: { premultiplyAlpha: true, colorSpace: "" }, when: "srgb-map" },
  { ...editShaders({ name: "unpremultiply-map", decodes: true }), when: "srgb-map" },
];

const premultipliedUpload = byApi({
  webgl: lines(
    "gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);",
    "gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);",
    "gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);",
  ),
  webgpu:
    "// Upload with copyExternalImageToTexture({ source }, { texture, premultipliedAlpha: true }, size).",
  unity:
    '// Premultiply the image. Or keep your factors, and tick "Alpha Is Transparency" when you import it.',
});
const PREMULTIPLY_TEXELS = lines(
  "for (int at = 0; at < 4 * width * height; at++) // RGBA bytes, before the upload",
  "  if (at % 4 != 3) texels[at] = (texels[at] * texels[at | 3] + 127) / 255;",
);

export const COLOR_FIXES = {
  "blend-premultiplied": {
    label: "Blend it as premultiplied",
    patch: { blend: { enabled: true, ...PREMULTIPLIED } },
    fits: ({ blend }) => !blend?.enabled || blend.src !== "one" || blend.dst !== "inv-src-alpha",
    three({ blend }, { kind, map }) {
      const factors = customBlending(PREMULTIPLIED);
      if (map === null || blend?.enabled === false) return kind !== "mesh" && [factors];
      return [
        { ...UNPREMULTIPLY_MAP, when: "built-in" },
        { ...factors, when: "not-built-in" },
      ];
    },
    state: () => ({ blend: { enabled: true, ...PREMULTIPLIED } }),
  },
  "premultiply-output": {
    label: "Multiply the colour by its alpha, as the shader's last step",
    patch: { premultiplied: true, blend: { src: "one" } },
    fits: ({ blend, source }) => (!blend?.enabled || blend.src === "one") && source?.[3] !== 1,
    three(_, { kind, premultipliedAlpha }) {
      // The shaders of sprites and ShaderMaterials ignore `premultipliedAlpha`.
      if (kind === "mesh" || kind === "points" || kind === "node")
        return !premultipliedAlpha && [setMaterial({ premultipliedAlpha: true })];
      return kind !== "raw" && [editShaders({ name: "premultiply" })];
    },
    written: (api) =>
      shaderFunction(api, {
        name: "premultiply",
        inputs: {},
        body: (language) => [withRgb(language, "color.rgb * color.a")],
      }),
  },
  "premultiply-map": {
    label: "Premultiply the texture before it is filtered",
    patch: { premultiplied: true, blend: { src: "one" } },
    fits: (facts) => mayBlend(facts) && !facts.three?.map?.premultiplyAlpha && !facts.three?.map?.isRendered,
    three: (_, material) => mayHaveMap(material) && material.kind !== "node" && PREMULTIPLY_MAP,
    written: (api) =>
      api !== "threejs" &&
      lines(premultipliedUpload(api) ?? PREMULTIPLY_TEXELS, printState({ blend: PREMULTIPLIED }, api)),
  },
  "premultiply-upload": {
    label: "Upload its texture premultiplied",
    patch: { premultiplied: true },
    fits: ({ three }) => three?.map?.premultiplyAlpha === false && !three.map.isRendered,
    three: () => [{ do: "set-map", values: { premultiplyAlpha: true } }],
  },
  "straight-upload": {
    label: "Upload its texture with straight alpha",
    patch: { premultiplied: false },
    fits: ({ three }) => three?.map?.premultiplyAlpha === true,
    three: () => [{ do: "set-map", values: { premultiplyAlpha: false } }],
  },
  "decode-map": {
    label: "Decode the texture from sRGB",
    patch: { linearLight: true },
    fits: ({ three }) => !three?.map?.isSrgb && !three?.map?.isRendered,
    three: (_, material) =>
      mayHaveMap(material) && [{ do: "set-map", values: { colorSpace: "srgb" }, when: "map" }],
    written: byApi({
      webgl: "gl.texImage2D(gl.TEXTURE_2D, 0, gl.SRGB8_ALPHA8, gl.RGBA, gl.UNSIGNED_BYTE, image);",
      opengl:
        "glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);",
      d3d9: "device->SetSamplerState(0, D3DSAMP_SRGBTEXTURE, TRUE);",
      d3d11: "textureDesc.Format = DXGI_FORMAT_R8G8B8A8_UNORM_SRGB;",
      d3d12: "textureDesc.Format = DXGI_FORMAT_R8G8B8A8_UNORM_SRGB;",
      vulkan: "imageInfo.format = VK_FORMAT_R8G8B8A8_SRGB;",
      webgpu: 'format: "rgba8unorm-srgb", // in createTexture',
    }),
  },
} satisfies Record<string, FixRule>;
