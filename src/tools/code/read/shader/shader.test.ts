import { expect, test } from "vitest";
import { fogFactor } from "../../../../model/pipeline/fog";
import { DEFAULTS, applyPatch } from "../../../../model/settings/settings";
import { EXPORT_APIS, fogFunctionOf } from "../../../export/write";
import { remarksIn } from "../testing";
import { readCode, readText } from "..";

const withWeight = (weight, distance = "length(viewPosition)") =>
  `float d = ${distance};\ncolor = mix(color, fogColor, ${weight});`;

test.each([
  ["clamp((d - 20.0) / 80.0, 0.0, 1.0)", { formula: "linear", start: 20, range: 80 }],
  ["min(max(d * 0.005 - 0.25, 0.0), 1.0)", { formula: "linear", start: 50, range: 200 }],
  ["smoothstep(0.0, 40.0, d)", { formula: "smoothstep", start: 0, range: 40 }],
  ["1.0 - 1.0 / exp(d / 50.0)", { formula: "exp", density: 0.02 }],
  ["1.0 - exp2(-0.0009 * d * d * 1.442695)", { formula: "exp2", density: 0.03 }],
  ["d < 10.0 ? 0.0 : d > 30.0 ? 1.0 : (d - 10.0) / 20.0", { formula: "linear", start: 10, range: 20 }],
  ["1.0 - (uFogFar - d) / (uFogFar - uFogNear)", { formula: "linear" }],
  ["1.0 - (gl_Fog.end - d) * gl_Fog.scale", { formula: "linear" }],
  ["(d - params.x) / (params.y - params.x)", { formula: "linear" }],
  ["1.0 - exp(-pow(b * d, 2.0))", { formula: "exp2" }],
  ["1.0 - exp2(-fogDensity * d)", { formula: "custom", expression: "exp2(-density * d)" }],
  ["exp(-fogDensity * d)", { formula: "custom", expression: "1 - exp(-density * d)" }],
])("a formula is known by its values: %s", (weight, fog) => {
  const { settings, unread } = readCode(withWeight(weight));
  expect(settings.fog).toEqual({ enabled: true, distance: "range", stage: "pixel", apply: "mix", ...fog });
  expect(unread).toEqual([]);
});

test.each([
  ["distance(cameraPosition, world)", "range"],
  ["-(modelView * position).z", "eye"],
  ["abs(vEyePos.z / vEyePos.w)", "eye"],
  ["gl_FragCoord.z / gl_FragCoord.w", "eye"],
  ["1.0 / gl_FragCoord.w", "eye"],
  ["gl_FragCoord.z", "device"],
  ["texture(depthMap, uv).r", "device", "post"],
  ["linearizeDepth(texture(depthMap, uv).r)", "eye", "post"],
  ["vDistance", undefined],
])("a distance: %s", (code, distance, stage = "pixel") =>
  expect({
    distance: undefined,
    ...readCode(withWeight("1.0 - exp(-0.5 * d)", code)).settings.fog,
  }).toMatchObject({ formula: "exp", density: 0.5, distance, stage }),
);

const FRAGMENT = (weight) => `void main() { gl_FragColor = mix(vec4(0.5, 0.6, 0.7, 1.0), lit, ${weight}); }`;

test.each([
  [
    "the factor from a vertex shader",
    `void main() { gl_Position = p * e; vFog = exp(-0.1 * length(e.xyz)); }\n${FRAGMENT("vFog")}`,
    { stage: "vertex", color: [0.5, 0.6, 0.7] },
  ],
  [
    "the distance from one, written after",
    `${FRAGMENT("exp(-0.1 * vFogZ)")}\nvoid main() { gl_Position = p * mv; vFogZ = -mv.z; }`,
    { stage: "pixel", distance: "eye" },
  ],
  ["in a template", `const fs = \`\n#ifdef FOG\n${withWeight("1.0 - exp(-0.1 * d)")}\n#endif\`;`, {}],
  [
    "in joined strings",
    '"float f = exp(-0.1 * length(p)); // fog\\n"\n"c = f * c + (1.0 - f) * fogColor;\\n"',
    {},
  ],
  [
    "in ShaderLab",
    "Pass { Blend One One\nCGPROGRAM\nfixed4 frag(v2f i) : SV_Target { return lerp(_FogColor, c, exp(-0.1 * length(i.ray))); }\nENDCG }",
    {},
  ],
  [
    "HLSL's own position is device z",
    "struct V { float4 pos : SV_POSITION; };\nV VS(float4 p : POSITION) { V o; o.pos = mul(p, wvp); return o; }\nfloat4 PS(V i) : SV_Target { return lerp(fogColor, c, exp(-0.1 * i.pos.z)); }",
    { distance: "device" },
  ],
  [
    "in an effect, whose technique names the shaders",
    `cbuffer Frame { float3 eye; float4 fogTint; };
    Out VS(In i) { Out o; o.place = mul(float4(i.place, 1.0f), world).xyz; return o; }
    float4 PS(Out i, uniform int lamps, uniform bool misty) : SV_Target {
      [unroll] for (int n = 0; n < lamps; ++n) { c += Lamp(n); }
      [branch] if (misty) { c = lerp(fogTint, c, exp(-0.1f * length(eye - i.place))); }
      return c;
    }
    technique11 Clear { pass P0 { SetPixelShader(CompileShader(ps_5_0, PS(1, false))); } }`,
    { distance: "range", stage: "pixel" },
  ],
  [
    "with no word for fog",
    "float visibility = exp(-0.1 * length(p));\nc = mix(vec4(skyTint, 1.0), c, visibility);",
    {},
  ],
  [
    "WGSL",
    "fn clarity(d: f32) -> f32 { if (d < 0.0) { return 1.0; } return exp(-0.1 * d); }\n@fragment fn fs(in: V) -> @location(0) vec4f { var c = lit(in); c = mix(u.fogColor, c, clarity(length(in.view))); return c; }",
    {},
  ],
])("%s", (_, text, fog) =>
  expect(readCode(text)).toMatchObject({
    unread: [],
    settings: { fog: { formula: "exp", density: 0.1, ...fog } },
  }),
);

