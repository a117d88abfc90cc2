// Vulkan, in the names of C, of vulkan.hpp, and of bindings that chain setters.
import { DEFAULT_EQUATION } from "../../../diagnosis/apis/names";
import { ATTACHMENT_MEMBERS, VULKAN } from "../../../diagnosis/apis/vulkan";
import type { Call } from "../evaluate/builtins";
import { Struct, type Value, structAt, structOf } from "../evaluate/values";
import type { Memory } from "../evaluate/memory";
import { type Candidate, type State, StateWriter, imply, isSet, likeliest, merge } from "../states/state";
import { type Vocabulary, fold } from "../vocabulary";
import {
  type Layout,
  construct,
  isFirstTarget,
  namePlaces,
  paired,
  readMembers,
  reportNeverEnabled,
  startOff,
} from "./structs";
import type { ApiReader } from "./reader";

const VOCABULARY: Vocabulary = {
  title: "Vulkan",
  families: { ...VULKAN, mask: { ...VULKAN.mask, words: { ...VULKAN.mask.words, rgba: "RGBA" } } },
  claims: (path) =>
    path[path.length - 1].startsWith("VK_") ||
    /^(?:Blend(?:Factor|Op)|ColorComponentFlag\w+)$/.test(path.at(-2) ?? ""),
  others: /VK_(?:COMPARE_OP|LOGIC_OP|STENCIL_OP|CULL_MODE)_|(?:Compare|Logic|Stencil)Op\./,
  beyond: /^VK_BLEND_OP_\w+_EXT$|^e\w+EXT$/,
};

