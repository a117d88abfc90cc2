// Which lines of the shader files a variant really runs: what the preprocessor keeps, and `main` can reach.
import jsep from "jsep";
import { linesOf } from "../../../render/shaders/files";
import { type Variant, formulaInGlsl, macrosOf } from "../../../render/shaders/variants";
import { commentedFiles } from "./commented-files";

export type ShaderStage = "vertex" | "fragment";

const OPERATORS: Partial<Record<string, (a: number, b: number) => boolean>> = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  ">": (a, b) => a > b,
  "&&": (a, b) => a !== 0 && b !== 0,
  "||": (a, b) => a !== 0 || b !== 0,
};

function valueOf(condition: jsep.Expression, macros: Map<string, number>): number {
  const node = condition as jsep.CoreExpression;
  if (node.type === "Literal") return Number(node.value);
  const operator = node.type === "BinaryExpression" && OPERATORS[node.operator];
  if (operator) return Number(operator(valueOf(node.left, macros), valueOf(node.right, macros)));
  const macro = node.type === "Identifier" ? macros.get(node.name) : undefined;
  if (macro === undefined) throw new Error(`A shader's #if is not understood: ${JSON.stringify(node)}`);
  return macro;
}

/** For each line, whether the preprocessor lets it through. */
function preprocess(lines: string[], macros: Map<string, number>): boolean[] {
  const open: { taking: boolean; done: boolean }[] = [];
  return lines.map((line) => {
    const [, directive, condition] = /^#(if|elif|else|endif)\b(.*)/.exec(line) ?? [];
    if (!directive) return open.every(({ taking }) => taking);
    const done = directive !== "if" && open.pop()?.done === true;
    const taking = !done && (condition ? valueOf(jsep(condition), macros) !== 0 : true);
    if (directive !== "endif") open.push({ taking, done: done || taking });
    return false;
  });
}

/** A function, a struct or a line of declarations, with the comments above it. */
interface Definition {
  places: number[];
  code: string;
}

function definitionsIn(lines: string[], kept: boolean[]): Definition[] {
  const definitions: Definition[] = [{ places: [], code: "" }];
  for (const [place, line] of lines.entries()) {
    if (!kept[place]) continue;
    const last = definitions[definitions.length - 1];
    last.places.push(place);
    last.code += line.replace(/\/\/.*/, "").trimEnd();
    const closed = last.code.split("{").length === last.code.split("}").length;
    if (closed && /[;}]$|^#/.test(last.code)) definitions.push({ places: [], code: "" });
  }
  return definitions;
}

function namesOf({ code }: Definition): string[] {
  const head = code.replace(/layout\(.*?\)/, "");
  const named = head.includes("{") ? /(\w+) ?[({]/.exec(head)?.slice(1) : head.match(/\w+(?= ?[,;=[])/g);
  return named ?? [];
}

export interface Line {
  text: string;
  runs: boolean;
}

/** Every variant gives the same lines, but for a typed formula's, which come first. */
export function runningLines(variant: Variant, stage: ShaderStage): Line[] {
  const formula = variant.expression ? formulaInGlsl(variant.expression).split("\n") : [];
  const lines = [
    ...formula,
    ...linesOf(variant.files[stage === "vertex" ? 0 : 1], commentedFiles()).map(({ text }) => text),
  ];
  const definitions = definitionsIn(lines, preprocess(lines, new Map(macrosOf(variant))));
  const reached = new Set(definitions.filter(({ code }) => /^(#define|invariant|void main)/.test(code)));
  for (const { code } of reached) {
    const words = new Set(code.match(/(?<![.\w])\w+/g));
    for (const other of definitions) if (namesOf(other).some((name) => words.has(name))) reached.add(other);
  }
  const running = new Set([...reached].flatMap(({ places }) => places));
  return lines.map((text, place) => ({ text, runs: running.has(place) }));
}

export const isCode = (text: string): boolean => /^\s*[^\s/#]/.test(text);
