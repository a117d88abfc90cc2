// WebGPU in JavaScript, and wgpu in Rust.
import { COMPONENT_MEMBERS, WEBGPU } from "../../../diagnosis/apis/webgpu";
import { Struct, type Value, isIndex, structAt, structOf } from "../evaluate/values";
import type { Slot } from "../states/parts";
import { type Candidate, type Fact, Scribe, type State, imply, merge } from "../states/state";
import { type Vocabulary, fold, notConstant, unknownName, wordsOf } from "../vocabulary";
import { type Layout, isFirstTarget, isSet, paired, readMembers } from "./structs";
import type { ApiReader } from "./reader";

const VOCABULARY: Vocabulary = {
  title: "WebGPU",
  isQuoted: true,
  families: { ...WEBGPU, mask: { ...WEBGPU.mask, words: { ...WEBGPU.mask.words, rgb: "COLOR" } } },
  claims: (path) =>
    /^(?:GPUColorWrite|ColorWrites?|Blend(?:Factor|Operation))$/.test(path.at(-2) ?? "") ||
    /^WGPU\w+_/.test(path[0]),
  others: /^(?:never|less|equal|less-equal|greater|not-equal|greater-equal|always)$|CompareFunction\./,
};

type Equation = [src: string, dst: string, op: string];
const REPLACE: Equation = ["one", "zero", "add"];
const OVER: Equation = ["one", "inv-src-alpha", "add"];
/** wgpu's constants. */
const COMPONENTS = new Map(Object.entries({ REPLACE, OVER }));
const BLENDS = new Map(
  Object.entries<Equation[]>({
    REPLACE: [REPLACE, REPLACE],
    ALPHA_BLENDING: [["src-alpha", "inv-src-alpha", "add"], OVER],
    PREMULTIPLIED_ALPHA_BLENDING: [OVER, OVER],
  }),
);

const PARTS = { color: ["src", "dst", "op"], alpha: ["srcAlpha", "dstAlpha", "opAlpha"] } satisfies Record<
  string,
  Slot[]
>;
const COMPONENT: Layout = { slots: COMPONENT_MEMBERS, others: [], isWhole: ({ start }) => start !== null };
const TARGET: Layout = { slots: { writeMask: "writeMask" }, others: [], isWhole: () => false };
const DEPTH: Layout = { slots: { depthWrite: "depthWriteEnabled" }, others: [], isWhole: () => false };

const hasMember = (struct: Struct | undefined, pattern: RegExp): boolean =>
  [...(struct?.members.keys() ?? [])].some((key) => pattern.test(key));
const isComponent = (struct: Struct | undefined): boolean => hasMember(struct, /^(?:src|dst)_?factor$/i);

const isBlend = ({ members }: Struct): boolean =>
  ["color", "alpha"].some((part) => isComponent(structOf(members.get(part))));

function blendOf({ members }: Struct): Value | undefined {
  const blend = members.get("blend");
  return blend?.kind === "number" || blend?.kind === "text" ? undefined : blend;
}

class Blends {
  constructor(private readonly scribe: Scribe) {}

  readTarget(target: Struct): State {
    const blend = blendOf(target);
    const state = merge(blend ? this.read(blend) : new Map(), readMembers(target, TARGET, this.scribe, fold));
    // A whole target says what it leaves out.
    if (target.members.has("format") && target.start) imply(state, { enabled: false, writeMask: "rgba" });
    return state;
  }

  /** A component that is in no blend state is taken as the colour's. */
  readColor(component: Struct): State {
    const state: State = new Map();
    this.readComponent(state, PARTS.color, structAt(component.line, component));
    const { line } = state.get("src") ?? {};
    if (line) this.scribe.log.remark(line, "Taken as the colour's, though it may be alpha's.");
    return state;
  }

  /** The value of a target's `blend`. */
  read(blend: Value): State {
    const { line } = blend;
    const state: State = new Map([["enabled", { line, datum: blend.kind !== "null" }]]);
    this.scribe.log.understood.add(line);
    const struct = structOf(blend);
    const preset = BLENDS.get(wordsOf(blend).at(-1) ?? "");
    // REPLACE is how wgpu programs say "opaque".
    const parts = struct ? [struct.members.get("color"), struct.members.get("alpha")] : [blend];
    if (parts.every((part) => part && wordsOf(part).at(-1) === "REPLACE"))
      state.set("enabled", { line, datum: false });
    if (preset)
      for (const [index, slots] of [PARTS.color, PARTS.alpha].entries())
        this.give(state, slots, preset[index], line);
    else if (struct) {
      for (const [member, value] of struct.members) {
        if (member === "color" || member === "alpha") this.readComponent(state, PARTS[member], value);
        else if (struct.start && !isIndex(member))
          this.scribe.report(value.line, unknownName("A blend state", member, ["color", "alpha"]));
      }
    } else if (blend.kind !== "null") this.refuse(state, "enabled", blend, "BlendState", [...BLENDS.keys()]);
    return state;
  }

  private readComponent(state: State, slots: Slot[], value: Value): void {
    const struct = structOf(value);
    const preset = COMPONENTS.get(wordsOf(value).at(-1) ?? "");
    if (preset) return this.give(state, slots, preset, value.line);
    if (!struct) return this.refuse(state, slots[0], value, "BlendComponent", [...COMPONENTS.keys()]);
    const own = readMembers(struct, COMPONENT, this.scribe, fold);
    if (struct.start) imply(own, { src: "one", dst: "zero", op: "add" });
    const [src, dst, op] = PARTS.color.map((slot): Fact => own.get(slot) ?? {});
    for (const [index, fact] of [src, dst, op].entries()) state.set(slots[index], fact);
    const offender = [src, dst].find(({ datum }) => datum !== undefined && datum !== "one");
    if (offender && (op.datum === "min" || op.datum === "max"))
      this.scribe.log.problem(
        offender.line ?? op.line,
        "invalid-state",
        `With ${op.datum}, WebGPU wants both factors to be "one". Set both.`,
      );
  }