test("a mode that a uniform chooses gives a state for each", () => {
  const text = `float d = length(p), f = 1.0;
    if (mode == 1) f = (fogEnd - d) / (fogEnd - fogStart);
    else if (mode == 2) f = exp(-density * d);
    c = mix(fogColor, c, clamp(f, 0.0, 1.0));`;
  expect(readCode(text).states.map(({ settings }) => settings.fog.formula)).toEqual(["linear", "exp"]);
});

test.each([
  ["exp(-d * 0.1) * exp(-world.y)", /world\.y/],
  ["noise(d)", /noise/],
  ["vFogAmount", /back to a distance/],
  ["length(world.xz) / 9.0", /back to a distance/],
])("what cannot be followed is left, with the reason: %s", (weight, reason) => {
  const { states, log } = readText(withWeight(weight));
  expect(states).toEqual([]);
  expect(log.unread).toContain(2);
  expect(remarksIn(log).get(2)).toMatch(reason);
});

test("fog that is no mix is not passed over in silence", () => {
  for (const text of ["return c * smoothstep(fogEnd, fogStart, d);", "c.rgb *= fogFactor;"])
    expect(readCode(text).unread).toEqual([1]);
});

test("functions that call each other, and values that double, come to an end", () => {
  const calls = Array.from(
    { length: 60 },
    (_, at) => `float f${at}(float d) { return f${at + 1}(d) + f${at + 1}(d) + f0(d); }`,
  );
  const text = `${calls.join("\n")}\nvoid main() { ${"x = x * x;".repeat(200)} c = mix(c, fogColor, f0(length(p)) + x); }`;
  expect(readCode(text)).toMatchObject({ states: [], unread: [61] });
});

test.each(EXPORT_APIS)("%s's fog function reads back as the curve that it came from", (api) => {
  for (const formula of ["linear", "exp", "exp2", "smoothstep"]) {
    const settings = applyPatch(DEFAULTS, {
      fog: { formula, start: 7, range: 90, density: 0.03, distance: "eye" },
    });
    const { fog } = applyPatch(DEFAULTS, readCode(fogFunctionOf(api, settings).code).settings);
    expect([fog.formula, fog.distance]).toEqual([formula, "eye"]);
    expect(fogFactor(fog, formula, 30)).toBeCloseTo(fogFactor(settings.fog, formula, 30), 5);
  }
});

test("a length from the world's origin is no distance from the camera", () => {
  const weight = "smoothstep(5.0, 50.0, d)";
  const { states, unread } = readCode(withWeight(weight, "length((toWorld * corner).xyz)"));
  expect({ states, unread }).toEqual({ states: [], unread: [2] });
  expect(readCode(withWeight(weight, "length(worldPlace - watcher)")).settings.fog.distance).toBe("range");
});

test("WGSL is known without its types", () => {
  expect(readCode("let share = exp(-0.1 * viewDepth);\nlit = mix(fogTint, lit, share);").api).toBe("wgsl");
});

test.each(["vec3(51.0 / 255.0, 0.4, 1.0 - 0.5)", "vec3(2.0, 4.0, 5.0) / 10.0"])(
  "a fog's colour may be worked out from numbers: %s",
  (color) => {
    const { settings } = readCode(`vec3 fogColor = ${color};\n${withWeight("smoothstep(5.0, 50.0, d)")}`);
    expect(settings.fog.color).toEqual([0.2, 0.4, 0.5]);
  },
);

test.each(["min(1.0 - exp(-0.1 * d), maxHaze)", "clamp((d - fogStart) / (fogEnd - fogStart), 0.0, ceiling)"])(
  "a uniform that caps the fog is not dropped in silence: %s",
  (weight) => {
    const { states, log } = readText(withWeight(weight));
    expect(states).toEqual([]);
    expect(remarksIn(log).get(2)).toMatch(/what (?:maxHaze|ceiling) does/);
  },
);

test("a parameter that one branch overwrites keeps its value on the other", () => {
  const text = `vec3 veil(vec3 lit, float dist) {
    if (dist > 500.0) dist = 500.0;
    return mix(fogTint, lit, exp(-0.1 * dist));
  }`;
  expect(readCode(text).settings.fog).toMatchObject({ formula: "exp", density: 0.1 });
});
