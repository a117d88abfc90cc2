import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "../../../../e2e/support/arbitraries";
import { readCode } from ".";
import { read } from "./testing";

const THREE_FOG = "scene.fog = new THREE.Fog(0xffffff, 10, end);";
const GL_FOG = "glFogf(GL_FOG_START, 10); glFogf(GL_FOG_END, end);";

test.each([
  ["a function's local", `const end = 200; function createLabel() { const end = 4; }\n${THREE_FOG}`],
  ["a callback's local", `const end = 200; items.forEach(() => { let end = 4; end++; });\n${THREE_FOG}`],
  ["a block's local", `const end = 200; if (isSmall) { const end = 4; }\n${THREE_FOG}`],
  ["a loop's variable", `const end = 200; for (let end = 0; end < 4; end++) {}\n${THREE_FOG}`],
  ["a parameter", `float end = 200; void init(float end) { end = 4; }\n${GL_FOG}`],
  ["a Python local", `end = 200\ndef create_label():\n  end = 4\n${GL_FOG}`],
  ["a local beside a member", `void init() { float end = 4; this->end = 200; }\nvoid draw() { ${GL_FOG} }`],
  ["a global that set-up assigns", `let end = 4; function init() { end = 200; }\n${THREE_FOG}`],
  ["a Python global", `end = 4\ndef init():\n  global end\n  end = 200\n${GL_FOG}`],
  ["a var in a block", `function init() { { var end = 200; } ${THREE_FOG} }`],
  ["an inner local", `const end = 4; function init() { const end = 200; ${THREE_FOG} }`],
])("the fog ends at 200 with %s", (_, text) => {
  expect(read(text)).toMatchObject({ given: { "fog.start": 10, "fog.range": 190 }, alarms: [] });
});

test("a local is not known outside its function", () => {
  expect(read(`function init() { const end = 200; }\n${THREE_FOG}`).alarms).toEqual(["not-a-constant"]);
});

const TEXTS = [
  ...JSON.parse(readFileSync("e2e/reference/pasted-code.json", "utf8")).cases.map(({ text }) => text),
  `const end = 200;\n${THREE_FOG}`,
  "float start = 0, end = 90;\nvoid draw() { glFogf(GL_FOG_START, start); glFogf(GL_FOG_END, end); }",
  "bool isFire = true;\nvoid draw() { if (isFire) glBlendFunc(GL_ONE, GL_ONE); else glDisable(GL_BLEND); }",
].filter((text) => text.includes(";") && readCode(text).api);

/** Functions on one line, so that the text's lines keep their numbers. */
const FUNCTIONS = [
  (title, local) => `function ${title}() { const ${local} = 4; }`,
  (title, local) => `function ${title}(${local}) { ${local} = 0; return ${local}; }`,
  (title, local) => `const ${title} = () => { let ${local} = 1; ${local} += 2; };`,
  (title, local) => `int ${title}() { int ${local} = 0; ${local}++; return ${local}; }`,
  (title, local) => `void ${title}() { for (int ${local} = 0; ${local} < 3; ${local}++) {} }`,
];

test("an unrelated function changes no reading, whatever it and its local are called", () => {
  const cases = fc.constantFrom(...TEXTS).chain((text) => {
    // The local often shadows one of the text's numbers. One that is named for state would be listed as unread.
    const names = text.match(/(?<![.>\w])(?!\w*(?:fog|blend|write))[a-z]\w*(?= = (?:\d|true|false))/gi) ?? [];
    return fc.record({
      text: fc.constant(text),
      write: fc.constantFrom(...FUNCTIONS),
      title: fc.constantFrom("createLabel", "makeLabel", "initLabel", "resetLabel"),
      local: fc.constantFrom("count", ...names),
      line: fc.constantFrom(...text.split("\n").flatMap((line, at) => (/^\w.*;$/.test(line) ? at : [])), -1),
    });
  });
  const holds = ({ text, write, title, local, line }) => {
    const lines = `${text}\n;`.split("\n");
    const adding = (code) => readCode(lines.with(line, `${lines.at(line)} ${code}`).join("\n"));
    expect(adding(write(title, local))).toEqual(adding(write("tally", "total")));
    expect(adding(write(title, local))).toEqual(adding(""));
  };
  fc.assert(fc.property(cases, holds), { seed: SEED, numRuns: 400 });
});
