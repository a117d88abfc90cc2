// Where a draw lies in the picture, hidden parts included.
import { type Outline, RECORDING_LIMITS } from "../../recording/format";
import { BYTES, type Scratch, WHITE } from "./scratch";
import type { GlState, Rect } from "./state";
import { type Target, type Targets, sameShape } from "./targets";

/** The longer side of an outline, in cells. */
const SIDE = 512;

/** Repeats the draw with no depth buffer. Undefined if its target does not map plainly onto the canvas. */
export function outlineOf(
  state: GlState,
  scratch: Scratch,
  { canvas, picture }: Targets,
  { target, repeat }: { target: Target; repeat: () => void },
  isPoints: boolean,
  longest = SIDE,
): Outline | undefined {
  const { gl } = state;
  const whole = target === canvas ? picture : target.viewport!;
  if (target.fixedAt || !sameShape(whole, picture)) return undefined;
  const size = [gl.drawingBufferWidth, gl.drawingBufferHeight];
  // A point keeps its size in pixels, so it would grow in a smaller picture.
  const scale = Math.min((isPoints ? RECORDING_LIMITS.pictureSide : longest) / Math.max(...size), 1);
  const [width, height] = size.map((side) => Math.max(Math.round(side * scale), 1));
  const viewport = [...state.get<Rect>(gl.VIEWPORT)].map((value, index) => {
    const axis = index % 2;
    const zoom = picture[axis + 2] / whole[axis + 2];
    return Math.round(scale * (index < 2 ? (value - whole[axis]) * zoom + picture[axis] : value * zoom));
  });
  const area: Rect = [0, 0, width, height];
  const surface = scratch.sized(width, height, BYTES);
  scratch.fill(surface, area, WHITE);
  state.set("viewport", viewport as Rect);
  scratch.blendToBlack();
  repeat();

  const values = scratch.readArea(surface, area);
  const runs: number[] = [];
  let [isInside, length] = [false, 0];
  for (let row = height - 1; row >= 0; row--)
    for (let cell = row * width, end = cell + width; cell < end; cell++, length++) {
      if (values[4 * cell] < 255 === isInside) continue;
      runs.push(length);
      [isInside, length] = [!isInside, 0];
    }
  return { width, height, runs: [...runs, length] };
}
