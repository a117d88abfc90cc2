// Effect files: Direct3D 10's state blocks, and Direct3D 9's pass states.
import { bisector } from "d3-array";
import { mapValues } from "../../../../../model/objects";
import { DIRECT3D_9, direct3DNames } from "../../../../diagnosis/apis/direct3d";
import type { Enum } from "../../../../diagnosis/apis/names";
import type { Call } from "../../evaluate/builtins";
import type { Memory } from "../../evaluate/memory";
import { Struct, type Value, structOf } from "../../evaluate/values";
import { NAMED } from "../../guesses";
import { type Candidate, type State, StateWriter, imply, isSet, merge } from "../../states/state";
import { type Vocabulary, notConstant } from "../../vocabulary";
import { ENABLE_BLENDING, readDepthDesc, readTargetDesc } from "./blend-desc";
import { type Layout, paired, readMembers, reportNeverEnabled } from "../structs";
import { settleRenderStates } from "./render-states";
import type { ApiReader } from "../reader";

const upperCase = (word: string): string => word.toUpperCase();

const vocabularyOf = (title: string, families: Record<string, Enum>): Vocabulary => ({
  title,
  families: mapValues(families, (family) => ({ ...family, prefix: "" })),
  claims: (path) => path.length === 1 && !NAMED.effectVariable.test(path[0]),
  plain: upperCase,
  others: /^(?:NEVER|LESS|EQUAL|LESS_?EQUAL|GREATER|NOT_?EQUAL|GREATER_?EQUAL|ALWAYS|C?CW)$/i,
});

const { state: passStates, ...passValues } = DIRECT3D_9;
const BLOCK_WORDS = vocabularyOf("An effect's state block", { ...direct3DNames(11) });
const PASS_WORDS = vocabularyOf("An effect's pass", passValues);

const PASS: Layout = {
  params: passStates.words,
  others: ["ColorWriteEnable1", "ColorWriteEnable2", "ColorWriteEnable3"],
};

type States = Map<Struct | undefined, State>;
const statesOf = (structs: Struct[], read: (struct: Struct) => State): States =>
  new Map(structs.map((struct) => [struct, read(struct)]));

const isA = (type: string) => (struct: Struct) => upperCase(struct.type) === upperCase(type);

/** The pass in which a line stands. */
const passAt = (passes: Struct[], line: number): Struct | undefined =>
  passes[bisector((pass: Struct) => pass.line).right(passes, line) - 1];

/** What is assigned to names that nothing declares, where the value could be one of an effect's own words. */
function undeclared({ variables, declared }: Memory): Struct {
  const struct = new Struct("", 1);
  for (const [name, value] of variables.members) {
    const isPlain =
      value.kind === "number" ||
      (value.kind === "name" && /^(?!D3D1\d_)[A-Z]|^[a-z]+$/.test(value.path[0]) && value.path.length === 1);
    if (!declared.has(name) && (isPlain || structOf(value)?.members.has("0")))
      struct.members.set(name, value);
  }
  return struct;
}