  private give(state: State, slots: Slot[], equation: Equation, line: number): void {
    for (const [index, slot] of slots.entries()) state.set(slot, { line, datum: equation[index] });
  }

  private refuse(state: State, slot: Slot, value: Value, type: string, names: string[]): void {
    const path = wordsOf(value);
    const isMisspelt = path.at(-2) === type;
    if (isMisspelt) this.scribe.report(value.line, unknownName(type, path[path.length - 1], names));
    state.set(slot, { line: value.line, doubt: isMisspelt ? undefined : notConstant(value) });
  }
}

export const WEBGPU_READER: ApiReader = {
  sign: /^(?:(?:src|dst)_?[fF]actor|GPUColorWrite|ColorWrites|ColorTargetState|BlendComponent|\w*ALPHA_BLENDING|depth_?[wW]rite_?[eE]nabled|set_?[bB]lend_?[cC]onstant)$/,
  hint: /^(?:wgpu|createRenderPipeline\w*|GPU[A-Z]\w+|targets)$/,
  open(_, log) {
    const scribe = new Scribe(VOCABULARY, log);
    const blends = new Blends(scribe);
    const pass: State = new Map();
    const pipelines: Candidate[] = [];
    /** The descriptors, targets and depth states that pipelines have been read from. */
    const used = new Set<Struct | undefined>();

    function readPipeline(descriptor: Struct): State {
      const at = (...path: string[]): Struct | undefined =>
        path.reduce<Struct | undefined>((owner, key) => structOf(owner?.members.get(key)), descriptor);
      const [target, depth] = [at("fragment", "targets", "0"), at("depthStencil") ?? at("depth_stencil")];
      used.add(descriptor).add(target).add(depth);
      const state = merge(
        target ? blends.readTarget(target) : new Map(),
        depth ? readMembers(depth, DEPTH, scribe, fold) : new Map(),
      );
      const noDepth = descriptor.members.get("depth_stencil");
      if (noDepth?.kind === "null") state.set("depthWrite", { line: noDepth.line, datum: false });
      const samples = at("multisample")?.members.get("mask");
      if (samples) scribe.set(state, "sampleMask", samples);
      return state;
    }

    const labelOf = ({ members, name }: Struct): string | undefined => {
      const label = members.get("label");
      return label?.kind === "text" ? label.text : name;
    };

    return {
      api: "webgpu",
      vocabulary: VOCABULARY,
      isScript: true,
      call({ name, path, args, line }): Value | void {
        if (fold(name) === "setblendconstant" && args[0]) scribe.set(pass, "constant", args[0]);
        const descriptor = /^createrenderpipeline/.test(fold(name)) && structOf(args[0]);
        if (descriptor)
          pipelines.push({ state: readPipeline(descriptor), name: labelOf(descriptor), line, rank: 1 });
        if (name === "default" && /^(?:Default|BlendComponent)$/.test(path.at(-2) ?? ""))
          return structAt(line, Object.assign(new Struct("", line), { start: "zero" }));
        if (path.at(-2) === "ColorWrites" && /^(?:all|empty)$/.test(name))
          return { kind: "number", line, number: name === "all" ? 15 : 0 };
      },
      finish(memory, surroundings) {
        const structs = memory.takeChanged().filter((struct) => struct !== memory.variables);
        for (const struct of structs) {
          const clear = struct.members.get("clearValue");
          if (clear) surroundings.clear(clear);
          if (!used.has(struct) && hasMember(struct, /^(?:fragment|depth_?stencil)$/i))
            pipelines.push({ state: readPipeline(struct), name: labelOf(struct) });
        }
        const targets = structs.filter((struct) => blendOf(struct) ?? hasMember(struct, /^write_?mask$/i));
        const loose = targets
          .filter((target) => isFirstTarget(target) && !used.has(target))
          .map((target): Candidate => ({ state: blends.readTarget(target), name: target.name }));
        // A blend state may be kept in a variable that no target in the text is seen to use.
        const inTargets = new Set(targets.map((target) => structOf(blendOf(target))));
        const alone = structs.filter((struct) => isBlend(struct) && !inTargets.has(struct));
        const unknown = [...loose, ...pipelines].findLast(({ state }) => state.get("enabled")?.doubt);
        for (const blend of alone) {
          const state = blends.read(structAt(blend.line, blend));
          if (unknown && alone.length === 1) unknown.state = merge(unknown.state, state);
          else loose.push({ state, name: blend.name ?? (blend.type || undefined) });
        }
        const component = !structs.some(isBlend) && structs.findLast(isComponent);
        if (component) loose.push({ state: blends.readColor(component) });
        const depths = [memory.variables, ...structs]
          .filter((struct) => !used.has(struct))
          .map((struct) => ({ state: readMembers(struct, DEPTH, scribe, fold), name: struct.name }));
        const [whole, parts] = [
          pipelines.filter(isSet),
          paired(loose.filter(isSet), depths.filter(isSet), log),
        ];
        // One pipeline whose target or depth state is written apart from it.
        const isSplit =
          whole.length === 1 &&
          parts.length === 1 &&
          [...parts[0].state.keys()].every((slot) => !whole[0].state.has(slot));
        const all = isSplit
          ? [{ ...whole[0], state: merge(whole[0].state, parts[0].state) }]
          : [...parts, ...whole];
        return (all.length > 0 ? all : [{ state: pass }]).map((each) => ({
          ...each,
          state: merge(each.state, pass),
        }));
      },
    };
  },
};
