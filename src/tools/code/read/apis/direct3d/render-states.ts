// Direct3D 9.
import { significant } from "../../../../../model/math";
import { DIRECT3D_9 } from "../../../../diagnosis/apis/direct3d";
import type { Call } from "../../evaluate/builtins";
import { need } from "../../states/settle";
import { type Decoder, type Slot, number } from "../../states/parts";
import { Scribe, type State, fogs, imply, isOn } from "../../states/state";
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

/** As a float's bits this is 5e-10. As a distance it is more than anyone means. */
const LEAST_BITS = 0x30000000;

const floatBits: Decoder = (value, vocabulary) => {
  // A trace prints the bits themselves.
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
  for (const slot of ["dst", "srcAlpha", "dstAlpha"] as const) {
    const { datum, line } = state.get(slot) ?? {};
    if (!String(datum).startsWith("both-")) continue;
    log.problem(
      line,
      "wrong-argument",
      "The BOTH factors are for SRCBLEND alone. Use SRCALPHA or INVSRCALPHA.",
    );
    state.set(slot, { line });
  }
  if (state.has("src") || state.has("dst")) imply(state, { op: "add" });

  const switchLine = state.get("separateAlpha")?.line;
  const isSeparate = need(state, "separateAlpha", log);
  if (switchLine && isSeparate !== undefined)
    log.remark(switchLine, isSeparate ? "Alpha has its own factors." : "Alpha uses the colour's factors.");
  if (isSeparate) return imply(state, { srcAlpha: "one", dstAlpha: "zero", opAlpha: "add" });
  for (const slot of ["src", "dst", "op"] as const) {
    const [ignored, fact] = [state.get(`${slot}Alpha`)?.line, state.get(slot)];
    if (ignored) log.remark(ignored, "No effect while SEPARATEALPHABLENDENABLE is off.");
    state.delete(`${slot}Alpha`);
    if (fact) state.set(`${slot}Alpha`, fact);
  }
}

function settleFog(state: State, log: Log): void {
  if (fogs(state)) imply(state, { apply: "mix" });
  const slot = (["tableMode", "vertexMode"] as const).find(
    (mode) => state.has(mode) && state.get(mode)?.datum !== "none",
  );
  const [table, vertex, range] = (["tableMode", "vertexMode", "rangeFog"] as const).map((name) =>
    state.get(name),
  );
  const fact = slot && state.get(slot);
  if (!fact) {
    const none = table ?? vertex;
    if (none && state.get("fog")?.datum !== false) state.set("formula", { ...none, datum: "supplied" });
    return;
  }
  state.set("formula", fact);
  const isTable = slot === "tableMode";
  const other = isTable ? vertex : table;
  if (other?.line)
    log.remark(
      other.line,
      isTable && other.datum !== "none"
        ? "No effect: table fog wins over vertex fog."
        : `No ${isTable ? "vertex" : "table"} fog.`,
    );
  if (isTable && range?.line) log.remark(range.line, "No effect: table fog has no range distance.");
  const isRange = !isTable && need(state, "rangeFog", log);
  imply(state, { stage: isTable ? "pixel" : "vertex" }, fact.line);
  if (isTable || !range?.doubt)
    imply(state, { distance: isRange ? "range" : "eye" }, isTable ? fact.line : (range ?? fact).line);
}

/** Turns Direct3D 9's own slots into those that every API has. */
export function settleRenderStates(state: State, log: Log): State {
  settleAlpha(state, log);
  settleFog(state, log);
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
  else if (call.cutOff) {
    scribe.log.leave(which.line, "the text is cut off here");
    // The rest may hold the switch for alpha's own factors.
    if (state.has("srcAlpha") || state.has("dstAlpha")) imply(state, { separateAlpha: true });
  } else if (word.startsWith("D3D")) {
    if (soundsLikeState(word))
      scribe.report(which.line, unknownName(VOCABULARY.title, word, spellings(DIRECT3D_9.state)));
  } else if (which.kind !== "number")
    scribe.log.leave(which.line, "the text does not say which state this is");
}

export const DIRECT3D_9_READER: ApiReader = {
  sign: /^D3DRS_\w*(?:BLE?ND|FOG|WRITE)|^D3D(?:BLEND|FOG)/,
  hint: /SetRenderState$/,
  open(source, log) {
    const scribe = new Scribe(VOCABULARY, log);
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
          timeline.change(call.line, (now) => setRenderState(call, now, scribe));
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
