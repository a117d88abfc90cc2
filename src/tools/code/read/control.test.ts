// The paths through a text's branches.
import { describe, expect, test } from "vitest";
import { readPatch } from "../../../model/settings/settings";
import { readCode, readText } from ".";
import { meaningsOf } from "./meanings";
import { remarksIn } from "./testing";

const equationsOf = (text) =>
  readCode(text).states.map(({ settings }) => {
    const given = readPatch(settings);
    return given["blend.enabled"]
      ? ["src", "dst", "op"].map((part) => given[`blend.${part}`]).join(" ")
      : "off";
  });

test.each(["return", "continue"])("an arm that ends in %s shares nothing with what follows", (exit) => {
  const { states, unread } = readCode(`void prepare() { for (Layer layer : layers) {
    glEnable(GL_BLEND);
    if (layer.glows) {
      glDepthMask(GL_FALSE);
      glBlendFunc(GL_ONE, GL_ONE);
      ${exit};
    }
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  } }`);
  expect(states.map(({ lines }) => lines)).toEqual([
    [2, 4, 5],
    [2, 8],
  ]);
  expect(unread).toEqual([]);
});

test("a case without a break goes on into the next, and knows which case it is", () => {
  const text = `switch (look) {
    case Scorch: glBlendEquation(GL_FUNC_REVERSE_SUBTRACT);
    case Spark:
    case Veil:
      if (look == Veil) glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
      else glBlendFunc(GL_SRC_ALPHA, GL_ONE);
      break;
    default: glDisable(GL_BLEND);
  }`;
  expect(equationsOf(text).sort((a, b) => a.localeCompare(b))).toEqual([
    "off",
    "src-alpha inv-src-alpha add",
    "src-alpha one add",
    "src-alpha one rev-subtract",
  ]);
});

const component = (dst) =>
  `wgpu::BlendComponent { src_factor: wgpu::BlendFactor::One, dst_factor: wgpu::BlendFactor::${dst}, operation: wgpu::BlendOperation::Add }`;

test.each([
  `match look {\nLook::Glow => ${component("One")},\n_ => {\n${component("OneMinusSrc")}\n}\n}`,
  `if glows {\n${component("One")}\n} else {\n${component("OneMinusSrc")}\n}`,
])("each arm of a value of Rust's gives a state: %s", (value) => {
  const text = `let color = ${value};\nlet blend = wgpu::BlendState { color, alpha: wgpu::BlendComponent::OVER };`;
  expect(equationsOf(text)).toEqual(["one one add", "one inv-src-color add"]);
  expect(readCode(text)).toMatchObject({ problems: [], unread: [] });
});

test.each([
  "if Misty then\nbegin\n  glEnable(GL_FOG);\nend\nelse\n  glDisable(GL_FOG);",
  "if glow then\n  gl.BlendFunc(gl.ONE, gl.ONE)\n  draw()\n\nelse\n  gl.Disable(gl.BLEND)\nend",
])("a branch that is not followed is owned up to: %s", (text) => expect(readCode(text).unread).toEqual([5]));

test("ShaderLab's commands in a row are a list outside a shader, and the last counts inside one", () => {
  const commands = "Blend One One // sparks\nBlend DstColor Zero // stains";
  expect(equationsOf(commands)).toEqual(["one one add", "dest-color zero add"]);
  expect(equationsOf(`Pass {\n${commands}\n}`)).toEqual(["dest-color zero add"]);
});

test("a choice of blends gives a whole pipeline for each", () => {
  const text = `device.createRenderPipeline({
    fragment: { targets: [{ format, blend: glows ? { color: { dstFactor: "one" }, alpha: {} } : undefined }] },
    depthStencil: { depthWriteEnabled: false },
  });`;
  expect(equationsOf(text)).toEqual(["one one add", "off"]);
  expect(readCode(text).states.map(({ settings }) => settings.depthWrite)).toEqual([false, false]);
});

test("two tests of one flag agree", () => {
  const { states } = readCode(`void paint() {
    if (glows) glDepthMask(GL_FALSE);
    glEnable(GL_BLEND);
    if (!glows) glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    else glBlendFunc(GL_ONE, GL_ONE);
    glDrawArrays(GL_POINTS, 0, count);
  }`);
  expect(states.map(({ lines }) => lines)).toEqual([
    [3, 4],
    [2, 3, 5],
  ]);
});

