// A shader's value, as the arithmetic that leads to it from the shader's inputs.

export type Term = { name: string; line: number; parts: Term[]; size: number } & (
  | { kind: "number"; value: number }
  /** A uniform, an attribute or anything else that the text gives no value. `name` is its whole path. */
  | { kind: "input" }
  /** An operator, a function, a swizzle such as ".z", or "?" with its test and two branches. */
  | { kind: "apply" }
  /** A label: its one part, under the name of a variable, of a function's result, or of a vertex shader's output. */
  | { kind: "variable" | "result" | "varying" }
);

/** No fog's weight is as large. It keeps every walk over a term short. */
const LARGEST = 600;

export const numberTerm = (value: number, line: number): Term => ({
  kind: "number",
  value,
  name: "",
  line,
  parts: [],
  size: 1,
});

export function term(
  kind: Exclude<Term["kind"], "number">,
  name: string,
  line: number,
  ...parts: Term[]
): Term {
  const size = parts.reduce((sum, part) => sum + part.size, 1);
  if (size <= LARGEST) return { kind, name, line, parts, size };
  return kind === "apply"
    ? { kind, name: "a long expression", line, parts: [], size: 1 }
    : term("input", name, line);
}

export const isLabel = ({ kind }: Term): boolean =>
  kind === "variable" || kind === "result" || kind === "varying";

/** A term without the labels round it. */
export const bare = (of: Term): Term => (isLabel(of) ? bare(of.parts[0]) : of);

export const within = (of: Term): Term[] => [of, ...of.parts.flatMap(within)];

export const namesIn = (of: Term): string =>
  within(of)
    .map(({ name }) => name)
    .join(" ");

/** The component that a term selects, and of what: ["z", position] for `position.z`. */
export function swizzleOf(of: Term): [string, Term] | undefined {
  const { kind, name, parts } = bare(of);
  return kind === "apply" && name.startsWith(".") ? [name.slice(1), parts[0]] : undefined;
}
