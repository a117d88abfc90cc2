import { THREE } from "../../../diagnosis/apis/engines";
import type { Call } from "../evaluate/builtins";
import type { Memory } from "../evaluate/memory";
import { Struct, type Value, listAt, numberAt, structAt, structOf } from "../evaluate/values";
import { NAMED } from "../guesses";
import { type State, StateWriter, imply, isSet } from "../states/state";
import type { Vocabulary } from "../vocabulary";
import type { ApiReader } from "./reader";
import { readMaterials, webColor } from "./threejs-material";

const VOCABULARY: Vocabulary = {
  title: "three.js",
  families: THREE,
  claims: (path) =>
    /^three$/i.test(path.at(-2) ?? "") ||
    (path.length === 1 && /^[A-Z]\w+(?:Factor|Equation|Blending)$/.test(path[0])),
  others: /(?:Depth|Side|Compare|Operation|StencilFunc)$/,
};

/** `scene.fog = null` is clean-up if a destructor begins at most this many lines above. */
const CLEAN_UP_LINES = 4;

function readFog(struct: Struct, writer: StateWriter): State {
  const state: State = new Map();
  const params = { near: "start", far: "end", density: "density" } as const;
  for (const [member, value] of struct.writes()) {
    if (member === "color") writer.set(state, "fogColor", value, webColor);
    else if (Object.hasOwn(params, member)) writer.set(state, params[member as keyof typeof params], value);
  }
  const isExp2 = struct.type === "THREE.FogExp2" || (struct.type !== "THREE.Fog" && state.has("density"));
  for (const param of isExp2 ? (["start", "end"] as const) : (["density"] as const)) state.delete(param);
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
    memory.fill(struct, entries);
    return structAt(line, struct);
  };
  const fresh = (type = name): Struct => new Struct(type, line, "zero");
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
      if (source) source.isDraft = true;
      if (!source?.start) options.start = null;
    }
    return args[0];
  }
  if (call.isNew && /.Material$/.test(name)) {
    if (options) options.isDraft = true;
    const isWhole = options?.start || args.length === 0;
    return fill(new Struct(name, line, isWhole ? "zero" : null), options?.members ?? []);
  }
  const receiver = /^(?:clone|setValues)$/.test(name) && call.receiver();
  if (receiver)
    return name === "clone" ? structAt(line, memory.copy(receiver)) : fill(receiver, options?.members ?? []);
  if (/^set(?:Hex|RGB|Style)?$/.test(name) && /color$/i.test(call.path.at(-2) ?? "") && args[0])
    call.assignTo("receiver", args.length === 1 ? args[0] : listAt(line, args.slice(0, 3)));
}

export const THREE_READER: ApiReader = {
  sign: /^(?:Fog|FogExp2|fog|transparent|opacity|blending|blend(?:Src|Dst|Equation)\w*|depthWrite|colorWrite|premultipliedAlpha)$/,
  open({ names, text }, log) {
    const clears: Value[] = [];
    const writer = new StateWriter(VOCABULARY, log);
    const hasOwnFog = /\bmix\s*\(.{0,200}fog/i.test(text);
    const lines = text.split("\n");
    const hasClasses = names.some((name) => /^THREE$|[a-z]Material$/.test(name));
    const isSurely = hasClasses || names.some((name) => name.endsWith("Blending"));
    return {
      api: "threejs",
      vocabulary: VOCABULARY,
      isScript: true,
      call(call, memory) {
        // In a text with no class of three.js, `new Program({ transparent: true })` is another engine's.
        if (call.isNew && !hasClasses)
          for (const [index, arg] of call.args.entries()) {
            const options = structOf(arg);
            if (options && !call.argNames[index]) options.isDraft = true;
          }
        return follow(call, memory, clears);
      },
      finish(memory, surroundings) {
        const structs = memory.takeChanged().filter((struct) => !struct.isDraft);
        const isFog = ({ type, start }: Struct): boolean =>
          type.startsWith("THREE.Fog") || (type === "fog" && !start);
        const fogStates = structs
          .filter(isFog)
          .map((struct) => ({ state: readFog(struct, writer) }))
          .filter(isSet);
        // A bare `fog = …` is `this.fog`, unless the text declares a variable of that name.
        const writes = [...(memory.declared.has("fog") ? [] : [memory.variables]), ...structs].flatMap(
          ({ members, replaced }) => [...replaced, ...members],
        );
        const assigned = new Set(writes.map(([member, value]) => member === "fog" && structOf(value)));
        for (const { line } of structs.filter((struct) => isFog(struct) && !assigned.has(struct)))
          log.remark(line, "unattachedFog");
        const removal = structs
          .flatMap(({ members }) => members.get("fog") ?? [])
          .findLast(({ kind }) => kind === "null");
        const isCleanUp = (line: number): boolean =>
          fogStates.length > 0 &&
          NAMED.destructorHead.test(text.split("\n", line).slice(-CLEAN_UP_LINES).join("\n"));
        if (removal && isCleanUp(removal.line)) log.remark(removal.line, "cleansUp");
        else if (removal && (isSurely || names.includes("scene"))) {
          const state = new Map(fogStates.at(-1)?.state);
          writer.set(state, "fog", numberAt(removal.line, 0));
          fogStates.push({ state });
        }
        // A background hides the clear colour.
        const backgrounds = structs.flatMap(
          ({ type, members }) => (NAMED.scene.test(type) && members.get("background")) || [],
        );
        for (const value of backgrounds.length > 0 ? backgrounds : clears)
          surroundings.clear(value, webColor);
        // A mesh with `side: THREE.BackSide` is mostly a sky dome.
        if (names.includes("BackSide")) surroundings.coverClear();

        const fog: State = fogStates.at(-1)?.state ?? new Map();
        const materials = readMaterials(structs, writer, { isSurely, fog, hasOwnFog, lines });
        return [...fogStates.slice(0, materials.length > 0 ? -1 : undefined), ...materials];
      },
    };
  },
};
