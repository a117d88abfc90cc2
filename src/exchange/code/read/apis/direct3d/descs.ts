// Direct3D 10, 11 and 12.
import { type Direct3DVersion, TARGET_MEMBERS, direct3DNames } from "../../../names/direct3d";
import type { Findings } from "../../findings";
import type { Call } from "../../run/builtins";
import type { Memory } from "../../run/memory";
import { Struct, type Value, listAt, numberAt, structOf } from "../../run/values";
import { Scribe, type State } from "../../state";
import type { Vocabulary } from "../../vocabulary";
import { BlendDescs } from "./blend-desc";
import { construct, isFirstTarget, lastSet, merge, namePlaces } from "../structs";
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
  return Number(
    /1[012]/.exec(clue ?? "")?.[0] ?? (names.includes("OMSetBlendFactor") ? 12 : 11),
  ) as Direct3DVersion;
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

class Direct3DReader implements Reader {
  readonly api;
  readonly vocabulary;
  private readonly scribe;
  private readonly descs;
  /** The states made by Create calls, with the names of their objects. */
  private readonly built = new Map<State, string>();
  /** What goes with a blend state when it is bound, by the object's name. */
  private readonly bound = new Map<string, State>();
  private lastBound: State = new Map();
  private unbinding: number | null = null;

  constructor(
    private readonly version: Direct3DVersion,
    findings: Findings,
  ) {
    this.api = `d3d${version}` as const;
    this.vocabulary = vocabularyOf(version);
    this.scribe = new Scribe(this.vocabulary, findings);
    this.descs = new BlendDescs(this.scribe);
  }

  shape(struct: Struct, memory: Memory): void {
    const { type, line } = struct;
    // The default constructors, written with braces.
    if (type.startsWith("CD3D") && struct.items.length === 1) {
      struct.members.clear();
      struct.start = "default";
    }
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
      const target = new Struct("", line);
      target.start = "zero";
      construct(target, items, memory);
      this.placeTarget(struct, target, memory);
    }
  }

  private placeTarget(desc: Struct, target: Struct, memory: Memory): void {
    target.type = "RenderTarget";
    memory.store(memory.child(desc, "RenderTarget", desc.line), "0", {
      kind: "struct",
      line: desc.line,
      struct: target,
    });
  }

  call(call: Call, memory: Memory): Value | void {
    const { name, line } = call;
    // C passes the interface first.
    const skip = Number(/^ID3D1/.test(name) || call.path.includes("lpVtbl"));
    const [args, names] = [call.args.slice(skip), call.argNames.slice(skip)];
    if (/^CD3DX?1\d_(?:BLEND|DEPTH_STENCIL)_DESC1?$/.test(name)) return this.constructed(call, memory);
    if (/Create(?:BlendState1?|GraphicsPipelineState)$/.test(name))
      this.build(structOf(args[0]), names[1] ?? "", line, memory);
    else if (name.endsWith("OMSetBlendFactor") && args[0]) this.setConstant(this.lastBound, args[0]);
    else if (name.endsWith("OMSetBlendState") && this.scribe.hasArguments(call, 3 + skip)) {
      if (isNull(args[0])) this.unbinding = line;
      else {
        this.lastBound = new Map();
        this.setConstant(this.lastBound, args[1]);
        this.scribe.set(this.lastBound, "sampleMask", args[2]);
        this.bound.set(names[0], this.lastBound);
      }
    }
  }

  private constructed({ name, args, line }: Call, memory: Memory): Value {
    const source = structOf(args[0]);
    if (source?.members.size) return { kind: "struct", line, struct: memory.copy(source) };
    const struct = new Struct(name, line);
    struct.start = args.length === 0 ? null : args.length === 1 ? "default" : "zero";
    return construct(struct, args.length > 1 ? args : [], memory);
  }

  private setConstant(state: State, value: Value): void {
    const white = listAt(value.line, Array<Value>(4).fill(numberAt(value.line, 1)));
    this.scribe.set(state, "constant", isNull(value) ? white : value);
  }

  private build(desc: Struct | undefined, name: string, line: number, memory: Memory): void {
    let target = desc;
    for (const member of ["BlendState", "RenderTarget", "0"])
      target = structOf(target?.members.get(member)) ?? target;
    memory.spend(target?.members.size);
    const state = target && this.descs.readTarget(target);
    if (!state?.size) return;
    this.built.set(state, name);
    this.scribe.findings.remark(line, "Creates the state.");
  }

  finish(memory: Memory): State {
    const structs = memory.takeChanged().filter(isFirstTarget);
    const isTarget = ({ members }: Struct): boolean => !members.has("RenderTarget") && !members.has("0");
    const isDepth = ({ type, members }: Struct): boolean =>
      members.has("DepthWriteMask") || /Depth_?Stencil/i.test(type);
    const states =
      this.built.size > 0
        ? [...this.built.keys()]
        : structs
            .filter((struct) => isTarget(struct) && !isDepth(struct))
            .map((struct) => this.descs.readTarget(struct));
    const blend = this.descs.choose(states.filter(({ size }) => size > 0));
    if (this.unbinding !== null && blend.size + this.lastBound.size === 0)
      this.scribe.set(blend, "enabled", numberAt(this.unbinding, 0));
    const depth = structs.filter(isDepth).map((struct) => this.descs.readDepth(struct));
    const samples = structs.findLast(({ members }) => members.has("SampleMask"))?.members.get("SampleMask");
    if (samples) this.scribe.set(this.lastBound, "sampleMask", samples);
    return merge(blend, lastSet(depth), this.bound.get(this.built.get(blend) ?? "") ?? this.lastBound);
  }
}

const isNull = (value: Value): boolean =>
  value.kind === "null" || (value.kind === "number" && value.number === 0);

export const DIRECT3D_READER: ApiReader = {
  sign: /^C?D3DX?1[012]_(?:\w*BLEND|COLOR_WRITE|DEPTH_WRITE|DEPTH_STENCIL_DESC)|OMSetBlend|CreateBlendState|^RenderTarget(?:WriteMask)?$/,
  open: ({ names }, findings) => new Direct3DReader(versionOf(names), findings),
};
