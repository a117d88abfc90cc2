// Measures a draw by repeating it into the recorder's own targets, on the one pixel.
import { type Rgba, rgbaOf } from "../../../../model/math";
import {
  areClose,
  areSame,
  nearerSign,
  passesDepthTest,
  writesDepth,
  writtenChannels,
} from "../../recording/measures";
import { MOST_FRAGMENTS, type RecordedDraw, type RecordedPixel } from "../../recording/format";
import { bisect } from "./bisect";
import type { Inputs } from "./inputs";
import type { Programs } from "./programs";
import { BYTES, CLEAR, WHITE, type Scratch, type Surface } from "./scratch";
import type { Shader } from "./shaders";
import { type GlState, isWebGl2 } from "./state";
import type { Target } from "./targets";
import type { TextureReader } from "./texture-reader";

export interface Subject {
  draw: RecordedDraw;
  target: Target;
  shader: Shader;
  /** What the target's depth buffer holds at the pixel, if that is known. */
  stored?: number;
  repeat: () => void;
}

export type Fragment = Pick<
  RecordedPixel,
  "source" | "sourceInBlackFog" | "depth" | "fragments" | "selfHidden" | "last" | "coverage" | "inputs"
>;

/** Each fragment multiplies the green channel by this, so its logarithm counts them. */
const DECAY = 230 / 255;
const SEARCH_STEPS = 0xffff;

export class Probe {
  constructor(
    private readonly state: GlState,
    private readonly scratch: Scratch,
    private readonly inputs: Inputs,
    private readonly textures: TextureReader,
    private readonly programs: Programs,
  ) {}

  /** Whether the probe sees every sample of the pixel. WebGL 1 has no multisampled targets but the canvas. */
  seesAllOf(target: Target): boolean {
    return target.samples === 0 || isWebGl2(this.state.gl);
  }

  /** Null if the draw has no fragment at the pixel. */
  measure(subject: Subject): Fragment | null {
    const { draw, shader } = subject;
    if (draw.inside) return { inputs: this.inputs.of(subject) };
    // With colour turned on, WebGL would refuse a shader that has no output.
    if (!(shader.hasOutput ?? draw.blend.writeMask !== "")) return this.measureDepthAlone(subject);

    const { coverage, fragments } = this.count(subject);
    if (coverage === 0) return null;
    const { color, depth } = this.nearest(subject, true);
    const shade = (): Rgba => this.shade(subject, coverage);
    const source = coverage < 1 ? shade() : color;
    const sourceInBlackFog = this.inBlackFog(shader, shade);
    const inputs = this.inputs.of(subject, shade, depth);
    const selfHidden =
      fragments > 1 && draw.blend.enabled && writesDepth(draw) && this.countSelfHidden(subject);
    const last = fragments > 1 && draw.blend.enabled && !writesDepth(draw) && this.lastBehind(subject, depth);
    return {
      source,
      fragments,
      coverage,
      ...(selfHidden && { selfHidden }),
      ...(last && { last }),
      ...(depth !== undefined && (coverage === 1 || depth % 1 > 0) && { depth }),
      ...(sourceInBlackFog && !areSame(sourceInBlackFog, source) && { sourceInBlackFog }),
      ...(inputs.length > 0 && { inputs }),
    };
  }

  /** Why a draw has no fragment at a pixel that its geometry covers. It leaves set the state in which it does have one. */
  whyMissed(subject: Subject): RecordedDraw["missed"] {
    const { state } = this;
    const covers = (): boolean => this.count(subject).coverage > 0;
    if (subject.shader.mayDiscard && this.programs.useTwin(state) && covers()) return "discarded";
    if (subject.draw.cull === "none") return undefined;
    state.set("culling", false);
    return covers() ? "culled" : undefined;
  }

  /** Whether the draw, blended as the page asks, would change that colour if it had no depth or stencil to pass. */
  wouldChange({ draw, target, repeat }: Subject, before: Rgba): boolean {
    const { state, scratch } = this;
    const surface = scratch.reaching(target.at, {
      ...target,
      samples: this.seesAllOf(target) ? target.samples : 0,
    });
    scratch.aimAt(surface, target.at);
    scratch.clear(before);
    const channels = writtenChannels(draw.blend, target);
    state.set("colorMask", rgbaOf((channel) => Number(channels.includes("rgba"[channel]))).map(Boolean));
    repeat();
    return !areClose(scratch.read(surface, target.at), before, target);
  }

  private count(subject: Subject): { coverage: number; fragments: number } {
    const { target } = subject;
    const samples = this.seesAllOf(target) ? target.samples : 0;
    return this.countOn(this.scratch.reaching(target.at, { ...BYTES, samples }), subject);
  }

  /** Blends by a constant alone, so that the shader's colour does not matter: red keeps what is not covered, and green counts. */
  private countOn(surface: Surface, { target, repeat }: Subject): { coverage: number; fragments: number } {
    const { state, scratch } = this;
    const { gl } = state;
    scratch.aimAt(surface, target.at);
    scratch.clear(WHITE);
    scratch.blendToBlack();
    state.set("blendFunc", gl.ZERO, gl.CONSTANT_COLOR, gl.ZERO, gl.ZERO);
    state.set("blendColor", [0, DECAY, 0, 0]);
    repeat();
    const [bare, left] = scratch.read(surface, target.at);
    const samples = surface.samples || 1;
    const coverage = Math.round((1 - bare) * samples) / samples;
    if (coverage === 0) return { coverage, fragments: 0 };
    const fragments = Math.round(Math.log(Math.max((left - bare) / coverage, 0.01)) / Math.log(DECAY));
    return { coverage, fragments: Math.min(Math.max(fragments, 1), MOST_FRAGMENTS) };
  }

