// WebGL cannot read depth back, so a shader of the recorder's own turns it into a colour.
import { BYTES, type Scratch } from "./scratch";
import { type GlState, isWebGl2 } from "./state";

const STEPS = 2 ** 24 - 1;

const VERTEX = "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.0; }";
/** The pixel is the last of a scratch surface, so it lies in the texture's far corner. */
const FRAGMENT = `precision highp float;
uniform highp sampler2D depths;
void main() {
  float steps = floor(texture2D(depths, vec2(1)).r * ${STEPS}.0);
  gl_FragColor = vec4(mod(floor(steps / vec3(65536, 256, 1)), 256.0) / 255.0, 1);
}`;

/** A depth as the reader would give it, so that a cleared depth and a measured one can be equal. */
export const roundDepth = (depth: number): number => Math.round(depth * STEPS) / STEPS;

export class DepthReader {
  private program?: WebGLProgram;

  constructor(
    private readonly state: GlState,
    private readonly scratch: Scratch,
  ) {}

  /** A program that the page has deleted lives only while it is in use, so it cannot be put aside. */
  get isAvailable(): boolean {
    const { gl } = this.state;
    const program = this.state.get<WebGLProgram>(gl.CURRENT_PROGRAM);
    return !gl.getProgramParameter(program, gl.DELETE_STATUS);
  }

  read(depths: WebGLTexture): number {
    const { state, scratch } = this;
    const { gl } = state;
    const surface = scratch.sized(1, 1, BYTES);
    scratch.aimAt(surface, [0, 0]);
    state.set("viewport", [0, 0, 1, 1]);
    state.set("blend", false);
    state.set("program", (this.program ??= this.link()));
    state.withTexture(0, depths, () => {
      const sampler = isWebGl2(gl) && (gl.getParameter(gl.SAMPLER_BINDING) as WebGLSampler | null);
      if (sampler) gl.bindSampler(0, null);
      gl.drawArrays(gl.POINTS, 0, 1);
      if (sampler) gl.bindSampler(0, sampler);
    });
    const [high, middle, low] = scratch.read(surface, [0, 0]).map((value) => Math.round(value * 255));
    state.restore();
    return (high * 65536 + middle * 256 + low) / STEPS;
  }

  private link(): WebGLProgram {
    const { gl } = this.state;
    const program = gl.createProgram();
    this.scratch.onDispose(() => gl.deleteProgram(program));
    for (const source of [VERTEX, FRAGMENT]) {
      const shader = gl.createShader(source === VERTEX ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER)!;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      gl.deleteShader(shader);
    }
    gl.linkProgram(program);
    return program;
  }
}
