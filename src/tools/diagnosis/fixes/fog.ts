// Fixes to one draw's fog, and to the fog's colour.
import { type Rgb, toHex } from "../../../model/math";
import { solveNeutralSource } from "../../../model/pipeline/fog-target";
import { lines } from "../../export/write/text";
import { DIALECTS } from "../apis/statements";
import type { StateChange, Uniform } from "../changes/gl-change";
import type { ThreeChange } from "../changes/three-change";
import type { ThreeFacts } from "../changes/three-facts";
import { type Facts, type FixRule, addsLight, byApi, editShaders, setMaterial } from "./fix";
import { fogFunction } from "./shader-functions";

/** A colour that no blend's neutral grey could be mistaken for. */
const ANY_FOG: Rgb = [0.3, 0.4, 0.6];

/** What a draw must fade to, to vanish in full fog: a level of grey, or the fog's colour times its alpha. */
export function neutralOf({ blend, three }: Facts): { level?: number; timesAlpha?: true } | undefined {
  if (!blend) return { level: 0 };
  const target = blend.enabled ? solveNeutralSource(blend, ANY_FOG) : null;
  if (!target || target.offset) return undefined;
  // three.js premultiplies after its fog, and with ZERO a draw covers all, whatever its alpha.
  const timesAlpha = target.timesCoverage && blend.dst !== "zero" && !three?.premultipliedAlpha;
  if (String(target.color) === String(ANY_FOG)) return timesAlpha ? { timesAlpha } : undefined;
  return new Set(target.color).size === 1 && !timesAlpha ? { level: target.color[0] } : undefined;
}

const colorUniforms = ({ fogUniforms = [] }: Facts): Uniform[] =>
  fogUniforms.filter(({ isColor }) => isColor);

const changed = (uniforms: Uniform[]): StateChange | false => uniforms.length > 0 && { uniforms };

const withFogColor = (facts: Facts, color: readonly number[]): StateChange | false =>
  changed(
    colorUniforms(facts).map(({ name, value, inBlock }) => ({
      name,
      value: [...color.slice(0, 3), ...value.slice(3)],
      ...(inBlock && { inBlock }),
    })),
  );

/** By their names: `fogDensity` becomes 0, and `uFogNear` and `fog_end` move out of sight. */
const withoutFog = ({ fogUniforms = [] }: Facts): StateChange | false =>
  changed(
    fogUniforms.flatMap((uniform) => {
      const to = [/dens/i, /near|start/i, /far|end/i].findIndex((word) => word.test(uniform.name));
      return to < 0 || uniform.value.length !== 1 ? [] : { ...uniform, value: [to * 1e6] };
    }),
  );

const FOG_ON: ThreeChange = [
  setMaterial({ fog: true }),
  { do: "add-fog-uniforms", when: "shader" },
  { ...editShaders({ name: "fog-chunks" }), when: "shader-without-fog" },
];

const canTakeSceneFog = ({ kind, sceneFog }: ThreeFacts): boolean => kind !== "raw" && sceneFog !== null;

/** Node materials do not name their fog's uniforms. */
const mayHaveFog = ({ three, fogUniforms }: Facts): boolean =>
  three?.kind === "node" ? three.fog !== false && three.sceneFog !== null : fogUniforms?.length !== 0;

/** Redefines the fog's colour in the one shader. */
function fadeThree(facts: Facts, material: ThreeFacts): ThreeChange | false {
  const { level } = neutralOf(facts)!;
  const { kind, hasHook } = material;
  const [{ name, value } = { name: "fogColor", value: ANY_FOG }] = colorUniforms(facts);
  const isUnfogged = !mayHaveFog(facts);
  if (!/^\w+$/.test(name) || (isUnfogged && !canTakeSceneFog(material))) return false;
  if (level === undefined && (kind === "node" || kind === "raw")) return false;

  const inChunk = (kind === "mesh" || kind === "points" || kind === "sprite") && !hasHook;
  return [
    ...(isUnfogged ? FOG_ON : []),
    {
      ...editShaders({ name: "fog-color", uniform: name, level, hasAlpha: value.length > 3, inChunk }),
      when: "glsl",
    },
    ...(level === undefined ? [] : [{ do: "fade-nodes", level, when: "node" } as const]),
  ];
}

const UNITY_FOG_MACROS = lines(
  "#pragma multi_compile_fog",
  "UNITY_FOG_COORDS(1) // in the vertex shader's output struct, on a free TEXCOORD",
  "UNITY_TRANSFER_FOG(o, o.vertex); // last in the vertex shader",
  "UNITY_APPLY_FOG(i.fogCoord, color); // last in the fragment shader",
);