export const EFFECT_READER: ApiReader = {
  sign: /^(?:BlendState|DepthStencilState|SetBlendState|(?:Alpha)?BlendEnable|(?:Src|Dest)Blend|ZWriteEnable|ColorWriteEnable|DepthWriteMask|Fog(?:Enable|TableMode|VertexMode))$/i,
  open({ names, text }, log) {
    const [blockWriter, passWriter] = [new StateWriter(BLOCK_WORDS, log), new StateWriter(PASS_WORDS, log)];
    const hasPasses = names.some((name) => /^pass$/i.test(name));
    const bindings: Call[] = [];
    const depthChoices: Value[] = [];

    const readTarget = (struct: Struct): State => readTargetDesc(blockWriter, struct, upperCase);
    const readDepth = (struct: Struct): State => readDepthDesc(blockWriter, struct, upperCase);
    function readPass(struct: Struct): State {
      const state = readMembers(struct, PASS, passWriter, upperCase);
      if (state.has("end")) imply(state, { start: 0 });
      return settleRenderStates(state, log);
    }

    /** The state that SetBlendState names, with its constant and sample mask. */
    function bound({ args: [name, constant, samples] }: Call, blocks: States): State {
      const block = blocks.get(structOf(name));
      const state: State = new Map(block);
      if (name.kind === "null") state.set("enabled", { line: name.line, datum: false });
      else if (!block) state.set("enabled", { line: name.line, doubt: notConstant(name) });
      blockWriter.set(state, "constant", constant);
      blockWriter.set(state, "sampleMask", samples);
      return state;
    }

    return {
      api: "fx",
      vocabulary: names.some((name) => /^BlendState$/i.test(name)) ? BLOCK_WORDS : PASS_WORDS,
      records: /^(?:BlendState|DepthStencilState|pass)$/i,
      call(call) {
        // Many an engine has a SetBlendState of its own.
        const isOwn = /^SetBlendState$/i.test(call.name) && call.path.length === 1;
        if (isOwn && (call.args.length === 3 || hasPasses) && blockWriter.hasArguments(call, 3))
          bindings.push(call);
        if (/^SetDepthStencilState$/i.test(call.name)) depthChoices.push(...call.args.slice(0, 1));
      },
      finish(memory) {
        // An engine's own type of that name is no state block.
        if (/\b(?:class |struct |wgpu::)(?:Blend|DepthStencil)State\b/.test(text)) return [];
        const structs = memory.takeChanged().filter(({ start, isOutside }) => start !== null && !isOutside);
        const [blendBlocks, depthBlocks, passes] = ["BlendState", "DepthStencilState", "pass"].map((type) =>
          structs.filter(isA(type)).sort((a, b) => a.line - b.line),
        );
        if (blendBlocks.length + depthBlocks.length + passes.length + bindings.length === 0) {
          // Only the inside of a block or a pass was pasted.
          const bare = undeclared(memory);
          if (!names.some((name) => /^(?:BlendEnable|RenderTargetWriteMask|DepthWriteMask)$/i.test(name)))
            return [{ state: readPass(bare) }];
          return [{ state: merge(readTarget(bare), readDepth(bare)) }];
        }

        for (const block of [...blendBlocks, ...depthBlocks]) block.start = "default";
        const [blocks, depths] = [statesOf(blendBlocks, readTarget), statesOf(depthBlocks, readDepth)];
        const byPass = statesOf(passes, readPass);
        const addToPass = (line: number, state: State | undefined): void => {
          const pass = passAt(passes, line);
          log.remark(line, "binds", "state");
          byPass.set(pass, merge(byPass.get(pass) ?? new Map(), state ?? new Map()));
        };
        for (const call of bindings) {
          // Passes are told apart by their lines, and may share one.
          const earlier = byPass.get(passAt(passes, call.line));
          if (earlier?.has("constant"))
            byPass.set(new Struct("pass", call.line), earlier).delete(passAt(passes, call.line));
          addToPass(call.line, bound(call, blocks));
        }
        for (const choice of depthChoices) {
          const depth = depths.get(structOf(choice));
          if (!depth && choice.kind !== "null") log.leave(choice.line, "undescribedState", "depth");
          addToPass(choice.line, depth);
        }

        const chosen = new Set([...bindings.map(({ args }) => args[0]), ...depthChoices].map(structOf));
        const unbound = (states: States): Candidate[] =>
          [...states].flatMap(([block, state]) => (chosen.has(block) ? [] : { state, name: block?.name }));
        const drawn = [...byPass].map(([pass, state]) => ({
          state,
          name: pass?.name,
          line: pass?.line,
          rank: 1,
        }));
        const blendStates = [...unbound(blocks), ...drawn.filter(isSet)];
        const candidates =
          depthChoices.length > 0
            ? [...unbound(depths), ...blendStates]
            : paired(blendStates, unbound(depths), log);
        reportNeverEnabled(candidates, blockWriter, ENABLE_BLENDING);
        return candidates;
      },
    };
  },
};
