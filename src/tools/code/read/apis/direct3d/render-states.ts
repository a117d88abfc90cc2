// Direct3D 9.
import { significant } from "../../../../../model/math";
import { DIRECT3D_9 } from "../../../../diagnosis/apis/direct3d";
import type { Call } from "../../evaluate/builtins";
import { need } from "../../states/settle";
import { type Decoder, type Param, number } from "../../states/params";
import { StateWriter, type State, fogs, imply, isOn } from "../../states/state";
import { Timeline } from "../../states/timeline";
import {
  type Vocabulary,
  meaningOf,
  nearest,
  spellings,
  unknownName,
  wordsOf,
  wrongArgument,
} from "../../vocabulary";
import type { Log } from "../../log";
import { implyFogDefaults, setsFogUp } from "../fixed-fog";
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

/** A whole number from here up is taken as a float's bits: 0x42C80000 is 100.0, and no fog ends at a billion. */
const LEAST_BITS = 0x30000000;

const floatBits: Decoder = (value, vocabulary) => {
  if (value.kind === "number" && value.whole && !value.bits && value.number >= LEAST_BITS) {
    const [float] = new Float32Array(Uint32Array.of(value.number).buffer);
    if (Number.isFinite(float)) return significant(float, 7);
  }
  const isPlain =
    value.kind === "pointer" ||
    (value.kind === "number" && !value.bits && (value.number !== 0 || value.lostFraction));
  return isPlain
    ? wrongArgument(
        "This state takes the bits of a float, and reads a plain number as nearly 0. Pass *(DWORD*)&value or std::bit_cast<DWORD>(value).",
      )
    : number(value, vocabulary);
};

function settleAlpha(state: State, log: Log): void {
  const source = state.get("src");
  if (typeof source?.datum === "string" && source.datum.startsWith("both-")) {
    const pair = ["src-alpha", "inv-src-alpha"];
    if (source.datum.includes("inv")) pair.reverse();
    state.set("src", { ...source, datum: pair[0] }).set("dst", { ...source, datum: pair[1] });
  }
  for (const param of ["dst", "srcAlpha", "dstAlpha"] as const) {
    const { datum, line } = state.get(param) ?? {};
    if (!String(datum).startsWith("both-")) continue;
    const message = "The BOTH factors are for SRCBLEND alone. Use SRCALPHA or INVSRCALPHA.";
    log.problem(line, "wrong-argument", message);
    state.set(param, { line });
  }
  if (state.has("src") || state.has("dst")) imply(state, { op: "add" });

  const isSeparate = need(state, "separateAlpha", log);
  if (isSeparate !== undefined)
    log.remark(state.get("separateAlpha")?.line, isSeparate ? "separateAlpha" : "sharedAlpha");
  if (isSeparate) return imply(state, { srcAlpha: "one", dstAlpha: "zero", opAlpha: "add" });
  for (const param of ["src", "dst", "op"] as const) {
    const fact = state.get(param);
    log.remark(state.get(`${param}Alpha`)?.line, "unusedAlpha");
    state.delete(`${param}Alpha`);
    if (fact) state.set(`${param}Alpha`, fact);
  }
}

function settleFog(state: State, log: Log): void {
  if (fogs(state)) imply(state, { apply: "mix" });
  const param = (["tableMode", "vertexMode"] as const).find(
    (mode) => state.has(mode) && state.get(mode)?.datum !== "none",
  );
  const [table, vertex, range] = [state.get("tableMode"), state.get("vertexMode"), state.get("rangeFog")];
  const fact = param && state.get(param);
  if (!fact) {
    const none = table ?? vertex;
    if (none && state.get("fog")?.datum !== false) state.set("formula", { ...none, datum: "supplied" });
    return;
  }
  state.set("formula", fact);
  const isTable = param === "tableMode";
  if (isTable && vertex?.datum !== "none") log.remark(vertex?.line, "unusedVertexFog");
  else log.remark((isTable ? vertex : table)?.line, "noFogMode", isTable ? "vertex" : "table");
  if (isTable) log.remark(range?.line, "unusedRangeFog");
  const isRange = !isTable && need(state, "rangeFog", log);
  imply(state, { stage: isTable ? "pixel" : "vertex" }, fact.line);
  if (isTable || !range?.doubt)
    imply(state, { distance: isRange ? "range" : "eye" }, isTable ? fact.line : (range ?? fact).line);
}

/** Turns Direct3D 9's own params into those that every API has. */
export function settleRenderStates(state: State, log: Log): State {
  settleAlpha(state, log);
  settleFog(state, log);
  return state;
}

function setRenderState(call: Call, state: State, writer: StateWriter): void {
  // C passes the device first.
  const skip = Number(call.args.length > 2 && !/^D3DRS/.test(wordsOf(call.args[0]).at(-1) ?? ""));
  const [which, value] = call.args.slice(skip);
  if (!which) return;
  const param = meaningOf(VOCABULARY, "state", which) as Param | undefined;
  const word = wordsOf(which).at(-1) ?? "";
  if (param) {
    if (writer.hasArguments(call, 2 + skip))
      writer.set(state, param, value, /^(?:start|end|density)$/.test(param) ? floatBits : undefined);
  } else if (meaningOf(VOCABULARY, "factor", which) && which.kind === "name")
    writer.report(
      which.line,
      wrongArgument(`${word} is a blend factor. The state comes first, and then its value.`),
    );
  else if (call.cutOff) {
    writer.log.leave(which.line, "cutOff");
    // The missing text may set SEPARATEALPHABLENDENABLE, so alpha's factors are not reported as unused.
    if (state.has("srcAlpha") || state.has("dstAlpha")) imply(state, { separateAlpha: true });
  } else if (word.startsWith("D3D")) {
    if (soundsLikeState(word))
      writer.report(which.line, unknownName(VOCABULARY.title, word, spellings(DIRECT3D_9.state)));
  } else if (which.kind !== "number") writer.log.leave(which.line, "unknownState");
}

export const DIRECT3D_9_READER: ApiReader = {
  sign: /^D3DRS_\w*(?:BLE?ND|FOG|WRITE)|^D3D(?:BLEND|FOG)/,
  hint: /SetRenderState$/,
  open(source, log) {
    const writer = new StateWriter(VOCABULARY, log);
    const timeline = new Timeline(source.text, (name) =>
      /^(?:IDirect3D\w+_)?(?:[SG]et|Create|Clear$|BeginScene|Light)|^D3DX/.test(name),
    );
    return {
      api: "d3d9",
      vocabulary: VOCABULARY,
      call(call) {
        const isWrapped =
          !/^Get/i.test(call.name) && call.args.length === 2 && /^set.*(?:state|RS)/i.test(call.name);
        if (/SetRenderState$/i.test(call.name) || (isWrapped && call.argNames[0].startsWith("D3DRS_")))
          timeline.change(call.line, (now) => setRenderState(call, now, writer));
        else timeline.watch(call);
      },
      inFunction: (name, follow) => timeline.inFunction(name, follow),
      finish() {
        const candidates = timeline.finish();
        for (const candidate of candidates) {
          const { state } = candidate;
          if (isOn(state, "enabled"))
            timeline.implyDefaults(state, { src: "one", dst: "zero" }, timeline.isWhole(candidate));
          if (isOn(state, "fog") && (state.has("end") || state.has("density")))
            timeline.implyDefaults(state, { tableMode: "none" }, setsFogUp(candidate, timeline));
          settleRenderStates(state, log);
          implyFogDefaults(candidate, timeline);
        }
        return candidates;
      },
    };
  },
};
