// Vulkan, in the names of C, of vulkan.hpp, and of bindings that chain setters.
import { ATTACHMENT_MEMBERS, VULKAN } from "../../names/vulkan";
import { Struct, type Value, structAt } from "../run/values";
import type { Memory } from "../run/memory";
import { Scribe, type State, chosenOf, imply } from "../state";
import { type Vocabulary, fold } from "../vocabulary";
import {
  type Layout,
  construct,
  isFirstTarget,
  merge,
  namePlaces,
  readMembers,
  reportNeverEnabled,
  startsOff,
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
const ATTACHMENT: Layout = {
  slots: ATTACHMENT_MEMBERS,
  others: [],
  isWhole: ({ type }) => ATTACHMENT_TYPE.test(type),
};
const PIPELINE: Layout = {
  slots: { constant: "blendConstants", depthWrite: "depthWriteEnable", sampleMask: "pSampleMask" },
  others: [],
  isWhole: () => false,
};
const MEMBERS = new Map(
  [ATTACHMENT, PIPELINE].flatMap(({ slots }) => Object.values(slots).map((name) => [fold(name), name])),
);
const ZEROS = {
  src: "zero",
  dst: "zero",
  op: "add",
  srcAlpha: "zero",
  dstAlpha: "zero",
  opAlpha: "add",
  writeMask: "",
};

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
  open(_, findings) {
    const scribe = new Scribe(VOCABULARY, findings);
    const attachments: State[] = [];
    const neverEnabled = new WeakSet<State>();
    let pipeline: State = new Map();
    const dynamic: State = new Map();

    /** Reads what has changed since the last pipeline was made. */
    function collect(memory: Memory): void {
      for (const struct of memory.takeChanged()) {
        if (struct === memory.variables) continue;
        const own = readMembers(struct, PIPELINE, scribe, camelCase);
        if (struct.start && /DepthStencilStateCreateInfo$/.test(struct.type))
          imply(own, { depthWrite: false }, struct.line);
        if (own.size > 0) pipeline = merge(pipeline, own);
        const state = isFirstTarget(struct) ? readMembers(struct, ATTACHMENT, scribe, camelCase) : null;
        if (!state?.size) continue;
        if (struct.start && startsOff(state)) neverEnabled.add(state);
        if (struct.start) imply(state, ZEROS);
        attachments.push(state);
      }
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
          const struct = Object.assign(new Struct(type, line), { start: "zero" });
          const value = construct(struct, args, memory);
          this.shape?.(struct, memory);
          return value;
        }
        if (/create_?Graphics_?Pipeline/i.test(name)) return collect(memory);
        const isCommand = /^(?:vk)?cmd_?set/i.test(name);
        const member = MEMBERS.get(fold(name).replace(/^(?:(?:vk)?cmd)?set/, ""));
        const value = args.at(-1);
        if (isCommand && value && /^(?:blendConstants|depthWriteEnable)$/.test(member ?? ""))
          return scribe.set(dynamic, member === "blendConstants" ? "constant" : "depthWrite", value);
        // Other setters keep the chain going.
        const struct = member || /^set[A-Z]|_/.test(name) ? call.receiver() : undefined;
        if (struct && member && value) memory.store(struct, member, value);
        return struct && structAt(line, struct);
      },
      finish(memory) {
        collect(memory);
        const state = chosenOf(attachments);
        if (neverEnabled.has(state)) reportNeverEnabled(scribe, "Set blendEnable to VK_TRUE.");
        return merge(state, pipeline, dynamic);
      },
    };
  },
};
