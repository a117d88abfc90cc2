// Direct3D 10, 11 and 12.
import { type Direct3DVersion, TARGET_MEMBERS, direct3DNames } from "../../../../diagnosis/apis/direct3d";
import { NAMED } from "../../guesses";
import type { Log } from "../../log";
import type { Call } from "../../evaluate/builtins";
import type { Memory } from "../../evaluate/memory";
import { Struct, type Value, isSaved, listAt, numberAt, structAt, structOf } from "../../evaluate/values";
import { type Candidate, type State, StateWriter, isSet, merge } from "../../states/state";
import { type Vocabulary, wordsOf } from "../../vocabulary";
import { ENABLE_BLENDING, readDepthDesc, readTargetDesc } from "./blend-desc";
import { construct, isFirstTarget, namePlaces, paired, reportNeverEnabled } from "../structs";
import type { ApiReader, Reader } from "../reader";

const WHOLE_DESC = /^(?:C?D3DX?1[12]_BLEND_DESC1?|D3D10_BLEND_DESC1|BlendState)$/;
const TARGET_DESC = /RENDER_TARGET_BLEND_DESC1?$|^RenderTarget$/;
const { enabled, writeMask, ...equation } = TARGET_MEMBERS;
const ORDER = [enabled, ...Object.values(equation), writeMask];
const ORDER_WITH_LOGIC = [enabled, "LogicOpEnable", ...Object.values(equation), "LogicOp", writeMask];

/** The desc's type decides, and failing that the prefix of the names. */
function versionOf(names: string[]): Direct3DVersion {
  const clues = [/BLEND_DESC/, /_DESC/, /_(?:BLEND|DEPTH_WRITE)_/, /./];
  const versioned = names.filter((name) => /^[CI]?D3DX?1[012]/.test(name));
  const clue = clues.map((pattern) => versioned.find((name) => pattern.test(name))).find(Boolean);
  const usual = names.includes("OMSetBlendFactor") ? 12 : 11;
  return Number(/1[012]/.exec(clue ?? "")?.[0] ?? usual) as Direct3DVersion;
}

const vocabularyOf = (version: Direct3DVersion): Vocabulary => ({
  title: `Direct3D ${version}`,
  families: direct3DNames(version),
  claims: (path) => /^D3D(?:1[012]_|BLEND)/.test(path[path.length - 1]),
  // The versions' names have the same numbers, and programs mix them.
  plain: (word) => word.replace(/^D3D1[012]_/, ""),
  others:
    /^D3D1[012]_(?:COMPARISON|LOGIC_OP|STENCIL_OP|CULL|FILL|FILTER|TEXTURE_ADDRESS|CLEAR|DEFAULT)_|^D3DBLEND/,
});

interface Binding {
  /** The blend constant and the sample mask. */
  extras: State;
  /** The name of the depth state. */
  depth?: string;
  hasDrawn?: boolean;
}

const isPipeline = ({ members }: Struct): boolean =>
  ["BlendState", "DepthStencilState"].some((member) => structOf(members.get(member)));

function firstTargetOf(desc: Struct | undefined): Struct | undefined {
  let target = desc;
  for (const member of ["RenderTarget", "0"]) target = structOf(target?.members.get(member)) ?? target;
  return target;
}

class Direct3DReader implements Reader {
  readonly api;
  readonly vocabulary;
  private readonly writer;
  /** The blend and depth states made by Create calls, under the names of their objects. */
  private readonly blendStates: Candidate[] = [];
  private readonly depthStates: Candidate[] = [];
  private readonly pipelines: Candidate[] = [];
  /** The descs that those were made from. */
  private readonly used = new Set<Struct | undefined>();
  /** What is bound together with a blend state, by the object's name. */
  private readonly bindings = new Map<string, Binding>();
  private binding: Binding = { extras: new Map() };
  /** The lines that bind an object, with its kind. */
  private readonly binds = new Map<number, "blend" | "depth">();
  private boundDepth: string | undefined;
  private unbinding: number | null = null;

  constructor(
    private readonly version: Direct3DVersion,
    log: Log,
  ) {
    this.api = `d3d${version}` as const;
    this.vocabulary = vocabularyOf(version);
    this.writer = new StateWriter(this.vocabulary, log);
  }

