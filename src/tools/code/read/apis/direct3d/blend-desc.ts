// The blend and depth descs of Direct3D 10, 11 and 12, which effect files share.
import { TARGET_MEMBERS } from "../../../../diagnosis/apis/direct3d";
import { DEFAULT_EQUATION, EQUATION, spell } from "../../../../diagnosis/apis/names";
import type { Struct } from "../../evaluate/values";
import { type StateWriter, type State, imply, isOn, isUnfinished } from "../../states/state";
import { type Fold, type Layout, readMembers, startOff } from "../structs";

export const ENABLE_BLENDING = "Set BlendEnable to TRUE.";
const BLEND_DEFAULTS = { ...DEFAULT_EQUATION, writeMask: "rgba" };

const TARGET: Layout = {
  params: TARGET_MEMBERS,
  others: ["LogicOpEnable", "LogicOp", "AlphaToCoverageEnable", "IndependentBlendEnable", "RenderTarget"],
  isWhole: ({ type }) => /^(?:C?D3DX?1\d_\w*BLEND_DESC1?|RenderTarget|BlendState)$/.test(type),
};

const MISTAKEN_DEPTH_MEMBER = /^(?:Depth|Z)Wr\w+$/i;

/** Empty if the struct is no render target's blend desc. */
export function readTargetDesc(writer: StateWriter, struct: Struct, fold?: Fold): State {
  // Writing 0 into a zeroed desc is the same as leaving it.
  for (const part of struct.start === "zero" ? EQUATION : []) {
    const value = struct.members.get(TARGET_MEMBERS[part]);
    if (value?.kind === "number" && value.number === 0) struct.members.delete(TARGET_MEMBERS[part]);
  }
  const state = readMembers(struct, TARGET, writer, fold);
  if (state.size === 0 && !(struct.start === "default" && TARGET.isWhole?.(struct))) return state;
  if (struct.start) startOff(state);
  if (struct.start) imply(state, struct.start === "default" ? BLEND_DEFAULTS : { writeMask: "" });
  if (isOn(state, "enabled") || !state.has("enabled")) validate(writer, state, struct);
  return state;
}

export function readDepthDesc(writer: StateWriter, struct: Struct, fold?: Fold): State {
  const isDepthDesc = /DEPTH_STENCIL_DESC|^DepthStencilState$/i.test(struct.type);
  const unread = [...struct.members.keys()].filter(
    (name) => !isDepthDesc || !MISTAKEN_DEPTH_MEMBER.test(name),
  );
  const layout = { params: { depthWrite: "DepthWriteMask" }, others: unread, isWhole: () => isDepthDesc };
  const state = readMembers(struct, layout, writer, fold);
  if (isDepthDesc && struct.start) imply(state, { depthWrite: struct.start === "default" }, struct.line);
  return state;
}

function validate({ log, vocabulary }: StateWriter, state: State, { start }: Struct): void {
  for (const param of ["srcAlpha", "dstAlpha"] as const) {
    const { datum, line } = state.get(param) ?? {};
    if (typeof datum !== "string" || !datum.endsWith("-color") || !vocabulary.families.factor) continue;
    const twin = spell(vocabulary.families.factor, datum.replace("-color", "-alpha"));
    const message = `Direct3D refuses a colour factor for alpha, so the state is not created. Use ${twin}.`;
    log.problem(line, "invalid-state", message);
  }
  const missing = EQUATION.filter((part) => !state.has(part)).map((part) => TARGET_MEMBERS[part]);
  if (start !== "zero" || missing.length === 0 || isUnfinished(state, log)) return;
  const mask =
    state.get("writeMask")?.line === undefined
      ? ` ${TARGET_MEMBERS.writeMask} is 0 too, which writes nothing.`
      : "";
  const message = `Left at 0, which is no factor or operation: ${missing.join(", ")}. Direct3D refuses the state. Set all six, or start from the default desc.${mask}`;
  log.problem(undefined, "invalid-state", message);
}
