import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED, formulas } from "../../../../e2e/support/arbitraries";
import { CURVES } from "../fog";
import { ExpressionError, parseExpression } from "./parse";
import { GLSL, HLSL, WGSL, printExpression } from "./print";

const factor = (expression, d = 50) =>
  CURVES.custom.factor(d, { expression, start: 10, range: 80, density: 0.02 });

test.each([
  ["1 - pow(saturate((d - start) / range), 2)", 0.75],
  ["(end - d) / (end - start)", 0.5],
  ["exp2(-density * d)", 0.5],
  ["0.5f + .25F - 1e-1 - 5.e-2f", 0.6],
  ["1 - 2 * 3 / 4 - -+1", 0.5],
  ["d>start?.25:1", 0.25],
  ["d < start ? 0 : d < end ? 0.3 : 1", 0.3],
  ["(d > 20) * 0.4", 0.4],
  ["lerp(0, 1, frac(2.25)) + mix(0, 1, fract(-0.75))", 0.5],
  ["step(d, 50) * smoothstep(end, start, d)", 0.5],
  ["pow(-0.5, 2) + clamp(d, 0, 0.5)", 0.75],
  ["\u00a0min (d,\n0.2)\t", 0.2],
  ["1 - sqrt(-d)", 0],
  ["max(0 / 0, 1)", 0],
  ["d > 0 ? 0.7 : log(-1)", 0.7],
])("%s", (text, expected) => expect(factor(text)).toBeCloseTo(expected, 9));

test.each([
  ["", 1, /value is missing/],
  ["1 - (d / range", 5, /never closed/],
  ["1 - d)", 6, /closes nothing/],
  ["2 * distance", 5, /distance is not known/],
  ["1 - d^2", 6, /pow/],
  ["2d", 2, /operator is missing/],
  ["d * * 2", 5, /value is missing/],
  ["1 + pow(d)", 5, /takes 2 arguments, not 1/],
  ["min(d 1)", 7, /operator is missing/],
  ["exp * 2", 5, /brackets/],
  ["0,5", 2, /comma/],
  ["d < 1 ? 1", 10, /needs one :/],
  ["\u017f", 1, /not arithmetic/],
  ["d\u212a", 2, /not arithmetic/],
  ["d + \u{1f32b}", 5, /\u{1f32b} is not arithmetic/u],
  ["d.x", 2, /not arithmetic/],
  ["d); discard; //", 2, /closes nothing/],
  ["constructor(d)", 1, /not known/],
  ["d === 1", 3, /not arithmetic/],
  ["d && 1", 3, /not arithmetic/],
  [`${"(".repeat(60)}d${")".repeat(60)}`, 49, /48 deep/],
  [`d${"+d".repeat(60)}`, 1, /48 deep/],
  ["1".repeat(1e6), 401, /400 characters/],
])("mistake %#", (text, column, reason) =>
  expect(() => parseExpression(text)).toThrow(
    expect.objectContaining({ column, reason: expect.stringMatching(reason) }),
  ),
);

test("any text is either refused at a column, or printed as nothing but arithmetic", () => {
  const pieces = fc.constantFrom(
    ..."d end pow min sqrt 1 .5 2f 1e999 ( ( ) ) , ? : + - * / < == . ; # { ' [ ! é".split(" "),
    " ",
  );
  const soup = fc.array(pieces, { maxLength: 9 }).map((list) => list.join(""));
  const WORDS =
    /^(float|f32|fn|return|if|true|false|select|customFog|fog\w+|[abdfxy]|start|end|range|density|abs|min|max|clamp|lerp|mix|step|smoothstep|pow|exp2?|log2?|sqrt|floor|fract?|sin|cos)$/;
  let printed = 0;
  const holds = (text) => {
    let tree;
    try {
      tree = parseExpression(text);
    } catch (error) {
      return error instanceof ExpressionError && error.column >= 1 && error.column <= text.length + 1;
    }
    printed++;
    const code = [GLSL, HLSL, WGSL].map((language) => printExpression(tree, language)).join("");
    return (
      !/[^\w\s.,:;?(){}<>=!&|*/+-]|\/[/*]/.test(code) &&
      code.match(/\b(?<!\.)[a-z]\w*/gi).every((word) => WORDS.test(word))
    );
  };
  fc.assert(
    fc.property(
      fc.oneof({ weight: 9, arbitrary: soup }, fc.string({ unit: "binary", maxLength: 3 }), formulas()),
      holds,
    ),
    {
      seed: SEED,
      numRuns: 5000,
    },
  );
  expect(printed).toBeGreaterThan(400);
});

test.each([
  ["pow(", ", d)"],
  ["sqrt(", ")"],
  ["(", "<d?1:log(d))"],
])("the deepest nesting of %s prints at a modest length", (before, after) => {
  const depth = Math.min(Math.floor(399 / (before + after).length), after.includes("?") ? 23 : 47);
  const text = `${before.repeat(depth)}d${after.repeat(depth)}`;
  expect(printExpression(parseExpression(text), GLSL).length).toBeLessThan(30_000);
});
