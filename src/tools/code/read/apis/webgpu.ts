// WebGPU in JavaScript, and wgpu in Rust.
import { EQUATION } from "../../../diagnosis/apis/names";
import { COMPONENT_MEMBERS, WEBGPU } from "../../../diagnosis/apis/webgpu";
import { Struct, type Value, isIndex, numberAt, structAt, structOf } from "../evaluate/values";
import type { Param } from "../states/params";
import { type Candidate, type Fact, type State, StateWriter, imply, isSet, merge } from "../states/state";
import { type Vocabulary, fold, notConstant, unknownName, wordsOf } from "../vocabulary";
import { type Layout, isFirstTarget, paired, readMembers } from "./structs";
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
  Param[]
>;
const COMPONENT: Layout = { params: COMPONENT_MEMBERS, isWhole: ({ start }) => start !== null };
const TARGET: Layout = { params: { writeMask: "writeMask" } };
const DEPTH: Layout = { params: { depthWrite: "depthWriteEnabled" } };

const hasMember = (struct: Struct | undefined, pattern: RegExp): boolean =>
  [...(struct?.members.keys() ?? [])].some((key) => pattern.test(key));
const isComponent = (struct: Struct | undefined): boolean => hasMember(struct, /^(?:src|dst)_?factor$/i);

const isBlend = ({ members }: Struct): boolean =>
  ["color", "alpha"].some((part) => isComponent(structOf(members.get(part))));

function blendOf({ members }: Struct): Value | undefined {
  const blend = members.get("blend");
  return blend?.kind === "number" || blend?.kind === "text" ? undefined : blend;
}

function readTarget(writer: StateWriter, target: Struct): State {
  const blend = blendOf(target);
  const state = merge(
    blend ? readBlend(writer, blend) : new Map(),
    readMembers(target, TARGET, writer, fold),
  );
  // A target with a format is complete, so what it leaves out has its default.
  if (target.members.has("format") && target.start) imply(state, { enabled: false, writeMask: "rgba" });
  return state;
}

/** A component that is in no blend state is taken as the colour's. */
function readColor(writer: StateWriter, component: Struct): State {
  const state: State = new Map();
  readComponent(writer, state, PARTS.color, structAt(component.line, component));
  writer.log.remark(state.get("src")?.line, "guessedComponent");
  return state;
}

/** The value of a target's `blend`. */
function readBlend(writer: StateWriter, blend: Value): State {
  const { line } = blend;
  const state: State = new Map([["enabled", { line, datum: blend.kind !== "null" }]]);
  writer.log.at(line).isUnderstood = true;
  const struct = structOf(blend);
  const preset = BLENDS.get(wordsOf(blend).at(-1) ?? "");
  // REPLACE is how wgpu programs say "opaque".
  const parts = struct ? [struct.members.get("color"), struct.members.get("alpha")] : [blend];
  if (parts.every((part) => part && wordsOf(part).at(-1) === "REPLACE"))
    state.set("enabled", { line, datum: false });
  if (preset) give(state, EQUATION, preset.flat(), line);
  else if (struct) {
    for (const [member, value] of struct.members) {
      if (member === "color" || member === "alpha") readComponent(writer, state, PARTS[member], value);
      else if (struct.start && !isIndex(member))
        writer.report(value.line, unknownName("A blend state", member, ["color", "alpha"]));
    }
  } else if (blend.kind !== "null") state.set("enabled", refused(writer, blend, "BlendState", BLENDS));
  return state;
}

function readComponent(writer: StateWriter, state: State, params: Param[], value: Value): void {
  const struct = structOf(value);
  const preset = COMPONENTS.get(wordsOf(value).at(-1) ?? "");
  if (preset) return give(state, params, preset, value.line);
  if (!struct) return void state.set(params[0], refused(writer, value, "BlendComponent", COMPONENTS));
  const own = readMembers(struct, COMPONENT, writer, fold);
  if (struct.start) imply(own, { src: "one", dst: "zero", op: "add" });
  const [src, dst, op] = PARTS.color.map((param): Fact => own.get(param) ?? {});
  for (const [index, fact] of [src, dst, op].entries()) state.set(params[index], fact);
  const offender = [src, dst].find(({ datum }) => datum !== undefined && datum !== "one");
  if (offender && (op.datum === "min" || op.datum === "max"))
    writer.log.problem(
      offender.line ?? op.line,
      "invalid-state",
      `With ${op.datum}, WebGPU wants both factors to be "one". Set both.`,
    );
}

