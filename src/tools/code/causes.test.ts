import { expect, test } from "vitest";
import { isFinding } from "../../model/warnings/diagnosis";
import { diagnosisOf } from "./diagnose";
import { readText } from "./read";

const warningsOf = (text) => diagnosisOf(text, readText(text)).warnings;
const idsOf = (text) => warningsOf(text).map(({ id }) => id);

test.each([
  ["const haze = new THREE.FogExp2(0xdddddd);\nscene.add(haze);", true, "scene.fog = haze;"],
  ["const fog = new THREE.Fog(0, 9, 90);\nthis.world.add(fog);", true, "this.world.fog = fog;"],
  ["scene.add(new THREE.Fog(0, 5, 50));", true, "scene.fog = new THREE.Fog(0, 5, 50);"],
  ["const world = new THREE.Scene();\nconst haze = new THREE.FogExp2(0);", false, "world.fog = haze;"],
])("a fog that is not in scene.fog gets no advice on its figures: %s", (text, isProved, line) => {
  const [warning, ...others] = warningsOf(text);
  expect([warning.id, isFinding(warning), others]).toEqual(["fog-never-attached", isProved, []]);
  expect(warning.cure.text.split("\n").at(-1)).toBe(line);
});

const PAINT = "const paint = new THREE.MeshBasicMaterial();\n";

test("transparent that is set after a frame asks for needsUpdate first", () => {
  const text = `${PAINT}renderer.render(scene, camera);\nlid.onclick = () => {\n  paint.transparent = true;\n};`;
  expect(warningsOf(text)[0]).toMatchObject({
    id: "transparent-set-late",
    line: 4,
    cure: { text: text.replace("true;", "true;\n  paint.needsUpdate = true;") },
  });
  expect(idsOf(`${PAINT}paint.transparent = true;\nrenderer.render(scene, camera);`)).not.toContain(
    "transparent-set-late",
  );
});

test.each(["Multiply", "Subtractive"])("%sBlending is refused without premultipliedAlpha", (mode) => {
  const [warning] = warningsOf(`${PAINT}paint.blending = THREE.${mode}Blending;`);
  expect(warning).toMatchObject({ id: "blending-needs-premultiplied", assumes: [] });
  expect(warning.cure.text).toContain("paint.premultipliedAlpha = true;");
  expect(warningsOf(`paint.blending = THREE.${mode}Blending;`)[0].assumes).toEqual(["premultiplied"]);
});

const unityPass = (head, last) =>
  `SubShader {\nPass {\n${head}\nBlend One One\nZWrite Off\nCGPROGRAM\n#pragma fragment shade\nfixed4 shade(v2f v) : SV_Target {\n${last}\nreturn glow;\n}\nENDCG\n}\n}`;

test("a Unity shader with no fog is told so, and one with fog gets its own names", () => {
  expect(warningsOf(unityPass("", ""))).toMatchObject([
    {
      id: "fog-skipped",
      cure: { code: expect.stringContaining("multi_compile_fog"), placeholders: ["o", "i", "color"] },
    },
  ]);
  const macro = "UNITY_APPLY_FOG(v.fogCoord, glow);";
  expect(warningsOf(unityPass("", macro))[0].cure.text).toBe(
    unityPass("", "UNITY_APPLY_FOG_COLOR(v.fogCoord, glow, fixed4(0, 0, 0, 0));"),
  );
  expect(idsOf(unityPass('Tags { "LightMode" = "ForwardAdd" }', macro))).toEqual([]);
});

test("glFog beside a shader, and ONE and ZERO for alpha, are asked about", () => {
  expect(idsOf("glEnable(GL_FOG);\nglUseProgram(hull);\ndrawHull();")).toContain("fog-skipped");
  expect(idsOf("glEnable(GL_FOG);\nglUseProgram(0);\ndrawHull();")).not.toContain("fog-skipped");
  expect(warningsOf("Blend SrcAlpha OneMinusSrcAlpha, One Zero\nZWrite Off")).toMatchObject([
    {
      id: "backdrop-shows-through",
      assumes: ["display.alpha"],
      cure: { text: "Blend SrcAlpha OneMinusSrcAlpha, One OneMinusSrcAlpha\nZWrite Off" },
    },
  ]);
});

test("another engine is named, and its alpha is listed as not read", () => {
  const { engine, log } = readText(
    'const jelly = new BABYLON.StandardMaterial("jelly");\njelly.alpha = 0.85;',
  );
  expect([engine, [...log.unread]]).toEqual(["Babylon.js", [2]]);
});
