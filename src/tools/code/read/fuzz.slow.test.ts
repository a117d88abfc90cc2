import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "../../../../e2e/support/arbitraries";
import { DEFAULTS, applyPatch } from "../../../model/settings/settings";
import { diagnosisOf } from "../diagnose";
import { LONGEST_CODE, readCode, readText } from ".";
import { meaningsOf } from "./meanings";

const TEXTS = JSON.parse(readFileSync("e2e/reference/pasted-code.json", "utf8")).cases.map(
  ({ text }) => text,
);
const piecesOf = (text) => text.match(/\w+|\s+|./g) ?? [];
const ODD =
  "if else for switch case default def new => ? : :: ... ( ) [ ] { } & * # #if #define ` ' \" /* 1e999 -1 __proto__ constructor this null";
const piece = fc.oneof(
  fc.constantFrom(...new Set(TEXTS.flatMap(piecesOf))),
  fc.constantFrom(...ODD.split(" ").map((odd) => ` ${odd} `)),
);

const mutated = fc
  .tuple(
    fc.constantFrom(...TEXTS),
    fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.array(piece, { maxLength: 3 })), { maxLength: 8 }),
  )
  .map(([text, edits]) => {
    const pieces = piecesOf(text);
    for (const [at, removed, added] of edits) pieces.splice(at % (pieces.length + 1), removed, ...added);
    return pieces.join("");
  });

const texts = {
  "damaged cases": mutated,
  "cases spliced together": fc
    .tuple(mutated, mutated, fc.nat(300))
    .map(([a, b, at]) => a.slice(0, at) + b + a.slice(at)),
  "a soup of their words": fc.array(piece, { maxLength: 120, size: "max" }).map((pieces) => pieces.join(" ")),
  "any text": fc.string({ unit: "binary", size: "medium" }),
};

test.each(Object.keys(texts))("%s: no throw, valid settings, and problems on real lines", (name) => {
  const holds = (text) => {
    const { api, settings, problems } = readCode(text);
    applyPatch(DEFAULTS, settings);
    const reading = readText(text);
    meaningsOf(reading);
    diagnosisOf(text, reading);
    expect(api === null).toBe(Object.keys(settings).length + problems.length === 0);
    for (const { line = 1, message } of problems) {
      expect(line).toBeLessThanOrEqual(text.split(/\r\n|\r|\n/).length);
      expect(message.length).toBeLessThan(400);
    }
  };
  fc.assert(fc.property(texts[name], holds), {
    seed: SEED,
    numRuns: 400,
  });
});

test("a long file is followed to its end", () => {
  const states = Array.from({ length: 2500 }, (_, index) =>
    [
      `desc.RenderTarget[0].BlendEnable = TRUE;`,
      `desc.RenderTarget[0].RenderTargetWriteMask = ${index % 16};`,
      `D3D11_BLEND_DESC copy${index} = desc;`,
      `device->CreateBlendState(&copy${index}, &states[${index}]);`,
    ].join("\n"),
  );
  expect(readCode(states.join("\n"))).toMatchObject({
    api: "d3d11",
    settings: { blend: { enabled: true, writeMask: "rg" } },
    problems: [],
  });
});

test.each([
  "(",
  "{",
  "[",
  "!",
  "a=",
  "a+",
  "a.",
  "a?",
  "if(a)",
  "a:",
  "else ",
  "x=>",
  "<a",
  '\\"',
  "`",
  "#if 1\n",
  "a ",
])("%j thirty thousand times over does not overflow the stack, or hide what came before", (unit) =>
  expect(readCode(`glDepthMask(0);\n${unit.repeat(30_000)}`).settings).toEqual({ depthWrite: false }),
);

test("structs that copy structs without end are given up on, with a word", () => {
  const doubling = Array.from(
    { length: 200 },
    (_, index) => `S s${index + 1} = { ${`s${index}, `.repeat(20)} };`,
  );
  const { problems } = readCode(["D3D11_BLEND_DESC s0 = {};", ...doubling].join("\n"));
  expect(problems).toEqual([{ kind: "unsupported", message: expect.stringContaining("too many structs") }]);
});

test("too long a text, or no text, is refused", () => {
  expect(() => readCode(" ".repeat(LONGEST_CODE + 1))).toThrow("the limit is 2,000,000");
  expect(() => readCode(42)).toThrow("The code must be text, not 42.");
});
