// A draw's state, in the lab's words.
import { type Rgba, rgbaOf } from "../../../../model/math";
import { keysOf } from "../../../../model/objects";
import {
  type AlphaFactor,
  type BlendState,
  FACTORS,
  type Factor,
  OPERATIONS,
} from "../../../../model/pipeline/blend";
import type { RecordedDraw } from "../../recording/format";
import { type Gl, type GlState, isWebGl2 } from "./state";

/** The extensions that have the factors and equations which a context may lack, by the suffix of their constants. */
const BLEND_EXTENSIONS = { _EXT: "EXT_blend_minmax", _WEBGL: "WEBGL_blend_func_extended" };

/** The key of the table's entry whose OpenGL constant has this value. */
function nameOf<Name extends string>(gl: Gl, table: Record<Name, { gl: string }>, value: number): Name {
  const findIn = (constants: object | null, suffix = ""): Name | undefined =>
    keysOf(table).find((name) => Reflect.get(constants ?? {}, table[name].gl + suffix) === value);
  let name = findIn(gl);
  for (const [suffix, extension] of Object.entries(BLEND_EXTENSIONS))
    name ??= findIn(gl.getExtension(extension) as object | null, suffix);
  return name!;
}

export const writeMaskOf = (state: GlState): string =>
  state
    .get<boolean[]>(state.gl.COLOR_WRITEMASK)
    .map((on, channel) => (on ? "rgba"[channel] : ""))
    .join("");

export function blendOf(state: GlState): BlendState {
  const { gl } = state;
  // Direct3D has no CONSTANT_ALPHA. WebGL forbids it beside CONSTANT_COLOR, so the constant can take its place.
  const constantAlphas: Partial<Record<number, Factor>> = {
    [gl.CONSTANT_ALPHA]: "blend-factor",
    [gl.ONE_MINUS_CONSTANT_ALPHA]: "inv-blend-factor",
  };
  const factor = (name: number): Factor =>
    constantAlphas[state.get(name)] ?? nameOf(gl, FACTORS, state.get(name));
  const alphaFactor = (name: number): AlphaFactor => factor(name).replace("color", "alpha") as AlphaFactor;
  const constant = [...state.get<Float32Array>(gl.BLEND_COLOR)] as Rgba;
  if ([gl.BLEND_SRC_RGB, gl.BLEND_DST_RGB].some((name) => constantAlphas[state.get(name)]))
    constant.fill(constant[3]);
  return {
    enabled: state.get<boolean>(gl.BLEND),
    src: factor(gl.BLEND_SRC_RGB),
    dst: factor(gl.BLEND_DST_RGB),
    op: nameOf(gl, OPERATIONS, state.get(gl.BLEND_EQUATION_RGB)),
    srcAlpha: alphaFactor(gl.BLEND_SRC_ALPHA),
    dstAlpha: alphaFactor(gl.BLEND_DST_ALPHA),
    opAlpha: nameOf(gl, OPERATIONS, state.get(gl.BLEND_EQUATION_ALPHA)),
    constant,
    writeMask: writeMaskOf(state),
    sampleMask: 15,
  };
}

/** What a call of clear, or of one of the clearBuffer calls, asks for in the first attachment and in depth. */
export function clearValuesOf(
  state: GlState,
  name: string,
  args: unknown[],
): { color?: Rgba; depth?: number } {
  const { gl } = state;
  const [what, attachment, values, offset = 0] = args as [number, number, number[], number?];
  if (name === "clear")
    return {
      color: what & gl.COLOR_BUFFER_BIT ? ([...state.get<Rgba>(gl.COLOR_CLEAR_VALUE)] as Rgba) : undefined,
      depth: what & gl.DEPTH_BUFFER_BIT ? state.get(gl.DEPTH_CLEAR_VALUE) : undefined,
    };
  if (name === "clearBufferfi") return { depth: Number(values) };
  if (what === gl.DEPTH) return { depth: values[offset] };
  return attachment === 0 ? { color: rgbaOf((channel) => values[offset + channel]) } : {};
}

export function cullOf(state: GlState): RecordedDraw["cull"] {
  const { gl } = state;
  if (!state.get(gl.CULL_FACE)) return "none";
  const face = state.get(gl.CULL_FACE_MODE);
  return face === gl.BACK ? "back" : face === gl.FRONT ? "front" : "both";
}

/** Whether a query is active that would count a repeated draw. A timer is not one: it would only read long. */
export const isCounting = (gl: Gl): boolean =>
  isWebGl2(gl) &&
  [gl.ANY_SAMPLES_PASSED, gl.ANY_SAMPLES_PASSED_CONSERVATIVE, gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN].some(
    (target) => gl.getQuery(target, gl.CURRENT_QUERY),
  );

/** The reverse of `blendOf`, for the members that a change names. */
export function setBlend(state: GlState, change: Partial<BlendState>): void {
  const { gl } = state;
  const blend = { ...blendOf(state), ...change };
  const valueOf = ({ gl: name }: { gl: string }): number =>
    Object.entries(BLEND_EXTENSIONS).reduce<unknown>(
      (found, [suffix, extension]): unknown =>
        found ?? Reflect.get(gl.getExtension(extension) ?? {}, name + suffix),
      Reflect.get(gl, name),
    ) as number;
  const factors = [blend.src, blend.dst, blend.srcAlpha, blend.dstAlpha].map((name) =>
    valueOf(FACTORS[name]),
  );
  state.set("blend", blend.enabled);
  state.set("blendFunc", ...(factors as Rgba));
  state.set("blendEquation", valueOf(OPERATIONS[blend.op]), valueOf(OPERATIONS[blend.opAlpha]));
  state.set("blendColor", blend.constant);
  state.set(
    "colorMask",
    ["r", "g", "b", "a"].map((channel) => blend.writeMask.includes(channel)),
  );
}
