// OpenGL in any language, and WebGL.
import { keysOf } from "../../../../model/objects";
import { DEFAULT_EQUATION } from "../../../diagnosis/apis/names";
import { OPENGL } from "../../../diagnosis/apis/opengl";
import { NAMED } from "../guesses";
import type { Log } from "../log";
import type { Call } from "../evaluate/builtins";
import { type Value, listAt, numberAt } from "../evaluate/values";
import { type Param, flag, isRejection } from "../states/params";
import { type Candidate, StateWriter, type State, imply, isOn } from "../states/state";
import { Timeline } from "../states/timeline";
import {
  fold,
  lookUp,
  meaningOf,
  nearest,
  spellings,
  unknownName,
  wordsOf,
  wrongArgument,
} from "../vocabulary";
import { hasFigures, implyFogDefaults, setsFogUp } from "./fixed-fog";
import { OPENGL_WORDS, WEBGL_WORDS, isOtherFogParameter, isSignedEyePlane } from "./opengl-words";
import type { ApiReader, Reader, Source } from "./reader";

/** The functions that set params from their arguments, and the params that each argument goes to. */
const SETTERS: Record<string, Param[][]> = {
  BlendFunc: [
    ["src", "srcAlpha"],
    ["dst", "dstAlpha"],
  ],
  BlendFuncSeparate: [["src"], ["dst"], ["srcAlpha"], ["dstAlpha"]],
  BlendEquation: [["op", "opAlpha"]],
  BlendEquationSeparate: [["op"], ["opAlpha"]],
  DepthMask: [["depthWrite"]],
};
const FUNCTIONS = [
  ...keysOf(SETTERS),
  "BlendColor",
  "ColorMask",
  "Enable",
  "Disable",
  "Hint",
  "SampleMaski",
  "Fog",
];
/** What people try to enable, and OpenGL does not have: GL_ALPHA, GL_BLENDING, GL_DEPTH_WRITE. */
const MISTAKEN_CAPABILITY =
  /^(?:GL_)?(?:ALPHA$|RGBA$|(?:ALPHA_?)?BLEND(?!_ADVANCED)|FOG|DEPTH_(?:WRITE|MASK)|TRANSPAREN)/;
const BY_FOLDED_NAME = new Map(FUNCTIONS.map((name) => [fold(name), name]));

const isGlCall = (name: string, path: string[]): boolean =>
  /^q?gl[A-Z]|^glu(?:Persp|LookAt|Ortho)/.test(name) ||
  NAMED.glOwner.test(path.at(-2) ?? "") ||
  BY_FOLDED_NAME.has(fold(name));

class GlReader implements Reader {
  readonly vocabulary;
  readonly isScript;
  private readonly writer;
  private readonly timeline;

  constructor(
    readonly api: "opengl" | "webgl",
    source: Source,
    private readonly log: Log,
  ) {
    this.timeline = new Timeline(source.text, isGlCall);
    this.isScript = api === "webgl";
    this.vocabulary = this.isScript ? WEBGL_WORDS : OPENGL_WORDS;
    this.writer = new StateWriter(this.vocabulary, log);
  }

  /** A call's name without the API's prefix, or null if it is not this API's. */
  private bareName({ name, path, args }: Call): string | null {
    // `state.blendFunc(GL_ONE, GL_ONE)` is a state cache, and is read as the call that it wraps.
    const isCache =
      !NAMED.glOwner.test(path.at(-2) ?? "gl") && args.some((arg) => wordsOf(arg)[0]?.startsWith("GL_"));
    if (isCache && BY_FOLDED_NAME.has(fold(name))) return this.isScript ? null : name;
    if (this.isScript) return /^(?!gl[A-Z])[a-z][A-Za-z]+$/.test(name) ? name : null;
    // gl.blendFunc is WebGL's. gl::BlendFunc, GL.BlendFunc and gl.blend_func are bindings of OpenGL.
    const isBound = /^(?:m?_)?gl\d*$/i.test(path.at(-2) ?? "") && /^[A-Z]|_/.test(name);
    const isGlow = args.some((arg) => wordsOf(arg)[0] === "glow");
    return /^q?gl([A-Z]\w*)$/.exec(name)?.[1] ?? (isBound || isGlow ? name : null);
  }

