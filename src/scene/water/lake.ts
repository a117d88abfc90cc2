import type { HeightField } from "../../model/pipeline/frame";
import { Random } from "../random";
import { BOOK_WAVES, Waves } from "./waves";

const DROP_INTERVAL = 0.1;
const DROP_MARGIN = 5;
/** Damping erases a drop's trace in this many steps (three minutes) to about one part in ten million. */
const MEMORY = 6000;

/** A ratio that is whole but for rounding counts as whole. */
const wholePart = (ratio: number): number => Math.floor(ratio + 1e-6);

/** The waves and their seeded drops, as a function of time. */
export class Lake {
  private waves: Waves;
  private random = new Random();
  private firstStep = 0;
  private steps = 0;
  private drops = 0;
  private surface: HeightField | null = null;

  /**
   * A late time is reached from flat water one to two memories earlier, so it costs no more than an early one.
   * With `exact`, that starting point depends on the time alone, and so does every bit of the result.
   * Without, a running lake never stops to start over.
   */
  constructor(
    private readonly exact: boolean,
    private readonly parameters = BOOK_WAVES,
  ) {
    this.waves = new Waves(parameters);
  }

  /** The heights are the solver's own, since a copy costs more than a step. They hold until the next call. */
  at(time: number): HeightField {
    const { size, spacing, timeStep } = this.parameters;
    const steps = wholePart(time / timeStep);
    const firstStep = Math.max(Math.floor(steps / MEMORY) - 1, 0) * MEMORY;
    if (steps < this.steps || (this.exact ? firstStep !== this.firstStep : firstStep > this.steps))
      this.restart(firstStep);
    while (this.steps < steps) {
      this.steps++;
      this.rain(true);
      this.waves.step();
      this.surface = null;
    }
    return (this.surface ??= { heights: this.waves.heights, columns: size, spacing });
  }

  private restart(firstStep: number): void {
    this.waves = new Waves(this.parameters);
    this.random = new Random();
    this.firstStep = this.steps = firstStep;
    this.drops = 0;
    this.surface = null;
    this.rain(false);
  }

  /** Draws every drop that is due by the present step. */
  private rain(landing: boolean): void {
    const { size, timeStep } = this.parameters;
    const places = size - 2 * DROP_MARGIN;
    for (const due = wholePart((this.steps * timeStep) / DROP_INTERVAL); this.drops < due; this.drops++) {
      const row = DROP_MARGIN + (this.random.next() % places);
      const column = DROP_MARGIN + (this.random.next() % places);
      const magnitude = this.random.between(0.5, 1);
      if (landing) this.waves.addDrop(row, column, magnitude);
    }
  }
}

/** The height of the vertex nearest to a world point. */
export function heightNear({ heights, columns, spacing }: HeightField, x: number, z: number): number {
  const middle = (columns - 1) / 2;
  return heights[Math.round(middle - z / spacing) * columns + Math.round(middle + x / spacing)];
}
