// Which of the frame's targets a draw samples at the pixel, and where.
import type { Rgba } from "../../../../model/math";
import type { RecordedDraw, RecordedInput } from "../../recording/format";
import { areSame } from "../../recording/measures";
import { bisect } from "./bisect";
import { BYTES, CLEAR, type Scratch, WHITE } from "./scratch";
import type { Shader } from "./shaders";
import type { GlState, Point, Rect } from "./state";
import { type Target, type Targets, sameShape } from "./targets";

/** Texels round the pixel's place within which a pass counts as sampling there. */
const REACH = 2;

/** The middle of what a shader samples, given a test of whether it samples within a rectangle. */
function locate([width, height]: Point, samples: (...area: Rect) => boolean): Point {
  const middle = (side: number, within: (from: number, length: number) => boolean): number =>
    (bisect(side, (last) => within(0, last + 1)) + bisect(side, (last) => !within(last + 1, side))) >> 1;
  return [
    middle(width, (from, length) => samples(from, 0, length, height)),
    middle(height, (from, length) => samples(0, from, width, length)),
  ];
}

export class Inputs {
  constructor(
    private readonly state: GlState,
    private readonly scratch: Scratch,
    private readonly targets: Targets,
  ) {}

  /** Shadow maps are left out. `shade` repeats the draw. Without it, an input is judged by its shape alone. */
  of(
    { draw, target, shader }: { draw: RecordedDraw; target: Target; shader: Shader },
    shade?: () => Rgba,
    depth?: number,
  ): RecordedInput[] {
    const { state, scratch, targets } = this;
    const { gl } = state;
    // A full-screen quad has no depth test, or a depth of 0, 0.5 or 1.
    const isFlat = !draw.depthTest || Math.round((depth ?? NaN) * 1e6) % 5e5 === 0;
    return shader.samplers.flatMap(({ name, location }) => {
      const unit = gl.getUniform(state.get(gl.CURRENT_PROGRAM), location) as number;
      const input = targets.holding(state.textureOn(unit));
      if (!input?.viewport || !input.latest || /shadow/i.test(name)) return [];
      // A shadow map may be sampled at the pixel's place by chance, so a pass must also be flat or have the picture's shape.
      const mayBePass = isFlat || sameShape(input.viewport, targets.picture);
      const entry = (followed: boolean): RecordedInput => ({ target: input.index, sampler: name, followed });
      if (!shade) return entry(mayBePass);

      const size = (input.size ??= scratch.sizeOf(input));
      const samples = this.testOfSampling(size, unit, shade);
      const isNear = ([x, y]: Point): boolean => Math.hypot(x - input.at[0], y - input.at[1]) <= REACH;
      if (samples(input.at[0] - REACH, input.at[1] - REACH, 2 * REACH + 1, 2 * REACH + 1))
        return entry(mayBePass);
      if (!samples(0, 0, ...size)) return [];
      if (!isFlat) return entry(false);
      const at = locate(size, samples);
      if (!isNear(at)) input.wanted = { at, by: target };
      return entry(isNear(at));
    });
  }

  /** Puts a black stand-in on the unit. The test lights a part of it, and sees if the shader's colour changes. */
  private testOfSampling(size: Point, unit: number, shade: () => Rgba): (...area: Rect) => boolean {
    const { state, scratch } = this;
    const standIn = scratch.sized(...size, BYTES);
    const lit = (area: Rect): Rgba => {
      scratch.fill(standIn, [0, 0, ...size], CLEAR);
      scratch.fill(standIn, area, WHITE);
      return state.withTexture(unit, standIn.color!, shade);
    };
    const dark = lit([0, 0, 0, 0]);
    return (...area) => !areSame(dark, lit(area));
  }
}
