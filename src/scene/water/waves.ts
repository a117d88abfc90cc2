export interface WaveParameters {
  /** Vertices along each side. */
  size: number;
  spacing: number;
  timeStep: number;
  speed: number;
  damping: number;
}

export const BOOK_WAVES: WaveParameters = { size: 160, spacing: 1, timeStep: 0.03, speed: 5, damping: 0.3 };

/** The damped wave equation on a square grid, by finite differences. The border stays at zero. */
export class Waves {
  /** Row by row. x grows with the column, and z falls with the row. */
  heights: Float32Array;
  private previous: Float32Array;
  private readonly size: number;
  /** The weights of a cell's previous height, its present height and its four neighbours. */
  readonly weights: [number, number, number];

  constructor({ size, spacing, timeStep, speed, damping }: WaveParameters) {
    this.size = size;
    this.heights = new Float32Array(size * size);
    this.previous = new Float32Array(size * size);
    // In 32 bits throughout, as the original has them: their rounding shows after a few hundred steps.
    const f = Math.fround;
    const drag = f(f(damping) * f(timeStep));
    const courant = f(f(f(f(speed * speed) * f(timeStep)) * f(timeStep)) / f(spacing * spacing));
    const divisor = f(drag + 2);
    this.weights = [f(f(drag - 2) / divisor), f(f(4 - 8 * courant) / divisor), f((2 * courant) / divisor)];
  }

  /** Only the present heights change, so a drop is a kick and not just a bump. */
  addDrop(row: number, column: number, magnitude: number): void {
    const cell = row * this.size + column;
    this.heights[cell] += magnitude;
    for (const step of [-1, 1, -this.size, this.size]) this.heights[cell + step] += magnitude / 2;
  }

  step(): void {
    const { size, heights, previous } = this;
    const [k1, k2, k3] = this.weights;
    // A cell's next height needs only its own previous one, so it can take that one's place.
    for (let row = 1; row < size - 1; row++) {
      const end = (row + 1) * size - 1;
      let west = heights[row * size];
      let here = heights[row * size + 1];
      for (let cell = row * size + 1; cell < end; cell++) {
        const east = heights[cell + 1];
        previous[cell] =
          k1 * previous[cell] + k2 * here + k3 * (heights[cell + size] + heights[cell - size] + east + west);
        west = here;
        here = east;
      }
    }
    this.previous = heights;
    this.heights = previous;
  }
}
