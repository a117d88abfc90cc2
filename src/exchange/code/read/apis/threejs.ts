import colorNames from "color-name";
import { MATERIAL_MEMBERS, THREE } from "../../names/engines";
import { EQUATION } from "../../names/names";
import type { Call } from "../run/builtins";
import type { Memory } from "../run/memory";
import { Struct, type Value, listAt, numberAt, structAt, structOf } from "../run/values";
import { need } from "../settle";
import { type Decoder, color, flag, isFault } from "../slots";
import { Scribe, type State, chosenOf, imply } from "../state";
import { type Vocabulary, wrongArgument } from "../vocabulary";
import { BLEND_DEFAULTS } from "./blend-desc";
import { type Layout, merge, readMembers, reportNeverEnabled } from "./descs";
import type { ApiReader } from "./reader";

const VOCABULARY: Vocabulary = {
  title: "three.js",
  families: THREE,
  claims: (path) =>
    /^three$/i.test(path.at(-2) ?? "") ||
    (path.length === 1 && /^[A-Z]\w+(?:Factor|Equation|Blending)$/.test(path[0])),
  others: /(?:Depth|Side|Compare|Operation|StencilFunc)$/,
};

const MATERIAL: Layout = {
  slots: {
    enabled: "transparent",
    blending: "blending",
    ...MATERIAL_MEMBERS,
    opacity: "opacity",
    premultiplied: "premultipliedAlpha",
    depthWrite: "depthWrite",
  },
  others: ["blendColor", "blendAlpha", "colorWrite"],
  isWhole: () => false,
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
const webColor: Decoder = (value, vocabulary) => {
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

function readMaterial(struct: Struct, scribe: Scribe): State {
  const { findings } = scribe;
  const state = readMembers(struct, MATERIAL, scribe);
  const [colorWrite, blendColor, blendAlpha] = ["colorWrite", "blendColor", "blendAlpha"].map((name) =>
    struct.members.get(name),
  );
  if (colorWrite) {
    scribe.set(state, "writeMask", colorWrite, (value) => {
      const writes = flag(value, VOCABULARY);
      return isFault(writes) ? writes : writes ? "rgba" : "";
    });
  }
  const constant = blendColor ?? blendAlpha;
  if (constant) {
    scribe.set(state, "constant", constant, () => {
      const rgb = blendColor ? webColor(blendColor, VOCABULARY) : [0, 0, 0];
      const zero = numberAt(constant.line, 0);
      const channels =
        Array.isArray(rgb) && rgb.slice(0, 3).map((channel) => numberAt(constant.line, channel));
      return channels ? color(listAt(constant.line, [...channels, blendAlpha ?? zero]), VOCABULARY) : rgb;
    });
  }

  const blending = state.get("blending");
  const hasFactors = EQUATION.some((part) => state.has(part));
  const isPartial = !struct.start && !state.has("enabled") && hasFactors;
  const mode = blending ? need(state, "blending", findings) : isPartial ? "custom" : "normal";
  if (mode === undefined) return state;
  const line = (blending ?? state.get("enabled"))?.line;
  if (mode !== "normal") state.set("enabled", { line, datum: mode !== "none" });
  else if (blending && struct.start) imply(state, { enabled: false }, line);
  if (mode === "custom") {
    imply(state, { src: "src-alpha", dst: "inv-src-alpha", op: "add" }, line);
    for (const part of ["src", "dst", "op"] as const)
      if (!state.has(`${part}Alpha`)) state.set(`${part}Alpha`, state.get(part) ?? {});
  } else if (state.get("enabled")?.datum === true) {
    for (const part of EQUATION) {
      const ignored = state.get(part)?.line;
      if (ignored) findings.remark(ignored, "No effect unless blending is CustomBlending.");
      state.delete(part);
    }
    const [src, dst, srcAlpha, dstAlpha] =
      MODES[String(mode)]?.[Number(state.get("premultiplied")?.datum === true)].split(" ") ?? [];
    imply(
      state,
      { src, dst, op: BLEND_DEFAULTS.op, srcAlpha, dstAlpha, opAlpha: BLEND_DEFAULTS.opAlpha },
      line,
    );
  }
  return state;
}

function readFog(struct: Struct, scribe: Scribe): State {
  const state: State = new Map();
  const slots = { near: "start", far: "end", density: "density" } as const;
  for (const [member, value] of struct.writes()) {
    if (member === "color") scribe.set(state, "fogColor", value, webColor);
    else if (Object.hasOwn(slots, member)) scribe.set(state, slots[member as keyof typeof slots], value);
  }
  const isExp2 = struct.type === "FogExp2" || (struct.type !== "Fog" && state.has("density"));
  for (const slot of isExp2 ? (["start", "end"] as const) : (["density"] as const)) state.delete(slot);
  if (struct.start)
    imply(state, { fog: true, ...(isExp2 ? { density: 0.00025 } : { start: 1, end: 1000 }) }, struct.line);
  if (state.has("density") || state.has("start") || state.has("end"))
    imply(state, { formula: isExp2 ? "exp2" : "smoothstep", distance: "eye" }, struct.line);
  return state;
}

function follow(call: Call, memory: Memory): Value | void {
  const { name, args, line } = call;
  const fill = (struct: Struct, entries: Iterable<[string, Value | undefined]>): Value => {
    for (const [member, value] of entries) {
      memory.spend();
      if (value) memory.store(struct, member, value);
    }
    memory.touch(struct);
    return structAt(line, struct);
  };
  const fresh = (): Struct => Object.assign(new Struct(name, line), { start: "zero" });
  if (name === "Fog") return fill(fresh(), Object.entries({ color: args[0], near: args[1], far: args[2] }));
  if (name === "FogExp2") return fill(fresh(), Object.entries({ color: args[0], density: args[1] }));
  const options = structOf(args[0]);
  if (call.isNew && name.endsWith("Material")) {
    if (options) options.isSpent = true;
    return fill(options || args.length === 0 ? fresh() : new Struct(name, line), options?.members ?? []);
  }
  if (!/^(?:clone|setValues|set(?:Hex|RGB|Style)?)$/.test(name)) return;
  if (name === "clone" || name === "setValues") {
    const struct = call.receiver();
    if (struct)
      return name === "clone" ? structAt(line, memory.copy(struct)) : fill(struct, options?.members ?? []);
  } else if (/color$/i.test(call.path.at(-2) ?? "") && args[0])
    call.assignTo("receiver", args.length === 1 ? args[0] : listAt(line, args.slice(0, 3)));
}

export const THREE_READER: ApiReader = {
  sign: /^(?:Fog|FogExp2|fog|transparent|opacity|blending|blend(?:Src|Dst|Equation)\w*|depthWrite|colorWrite|premultipliedAlpha)$/,
  open({ names }, findings) {
    const scribe = new Scribe(VOCABULARY, findings);
    const isSurely = names.some((name) => /^THREE$|[a-z]Material$|Blending$/.test(name));
    return {
      api: "threejs",
      vocabulary: VOCABULARY,
      isScript: true,
      call: follow,
      finish(memory) {
        const structs = memory
          .takeChanged()
          .filter((struct) => struct !== memory.variables && !struct.isSpent);
        const isMaterial = ({ type, members }: Struct): boolean =>
          /material|mat$/i.test(type) ||
          [...members].some(([key, value]) => OWN_MEMBER.test(key) && (isSurely || value.kind === "number"));
        const materials = new Map(
          structs.filter(isMaterial).map((struct) => [readMaterial(struct, scribe), struct]),
        );
        const material = chosenOf([...materials.keys()].filter(({ size }) => size > 0));
        const wantsBlending =
          Number(material.get("opacity")?.datum ?? 1) < 1 || EQUATION.some((part) => material.has(part));
        if (
          /Material$/.test(materials.get(material)?.type ?? "") &&
          materials.get(material)?.start &&
          wantsBlending &&
          !material.has("enabled") &&
          !material.has("blending")
        ) {
          reportNeverEnabled(
            scribe,
            "Add transparent: true, and for your own factors blending: THREE.CustomBlending.",
          );
          imply(material, { enabled: false });
        }

        const isFog = ({ type, start }: Struct): boolean =>
          /^Fog(?:Exp2)?$/.test(type) || (type === "fog" && !start);
        const fog =
          structs
            .filter(isFog)
            .map((struct) => readFog(struct, scribe))
            .findLast(({ size }) => size > 0) ?? new Map();
        const removal = structs
          .findLast(({ members }) => members.get("fog")?.kind === "null")
          ?.members.get("fog");
        if (removal && (isSurely || names.includes("scene")))
          scribe.set(fog, "fog", numberAt(removal.line, 0));
        return merge(material, fog);
      },
    };
  },
};
