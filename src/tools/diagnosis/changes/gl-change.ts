// A change to one draw's state, as plain JSON. A replay can make it, and print-state.ts writes it in each API.
import type { Rgba } from "../../../model/math";
import type { BlendState } from "../../../model/pipeline/blend";

export interface Uniform {
  name: string;
  value: number[];
  /** Whether it lies in a uniform block. */
  inBlock?: boolean;
}

export interface GlChange {
  /** The members that it names. The rest stay as they are. */
  blend?: Partial<BlendState>;
  depthWrite?: boolean;
  /** Null turns the test off. */
  depthTest?: "lequal" | null;
  /** Draws both sides. */
  cull?: false;
  /** Floats and vectors of the draw's program. */
  uniforms?: Uniform[];
  /** Leaves the draw out. */
  skip?: true;
}

/** What printing can say besides, and a replay of one draw cannot make. */
export interface StateChange extends GlChange {
  clear?: Rgba;
}
