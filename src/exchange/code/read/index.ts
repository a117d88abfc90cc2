// Reads the blend, fog and depth-write state out of pasted code. docs/code.md gives the rules.
//
//   text -> syntax/ (tokens, statements) -> run/ (what names stand for) -> apis/ (state) -> settle (settings)
import { InputError, refuse } from "../../../model/errors";
import { keysOf } from "../../../model/objects";
import { nest } from "../../../model/settings/settings";
import type { Api, CodeReading } from "../public";
import { DIRECT3D_READER } from "./apis/direct3d/descs";
import { DIRECT3D_9_READER } from "./apis/direct3d/render-states";
import { EFFECT_READER } from "./apis/direct3d/effect";
import { OPENGL_READER, WEBGL_READER } from "./apis/opengl";
import type { ApiReader, Source } from "./apis/reader";
import { THREE_READER } from "./apis/threejs";
import { UNITY_READER } from "./apis/unity";
import { VULKAN_READER } from "./apis/vulkan";
import { WEBGPU_READER } from "./apis/webgpu";
import { Findings } from "./findings";
import { Branches } from "./run/branches";
import { Machine } from "./run/machine";
import { Exhausted, Memory } from "./run/memory";
import { settle } from "./settle";
import { numberOf } from "./slots";
import { clean } from "./syntax/clean";
import { group } from "./syntax/groups";
import type { Node } from "./syntax/nodes";
import { parse } from "./syntax/parse";
import { preprocess } from "./syntax/preprocess";
import { type Token, tokenize } from "./syntax/tokens";

/** In characters: 10,000 lines of 200. */
export const LONGEST_CODE = 2_000_000;
/** These keep structs that copy structs from making the time more than linear. */
const STEPS_PER_TOKEN = 20;
const MOST_STEPS = 5_000_000;

/** Where two understand as much, the earlier wins. */
const READERS = [
  DIRECT3D_READER,
  DIRECT3D_9_READER,
  OPENGL_READER,
  WEBGL_READER,
  VULKAN_READER,
  WEBGPU_READER,
  THREE_READER,
  UNITY_READER,
  EFFECT_READER,
];

export interface Reading {
  api: Api | null;
  findings: Findings;
}

interface Program extends Source {
  tokens: Token[];
  nodes: Node[];
}

function readAs({ sign, open }: ApiReader, program: Program): Reading {
  const { tokens, nodes } = program;
  const findings = new Findings();
  const last = tokens.at(-1);
  // Python, ShaderLab and some JavaScript have none.
  const hasSemicolons = tokens.some(
    ({ text, line }, index) => text === ";" && tokens[index - 1]?.line === line,
  );
  if (last?.kind === "name" && (hasSemicolons || program.items.at(-1)?.kind === "group")) findings.cut = last;
  const reader = open(program, findings);
  const memory: Memory = new Memory(
    Math.min(10_000 + STEPS_PER_TOKEN * tokens.length, MOST_STEPS),
    (struct) => reader.shape?.(struct, memory),
  );
  const machine = new Machine(
    memory,
    {
      copies: !reader.isScript,
      truncates: !reader.isScript && hasSemicolons,
      records: reader.records,
      numberOf: (value) => numberOf(reader.vocabulary, value),
      call: (call) => reader.call?.(call, memory),
    },
    new Branches(tokens, sign, findings),
  );
  try {
    if (reader.call) machine.run(nodes);
    settle(reader.finish(memory), findings);
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
    findings.problem(
      undefined,
      "unsupported",
      "The text copies too many structs to follow. Paste only the part that sets the state.",
    );
  }
  findings.uses = memory.uses;
  for (const line of memory.clearings) findings.remark(line, "Sets every member to 0.");
  return { api: reader.api, findings };
}

/** Reads the text as each API of which it shows a sign, and keeps the reading that understands most. */
export function readText(text: unknown): Reading {
  if (typeof text !== "string") refuse("The code", "text", text);
  if (text.length > LONGEST_CODE)
    throw new InputError(
      `The code has ${text.length.toLocaleString("en")} characters, and the limit is ${LONGEST_CODE.toLocaleString("en")}. Paste only the part that sets the state.`,
    );
  const remarks: [number, string][] = [];
  const tokens = preprocess(tokenize(clean(text)), (...remark) => remarks.push(remark));
  const names = [
    ...new Set(
      tokens.flatMap(({ kind, text: word }) =>
        kind === "name" || kind === "text" ? word.slice(0, 80).replace(/["']/g, "") : [],
      ),
    ),
  ];
  const items = group(tokens);
  const program = { tokens, names, items, nodes: parse(items) };

  const weight = ({ findings }: Reading): number => 2 * findings.understood + findings.problems.length;
  const [best, ...others] = READERS.filter(({ sign, hint }) =>
    names.some((name) => sign.test(name) || hint?.test(name)),
  )
    .map((reader) => readAs(reader, program))
    .filter(({ findings }) => keysOf(findings.changes).length + findings.problems.length > 0)
    .sort((a, b) => weight(b) - weight(a));
  if (!best) return { api: null, findings: new Findings() };
  best.findings.codeLines = new Set(tokens.flatMap(({ kind, line }) => (kind === "name" ? line : [])));
  for (const remark of remarks) best.findings.remark(...remark);
  for (const [index, line] of text.split(/\r\n?|\n/).entries())
    if (/^\s*(?:CG|HLSL|GLSL)(?:PROGRAM|INCLUDE)\b/.test(line))
      best.findings.remark(index + 1, "Not read: shader code.");
  for (const { findings } of others)
    for (const line of Object.values(findings.lines))
      if (!best.findings.statements.has(line))
        best.findings.remark(line, "Not read: it seems to be another API's.");
  return best;
}

export function readCode(text: unknown): CodeReading {
  const { api, findings } = readText(text);
  return { api, settings: nest(findings.changes), problems: findings.problems };
}
