// A tree to shader code. Only numbers and names from our own tables reach the output, never the typed text.
import { clamp } from "../../math";
import { type Expression, type FunctionName, NAMES, evaluate } from "./tree";

/** What differs between shading languages. */
export interface Language {
  /** A function of floats that returns a float. */
  declare: (name: string, parameters: readonly string[], body: string) => string;
  choose: (test: string, ifTrue: string, ifFalse: string) => string;
  /** Where it does not spell a function as GLSL does. */
  names: Partial<Record<string, string>>;
}

export const GLSL: Language = {
  declare: (name, parameters, body) =>
    `float ${name}(${parameters.map((each) => `float ${each}`).join(", ")}) {\n${body}\n}`,
  choose: (test, ifTrue, ifFalse) => `(${test} ? ${ifTrue} : ${ifFalse})`,
  names: {},
};

export const HLSL: Language = { ...GLSL, names: { mix: "lerp", fract: "frac" } };

export const WGSL: Language = {
  declare: (name, parameters, body) =>
    `fn ${name}(${parameters.map((each) => `${each}: f32`).join(", ")}) -> f32 {\n${body}\n}`,
  choose: (test, ifTrue, ifFalse) => `select(${ifFalse}, ${ifTrue}, ${test})`,
  names: {},
};

const GLSL_NAMES: Partial<Record<FunctionName, string>> = {
  lerp: "mix",
  frac: "fract",
  pow: "fogPow",
  smoothstep: "fogSmoothstep",
};

const LARGEST_FLOAT = 3e38;

function printNumber(value: number): string {
  const text = String(Math.abs(value) > 1e-37 ? Math.abs(clamp(value, -LARGEST_FLOAT, LARGEST_FLOAT)) : 0);
  const float = /[.e]/.test(text) ? text : `${text}.0`;
  return value < 0 ? `(-${float})` : float;
}

/** The value of a part without names. Compilers refuse or zero one like sqrt(-1), so they are given none. */
function constantOf(tree: Expression): number | undefined {
  const hasName = ({ kind, parts }: Expression): boolean => kind === "name" || parts.some(hasName);
  return hasName(tree) ? undefined : evaluate(tree, { d: 0, start: 0, end: 0, range: 0, density: 0 });
}

const isComparison = (tree: Expression): boolean => tree.kind === "operator" && /[<>=]/.test(tree.operator);

/** Defines `float customFog(d, start, end, range, density)`, which gives f in 0..1, and what it calls. */
export function printExpression(root: Expression, language: Language): string {
  const { declare, choose, names } = language;
  const call = (name: string, ...values: string[]): string => `${names[name] ?? name}(${values.join(", ")})`;

  const test = (tree: Expression): string =>
    tree.kind === "operator" && isComparison(tree)
      ? `(${value(tree.parts[0])} ${tree.operator} ${value(tree.parts[1])})`
      : `(${value(tree)} != 0.0)`;

  /** `bare` leaves out the brackets where nothing could bind tighter. */
  function value(tree: Expression, bare = false): string {
    const constant = constantOf(tree);
    if (constant !== undefined) return printNumber(constant);
    const parts = (areBare: boolean): string[] => tree.parts.map((part) => value(part, areBare));
    const bracket = (text: string): string => (bare ? text : `(${text})`);
    switch (tree.kind) {
      case "number":
        return printNumber(tree.value);
      case "name":
        return tree.name;
      case "negation":
        return bracket(`-${value(tree.parts[0])}`);
      case "operator":
        return isComparison(tree)
          ? choose(test(tree), "1.0", "0.0")
          : bracket(parts(false).join(` ${tree.operator} `));
      case "choice":
        return choose(test(tree.parts[0]), value(tree.parts[1]), value(tree.parts[2]));
      case "call": {
        const values = parts(true);
        if (tree.name === "saturate") return call("clamp", values[0], "0.0", "1.0");
        if (tree.name === "clamp") return call("min", call("max", values[0], values[1]), values[2]);
        return call(GLSL_NAMES[tree.name] ?? tree.name, ...values);
      }
    }
  }

  /** What must hold for a part to be a number. GPUs do not agree on NaN, so it is never left to them. */
  function conditions(tree: Expression): string[] {
    const constant = constantOf(tree);
    if (constant !== undefined) return Number.isNaN(constant) ? ["false"] : [];
    const [first, ...rest] = tree.parts.map(conditions);
    if (tree.kind === "choice") {
      const [ifTrue, ifFalse] = rest.map((list) => `(${list.join(" && ") || "true"})`);
      return rest.flat().length > 0 ? [...first, choose(test(tree.parts[0]), ifTrue, ifFalse)] : first;
    }
    const [a, b] = tree.parts.map((part) => value(part));
    const second = tree.parts[1] && constantOf(tree.parts[1]);
    const own = {
      sqrt: `${a} >= 0.0`,
      log: `${a} >= 0.0`,
      log2: `${a} >= 0.0`,
      pow: !Number.isInteger(second) && `(${a} >= 0.0 || ${b} == floor(${b}))`,
      "/": !second && `(${a} != 0.0 || ${b} != 0.0)`,
    }[tree.kind === "call" ? tree.name : tree.kind === "operator" ? (tree.operator as string) : ""];
    return [...(first ?? []), ...rest.flat(), ...(own ? [own] : [])];
  }

  const guard = [...new Set(conditions(root))].join(" && ");
  const body = `${guard && `  if (!(${guard})) { return 0.0; }\n`}  return fogClamp(${value(root, true)});`;
  const sign = choose(`(x < 0.0 && ${call("fract", "y / 2.0")} != 0.0)`, "-1.0", "1.0");
  // The languages leave a negative base and falling edges undefined.
  const helpers: [name: string, parameters: string[], result: string][] = [
    ["fogPow", ["x", "y"], choose("y == 0.0", "1.0", `${sign} * pow(abs(x), y)`)],
    ["fogSmoothstep", ["a", "b", "x"], "smoothstep(0.0, 1.0, (x - a) / (b - a))"],
    ["fogClamp", ["f"], choose("f > 0.0", "min(f, 1.0)", "0.0")],
  ];
  return [
    ...helpers
      .filter(([name]) => body.includes(name))
      .map(([name, parameters, result]) => declare(name, parameters, `  return ${result};`)),
    declare("customFog", NAMES, body),
  ].join("\n");
}
