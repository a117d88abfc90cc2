// Fixes that are made in the pasted text.
import { Script } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "../../../../e2e/support/arbitraries";
import { isFinding } from "../../../model/warnings/diagnosis";
import { diagnosisOf } from "../diagnose";
import { EXAMPLES } from "../examples";
import { readText } from "../read";

const warningsOf = (text) => diagnosisOf(text, readText(text)).warnings;
const cureOf = (text, id) => warningsOf(text).find((warning) => warning.id === id).cure;
const oneOf = fc.constantFrom;

const FOG = "scene.fog = new THREE.Fog(0x808080, 10, 90);";
const GLOW = "new THREE.SpriteMaterial({ blending: THREE.AdditiveBlending, depthWrite: false })";

const indented = (code) => code.replace(/^/gm, "  ");
const threeTexts = fc
  .record({
    fog: oneOf(
      "",
      FOG,
      "scene.fog = new THREE.Fog(0x808080, 40, 40);",
      `${FOG}\nscene.background = new THREE.Color(0x0000ff);`,
    ),
    type: oneOf("MeshBasic", "Points", "Sprite", "Shader", "MeshBasicNode"),
    options: oneOf(
      "blending: THREE.AdditiveBlending",
      "transparent: true,\n  fog: false,\n  depthWrite: true",
      "blending: THREE.MultiplyBlending",
      "blending: THREE.CustomBlending, blendSrc: THREE.OneFactor, blendDst: THREE.ZeroFactor",
    ),
    holder: oneOf(
      "const glow = $;",
      "this.glow = $",
      "materials[2] = $;",
      "const thing = new THREE.Mesh(shape, $);",
      "scene.add(new THREE.Mesh(shape, $));",
    ),
    wrap: oneOf(
      (code) => code,
      (code) => `class World {\n  init() {\n${indented(indented(code))}\n  }\n}`,
    ),
    isNamed: fc.boolean(),
  })
  .map(({ fog, type, options, holder, wrap, isNamed }) => {
    const made = holder.replace("$", `new THREE.${type}Material({\n  ${options}\n})`);
    const code = wrap(`${fog}\nconst material = new THREE.MeshLambertMaterial();\n${made}`);
    const names = new Set(code.match(/(?<=THREE\.)\w+/g));
    return isNamed
      ? `import { ${[...names].join(", ")} } from "three";\n${code.replaceAll("THREE.", "")}`
      : code;
  });

const FACTORS = [
  ["ONE", "ONE"],
  ["SRC_ALPHA", "ONE"],
  ["ONE", "ZERO"],
  ["SRC_ALPHA", "ONE_MINUS_SRC_ALPHA"],
  ["SRC_ALPHA", "SRC_ALPHA"],
  ["DST_COLOR", "ZERO"],
];
const state = (name, value) => `dev->SetRenderState(D3DRS_${name}, ${value});`;
const d3d9 = (factor) =>
  `D3DBLEND_${factor.replace("ONE_MINUS", "INV").replace("DST", "DEST").replaceAll("_", "")}`;
const FRAMES = [
  ([src, dst]) => [
    "const GLfloat sky[4] = { 0.5f, 0.6f, 0.8f, 1.0f };\nglClearColor(0.5f, 0.6f, 0.8f, 1.0f);",
    "glEnable(GL_FOG);\nglFogi(GL_FOG_MODE, GL_LINEAR);\nglFogfv(GL_FOG_COLOR, sky);\nglFogf(GL_FOG_END, 90.0f);\ndrawHills();",
    `glEnable(GL_BLEND);\nglBlendFunc(GL_${src}, GL_${dst});\ndrawSparks();`,
    "glDisable(GL_BLEND);",
  ],
  ([src, dst]) => [
    "dev->Clear(0, NULL, D3DCLEAR_TARGET, 0xff8090a0, 1.0f, 0);",
    `${state("FOGENABLE", "TRUE")}\n${state("FOGCOLOR", "0xff8090a0")}\nhills->DrawSubset(0);`,
    `${state("ALPHABLENDENABLE", "TRUE")}\n${state("SRCBLEND", d3d9(src))}\n${state("DESTBLEND", d3d9(dst))}\nsparks->DrawSubset(0);`,
    state("ALPHABLENDENABLE", "FALSE"),
  ],
];
const frameTexts = fc
  .tuple(
    oneOf(...FRAMES),
    oneOf(...FACTORS),
    oneOf(3, 4),
    oneOf("", "\npresent();"),
    fc.boolean(),
    oneOf("\n", "\r\n"),
  )
  .map(([frame, factors, parts, end, isFunction, newline]) => {
    const code = frame(factors).slice(0, parts).join("\n") + end;
    return (isFunction ? `void frame() {\n${indented(code)}\n}` : code).replaceAll("\n", newline);
  });

