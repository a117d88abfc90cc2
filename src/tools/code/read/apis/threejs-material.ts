import colorNames from "color-name";
import { MATERIAL_MEMBERS } from "../../../diagnosis/apis/engines";
import { EQUATION } from "../../../diagnosis/apis/names";
import { NAMED } from "../guesses";
import type { Log } from "../log";
import { type Struct, listAt, numberAt } from "../evaluate/values";
import { need } from "../states/settle";
import { type Decoder, color, flag, isRejection } from "../states/params";
import {
  type Candidate,
  type StateWriter,
  type State,
  blends,
  factorsOf,
  fogs,
  imply,
  merge,
} from "../states/state";
import { wrongArgument } from "../vocabulary";
import { type Layout, readMembers, reportNeverEnabled } from "./structs";

const MATERIAL: Layout = {
  params: {
    enabled: "transparent",
    blending: "blending",
    ...MATERIAL_MEMBERS,
    opacity: "opacity",
    premultiplied: "premultipliedAlpha",
    depthWrite: "depthWrite",
  },
  others: ["blendColor", "blendAlpha", "colorWrite"],
};
const OWN_MEMBER = /^(?:transparent|blending|blend(?:Src|Dst|Equation)\w*|depthWrite|colorWrite)$/;

/** Each mode's factors for colour and alpha: as they are, and with premultipliedAlpha. */
const MODES: Partial<Record<string, [plain: string, premultiplied: string]>> = {
  normal: ["src-alpha inv-src-alpha one inv-src-alpha", "one inv-src-alpha one inv-src-alpha"],
  additive: ["src-alpha one one one", "one one one one"],
  subtractive: ["zero inv-src-color zero one", "zero inv-src-color zero one"],
  multiply: ["zero src-color zero src-alpha", "dest-color inv-src-alpha zero one"],
};

/** 0xrrggbb, "#rgb", a CSS name or a Color. Its bytes are taken as they are. */
export const webColor: Decoder = (value, vocabulary) => {
  if (value.kind !== "text") return color(value, vocabulary);
  const text = value.text.trim().toLowerCase();
  const hex = /^#([\da-f]{3}){1,2}$/.test(text) && (text.length === 4 ? text.replace(/\w/g, "$&$&") : text);
  if (hex) return color(numberAt(value.line, parseInt(hex.slice(1), 16)), vocabulary);
  const bytes = Object.hasOwn(colorNames, text)
    ? colorNames[text as keyof typeof colorNames]
    : /^rgb\( *(\d+), *(\d+), *(\d+) *\)$/.exec(text)?.slice(1);
  return (
    bytes?.map((byte) => Number(byte) / 255) ??
    wrongArgument('The lab reads a colour as 0xrrggbb, "#rrggbb", "rgb(r, g, b)" or a CSS name.')
  );
};

const colorWrite: Decoder = (value, vocabulary) => {
  const writes = flag(value, vocabulary);
  return isRejection(writes) ? writes : writes ? "rgba" : "";
};

/** The constant is in two members. */
function readConstant({ members }: Struct, state: State, writer: StateWriter): void {
  const [rgb, alpha] = [members.get("blendColor"), members.get("blendAlpha")];
  const either = rgb ?? alpha;
  if (!either) return;
  const { line } = either;
  writer.set(state, "constant", either, (_, vocabulary) => {
    const channels = rgb ? webColor(rgb, vocabulary) : [0, 0, 0];
    if (!Array.isArray(channels)) return channels;
    const values = channels.slice(0, 3).map((channel) => numberAt(line, channel));
    return color(listAt(line, [...values, alpha ?? numberAt(line, 0)]), vocabulary);
  });
}

/** Turns `transparent` and `blending` into a switch and factors. */
function settleMode(state: State, isConstructed: boolean, { log }: StateWriter): void {
  const blending = state.get("blending");
  // A lone `material.blendSrc = …` is an excerpt, and is taken to come with CustomBlending.
  const isPartial = !isConstructed && !state.has("enabled") && EQUATION.some((part) => state.has(part));
  const mode = blending ? need(state, "blending", log) : isPartial ? "custom" : "normal";
  if (mode === undefined) return;
  const line = (blending ?? state.get("enabled"))?.line;
  const sorting = mode !== "normal" && state.get("enabled")?.line;
  if (sorting && sorting !== line) log.remark(sorting, "onlySorts");
  if (mode !== "normal") state.set("enabled", { line, datum: mode !== "none" });
  else if (blending && isConstructed) imply(state, { enabled: false }, line);

  if (mode === "custom") {
    imply(state, { src: "src-alpha", dst: "inv-src-alpha", op: "add" }, line);
    for (const part of ["src", "dst", "op"] as const)
      if (!state.has(`${part}Alpha`)) state.set(`${part}Alpha`, state.get(part) ?? {});
  } else if (state.get("enabled")?.datum === true) {
    for (const part of EQUATION) {
      log.remark(state.get(part)?.line, "unusedFactor");
      state.delete(part);
    }
    const factors = MODES[String(mode)]?.[Number(state.get("premultiplied")?.datum === true)];
    const [src, dst, srcAlpha, dstAlpha] = factors?.split(" ") ?? [];
    imply(state, { src, dst, op: "add", srcAlpha, dstAlpha, opAlpha: "add" }, line);
  }
}