  /** How many more of its fragments would pass the depth test with depth write off. */
  private countSelfHidden(subject: Subject): number {
    const { state, scratch } = this;
    const { gl } = state;
    const { target, stored } = subject;
    if (stored === undefined) return 0;
    const surface = scratch.reaching(target.at, BYTES, true);
    scratch.aimAt(surface, target.at);
    state.set("depthFunc", state.get(gl.DEPTH_FUNC));
    scratch.clearDepth(stored);
    const [without, withWrite] = [false, true].map((writes) => {
      state.set("depthMask", writes);
      return this.countOn(surface, subject).fragments;
    });
    return Math.max(without - withWrite, 0);
  }

  /** The draw's last fragment, if that passes the depth test and is not the one at depth `nearest`. */
  private lastBehind(subject: Subject, nearest?: number): Fragment["last"] {
    const { draw, stored } = subject;
    if (!draw.depthTest || nearest === undefined || stored === undefined) return undefined;
    const { color, depth } = this.nearest({ ...subject, draw: { ...draw, depthTest: "always" } }, true);
    const isBehind =
      depth !== undefined && depth !== nearest && passesDepthTest(draw.depthTest, depth, stored);
    return isBehind ? { source: color, depth } : undefined;
  }

  private measureDepthAlone(subject: Subject): Fragment | null {
    const { depth } = this.nearest(subject, true, false);
    return depth !== undefined && depth % 1 > 0 ? { depth } : null;
  }

  /** The draw's nearest fragment at the pixel's centre, or its last if it does not compare depths. */
  private nearest(subject: Subject, readsDepth: boolean, hasColor = true): { color: Rgba; depth?: number } {
    const { state, scratch } = this;
    const { gl } = state;
    const { draw, target, repeat } = subject;
    // EQUAL follows a depth pre-pass, which kept the nearest.
    const sign = draw.depthTest === "equal" ? -1 : nearerSign(draw.depthTest);
    const surface = scratch.reaching(target.at, { ...target, samples: 0 }, true);
    scratch.aimAt(surface, target.at);
    state.set("blend", false);
    state.set("depthTest", true);
    // Not the strict test, or a sky on the far plane would fail it.
    state.set("depthFunc", [gl.LEQUAL, gl.ALWAYS, gl.GEQUAL][sign + 1]);
    scratch.clearDepth(sign > 0 ? 0 : 1);
    scratch.clear(CLEAR);
    if (!hasColor) state.set("colorMask", [false, false, false, false]);
    repeat();
    const color = scratch.read(surface, target.at);
    if (!readsDepth || !draw.depthTest) return { color };
    const depth = surface.depth && this.textures.depthIn(surface.depth);
    return { color, depth: depth ?? (hasColor && sign ? this.searchDepth(subject, sign) : undefined) };
  }

  /** Where depth cannot be read, finds the nearest that the draw still passes against. The depth test is set. */
  private searchDepth(subject: Subject, sign: number): number {
    const { scratch } = this;
    const surface = scratch.reaching(subject.target.at, BYTES, true);
    const depthAt = (step: number): number => (sign < 0 ? step : SEARCH_STEPS - step) / SEARCH_STEPS;
    scratch.aimAt(surface, subject.target.at);
    const passes = (step: number): boolean => {
      scratch.clearDepth(depthAt(step));
      return this.countOn(surface, subject).fragments > 0;
    };
    return depthAt(bisect(SEARCH_STEPS, passes));
  }

  /** What the shader gives. On an edge the centre may lie outside, so the covered samples are scaled up. */
  private shade(subject: Subject, coverage: number): Rgba {
    if (coverage === 1) return this.nearest(subject, false).color;
    const { target, repeat } = subject;
    const surface = this.scratch.reaching(target.at, target);
    this.scratch.aimAt(surface, target.at);
    this.scratch.clear(CLEAR);
    this.state.set("blend", false);
    repeat();
    const share = this.scratch.read(surface, target.at);
    return rgbaOf((channel) => Math.min(share[channel] / coverage, target.type === "float" ? Infinity : 1));
  }

  /** Shades again with the fog's colour black. That alone shows fog, since a shared block lists uniforms that a shader never reads. */
  private inBlackFog({ fog }: Shader, shade: () => Rgba): Rgba | undefined {
    const colors = fog
      .filter(({ isColor }) => isColor)
      .map((uniform) => ({ uniform, value: uniform.read() }))
      .filter(({ value }) => value.slice(0, 3).some(Boolean));
    if (colors.length === 0) return undefined;
    try {
      for (const { uniform, value } of colors) uniform.write(value.toSpliced(0, 3, 0, 0, 0));
      return shade();
    } finally {
      for (const { uniform, value } of colors) uniform.write(value);
    }
  }
}
