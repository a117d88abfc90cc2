// WebGL cannot read back a texture or a depth, so shaders of the recorder's own draw them as colours.
import { type SampledTexture, TEXTURE_SIDE } from "../../recording/messages";
import type { Programs } from "./programs";
import { BYTES, type Scratch } from "./scratch";
import type { Shader } from "./shaders";
import { type GlState, type Rect, isWebGl2 } from "./state";
import { isSrgbAttached } from "./targets";

const STEPS = 2 ** 24 - 1;

const HEAD = "precision highp float;uniform highp sampler2D image;void main(){gl_FragColor=";
/** Packs 24 bits into red, green and blue. The pixel is the last of a scratch surface, so it lies in the texture's far corner. */
const DEPTH = `${HEAD}vec4(mod(floor(floor(texture2D(image,vec2(1)).r*${STEPS}.)/vec3(65536,256,1)),256.)/255.,1);}`;
const COPY = `${HEAD}texture2D(image,gl_FragCoord.xy/${TEXTURE_SIDE}.);}`;

/** Samplers that hold tables or lighting, and not the look of an object: "shadowMap", "dfgLUT", "boneTexture". */
const NO_PICTURE = /shadow|lut|ltc|bone|morph|batch|env|brdf|light|cluster/i;
const MAIN_PICTURE = /^map$|diffuse|albedo|color/i;

/** A depth as the reader would give it, so that a cleared depth and a measured one can be equal. */
export const roundDepth = (depth: number): number => Math.round(depth * STEPS) / STEPS;

export class TextureReader {
  constructor(
    private readonly state: GlState,
    private readonly scratch: Scratch,
    private readonly programs: Programs,
  ) {}

  depthIn(depths: WebGLTexture): number | undefined {
    const { state } = this;
    const { gl } = state;
    const bytes = state.withTexture(0, depths, () => {
      const sampler = isWebGl2(gl) && (gl.getParameter(gl.SAMPLER_BINDING) as WebGLSampler | null);
      if (sampler) gl.bindSampler(0, null);
      const read = this.shade(DEPTH, 0, 1);
      if (sampler) gl.bindSampler(0, sampler);
      return read;
    });
    if (!bytes) return undefined;
    state.restore();
    return (bytes[0] * 65536 + bytes[1] * 256 + bytes[2]) / STEPS;
  }

  /** A small copy of the texture that most likely gives the current draw its look. */
  mainTextureOf({ samplers }: Shader): SampledTexture | undefined {
    const { state, scratch } = this;
    const { gl } = state;
    const pictures = samplers.filter(({ name }) => !NO_PICTURE.test(name));
    const sampler = pictures.find(({ name }) => MAIN_PICTURE.test(name)) ?? pictures.at(0);
    if (!sampler) return undefined;
    const unit = gl.getUniform(state.get(gl.CURRENT_PROGRAM), sampler.location) as number;
    const texture = state.textureOn(unit);
    const pixels = texture && this.shade(COPY, unit, TEXTURE_SIDE);
    if (!pixels) return undefined;
    // Only a framebuffer can tell whether a texture is sRGB, which sampling has decoded.
    scratch.bindNewFramebuffer();
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    return { sampler: sampler.name, pixels, isLinear: isSrgbAttached(gl) };
  }

  private shade(source: string, unit: number, side: number): Uint8Array | undefined {
    const { state, scratch } = this;
    const { gl } = state;
    const program = this.programs.useFragmentShader(state, source);
    if (!program) return undefined;
    const area: Rect = [0, 0, side, side];
    const surface = scratch.sized(side, side, BYTES);
    scratch.aimAt(surface, area);
    state.set("viewport", area);
    state.set("blend", false);
    gl.uniform1i(gl.getUniformLocation(program, "image"), unit);
    gl.drawArrays(gl.POINTS, 0, 1);
    return scratch.readArea(surface, area) as Uint8Array;
  }
}