function readMaterial(struct: Struct, writer: StateWriter): State {
  // Null, which is the default, means that alpha follows the colour.
  for (const [name, { kind }] of struct.members) if (kind === "null") struct.members.delete(name);
  const state = readMembers(struct, MATERIAL, writer);
  if (struct.start && /^(?:Sprite|Shadow)Material$/.test(struct.type))
    imply(state, { enabled: true }, struct.line);
  const mask = struct.members.get("colorWrite");
  if (mask) writer.set(state, "writeMask", mask, colorWrite);
  readConstant(struct, state, writer);
  settleMode(state, struct.start !== null, writer);
  if (!struct.start || !struct.type.endsWith("Material")) return state;
  const isScreenDoor = ["alphaHash", "alphaToCoverage"].some((member) => struct.members.has(member));
  const wantsBlending =
    (Number(state.get("opacity")?.datum ?? 1) < 1 && !isScreenDoor) ||
    EQUATION.some((part) => state.has(part));
  if (wantsBlending && !state.has("enabled") && !state.has("blending"))
    state.set("enabled", { datum: false, isForgotten: true });
  if (blends(state)) imply(state, { depthWrite: true });
  return state;
}

interface Context {
  /** Whether the text names three.js, so that any object with a material's members is one. */
  isSurely: boolean;
  /** The scene's fog. */
  fog: State;
  /** Whether some shader in the text has fog of its own. */
  hasOwnFog: boolean;
  lines: string[];
}

/** The lines of a hook that begins on this one, if it is the lab's fix that gives a material its own fog colour. */
function fogHookAt(first: number | undefined, lines: string[]): number[] {
  const body = first ? lines.slice(first - 1, first + 9) : [];
  const own = body.slice(0, body.findIndex((line) => line.trim() === "};") + 1);
  return own.some((line) => /#define fogColor |\.setupFog\.call\(/.test(line))
    ? own.map((_, at) => first! + at)
    : [];
}

/** The scene's fog, as one material gets it. */
function fogOn(
  { members, type, start, line }: Struct,
  state: State,
  { fog, hasOwnFog, lines }: Context,
  log: Log,
): State {
  const own = new Map(fog);
  const member = members.get("fog");
  const optsOut = member?.kind === "number" && member.number === 0;
  if (member?.kind === "number" && !(optsOut && blends(state)))
    log.remark(member.line, optsOut ? "takesNoFog" : "takesFog");
  const hook = ["onBeforeCompile", "setupFog"].flatMap((name) => fogHookAt(members.get(name)?.line, lines));
  for (const each of hook) log.remark(each, "ownFogColor");
  if (hook.length > 0 && blends(state)) return own.set("apply", { datum: "blend-aware" });
  if (!(fogs(fog) || optsOut) || !blends(state)) return own;
  const isShader = start !== null && type.endsWith("ShaderMaterial");
  if (isShader && hasOwnFog) return new Map();
  if (member ? optsOut : isShader) own.set("skips", { datum: "blended", line: member?.line ?? line });
  if (!fogs(fog)) return own;
  // three.js premultiplies after the fog, which is just what these factors need.
  if (state.get("premultiplied")?.datum === true && factorsOf(state) === "one inv-src-alpha")
    own.set("apply", { datum: "blend-aware" });
  // A patched shader may do anything with its fog.
  else if (members.has("onBeforeCompile") || isShader) own.delete("apply");
  return own;
}

export function readMaterials(structs: Struct[], writer: StateWriter, context: Context): Candidate[] {
  const isMaterial = ({ type, members }: Struct): boolean =>
    NAMED.material.test(type) ||
    [...members].some(
      ([key, value]) => OWN_MEMBER.test(key) && (context.isSurely || value.kind === "number"),
    );
  const candidates = structs.filter(isMaterial).flatMap((struct) => {
    const state = readMaterial(struct, writer);
    const fog = fogOn(struct, state, context, writer.log);
    const { name, line, type } = struct;
    const members = Object.fromEntries([...struct.members].map(([member, value]) => [member, value.line]));
    const material = { type: /^[A-Z]\w*Material$/.test(type) ? type : "", line, members };
    return state.size > 0 ? { state: merge(state, fog), name, line, material } : [];
  });
  const fix = "Add transparent: true, and for your own factors blending: THREE.CustomBlending.";
  reportNeverEnabled(candidates, writer, fix);
  return candidates;
}
