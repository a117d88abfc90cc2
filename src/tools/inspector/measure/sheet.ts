import { type Rgba, rgbaOf } from "../../../model/math";
import type { Gpu } from "../../../render/gpu/gpu";
import type { Target } from "../../../render/gpu/targets";

/** A grid of cells that gathers numbers on the GPU, so that any amount of them costs one wait to read back. */
export class Sheet {
  readonly target: Target;
  private readonly columns: number;

  /** Leaves it bound and cleared. A cell is `side` pixels square. */
  constructor(
    private readonly gpu: Gpu,
    name: string,
    cells: number,
    private readonly side = 1,
  ) {
    const { gl } = gpu;
    this.columns = 2 ** Math.ceil(Math.log2(Math.max(cells, 256)) / 2);
    this.target = gpu.targets.bits(name, { width: side * this.columns, height: side * this.columns });
    gpu.bind(this.target);
    gl.colorMask(true, true, true, true);
    gl.clearBufferuiv(gl.COLOR, 0, [0, 0, 0, 0]);
  }

  cornerOf(cell: number): [number, number] {
    return [this.side * (cell % this.columns), this.side * Math.floor(cell / this.columns)];
  }

  /** Has the GPU copy the sheet out once it gets there. The answer gives the floats at (`x`, `y`) within each cell. */
  copyOut(x = 0, y = 0): Pending<(cell: number) => Rgba> {
    const { gl } = this.gpu;
    const { width, height } = this.target;
    const values = new Float32Array(4 * width * height);
    const buffer = gl.createBuffer();
    this.gpu.bind(this.target);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.bufferData(gl.PIXEL_PACK_BUFFER, values.byteLength, gl.STREAM_READ);
    gl.readPixels(0, 0, width, height, gl.RGBA_INTEGER, gl.UNSIGNED_INT, 0);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
    return () => {
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
      gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, values);
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
      gl.deleteBuffer(buffer);
      return (cell) => {
        const [left, bottom] = this.cornerOf(cell);
        return rgbaOf((channel) => values[4 * ((bottom + y) * width + left + x) + channel]);
      };
    };
  }
}

/** What reads the answer once the GPU has worked it out. */
export type Pending<Answer> = () => Answer;