const ATTACHMENT_TYPE = /PipelineColorBlendAttachmentState(?!\[)(?:$|[,>])/;
const ATTACHMENT: Layout = { params: ATTACHMENT_MEMBERS, isWhole: ({ type }) => ATTACHMENT_TYPE.test(type) };
const PIPELINE: Layout = {
  params: { constant: "blendConstants", depthWrite: "depthWriteEnable", sampleMask: "pSampleMask" },
};
const MEMBERS = new Map(
  [ATTACHMENT, PIPELINE].flatMap(({ params }) => Object.values(params).map((name) => [fold(name), name])),
);
const ZEROS = { ...DEFAULT_EQUATION, src: "zero", srcAlpha: "zero", writeMask: "" };

const isPipelinePart = ({ type, members }: Struct): boolean =>
  type.includes("Pipeline") || [...members.keys()].some((member) => MEMBERS.has(fold(member)));

/** Rust writes the members in snake case. */
const camelCase = (name: string): string =>
  name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

const ORDERS: [type: RegExp, members: string[]][] = [
  [ATTACHMENT_TYPE, Object.values(ATTACHMENT_MEMBERS)],
  [
    /^VkPipelineDepthStencilStateCreateInfo$/,
    ["sType", "pNext", "flags", "depthTestEnable", "depthWriteEnable"],
  ],
  [/^PipelineDepthStencilStateCreateInfo$/, ["flags", "depthTestEnable", "depthWriteEnable"]],
  [
    /^VkPipelineColorBlendStateCreateInfo$/,
    [..."sType pNext flags logicOpEnable logicOp attachmentCount pAttachments".split(" "), "blendConstants"],
  ],
];

export const VULKAN_READER: ApiReader = {
  sign: /^VK_(?:BLEND_|COLOR_COMPONENT)|Pipeline(?:ColorBlend|DepthStencil)|^(?:set)?(?:(?:src|dst)_?(?:color|alpha)_?blend_?factor|blend_?(?:enable|constants)|color_?write_?mask|depth_?write_?enable)$|^vkCmdSet(?:Blend|DepthWrite)/i,
  open(_, log) {
    const writer = new StateWriter(VOCABULARY, log);
    const candidates: Candidate[] = [];
    const dynamic: State = new Map();
    /** What this function has described so far. A pipeline takes the latest of each. */
    let attachment: State = new Map();
    let rest: State = new Map();
    let hasPipelines = false;
    /** The lines of earlier functions' states. They do not count again where a later function reuses the struct. */
    const described = new Set<number>();

    function readAttachment(struct: Struct): State {
      const state = readMembers(struct, ATTACHMENT, writer, camelCase);
      // A wrapper's own struct may share these members, and have no switch or mask at all.
      const isWrapper = struct.type !== "" && !struct.type.includes("PipelineColorBlendAttachmentState");
      if (state.size === 0 || !struct.start || isWrapper) return state;
      startOff(state);
      imply(state, ZEROS);
      return state;
    }

    function readRest(struct: Struct): State {
      const state = readMembers(struct, PIPELINE, writer, camelCase);
      if (struct.start && /DepthStencilStateCreateInfo$/.test(struct.type))
        imply(state, { depthWrite: false }, struct.line);
      return state;
    }

    /** Reads what has changed since the last call, and gives the attachments among it. */
    function collect(memory: Memory): Candidate[] {
      const structs = memory.takeChanged();
      rest = merge(rest, ...structs.map(readRest));
      const changed = structs
        .filter(isFirstTarget)
        .map((struct) => ({ state: readAttachment(struct), name: struct.name }))
        .filter(isSet);
      attachment = likeliest(changed)?.state ?? attachment;
      return changed;
    }

    /** The state of a create info that points at its parts. */
    function pointedAt(info: Struct | undefined): State | undefined {
      const partOf = (owner: Struct | undefined, member: string): Struct | undefined => {
        const part = structOf(owner?.members.get(member));
        return structOf(part?.members.get("0")) ?? part;
      };
      const [blend, ...others] = ["ColorBlend", "DepthStencil", "Multisample"].map((part) =>
        partOf(info, `p${part}State`),
      );
      const first = partOf(blend, "pAttachments");
      const state = first && readAttachment(first);
      return state?.size
        ? merge(state, ...[blend, ...others].flatMap((part) => (part ? [readRest(part)] : [])))
        : undefined;
    }

    function create({ args, argNames, line }: Call, memory: Memory): void {
      const changed = collect(memory);
      const pointed = args.map((arg) => pointedAt(structOf(arg))).find(Boolean);
      const state = pointed ?? merge(attachment, rest);
      if (!pointed) candidates.push(...changed.filter((other) => other.state !== attachment));
      candidates.push({ state, name: argNames.at(-1) || undefined, line, rank: 1 });
      hasPipelines = true;
    }

    /** What a function describes without making a pipeline of it. */
    function close(memory: Memory, name?: string): void {
      const before = rest;
      const changed = collect(memory);
      const isNew = [...rest].some(([param, fact]) => before.get(param)?.line !== fact.line);
      for (const each of changed) {
        const own = [...each.state].filter(([, { line = 0 }]) => !described.has(line));
        for (const [, { line }] of own) if (line && name) described.add(line);
        candidates.push({ state: merge(new Map(own), rest), name: name ?? each.name });
      }
      if (changed.length === 0 && isNew) candidates.push({ state: rest, name });
      [attachment, rest] = [new Map(), new Map()];
    }

    return {
      api: "vulkan",
      vocabulary: VOCABULARY,
      shape(struct) {
        const order = ORDERS.find(([type]) => type.test(struct.type))?.[1];
        if (order) namePlaces(struct, order);
      },
      call(call, memory): Value | void {
        const { name, args, path, line } = call;
        const type = /^(?:default|builder)$/.test(name) ? (path.at(-2) ?? "") : name;
        if (/^(?:Vk)?Pipeline\w+(?:State|Info)$/.test(type)) {
          const struct = new Struct(type, line, call.cutOff ? null : "zero");
          const value = construct(struct, args, memory);
          this.shape?.(struct, memory);
          return value;
        }
        if (/create_?Graphics_?Pipeline/i.test(name)) return create(call, memory);
        const isCommand = /^(?:vk)?cmd_?set/i.test(name);
        const member = MEMBERS.get(fold(name).replace(/^(?:(?:vk)?cmd)?set/, ""));
        const value = args.at(-1);
        if (isCommand && value && /^(?:blendConstants|depthWriteEnable)$/.test(member ?? ""))
          return writer.set(dynamic, member === "blendConstants" ? "constant" : "depthWrite", value);
        // In `info.setFlags(…).setBlendEnable(true)`, every setter gives its receiver back.
        const struct = member || /^set[A-Z]|_/.test(name) ? call.receiver() : undefined;
        if (struct && member && value) memory.store(struct, member, value);
        return struct && structAt(line, struct);
      },
      inFunction(name, follow, memory) {
        const [since, count] = [memory.clock, candidates.length];
        follow();
        if (candidates.length > count || memory.hasChanged(since, isPipelinePart)) close(memory, name);
      },
      finish(memory) {
        close(memory);
        const all = candidates.filter(isSet);
        const isDepthOnly = ({ state }: Candidate): boolean => state.size === 1 && state.has("depthWrite");
        const withDepth =
          hasPipelines || all.some((each) => !isDepthOnly(each) && each.state.has("depthWrite"));
        const others = all.filter((each) => !isDepthOnly(each));
        const states = withDepth ? all : paired(others, all.filter(isDepthOnly), log);
        reportNeverEnabled(states, writer, "Set blendEnable to VK_TRUE.");
        const bases = states.length > 0 ? states : [{ state: dynamic }];
        return bases.map((each) => ({ ...each, state: merge(each.state, dynamic) }));
      },
    };
  },
};