  call(call: Call): void {
    const bare = this.bareName(call);
    if (bare === null) return this.timeline.watch(call);
    const folded = fold(bare.replace(/(?:EXT|ARB|OES)$/, "")).replace(/^fog[fix]v?$/, "fog");
    const plain = BY_FOLDED_NAME.get(folded);
    const name = plain ?? BY_FOLDED_NAME.get(folded.replace(/(?:i|indexed)$/, ""));
    if (!name) {
      this.timeline.watch(call);
      return this.checkSpelling(call, bare);
    }
    const [buffer] = plain ? [] : call.args;
    if (buffer?.kind === "number" && buffer.number !== 0 && !/able$/.test(name))
      return this.log.leave(call.line, "otherTarget", "buffer");
    this.timeline.change(call.line, (now) => this.apply(now, name, call, plain ? 0 : 1));
  }

  inFunction(name: string, follow: () => void): void {
    this.timeline.inFunction(name, follow);
  }

  private apply(now: State, name: string, call: Call, skip: number): void {
    const { writer } = this;
    const args = call.args.slice(skip);
    const takes = (count: number): boolean => this.hasArguments(call, count + skip);
    if (name === "Enable" || name === "Disable") this.toggle(now, call, name === "Enable", skip);
    else if (name === "Fog") {
      // Java's bindings add an offset into the array.
      if (!this.isScript && ((args.length === 3 && call.name.endsWith("v")) || takes(2)))
        this.setFog(now, call);
    } else if (name === "BlendColor") {
      if (takes(4)) writer.set(now, "constant", listAt(call.line, args));
    } else if (name === "ColorMask") {
      if (takes(4)) this.setMask(now, args);
    } else if (name === "Hint") {
      if (args.length === 2 && meaningOf(this.vocabulary, "hintTarget", args[0]))
        writer.set(now, "stage", args[1]);
    } else if (name === "SampleMaski") {
      if (args.length === 2) writer.set(now, "sampleMask", args[1]);
    } else if (takes(SETTERS[name].length)) {
      for (const [index, params] of SETTERS[name].entries())
        for (const param of params) writer.set(now, param, args[index]);
      if (this.isScript && name.startsWith("BlendFunc")) this.checkConstants(now);
    }
  }

  /** `renderer.blendFunc(mode)` is a helper with the API's name, and not a call with too few arguments. */
  private hasArguments(call: Call, count: number): boolean {
    const { name, path, args, line } = call;
    if (args.length === count || NAMED.glOwner.test(path.at(-2) ?? "gl"))
      return this.writer.hasArguments(call, count);
    this.log.leave(line, "helperCall", name);
    return false;
  }

  private checkSpelling({ name, line, path }: Call, bare: string): void {
    if (this.isScript && !this.vocabulary.claims(path)) return;
    const names = FUNCTIONS.filter((known) => /Blend|Mask$/.test(known));
    const isMeant = /^blend(?!Barrier|Parameter)|^depthWrite/i.test(bare) || nearest(bare, names, 1);
    const spelt = names.map((known) =>
      this.isScript ? known[0].toLowerCase() + known.slice(1) : `gl${known}`,
    );
    if (isMeant) this.writer.report(line, unknownName(this.vocabulary.title, name, spelt));
  }

