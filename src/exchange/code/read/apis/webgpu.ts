// WebGPU in JavaScript, and wgpu in Rust.
import { COMPONENT_MEMBERS, WEBGPU } from "../../names/webgpu";
import { type Struct, type Value, listAt, structAt, structOf } from "../run/values";
import type { Slot } from "../slots";
import { type Fact, Scribe, type State, chosenOf, imply } from "../state";
import { type Vocabulary, fold, notConstant, unknownName, wordsOf } from "../vocabulary";
import { type Layout, isFirstTarget, lastSet, merge, readMembers } from "./structs";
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
const COMPONENT: Layout = { slots: COMPONENT_MEMBERS, others: [], isWhole: () => true };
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

const isKnown = (blend: Value | undefined): boolean =>
  blend !== undefined && (structOf(blend) !== undefined || BLENDS.has(wordsOf(blend).at(-1) ?? ""));

class Blends {
  constructor(private readonly scribe: Scribe) {}

  readTarget(target: Struct): State {
    const blend = blendOf(target);
    const state = merge(blend ? this.read(blend) : new Map(), readMembers(target, TARGET, this.scribe, fold));
    // A whole target says what it leaves out.
    if (target.members.has("format") && target.start) imply(state, { enabled: false, writeMask: "rgba" });
    return state;
  }

  /** A blend state that is in no target, or failing that one of its components. */
  readAlone(structs: Struct[]): State | null {
    const blend = structs.findLast(isBlend);
    if (blend) return this.read(structAt(blend.line, blend));
    const component = structs.findLast(isComponent);
    if (!component) return null;
    const state: State = new Map();
    this.readComponent(state, PARTS.color, structAt(component.line, component));
    return state;
  }

  /** The value of a target's `blend`. */
  private read(blend: Value): State {
    const { line } = blend;
    const state: State = new Map([["enabled", { line, datum: blend.kind !== "null" }]]);
    this.scribe.findings.understood++;
    const struct = structOf(blend);
    const preset = BLENDS.get(wordsOf(blend).at(-1) ?? "");
    if (preset)
      for (const [index, slots] of [PARTS.color, PARTS.alpha].entries())
        this.give(state, slots, preset[index], line);
    else if (struct) {
      for (const [member, value] of struct.members) {
        if (member === "color" || member === "alpha") this.readComponent(state, PARTS[member], value);
        else this.scribe.report(value.line, unknownName("A blend state", member, ["color", "alpha"]));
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
    imply(own, { src: "one", dst: "zero", op: "add" });
    const [src, dst, op] = PARTS.color.map((slot): Fact => own.get(slot) ?? {});
    for (const [index, fact] of [src, dst, op].entries()) state.set(slots[index], fact);
    const offender = [src, dst].find(({ datum }) => datum !== undefined && datum !== "one");
    if (offender && (op.datum === "min" || op.datum === "max"))
      this.scribe.findings.problem(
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
  open(_, findings) {
    const scribe = new Scribe(VOCABULARY, findings);
    const blends = new Blends(scribe);
    const pass: State = new Map();
    return {
      api: "webgpu",
      vocabulary: VOCABULARY,
      isScript: true,
      call({ name, path, args, line }): Value | void {
        if (fold(name) === "setblendconstant" && args[0]) scribe.set(pass, "constant", args[0]);
        if (name === "default" && /^(?:Default|BlendComponent)$/.test(path.at(-2) ?? ""))
          return listAt(line, []);
        if (path.at(-2) === "ColorWrites" && /^(?:all|empty)$/.test(name))
          return { kind: "number", line, number: name === "all" ? 15 : 0 };
      },
      finish(memory) {
        const structs = memory.takeChanged().filter((struct) => struct !== memory.variables);
        const targets = structs.filter((struct) => blendOf(struct) ?? hasMember(struct, /^write_?mask$/i));
        const states = targets.filter(isFirstTarget).map((target) => blends.readTarget(target));
        const alone = targets.map(blendOf).some(isKnown) ? null : blends.readAlone(structs);
        if (alone) states.push(merge(lastSet(states), alone));
        const samples = structs.findLast(({ type }) => /^multisample/i.test(type))?.members.get("mask");
        if (samples) scribe.set(pass, "sampleMask", samples);
        const depth = lastSet(
          [memory.variables, ...structs].map((struct) => readMembers(struct, DEPTH, scribe, fold)),
        );
        return merge(chosenOf(states), depth, pass);
      },
    };
  },
};