function give(state: State, params: readonly Param[], data: string[], line: number): void {
  for (const [index, param] of params.entries()) state.set(param, { line, datum: data[index] });
}

/** The fact for a value that is none of a type's constants. One that is misspelt is reported. */
function refused(writer: StateWriter, value: Value, type: string, constants: Map<string, unknown>): Fact {
  const path = wordsOf(value);
  if (path.at(-2) !== type) return { line: value.line, doubt: notConstant(value) };
  writer.report(value.line, unknownName(type, path[path.length - 1], [...constants.keys()]));
  return { line: value.line };
}

export const WEBGPU_READER: ApiReader = {
  sign: /^(?:(?:src|dst)_?[fF]actor|GPUColorWrite|ColorWrites|ColorTargetState|BlendComponent|\w*ALPHA_BLENDING|depth_?[wW]rite_?[eE]nabled|set_?[bB]lend_?[cC]onstant)$/,
  hint: /^(?:wgpu|createRenderPipeline\w*|GPU[A-Z]\w+|targets)$/,
  open(_, log) {
    const writer = new StateWriter(VOCABULARY, log);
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
        target ? readTarget(writer, target) : new Map(),
        depth ? readMembers(depth, DEPTH, writer, fold) : new Map(),
      );
      const noDepth = descriptor.members.get("depth_stencil");
      if (noDepth?.kind === "null") state.set("depthWrite", { line: noDepth.line, datum: false });
      const samples = at("multisample")?.members.get("mask");
      if (samples) writer.set(state, "sampleMask", samples);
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
        if (fold(name) === "setblendconstant" && args[0]) writer.set(pass, "constant", args[0]);
        const descriptor = /^createrenderpipeline/.test(fold(name)) && structOf(args[0]);
        if (descriptor)
          pipelines.push({ state: readPipeline(descriptor), name: labelOf(descriptor), line, rank: 1 });
        if (name === "default" && /^(?:Default|BlendComponent)$/.test(path.at(-2) ?? ""))
          return structAt(line, new Struct("", line, "zero"));
        if (path.at(-2) === "ColorWrites" && /^(?:all|empty)$/.test(name))
          return numberAt(line, name === "all" ? 15 : 0);
      },
      finish(memory, surroundings) {
        const structs = memory.takeChanged();
        for (const struct of structs) {
          const clear = struct.members.get("clearValue");
          if (clear) surroundings.clear(clear);
          if (!used.has(struct) && hasMember(struct, /^(?:fragment|depth_?stencil)$/i))
            pipelines.push({ state: readPipeline(struct), name: labelOf(struct) });
        }
        const targets = structs.filter((struct) => blendOf(struct) ?? hasMember(struct, /^write_?mask$/i));
        const loose = targets
          .filter((target) => isFirstTarget(target) && !used.has(target))
          .map((target): Candidate => ({ state: readTarget(writer, target), name: target.name }));
        // A blend state may be kept in a variable that no target in the text is seen to use.
        const inTargets = new Set(targets.map((target) => structOf(blendOf(target))));
        const alone = structs.filter((struct) => isBlend(struct) && !inTargets.has(struct));
        const unknown = [...loose, ...pipelines].findLast(({ state }) => state.get("enabled")?.doubt);
        for (const blend of alone) {
          const state = readBlend(writer, structAt(blend.line, blend));
          if (unknown && alone.length === 1) unknown.state = merge(unknown.state, state);
          else loose.push({ state, name: blend.name ?? (blend.type || undefined) });
        }
        const component = !structs.some(isBlend) && structs.findLast(isComponent);
        if (component) loose.push({ state: readColor(writer, component) });
        const depths = [memory.variables, ...structs]
          .filter((struct) => !used.has(struct))
          .map((struct) => ({ state: readMembers(struct, DEPTH, writer, fold), name: struct.name }));
        const whole = pipelines.filter(isSet);
        const parts = paired(loose.filter(isSet), depths.filter(isSet), log);
        // One pipeline whose target or depth state is written apart from it.
        const isSplit =
          whole.length === 1 &&
          parts.length === 1 &&
          [...parts[0].state.keys()].every((param) => !whole[0].state.has(param));
        const all = isSplit
          ? [{ ...whole[0], state: merge(whole[0].state, parts[0].state) }]
          : [...parts, ...whole];
        if (all.length === 0) return [{ state: pass }];
        return all.map((each) => ({ ...each, state: merge(each.state, pass) }));
      },
    };
  },
};
