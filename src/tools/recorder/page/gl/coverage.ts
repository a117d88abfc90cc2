// Finds the draws whose geometry covers a pixel. Each is repeated on one cell of a grid, and the grid is read once.
import { type Call, isDrawCall } from "../frame/calls";
import { writeMaskOf } from "./draw-state";
import type { Programs } from "./programs";
import { BYTES, Scratch, type Surface, WHITE } from "./scratch";
import { Shaders } from "./shaders";
import { type Gl, GlState, type Point, type Rect, isWebGl2 } from "./state";
import { type Places, Targets } from "./targets";

export class Coverage {
  readonly state: GlState;
  private readonly scratch: Scratch;
  private readonly targets: Targets;
  private readonly shaders: Shaders;
  private readonly programs: Programs;
  private readonly side: number;
  /** A grid for each count of samples, with the draw in each of its cells. */
  private readonly grids = new Map<Surface, Call[]>();
  /** It starts with the draws that cannot be tested. */
  private readonly covering = new Set<Call>();

  constructor(
    { gl, draws, programs }: { gl: Gl; draws: Call[]; programs: Programs },
    at: Point,
    places: Places,
  ) {
    this.state = new GlState(gl);
    this.scratch = new Scratch(this.state);
    this.targets = new Targets(this.state, at, places);
    this.shaders = new Shaders(this.state);
    this.programs = programs;
    this.side = Math.ceil(Math.sqrt(draws.length));
  }

  /** Takes each draw, clear and blit in turn, in the page's state. */
  add(call: Call): void {
    const { state, scratch, side } = this;
    const { gl } = state;
    state.forget();
    const target = this.targets.writtenBy(call);
    if (!isDrawCall(call) || target.type === "other") return;
    const { hasOutput = writeMaskOf(state) !== "", mayDiscard } = this.shaders.current();
    const usesTwin = (mayDiscard || !hasOutput) && this.programs.useTwin(state);
    if (call.inside || !(hasOutput || usesTwin)) this.covering.add(call);

    const grid = scratch.sized(side, side, { ...BYTES, samples: isWebGl2(gl) ? target.samples : 0 });
    const cells = this.grids.get(grid) ?? [];
    this.grids.set(grid, cells);
    const cell: Point = [cells.length % side, Math.floor(cells.length / side)];
    if (cells.push(call) === 1) scratch.fill(grid, [0, 0, side, side], WHITE);
    const [x, y, width, height] = state.get<Rect>(gl.VIEWPORT);
    scratch.aimAt(grid, cell);
    state.set("viewport", [x - target.at[0] + cell[0], y - target.at[1] + cell[1], width, height]);
    state.set("culling", false);
    scratch.blendToBlack();
    call.run(call.args);
    state.restore();
  }

  finish(): Set<Call> {
    const { state, scratch, side, covering } = this;
    state.forget();
    for (const [grid, cells] of this.grids) {
      const values = scratch.readArea(grid, [0, 0, side, side]);
      cells.forEach((call, cell) => values[4 * cell] < 255 && covering.add(call));
    }
    state.restore();
    scratch.dispose();
    return covering;
  }
}