  shape(struct: Struct, memory: Memory): void {
    const { type, line } = struct;
    // The default constructors, written with braces.
    if (type.startsWith("CD3D") && struct.items.length === 1) struct.reset("default");
    if (/DEPTH_STENCIL_DESC1?$|^DepthStencilState$/.test(type))
      namePlaces(struct, ["DepthEnable", "DepthWriteMask"]);
    else if (TARGET_DESC.test(type))
      namePlaces(struct, this.version === 12 || /11.*DESC1/.test(type) ? ORDER_WITH_LOGIC : ORDER);
    else if (type === "D3D10_BLEND_DESC") namePlaces(struct, ["AlphaToCoverageEnable", ...ORDER]);
    else if (WHOLE_DESC.test(type) && struct.members.has("0")) {
      // The braces round the targets, and round the first of them, may be left out.
      let items = struct.items.slice(2);
      namePlaces(struct, ["AlphaToCoverageEnable", "IndependentBlendEnable"]);
      for (let depth = 0; depth < 2; depth++) {
        const inner = structOf(items[0]);
        if (inner && !inner.members.has("0")) return this.placeTarget(struct, inner, memory);
        items = inner?.items ?? items;
      }
      const target = new Struct("", line, "zero");
      construct(target, items, memory);
      this.placeTarget(struct, target, memory);
    }
  }

  private placeTarget(desc: Struct, target: Struct, memory: Memory): void {
    target.type = "RenderTarget";
    memory.store(memory.child(desc, "RenderTarget", desc.line), "0", structAt(desc.line, target));
  }

  call(call: Call, memory: Memory): Value | void {
    const { name, line } = call;
    // C passes the interface first.
    const skip = Number(/^ID3D1/.test(name) || call.path.includes("lpVtbl"));
    const [args, names] = [call.args.slice(skip), call.argNames.slice(skip)];
    if (/^CD3DX?1\d_(?:BLEND|DEPTH_STENCIL)_DESC1?$/.test(name)) return this.constructed(call, memory);
    const desc = structOf(args[0]);
    const add = (list: Candidate[], state: State, title: string | undefined): void => {
      if (state.size === 0) return;
      list.push({ state, name: title || undefined, line, rank: 1 });
      this.writer.log.remark(line, "creates");
    };
    if (/CreateBlendState1?$/.test(name)) add(this.blendStates, this.readBlend(desc, memory), names[1]);
    else if (name.endsWith("CreateDepthStencilState")) add(this.depthStates, this.readDepth(desc), names[1]);
    else if (name.endsWith("CreateGraphicsPipelineState") && desc)
      add(this.pipelines, this.readPipeline(desc, memory), names[0]);
    else if (name.endsWith("OMSetBlendFactor") && args[0]) this.setConstant(this.binding.extras, args[0]);
    else if (name.endsWith("OMSetBlendState") && this.writer.hasArguments(call, 3 + skip))
      this.bind(args, names[0]);
    else if (name.endsWith("OMSetDepthStencilState") && args[0]) {
      this.writer.log.remark(line, "binds", "depth state");
      this.boundDepth = isNull(args[0]) ? "" : names[0];
      if (!isNull(args[0]) && !isSaved(args[0])) this.binds.set(line, "depth");
      if (!this.binding.hasDrawn && this.boundDepth) this.binding.depth = this.boundDepth;
    } else if (NAMED.direct3DDraw.test(name)) this.binding.hasDrawn = true;
  }

  inFunction(_: string, follow: () => void): void {
    follow();
    this.binding.hasDrawn = true;
    this.boundDepth = undefined;
  }

  private bind([object, constant, samples]: Value[], name: string): void {
    const { line } = object;
    this.writer.log.remark(line, isSaved(object) ? "restores" : "binds", "blend state");
    this.binding.hasDrawn = true;
    if (isNull(object)) this.unbinding = line;
    if (isNull(object) || isSaved(object)) return;
    this.binds.set(line, "blend");
    this.binding = { extras: new Map(), depth: this.boundDepth };
    this.setConstant(this.binding.extras, constant);
    this.writer.set(this.binding.extras, "sampleMask", samples);
    this.bindings.set(name, this.binding);
  }

  private constructed({ name, args, line, cutOff }: Call, memory: Memory): Value {
    const source = structOf(args[0]);
    if (source?.members.size) return structAt(line, memory.copy(source));
    const struct = new Struct(name, line);
    struct.start = args.length === 0 || cutOff ? null : args.length === 1 ? "default" : "zero";
    return construct(struct, args.length > 1 ? args : [], memory);
  }

  private setConstant(state: State, value: Value): void {
    const white = listAt(value.line, Array<Value>(4).fill(numberAt(value.line, 1)));
    this.writer.set(state, "constant", isNull(value) ? white : value);
  }