test.each([
  "glBlendFunc(GL_ONE, GL_ONE);\nif (stains) glBlendFunc(GL_ZERO, GL_SRC_COLOR);\nsheet.draw();",
  "glEnable(GL_BLEND);\nglBlendFunc(GL_ONE, GL_ONE);\nwhile mine has:\nglEnable(GL_BLEND);\nglBlendFunc(GL_ZERO, GL_SRC_COLOR);",
  "switch (look) {\ncase GLOW -> glBlendFunc(GL_ONE, GL_ONE);\ncase STAIN -> glBlendFunc(GL_ZERO, GL_SRC_COLOR);\n}",
])("neither of two paths is lost: %s", (text) => {
  expect(equationsOf(text)).toEqual(["one one add", "zero src-color add"]);
});

test("each section of a note keeps its own state", () => {
  const text = "## Walls\nFirst `glDepthMask(GL_TRUE)`\n## Glass\nThen `glDepthMask(GL_FALSE)`";
  expect(readCode(text).states.map(({ lines }) => lines)).toEqual([[2], [4]]);
});

test("a switch alone is a state in an arm of its own, and none before a list of modes", () => {
  const linesIn = (text) => readCode(text).states.map(({ lines }) => lines);
  const add = "glEnable(GL_BLEND); glBlendFunc(GL_ONE, GL_ONE);";
  expect(linesIn(`if (glows) { ${add} }\nelse glEnable(GL_BLEND);`)).toEqual([[1], [2]]);
  expect(
    linesIn("glEnable(GL_BLEND);\nif (a) glDisable(GL_BLEND);\nelse if (b) glBlendFunc(GL_ONE, GL_ONE);"),
  ).toEqual([[2], [1, 3]]);
});

test("a draw has a state with a flag's lines, and one without", () => {
  const text = "glEnable(GL_BLEND);\nif (faint) glDepthMask(0);\npanel.draw();\nif (faint) glDepthMask(1);";
  expect(readCode(text).states.map(({ lines }) => lines)).toEqual([[1], [1, 2]]);
  expect(readText(text).likeliest).toBe(1);
  expect([...remarksIn(readText(text).log).values()]).not.toContain("The lab follows only this path.");
});

describe("cases without their switch", () => {
  const scorch = "glBlendEquation(GL_FUNC_REVERSE_SUBTRACT);\nglBlendFunc(GL_ONE, GL_ONE);\nbreak;";
  const stain = "case Stain:\nglBlendFunc(GL_ZERO, GL_SRC_COLOR);\nbreak;";

  test("each give a state, which what follows them joins", () => {
    const text = `case Scorch:\n${scorch}\n${stain}\nglDepthMask(GL_FALSE);`;
    expect(equationsOf(text)).toEqual(["one one rev-subtract", "zero src-color add"]);
    expect(readCode(text).states.map(({ settings }) => settings.depthWrite)).toEqual([false, false]);
  });

  test("own up to one that has lost its label too", () => {
    expect(readCode(`${scorch}\n${stain}`).unread).toEqual([3]);
  });
});

test("a guard that returns is said not to be followed", () => {
  const text =
    "fn blend() -> Option<wgpu::BlendState> {\nif solid { return None; }\nSome(wgpu::BlendState { color: wgpu::BlendComponent { dst_factor: wgpu::BlendFactor::One } })\n}";
  expect(meaningsOf(readText(text)).get(2).text).toBe("the lab follows only the path past this");
});

test("two recipes in ShaderLab give two states", () => {
  const { states } = readCode("Blend One One\nZWrite On\n\nBlend DstColor Zero\nZWrite Off");
  expect(states.map(({ lines }) => lines)).toEqual([
    [1, 2],
    [4, 5],
  ]);
});

test("an arm that an earlier test of its flag settles still returns", () => {
  const { states } = readCode(`void paint() {
    if (glows) glDepthMask(GL_FALSE);
    if (glows) { glBlendFunc(GL_ONE, GL_ONE); leaf.draw(); return; }
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    leaf.draw();
  }`);
  expect(states.map(({ lines }) => lines)).toEqual([[2, 3], [4]]);
});
