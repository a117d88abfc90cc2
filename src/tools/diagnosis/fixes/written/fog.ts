// Fixes to how a whole scene's fog is measured.
import type { Api } from "../../../../model/code-reading";
import { lines } from "../../../export/write/text";
import { type FixRule, byApi, byLanguage } from "../fix";
import { fogFunction } from "../shader-functions";

const renderStates = (states: Record<string, string>): string =>
  lines(Object.entries(states).map(([state, value]) => `device->SetRenderState(D3DRS_${state}, ${value});`));

const VERTEX_FOG = { FOGTABLEMODE: "D3DFOG_NONE", FOGVERTEXMODE: "D3DFOG_LINEAR" };

const inUnity = (by: "z" | "range"): string =>
  lines(
    "// In place of UNITY_TRANSFER_FOG and UNITY_APPLY_FOG. Give it UnityObjectToViewPos(v.vertex) and unity_FogColor.rgb.",
    fogFunction("unity", { by }),
  );

/** three.js and Unity take camera z from the position, whatever the projection. */
const byCameraZ =
  (d3d9: string) =>
  (api: Api): string | false =>
    api === "d3d9" ? d3d9 : api !== "unity" && fogFunction(api);

/** Sets the fog's end. `end` gives it from the program's own names. */
const endAt = (end: (min: string) => string, unity: string, threejs: string): FixRule["written"] =>
  byLanguage({
    javascript: `uniforms.fogEnd = ${end("Math.min")};`,
    cpp: `constants.fogEnd = ${end("std::min")};`,
    webgl: `gl.uniform1f(gl.getUniformLocation(program, "fogEnd"), ${end("Math.min")});`,
    opengl: `glFogf(GL_FOG_END, ${end("std::min")});`,
    d3d9: renderStates({ FOGEND: `std::bit_cast<DWORD>(${end("std::min")})` }),
    unity: `RenderSettings.fogEndDistance = ${unity};`,
    threejs,
  });

const RANGE_THREE = `if (renderer.isWebGPURenderer) {
  const { fog, color, positionView, smoothstep } = THREE.TSL;
  const { near, far, density } = scene.fog;
  const d = positionView.length();
  scene.fogNode = fog(color(scene.fog.color), density ? d.mul(density).pow2().negate().exp().oneMinus() : smoothstep(near, far, d));
}
const byRange = (shader) => {
  shader.vertexShader = "varying vec3 vFogView;\\n" + shader.vertexShader.replace("#include <fog_vertex>", "vFogView = mvPosition.xyz;\\n$&");
  shader.fragmentShader = "varying vec3 vFogView;\\n" + shader.fragmentShader.replace("#include <fog_fragment>", "#define vFogDepth length(vFogView)\\n$&");
};
scene.traverse((other) => {
  for (const each of [other.material ?? []].flat()) Object.assign(each, { onBeforeCompile: byRange, needsUpdate: true });
});`;

export const SCENE_FOG_FIXES = {
  // three.js's fog is per pixel.
  "fog-each-pixel": {
    label: "Work out the fog for each pixel",
    written: (api) =>
      byApi({
        d3d9: renderStates({ FOGVERTEXMODE: "D3DFOG_NONE", FOGTABLEMODE: "D3DFOG_LINEAR" }),
        unity: inUnity("z"),
      })(api) ?? fogFunction(api),
  },
  "fog-by-range": {
    label: "Measure the distance to the eye",
    written: (api) =>
      byApi({
        d3d9: renderStates({ ...VERTEX_FOG, RANGEFOGENABLE: "TRUE" }),
        unity: inUnity("range"),
        threejs: RANGE_THREE,
      })(api) ?? fogFunction(api, { by: "range" }),
  },
  "fog-by-w": {
    label: "Measure camera z, in world units",
    written: byCameraZ(
      "device->SetTransform(D3DTS_PROJECTION, &projection); // even with a vertex shader, or table fog uses z",
    ),
  },
  "fog-without-w": {
    label: "Measure camera z, whatever the projection",
    written: byCameraZ(lines("// Vertex fog measures camera z.", renderStates(VERTEX_FOG))),
  },
  "unscale-w": {
    label: "Measure camera z, and not a scaled w",
    written: byCameraZ(
      lines(
        "const float scale = std::abs(projection._34);",
        "for (auto& row : projection.m) for (float& value : row) value /= scale;",
        "device->SetTransform(D3DTS_PROJECTION, &projection);",
      ),
    ),
  },
  "end-after-start": {
    label: "End the fog after its start, here by 175 units",
    written: endAt(
      () => "fogStart + 175",
      "RenderSettings.fogStartDistance + 175",
      "scene.fog.far = scene.fog.near + 175;",
    ),
  },
  "end-before-far-plane": {
    label: "End the fog at the far plane",
    written: endAt(
      (min) => `${min}(fogEnd, farPlane)`,
      "Mathf.Min(RenderSettings.fogEndDistance, camera.farClipPlane)",
      lines(
        "scene.onBeforeRender = (renderer, { fog }, camera) => {",
        "  if (fog.isFogExp2) fog.density = Math.max(fog.density, 2.5 / camera.far); // which leaves under one level",
        "  else fog.far = Math.min(fog.far, camera.far);",
        "};",
      ),
    ),
  },
} satisfies Record<string, FixRule>;
