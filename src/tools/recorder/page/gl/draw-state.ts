// A draw's state, in the lab's words.
import { type Rgba, rgbaOf } from "../../../../model/math";
import type { AlphaFactor, BlendState, Factor, Operation } from "../../../../model/pipeline/blend";
import type { RecordedDraw } from "../../recording/format";
import { type Gl, type GlState, isWebGl2 } from "./state";

// By WebGL's numbers. The lab's own table of factors would take a twentieth of the recorder's size.
const FACTORS: Record<number, Factor> = {
  0: "zero",
  1: "one",
  0x300: "src-color",
  0x301: "inv-src-color",
  0x302: "src-alpha",
  0x303: "inv-src-alpha",
  0x304: "dest-alpha",
  0x305: "inv-dest-alpha",
  0x306: "dest-color",
  0x307: "inv-dest-color",
  0x308: "src-alpha-sat",
  0x8001: "blend-factor",
  0x8002: "inv-blend-factor",
  0x8003: "blend-factor",
  0x8004: "inv-blend-factor",
  0x8589: "src1-alpha",
  0x88f9: "src1-color",
  0x88fa: "inv-src1-color",
  0x88fb: "inv-src1-alpha",
};
const OPERATIONS: Record<number, Operation> = {
  0x8006: "add",
  0x8007: "min",
  0x8008: "max",
  0x800a: "subtract",
  0x800b: "rev-subtract",
};

export const writeMaskOf = (state: GlState): string =>
  state
    .get<boolean[]>(state.gl.COLOR_WRITEMASK)
    .map((on, channel) => (on ? "rgba"[channel] : ""))
    .join("");

export function blendOf(state: GlState): BlendState {
  const { gl } = state;
  // Direct3D has no CONSTANT_ALPHA. WebGL forbids it beside CONSTANT_COLOR, so the constant can take its place.
  const isConstantAlpha = (name: number): boolean =>
    state.get(name) === gl.CONSTANT_ALPHA || state.get(name) === gl.ONE_MINUS_CONSTANT_ALPHA;
  const factor = (name: number): Factor => FACTORS[state.get(name)];
  const alphaFactor = (name: number): AlphaFactor => factor(name).replace("color", "alpha") as AlphaFactor;
  const constant = [...state.get<Float32Array>(gl.BLEND_COLOR)] as Rgba;
  if ([gl.BLEND_SRC_RGB, gl.BLEND_DST_RGB].some(isConstantAlpha)) constant.fill(constant[3]);
  return {
    enabled: state.get<boolean>(gl.BLEND),
    src: factor(gl.BLEND_SRC_RGB),
    dst: factor(gl.BLEND_DST_RGB),
    op: OPERATIONS[state.get(gl.BLEND_EQUATION_RGB)],
    srcAlpha: alphaFactor(gl.BLEND_SRC_ALPHA),
    dstAlpha: alphaFactor(gl.BLEND_DST_ALPHA),
    opAlpha: OPERATIONS[state.get(gl.BLEND_EQUATION_ALPHA)],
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

interface Timers {
  getQueryEXT?(target: number, name: number): unknown;
}
const [TIME_ELAPSED_EXT, CURRENT_QUERY_EXT] = [0x88bf, 0x8865];

/** Makes a check for what would count a repeated draw. */
export function watchCounters(gl: Gl): () => RecordedDraw["inside"] {
  if (!isWebGl2(gl)) {
    const timers = gl.getExtension("EXT_disjoint_timer_query") as Timers | null;
    return () => (timers?.getQueryEXT?.(TIME_ELAPSED_EXT, CURRENT_QUERY_EXT) ? "query" : undefined);
  }
  const queries = [
    gl.ANY_SAMPLES_PASSED,
    gl.ANY_SAMPLES_PASSED_CONSERVATIVE,
    gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
    ...(gl.getExtension("EXT_disjoint_timer_query_webgl2") ? [TIME_ELAPSED_EXT] : []),
  ];
  return () => {
    if (gl.getParameter(gl.TRANSFORM_FEEDBACK_ACTIVE)) return "feedback";
    return queries.some((target) => gl.getQuery(target, gl.CURRENT_QUERY)) ? "query" : undefined;
  };
}