test.each([
  ["three.js", threeTexts],
  ["OpenGL and Direct3D 9", frameTexts],
])(
  "%s: each finding's fix is placed, and a text with a fix has neither that warning nor a new finding",
  (api, texts) => {
    const holds = (text) => {
      const warnings = warningsOf(text);
      const findings = warnings.filter(isFinding).map(({ id }) => id);
      for (const { id, cure } of warnings.filter((warning) => isFinding(warning) || warning.cure?.text)) {
        // With SRC_ALPHA twice no fog colour hides the draw, so only its other finding has a fix.
        if (id === "blend-under-mix" && findings.includes("visible-at-alpha-zero")) continue;
        expect(cure.text, id).toBeDefined();
        const left = warningsOf(cure.text);
        expect(left.map((warning) => warning.id)).not.toContain(id);
        expect(findings).toEqual(expect.arrayContaining(left.filter(isFinding).map((warning) => warning.id)));
        expect(cure.text).not.toMatch(/(?<![\w.])material\./);
        if (!text.includes("THREE")) expect(cure.text).not.toContain("THREE");
        if (api === "three.js") expect(() => new Script(cure.text.replace(/^import.*/, ""))).not.toThrow();
      }
    };
    fc.assert(fc.property(texts, holds), { seed: SEED, numRuns: 40 });
  },
);

test.each(Object.entries(EXAMPLES))(
  "the example %s has one finding, and its fix leaves no warning",
  (_, text) => {
    const warnings = warningsOf(text);
    expect(warnings.map(isFinding)).toEqual([true]);
    expect(warningsOf(warnings[0].cure.text)).toEqual([]);
  },
);

test("a name that the fix needs joins the text's named imports", () => {
  const text =
    'import { Fog, ShaderMaterial } from "three";\nworld.fog = new Fog(0, 1, 9);\nconst sign = new ShaderMaterial({ transparent: true });';
  expect(cureOf(text, "fog-skipped").text).toMatch(
    /^import \{ UniformsUtils, UniformsLib, Fog, ShaderMaterial \}/,
  );
});

test("a line that is replaced keeps its comment, and gains no semicolon", () =>
  expect(cureOf("gl.blendFunc(gl.ONE, gl.ZERO) // glass", "alpha-ignored").text).toMatch(
    /ALPHA\) \/\/ glass$/,
  ));

test("a ShaderMaterial with no word of fog is not given black fog", () =>
  expect(warningsOf(GLOW.replace("Sprite", "Shader"))).toEqual([]));

test.each([
  ["inline", `scene.add(new THREE.Sprite(${GLOW}));\nscene.add(new THREE.Sprite(${GLOW}));`],
  [
    "with hooks of their own",
    ["a", "b"].map((name) => `const ${name} = ${GLOW};\n${name}.onBeforeCompile = sway;`).join("\n"),
  ],
])("two materials that are alike, %s, both get the fix, and no name is declared twice", (_, code) => {
  const { text } = cureOf(`${FOG}\n${code}`, "additive-under-mix");
  expect(warningsOf(text)).toEqual([]);
  expect(() => new Script(text)).not.toThrow();
});

test("black fog goes round the additive draws alone, and the text's own colour comes back", () => {
  const [clear, fog, sparks, end] = FRAMES[1](["ONE", "ONE"]);
  const mended = cureOf(
    [clear, fog, sparks, "fire->DrawSubset(0);", end].join("\n"),
    "additive-under-mix",
  ).text;
  expect(mended.split("\n").slice(-5)).toEqual([
    state("FOGCOLOR", "D3DCOLOR_XRGB(0, 0, 0)"),
    "sparks->DrawSubset(0);",
    "fire->DrawSubset(0);",
    state("FOGCOLOR", "0xff8090a0"),
    end,
  ]);
});

test.each([
  ["a material in a callback", `${FOG}\nconst all = items.map(() => ${GLOW});`, ["yourMaterial"]],
  ["a class's field", `${FOG}\nclass Sparks {\n  glow = ${GLOW};\n}`, ["yourMaterial"]],
  ["an if without braces", `${FOG}\nif (isLit)\n  glow = ${GLOW};`, ["yourMaterial"]],
  ["numbered lines", `1. ${FOG}\n2. const glow = ${GLOW};`, undefined],
  [
    "Python",
    "glEnable(GL_FOG)\nglFogfv(GL_FOG_COLOR, (0.5, 0.5, 0.5, 1))\nglBlendFunc(GL_ONE, GL_ONE)\ndraw()",
    ["fogColor"],
  ],
])("no text is offered for %s, and its placeholders are named", (_, text, placeholders) => {
  const cure = cureOf(text, "additive-under-mix");
  expect([cure.text, cure.placeholders]).toEqual([undefined, placeholders]);
});