const switchFogOff = byApi({
  d3d9: "device->SetRenderState(D3DRS_FOGENABLE, FALSE); // for this draw alone",
  opengl: "glDisable(GL_FOG); // for this draw alone",
  unity:
    "// Take UNITY_APPLY_FOG out of this shader. In a surface shader:\n#pragma surface surf Lambert nofog",
});

const differsFromBackground = ({ fogColor, background }: Facts): boolean =>
  !fogColor ||
  !background ||
  fogColor.some((value, channel) => Math.abs(value - background[channel]) > 1 / 255);

export const FOG_FIXES = {
  "neutral-fog": {
    patch: { fog: { apply: "blend-aware" } },
    fits: (facts) => Boolean(neutralOf(facts)) && (mayHaveFog(facts) || Boolean(facts.three?.sceneFog)),
    label(facts) {
      const { level } = neutralOf(facts)!;
      if (level === undefined) return "Multiply this draw's fog colour by its alpha";
      return `Give this draw ${level === 0 ? "black" : level === 1 ? "white" : "grey"} fog`;
    },
    three: fadeThree,
    state(facts) {
      const { level } = neutralOf(facts)!;
      return level !== undefined && withFogColor(facts, [level, level, level]);
    },
    written(api, facts) {
      const { level, timesAlpha } = neutralOf(facts)!;
      const { fogColor, owner } = DIALECTS[api];
      const unityColor = timesAlpha ? "unity_FogColor * color.a" : `fixed4(${level}, ${level}, ${level}, 0)`;
      if (api === "unity")
        return `UNITY_APPLY_FOG_COLOR(i.fogCoord, color, ${unityColor}); // in place of UNITY_APPLY_FOG`;
      if (!fogColor || level === undefined) return fogFunction(api, { level, timesAlpha });
      const on = owner?.[1] ?? "";
      return lines(fogColor([level, level, level], on), `// After the draw: ${fogColor("saved", on)}`);
    },
  },
  "fog-on": {
    label: "Give it fog",
    patch: { fog: { skips: "nothing" } },
    fits: (facts) =>
      !facts.isPass &&
      !addsLight(facts) &&
      facts.three?.sceneFog !== null &&
      (!facts.fogUniforms || !mayHaveFog(facts)),
    three: (_, material) => canTakeSceneFog(material) && FOG_ON,
    written: (api) => (api === "unity" ? UNITY_FOG_MACROS : fogFunction(api)),
  },
  "fog-off": {
    label: "Draw it without fog",
    patch: { fog: { sky: false } },
    fits: mayHaveFog,
    three: (_, { fog }) => fog !== false && [setMaterial({ fog: false })],
    state: withoutFog,
    written: (api) => switchFogOff(api) ?? fogFunction(api, { switched: true }),
  },
  "fog-like-background": {
    label: "Give the fog the background's colour",
    patch: { background: { linked: true } },
    fits: (facts) => mayHaveFog(facts) && differsFromBackground(facts),
    three({ background }, material) {
      if (material.sceneFog === null || material.fog === false) return false;
      if (material.background === "color") return [{ do: "color-fog", like: "background" }];
      return background
        ? [{ do: "color-fog", like: Number.parseInt(toHex(background.slice(0, 3)), 16) }]
        : false;
    },
    state: (facts) => facts.background !== undefined && withFogColor(facts, facts.background),
  },
  "background-like-fog": {
    label: "Clear to the fog's colour",
    patch: { background: { linked: true } },
    fits: (facts) => mayHaveFog(facts) && differsFromBackground(facts),
    three: (_, { sceneFog }) => sceneFog !== null && [{ do: "color-background" }],
    state: ({ fogColor }) => fogColor !== undefined && { clear: [...fogColor, 1] },
    written: byApi({
      webgl: "gl.clearColor(fogColor[0], fogColor[1], fogColor[2], 1);",
      opengl: "glClearColor(fogColor[0], fogColor[1], fogColor[2], 1.0f);",
      d3d9: "device->Clear(0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, fogColor, 1.0f, 0);",
      d3d11: "context->ClearRenderTargetView(targetView, fogColor);",
      d3d12: "commands->ClearRenderTargetView(targetView, fogColor, 0, nullptr);",
      vulkan: "clearValue.color = {{ fogColor[0], fogColor[1], fogColor[2], 1.0f }};",
      webgpu: "clearValue: [...fogColor, 1],",
      unity:
        "camera.clearFlags = CameraClearFlags.SolidColor;\ncamera.backgroundColor = RenderSettings.fogColor;",
    }),
  },
} satisfies Record<string, FixRule>;