  private readBlend(desc: Struct | undefined, memory: Memory): State {
    const target = firstTargetOf(desc);
    this.used.add(target);
    memory.spend(target?.members.size);
    return target ? readTargetDesc(this.writer, target) : new Map();
  }

  private readDepth(desc: Struct | undefined): State {
    this.used.add(desc);
    return desc ? readDepthDesc(this.writer, desc) : new Map();
  }

  private readPipeline(desc: Struct, memory: Memory): State {
    const { members } = desc;
    this.used.add(desc);
    const state = merge(
      this.readBlend(structOf(members.get("BlendState")), memory),
      this.readDepth(structOf(members.get("DepthStencilState"))),
    );
    const samples = members.get("SampleMask");
    if (samples) this.writer.set(state, "sampleMask", samples);
    return state;
  }

  finish(memory: Memory): Candidate[] {
    const structs = memory.takeChanged().filter(isFirstTarget);
    const unused = (): Struct[] => structs.filter((struct) => !this.used.has(struct));
    for (const desc of unused().filter(isPipeline))
      this.pipelines.push({ state: this.readPipeline(desc, memory), name: desc.name });
    const isDepth = ({ type, members }: Struct): boolean =>
      members.has("DepthWriteMask") || /Depth_?Stencil/i.test(type);
    for (const struct of unused()) {
      const { name, members } = struct;
      if (isDepth(struct)) this.depthStates.push({ state: this.readDepth(struct), name });
      else if (!members.has("RenderTarget") && !members.has("0"))
        this.blendStates.push({ state: readTargetDesc(this.writer, struct), name });
    }
    // Prose may quote a desc's members without the desc.
    if (!this.blendStates.some(isSet) && this.pipelines.length === 0) {
      const bare = new Struct("", 1);
      for (const [name, value] of memory.variables.members)
        if (!memory.declared.has(name) && /^D3D1[012]_/.test(wordsOf(value).join()))
          bare.members.set(name, value);
      this.blendStates.push({ state: readTargetDesc(this.writer, bare) });
    }
    const candidates = this.bound(this.blendStates.filter(isSet), this.depthStates.filter(isSet));
    reportNeverEnabled(candidates, this.writer, ENABLE_BLENDING);
    this.leaveUndescribed();
    return candidates;
  }

  /** A binding is unread only if the text describes no state of its kind, since an object may be bound under another name. */
  private leaveUndescribed(): void {
    for (const [line, kind] of this.binds)
      if (!(kind === "blend" ? this.blendStates : this.depthStates).some(isSet))
        this.writer.log.leave(line, "undescribedState", kind);
  }

  /** Joins each blend state to what the text binds with it. */
  private bound(blendStates: Candidate[], depthStates: Candidate[]): Candidate[] {
    const { log } = this.writer;
    const depths = new Map(depthStates.map((depth) => [depth.name, depth]));
    const chosen = new Set<Candidate | undefined>();
    const joined = blendStates.map((each) => {
      const binding = this.bindings.get(each.name ?? "") ?? this.binding;
      const depth = binding.depth ? depths.get(binding.depth) : undefined;
      const isOwn = blendStates.length === 1 || this.bindings.has(each.name ?? "");
      if (isOwn) chosen.add(depth);
      return { ...each, state: merge(each.state, binding.extras, (isOwn && depth?.state) || new Map()) };
    });
    const loose = depthStates.filter((depth) => !chosen.has(depth));
    const pipelines = this.pipelines
      .filter(isSet)
      .map((each) => ({ ...each, state: merge(each.state, this.binding.extras) }));
    const all = [
      ...(loose.length < depthStates.length ? [...loose, ...joined] : paired(joined, loose, log)),
      ...pipelines,
    ];
    if (blendStates.length + pipelines.length > 0) return all;
    const alone: State = new Map(this.binding.extras);
    if (this.unbinding !== null && alone.size === 0)
      this.writer.set(alone, "enabled", numberAt(this.unbinding, 0));
    return paired([{ state: alone }].filter(isSet), depthStates, log);
  }
}

const isNull = (value: Value): boolean =>
  value.kind === "null" || (value.kind === "number" && value.number === 0);

export const DIRECT3D_READER: ApiReader = {
  sign: /^C?D3DX?1[012]_(?:\w*BLEND|COLOR_WRITE|DEPTH_WRITE|DEPTH_STENCIL_DESC)|OMSetBlend|CreateBlendState|^RenderTarget(?:WriteMask)?$/,
  open: ({ names }, log) => new Direct3DReader(versionOf(names), log),
};
