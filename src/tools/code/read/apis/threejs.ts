import { THREE } from "../../../diagnosis/apis/engines";
import type { Call } from "../evaluate/builtins";
import type { Memory } from "../evaluate/memory";
import { Struct, type Value, listAt, numberAt, structAt, structOf } from "../evaluate/values";
import { Scribe, type State, imply } from "../states/state";
import type { Vocabulary } from "../vocabulary";
import type { ApiReader } from "./reader";
import { isSet } from "./structs";
import { readMaterials, webColor } from "./threejs-material";

const VOCABULARY: Vocabulary = {
  title: "three.js",
  families: THREE,
  claims: (path) =>
    /^three$/i.test(path.at(-2) ?? "") ||
    (path.length === 1 && /^[A-Z]\w+(?:Factor|Equation|Blending)$/.test(path[0])),
  others: /(?:Depth|Side|Compare|Operation|StencilFunc)$/,
};

/** The head of an effect's clean-up or of a destructor, at most this many lines above. */
const CLEANS_UP = /\breturn ?\(\) ?=>|\b(?:dispose|destroy|unmount|cleanup)\(\) ?\{/i;
const CLEAN_UP_LINES = 4;

function readFog(struct: Struct, scribe: Scribe): State {
  const state: State = new Map();
  const slots = { near: "start", far: "end", density: "density" } as const;
  for (const [member, value] of struct.writes()) {
    if (member === "color") scribe.set(state, "fogColor", value, webColor);
    else if (Object.hasOwn(slots, member)) scribe.set(state, slots[member as keyof typeof slots], value);
  }
  const isExp2 = struct.type === "THREE.FogExp2" || (struct.type !== "THREE.Fog" && state.has("density"));
  for (const slot of isExp2 ? (["start", "end"] as const) : (["density"] as const)) state.delete(slot);
  if (struct.start)
    imply(state, { fog: true, ...(isExp2 ? { density: 0.00025 } : { start: 1, end: 1000 }) }, struct.line);
  if (state.has("density") || state.has("start") || state.has("end"))
    imply(state, { formula: isExp2 ? "exp2" : "smoothstep", distance: "eye" }, struct.line);
  if (state.size > 0) imply(state, { apply: "mix" });
  return state;
}

/** Constructors and setters, as the structs that they make or change. */
function follow(call: Call, memory: Memory, clears: Value[]): Value | void {
  const { name, args, line } = call;
  const fill = (struct: Struct, entries: Iterable<[string, Value | undefined]>): Value => {
    for (const [member, value] of entries) {
      memory.spend();
      if (value) memory.store(struct, member, value);
    }
    memory.touch(struct);
    return structAt(line, struct);
  };
  const fresh = (type = name): Struct => Object.assign(new Struct(type, line), { start: "zero" });
  if (name === "setClearColor" && args[0]) clears.push(args[0]);
  if (name === "Fog")
    return fill(fresh("THREE.Fog"), Object.entries({ color: args[0], near: args[1], far: args[2] }));
  if (name === "FogExp2")
    return fill(fresh("THREE.FogExp2"), Object.entries({ color: args[0], density: args[1] }));
  if (call.isNew && /^(?:\w*Mesh|Points|Line(?:Segments|Loop)?|Sprite)$/.test(name))
    return fill(new Struct("", line), [["material", args[name === "Sprite" ? 0 : 1]]]);
  const options = structOf(args[0]);
  if (call.path.join(".") === "Object.assign" && options) {
    for (const source of args.slice(1).map(structOf)) {
      fill(options, source?.members ?? []);
      if (source) source.isSpent = true;
      if (!source?.start) options.start = null;
    }
    return args[0];
  }
  if (call.isNew && /.Material$/.test(name)) {
    if (options) options.isSpent = true;
    return fill(
      options?.start || args.length === 0 ? fresh() : new Struct(name, line),
      options?.members ?? [],
    );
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
  open({ names, text }, log) {
    const clears: Value[] = [];
    const scribe = new Scribe(VOCABULARY, log);
    const hasClasses = names.some((name) => /^THREE$|[a-z]Material$/.test(name));
    const isSurely = hasClasses || names.some((name) => name.endsWith("Blending"));
    return {
      api: "threejs",
      vocabulary: VOCABULARY,
      isScript: true,
      call(call, memory) {
        // Other engines' classes take options of the same names. An argument with a name may be a material.
        if (call.isNew && !hasClasses)
          for (const [index, arg] of call.args.entries()) {
            const options = structOf(arg);
            if (options && !call.argNames[index]) options.isSpent = true;
          }
        return follow(call, memory, clears);
      },
      finish(memory, surroundings) {
        const structs = memory
          .takeChanged()
          .filter((struct) => struct !== memory.variables && !struct.isSpent);
        const isFog = ({ type, start }: Struct): boolean =>
          type.startsWith("THREE.Fog") || (type === "fog" && !start);
        const fogStates = structs
          .filter(isFog)
          .map((struct) => ({ state: readFog(struct, scribe) }))
          .filter(isSet);
        const valuesOf = (member: string): Value[] =>
          structs.flatMap(({ members }) => members.get(member) ?? []);
        const writes = [memory.variables, ...structs].flatMap(({ members, replaced }) => [
          ...replaced,
          ...members,
        ]);
        const assigned = new Set(
          writes.flatMap(([member, value]) => (member === "fog" && structOf(value)) || []),
        );
        for (const { line } of structs.filter((struct) => isFog(struct) && !assigned.has(struct)))
          log.remark(line, "Taken as the scene's fog, though the text does not put it in scene.fog.");
        const removal = valuesOf("fog").findLast(({ kind }) => kind === "null");
        const isCleanUp = (line: number): boolean =>
          fogStates.length > 0 && CLEANS_UP.test(text.split("\n", line).slice(-CLEAN_UP_LINES).join("\n"));
        if (removal && isCleanUp(removal.line)) log.remark(removal.line, "Cleans up.");
        else if (removal && (isSurely || names.includes("scene"))) {
          const state = new Map(fogStates.at(-1)?.state);
          scribe.set(state, "fog", numberAt(removal.line, 0));
          fogStates.push({ state });
        }
        // A background hides the clear colour.
        const backgrounds = structs.flatMap(
          ({ type, members }) => (/scene|world/i.test(type) && members.get("background")) || [],
        );
        for (const value of backgrounds.length > 0 ? backgrounds : clears)
          surroundings.clear(value, webColor);
        // A dome is seen from inside.
        if (names.includes("BackSide")) surroundings.coverClear();

        const fog: State = fogStates.at(-1)?.state ?? new Map();
        const materials = readMaterials(structs, scribe, {
          isSurely,
          fog,
          hasOwnFog: /\bmix\s*\(.{0,200}fog/i.test(text),
        });
        return [...fogStates.slice(0, materials.length > 0 ? -1 : undefined), ...materials];
      },
    };
  },
};