  private toggle(now: State, call: Call, switchesOn: boolean, indices: number): void {
    const [capability, buffer] = call.args;
    if (!capability || (indices > 0 && buffer?.kind === "number" && buffer.number !== 0)) return;
    const param = meaningOf(this.vocabulary, "capability", capability) as Param | undefined;
    if (param) {
      if (this.writer.hasArguments(call, 1 + indices))
        this.writer.set(now, param, numberAt(call.line, Number(switchesOn)));
      return;
    }
    const path = wordsOf(capability);
    const word = path.at(-1) ?? "";
    const { capability: family = OPENGL.capability } = this.vocabulary.families;
    const isMeant =
      lookUp(this.vocabulary, capability) ??
      (MISTAKEN_CAPABILITY.test(word) || nearest(word, spellings(family), 1));
    if (!isMeant || capability.kind !== "name" || !this.vocabulary.claims(path)) return;
    this.writer.reject(capability, "capability");
  }

  private setMask(now: State, args: Value[]): void {
    const flags = args.map((arg) => flag(arg, this.vocabulary));
    const faulty = flags.findIndex(isRejection);
    const bits = flags.reduce<number>((sum, isSet, index) => sum + (Number(isSet === true) << index), 0);
    if (faulty < 0) this.writer.set(now, "writeMask", numberAt(args[0].line, bits));
    else this.writer.set(now, "writeMask", args[faulty], flag);
  }

  private setFog(now: State, { name, args: [parameter, value] }: Call): void {
    const param = meaningOf(this.vocabulary, "fogParameter", parameter) as Param | undefined;
    if (isOtherFogParameter(parameter) && !param) this.log.leave(parameter.line, "otherFogParameter");
    else if (!param) this.writer.reject(parameter, "fogParameter");
    else if (param === "fogColor" && (value.kind === "number" || /Fog[fi]$/.test(name)))
      this.writer.set(now, param, value, () =>
        wrongArgument("The fog's colour is four numbers. Pass an array to glFogfv."),
      );
    else if (param === "distance" && isSignedEyePlane(value)) this.log.leave(value.line, "signedDistance");
    else if (name.endsWith("Fogi") && value.kind === "number" && !Number.isInteger(value.number)) {
      this.log.remark(value.line, "lostFraction");
      this.writer.set(now, param, numberAt(value.line, Math.trunc(value.number)));
    } else this.writer.set(now, param, value);
  }

  private checkConstants(state: State): void {
    const [source, dest] = [state.get("src"), state.get("dst")];
    const both = `${String(source?.datum)} ${String(dest?.datum)}`;
    if (both.includes("blend-factor") && both.includes("constant-alpha"))
      this.log.problem(
        dest?.line,
        "invalid-state",
        "WebGL refuses a constant-colour factor beside a constant-alpha one. Use the same kind for both.",
      );
  }

  finish(): Candidate[] {
    const { timeline } = this;
    const candidates = timeline.finish();
    for (const candidate of candidates) {
      const { state } = candidate;
      if (state.has("src")) imply(state, { op: "add", opAlpha: "add" });
      else if (isOn(state, "enabled"))
        timeline.implyDefaults(state, DEFAULT_EQUATION, timeline.isWhole(candidate));
      const isTinted = isOn(state, "fog") && state.has("fogColor");
      const isSetUp = setsFogUp(candidate, timeline) || state.has("density");
      if (isTinted || hasFigures(state)) timeline.implyDefaults(state, { formula: "exp" }, isSetUp);
      implyFogDefaults(candidate, timeline);
      if (state.has("formula")) imply(state, { distance: "eye" });
    }
    return candidates;
  }
}

export const OPENGL_READER: ApiReader = {
  sign: /^q?gl(?:Blend|Fog|(?:Color|Depth)Mask)|^GL_(?:\w*BLE?ND|FOG|ALPHA$)|^(?:Blend$|Fog$|BlendFunc|BlendEquation|DepthMask|ColorMask|blend_func|depth_mask)/,
  hint: /^(?:gl)?(?:En|Dis)able|^glow$|^GL_/,
  open: (source, log) => new GlReader("opengl", source, log),
};

export const WEBGL_READER: ApiReader = {
  sign: /^(?:blend(?:Func|Equation|Color)|(?:color|depth)Mask|BLEND)/,
  hint: /^(?:(?:en|dis)able|clearColor)$/,
  open: (source, log) => new GlReader("webgl", source, log),
};
