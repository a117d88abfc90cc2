// Fixes to a target's precision and colour space, and those that hide few levels with noise.
import { HLSL, type Language } from "../../../export/write/shading/languages";
import { lines } from "../../../export/write/text";
import { type FixRule, byApi, byLanguage } from "../fix";
import { discardIf, shaderFunction, withRgb } from "../shader-functions";

/** Interleaved gradient noise, in 0..1. */
function noise(language: Language): string {
  const fract = language === HLSL ? "frac" : "fract";
  return language.local(
    "float",
    "grain",
    `${fract}(52.9829189 * ${fract}(0.06711056 * pixel.x + 0.00583715 * pixel.y))`,
  );
}
const WITH_PIXEL = {
  inputs: { pixel: "vec3" },
  about: "pixel is the position in the window: gl_FragCoord.xyz, or SV_Position.",
} as const;

const floatTarget = byApi({
  webgl: lines(
    'gl.getExtension("EXT_color_buffer_float");',
    "gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA16F, width, height, 0, gl.RGBA, gl.HALF_FLOAT, null); // the target's texture",
  ),
  opengl:
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16F, width, height, 0, GL_RGBA, GL_FLOAT, NULL); // the target's texture",
  d3d9: "device->CreateTexture(width, height, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A16B16G16R16F, D3DPOOL_DEFAULT, &target, NULL);",
  d3d11: "textureDesc.Format = DXGI_FORMAT_R16G16B16A16_FLOAT; // the target's texture",
  d3d12:
    "textureDesc.Format = DXGI_FORMAT_R16G16B16A16_FLOAT; // the target's texture, and the pipeline's RTVFormats",
  vulkan: "imageInfo.format = VK_FORMAT_R16G16B16A16_SFLOAT; // the target's image",
  webgpu: "format: \"rgba16float\", // of the target's texture, and of the pipeline's target",
  unity: "camera.allowHDR = true;",
});

const FLOAT_THREE = `// An EffectComposer with a RenderPass and an OutputPass does the same.
const size = renderer.getDrawingBufferSize(new THREE.Vector2());
const light = new THREE.WebGLRenderTarget(size.x, size.y, { type: THREE.HalfFloatType });
const screen = new THREE.Mesh(new THREE.PlaneGeometry(2, 2), new THREE.MeshBasicMaterial({ map: light.texture }));
const flat = new THREE.OrthographicCamera(-1, 1, 1, -1, -1, 1);
const render = renderer.render.bind(renderer);
renderer.toneMapping = THREE.ReinhardToneMapping;
renderer.render = (what, camera) => {
  if (what !== scene || renderer.getRenderTarget()) return render(what, camera);
  renderer.setRenderTarget(light);
  render(scene, camera);
  renderer.setRenderTarget(null);
  render(screen, flat);
};`;

const FADE_THREE = `// material is the black that fades the picture. Each layer now takes off one level more.
material.color.set(0x010101);
material.blending = THREE.CustomBlending;
material.blendEquation = THREE.ReverseSubtractEquation;
material.blendSrc = THREE.OneFactor;
material.blendDst = THREE.OneMinusSrcAlphaFactor;
material.blendEquationAlpha = THREE.AddEquation;
material.blendSrcAlpha = THREE.OneFactor;`;

const OVERLAY_THREE = `// A composer blends light. This draws object after it, on the canvas.
const overlay = new THREE.Scene().attach(object);
const render = renderer.render.bind(renderer);
let sceneCamera;
renderer.render = (what, camera) => {
  render(what, camera);
  if (what === scene) sceneCamera = camera;
  if (renderer.getRenderTarget() || !sceneCamera) return;
  const { autoClear } = renderer;
  renderer.autoClear = false;
  renderer.clearDepth();
  render(overlay, sceneCamera);
  renderer.autoClear = autoClear;
};`;

export const TARGET_FIXES = {
  dither: {
    label: "Dither the colour, as the shader's last step",
    written: (api) =>
      api === "threejs"
        ? lines(
            "material.dithering = true; // in a ShaderMaterial, include <common>, <dithering_pars_fragment> and <dithering_fragment>",
            "material.needsUpdate = true;",
          )
        : shaderFunction(api, {
            name: "dither",
            ...WITH_PIXEL,
            body: (language) => [noise(language), withRgb(language, "color.rgb + (grain - 0.5) / 255.0")],
          }),
  },
  "hashed-alpha": {
    label: "Test alpha against noise, which keeps the coverage at any distance",
    written: (api) =>
      api === "threejs"
        ? lines("material.alphaTest = 0;", "material.alphaHash = true;", "material.needsUpdate = true;")
        : shaderFunction(api, {
            name: "cutOut",
            ...WITH_PIXEL,
            body: (language) => [
              noise(language),
              `${discardIf(language, "color.a <= grain")} // in place of a fixed cutoff`,
              `return ${language.types.vec4}(color.rgb, 1.0);`,
            ],
          }),
  },
  "float-target": { label: "Blend in a float target", written: floatTarget },
  "float-and-tone-map": {
    label: "Blend in a float target, and tone map it in the last pass",
    written: (api) => (api === "threejs" ? FLOAT_THREE : floatTarget(api)),
  },
  "fade-by-subtraction": {
    label: "Subtract a level with each layer",
    written: byApi({ threejs: FADE_THREE }),
  },
  "blend-encoded": {
    label: "Blend the overlay's encoded values, as an image editor does",
    written: byApi({
      threejs: OVERLAY_THREE,
      webgl: lines(
        "// After the pass that encodes the picture:",
        "gl.bindFramebuffer(gl.FRAMEBUFFER, null);",
        "draw(overlay);",
      ),
      opengl: "glDisable(GL_FRAMEBUFFER_SRGB); // for this draw, whose colour is then not decoded either",
      d3d9: "device->SetRenderState(D3DRS_SRGBWRITEENABLE, FALSE); // for this draw, whose colour is then not decoded either",
      d3d11: "viewDesc.Format = DXGI_FORMAT_R8G8B8A8_UNORM; // a second view of the target, for the overlay",
      d3d12: "viewDesc.Format = DXGI_FORMAT_R8G8B8A8_UNORM; // a second view of the target, for the overlay",
      vulkan:
        "viewInfo.format = VK_FORMAT_R8G8B8A8_UNORM; // a second view of a MUTABLE_FORMAT image, for the overlay",
      webgpu:
        'const view = texture.createView({ format: "rgba8unorm" }); // for the overlay. List it in viewFormats.',
    }),
  },
  "tone-map-alike": {
    label: "Tone map the sky and the fog alike",
    written: byLanguage({
      javascript: "const clearValue = [...fogColor.map(toneMap), 1]; // the shader's own tone map",
      webgl: "gl.clearColor(...fogColor.map(toneMap), 1); // the shader's own tone map",
      cpp: "const float clearColor[4] = { toneMap(fogColor[0]), toneMap(fogColor[1]), toneMap(fogColor[2]), 1.0f }; // the shader's own tone map",
      d3d9: "const D3DCOLOR clearColor = toneMap(fogColor); // the shader's own tone map, on each channel",
      opengl:
        "glClearColor(toneMap(fogColor[0]), toneMap(fogColor[1]), toneMap(fogColor[2]), 1.0f); // the shader's own tone map",
      threejs: lines(
        "// material is the sky's. On the canvas, three.js mixes its fog in after the tone map.",
        "material.toneMapped = false;",
        "material.needsUpdate = true;",
      ),
    }),
  },
} satisfies Record<string, FixRule>;
