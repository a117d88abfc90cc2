// Direct3D 9.
import { DIRECT3D_9 } from "../../../names/direct3d";
import type { Call } from "../../run/builtins";
import { need } from "../../settle";
import { type Decoder, type Slot, number } from "../../slots";
import { Scribe, type State, Timeline, imply } from "../../state";
import {
  type Vocabulary,
  meaningOf,
  nearest,
  notConstant,
  spellings,
  unknownName,
  wordsOf,
  wrongArgument,
} from "../../vocabulary";
import type { Findings } from "../../findings";
import type { ApiReader } from "../reader";

const VOCABULARY: Vocabulary = {
  title: "Direct3D 9",
  families: DIRECT3D_9,
  claims: (path) => /^D3D[A-Z\d]*_/.test(path[path.length - 1]),
  others: /^D3D(?:CMP|TOP|TA|CULL|FILL|SHADE|STENCILOP|TEXF|MCS|ZB|1[012])_/,
};

/** Real states whose names sound like those that the lab reads. */
const OTHER_STATES = /(?:VERTEXBLEND(?:ENABLE)?|COLORWRITEENABLE[123]|SRGBWRITEENABLE)$/i;

/** Whether a state that Direct3D 9 does not have was meant as one that the lab reads. */
const soundsLikeState = (word: string): boolean =>
  !OTHER_STATES.test(word) &&
  (/BLEND|FOG|(?:Z|DEPTH|COLOR)_?WRITE/i.test(word) ||
    nearest(word, spellings(DIRECT3D_9.state), 2) !== undefined);

const floatBits: Decoder = (value, vocabulary) => {
  const isPlain =
    value.kind === "pointer" ||
    (value.kind === "number" && !value.bits && (value.number !== 0 || value.lostFraction));
  return isPlain
    ? wrongArgument(
        "This state takes the bits of a float, and reads a plain number as nearly 0. Pass *(DWORD*)&value or std::bit_cast<DWORD>(value).",
      )
    : number(value, vocabulary);
};

function settleAlpha(state: State, findings: Findings): void {
  const source = state.get("src");
  if (typeof source?.datum === "string" && source.datum.startsWith("both-")) {
    const pair = ["src-alpha", "inv-src-alpha"];
    if (source.datum.includes("inv")) pair.reverse();
    state.set("src", { ...source, datum: pair[0] }).set("dst", { ...source, datum: pair[1] });
  }
  for (const slot of ["dst", "srcAlpha", "dstAlpha"] as const) {
    const { datum, line } = state.get(slot) ?? {};
    if (!String(datum).startsWith("both-")) continue;
    findings.problem(
      line,
      "wrong-argument",
      "The BOTH factors are for SRCBLEND alone. Use SRCALPHA or INVSRCALPHA.",
    );
    state.set(slot, { line });
  }
  if (state.has("src") || state.has("dst")) imply(state, { op: "add" });

  const switchLine = state.get("separateAlpha")?.line;
  const isSeparate = need(state, "separateAlpha", findings);
  if (switchLine && isSeparate !== undefined)
    findings.remark(
      switchLine,
      isSeparate ? "Alpha has its own factors." : "Alpha uses the colour's factors.",
    );
  if (isSeparate) return imply(state, { srcAlpha: "one", dstAlpha: "zero", opAlpha: "add" });
  for (const slot of ["src", "dst", "op"] as const) {
    const [ignored, fact] = [state.get(`${slot}Alpha`)?.line, state.get(slot)];
    if (ignored) findings.remark(ignored, "No effect while SEPARATEALPHABLENDENABLE is off.");
    state.delete(`${slot}Alpha`);
    if (fact) state.set(`${slot}Alpha`, fact);
  }
}

function settleFog(state: State, findings: Findings): void {
  if (state.has("end")) imply(state, { start: 0 });
  const slot = (["tableMode", "vertexMode"] as const).find(
    (mode) => state.has(mode) && state.get(mode)?.datum !== "none",
  );
  const [table, vertex, range] = (["tableMode", "vertexMode", "rangeFog"] as const).map((name) =>
    state.get(name),
  );
  const fact = slot && state.get(slot);
  if (!fact) {
    if ((table ?? vertex) && state.get("fog")?.datum !== false)
      imply(state, { formula: "supplied" }, (table ?? vertex)?.line);
    return;
  }
  state.set("formula", fact);
  const isTable = slot === "tableMode";
  const other = isTable ? vertex : table;
  if (other?.line)
    findings.remark(
      other.line,
      isTable && other.datum !== "none"
        ? "No effect: table fog wins over vertex fog."
        : `No ${isTable ? "vertex" : "table"} fog.`,
    );
  if (isTable && range?.line) findings.remark(range.line, "No effect: table fog has no range distance.");
  const isRange = !isTable && need(state, "rangeFog", findings);
  imply(state, { stage: isTable ? "pixel" : "vertex" }, fact.line);
  if (isTable || !range?.doubt)
    imply(state, { distance: isRange ? "range" : "eye" }, isTable ? fact.line : (range ?? fact).line);
}

/** Turns Direct3D 9's own slots into those that every API has. */
export function settleRenderStates(state: State, findings: Findings): State {
  settleAlpha(state, findings);
  settleFog(state, findings);
  return state;
}

function setRenderState(call: Call, state: State, scribe: Scribe): void {
  // C passes the device first.
  const skip = Number(call.args.length > 2 && !/^D3DRS/.test(wordsOf(call.args[0]).at(-1) ?? ""));
  const [which, value] = call.args.slice(skip);
  if (!which) return;
  const slot = meaningOf(VOCABULARY, "state", which) as Slot | undefined;
  const word = wordsOf(which).at(-1) ?? "";
  if (slot) {
    if (scribe.hasArguments(call, 2 + skip))
      scribe.set(state, slot, value, /^(?:start|end|density)$/.test(slot) ? floatBits : undefined);
  } else if (meaningOf(VOCABULARY, "factor", which) && which.kind === "name")
    scribe.report(
      which.line,
      wrongArgument(`${word} is a blend factor. The state comes first, and then its value.`),
    );
  else if (word.startsWith("D3D")) {
    if (soundsLikeState(word) && !call.cutOff)
      scribe.report(which.line, unknownName(VOCABULARY.title, word, spellings(DIRECT3D_9.state)));
  } else if (which.kind !== "number") scribe.findings.remark(which.line, notConstant(which).message);
}

export const DIRECT3D_9_READER: ApiReader = {
  sign: /^D3DRS_\w*(?:BLE?ND|FOG|WRITE)|^D3D(?:BLEND|FOG)/,
  hint: /SetRenderState$/,
  open(_, findings) {
    const scribe = new Scribe(VOCABULARY, findings);
    const timeline = new Timeline();
    return {
      api: "d3d9",
      vocabulary: VOCABULARY,
      call(call) {
        timeline.watch(call);
        const isWrapped =
          !/^Get/i.test(call.name) && call.args.length === 2 && /^set.*(?:state|RS)/i.test(call.name);
        if (/SetRenderState$/i.test(call.name) || (isWrapped && call.argNames[0].startsWith("D3DRS_")))
          setRenderState(call, timeline.now, scribe);
      },
      finish: () => settleRenderStates(timeline.finish(findings), findings),
    };
  },
};
