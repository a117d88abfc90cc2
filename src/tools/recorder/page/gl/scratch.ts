// The recorder's own targets, and the reading of one pixel from any target.
import type { Rgba } from "../../../../model/math";
import { decodeSrgb } from "../../../../model/pipeline/color";
import type { RecordedTarget } from "../../recording/format";
import { type Gl, type GlState, type Point, type Rect, isWebGl2 } from "./state";

export interface Surface extends Pick<RecordedTarget, "type" | "bits" | "samples"> {
  framebuffer: WebGLFramebuffer | null;
  /** Of a multisampled renderbuffer, which is resolved into a single-sampled one of this format before it is read. */
  resolveFormat?: number;
}

export interface ScratchSurface extends Surface {
  color?: WebGLTexture;
  depth?: WebGLTexture;
}

export const BYTES = { type: "unorm", bits: 8, samples: 0 } as const;
export const CLEAR: Rgba = [0, 0, 0, 0];
export const WHITE: Rgba = [1, 1, 1, 1];

/** Fills an array before a read, to show which of its texels lay outside the surface. */
const UNREAD = 7;

/** WebGL 2's sized format, and WebGL 1's format and type, some of which come from its extensions. */
type Format = [sized: number, channels: number, type: number];

function colorFormat(gl: Gl, { type, bits }: Pick<Surface, "type" | "bits">): Format {
  const [HALF_FLOAT_OES, SRGB_ALPHA_EXT] = [0x8d61, 0x8c42];
  if (type === "srgb") return [gl.SRGB8_ALPHA8, SRGB_ALPHA_EXT, gl.UNSIGNED_BYTE];
  if (type !== "float") return [gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE];
  return bits > 16 ? [gl.RGBA32F, gl.RGBA, gl.FLOAT] : [gl.RGBA16F, gl.RGBA, HALF_FLOAT_OES];
}

export class Scratch {
  private readonly gl: Gl;
  private readonly surfaces = new Map<string, ScratchSurface>();
  private readonly disposals: (() => void)[] = [];
  private readonly hasDepthTextures: boolean;

  constructor(private readonly state: GlState) {
    this.gl = state.gl;
    this.hasDepthTextures = isWebGl2(this.gl) || this.gl.getExtension("WEBGL_depth_texture") !== null;
  }

  /** A surface that reaches as far as `at`, so that gl_FragCoord there is what the page's shader expects. */
  reaching(at: Point, like: Omit<Surface, "framebuffer">, withDepth = false): ScratchSurface {
    return this.sized(at[0] + 1, at[1] + 1, like, withDepth);
  }

  sized(
    width: number,
    height: number,
    like: Omit<Surface, "framebuffer">,
    withDepth = false,
  ): ScratchSurface {
    const { type, bits, samples } = like;
    const { gl } = this;
    const format = colorFormat(gl, like);
    return this.kept([width, height, format, samples, withDepth], () => {
      if (samples > 0) {
        this.attachRenderbuffer(gl.COLOR_ATTACHMENT0, width, height, format[0], samples);
        return { type, bits, samples, resolveFormat: format[0] };
      }
      const color = this.attachTexture(gl.COLOR_ATTACHMENT0, width, height, format);
      const depthFormat: Format = [gl.DEPTH_COMPONENT24, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT];
      let depth;
      if (withDepth && this.hasDepthTextures)
        depth = this.attachTexture(gl.DEPTH_ATTACHMENT, width, height, depthFormat);
      else if (withDepth) this.attachRenderbuffer(gl.DEPTH_ATTACHMENT, width, height, gl.DEPTH_COMPONENT16);
      return { type, bits, samples, color, depth };
    });
  }

  /** Draws and clears go to this pixel or area of the surface, and to all of its channels. */
  aimAt({ framebuffer }: Surface, [x, y, width = 1, height = 1]: Point | Rect): void {
    const { state } = this;
    state.set("drawFramebuffer", framebuffer);
    state.set("scissorTest", true);
    state.set("scissor", [x, y, width, height]);
    state.set("colorMask", [true, true, true, true]);
  }

  clear(color: Rgba): void {
    this.state.set("clearColor", color);
    this.gl.clear(this.gl.COLOR_BUFFER_BIT);
  }

  /** Leaves the surface aimed at. */
  fill(surface: Surface, area: Rect, color: Rgba): void {
    this.aimAt(surface, area);
    this.clear(color);
  }

  /** Every fragment then leaves black, whatever its shader gives. */
  blendToBlack(): void {
    const { gl, state } = this;
    state.set("blend", true);
    state.set("blendEquation", gl.FUNC_ADD, gl.FUNC_ADD);
    state.set("blendFunc", gl.ZERO, gl.ZERO, gl.ZERO, gl.ZERO);
  }

  /** Leaves depth write on. */
  clearDepth(depth: number): void {
    this.state.set("depthMask", true);
    this.state.set("clearDepth", depth);
    this.gl.clear(this.gl.DEPTH_BUFFER_BIT);
  }

  /** As the blender reads it: decoded if the surface is sRGB. */
  read(surface: Surface, at: Point): Rgba {
    const { type } = surface;
    return Array.from(this.readArea(surface, [...at, 1, 1]), (value, channel) => {
      if (type === "float") return value;
      return type === "srgb" && channel < 3 ? decodeSrgb(value / 255) : value / 255;
    }) as Rgba;
  }

  /** WebGL does not tell a texture's size, but a read leaves alone what lies outside it. */
  sizeOf(surface: Surface): Point {
    const longest = this.state.get(this.gl.MAX_TEXTURE_SIZE);
    const side = (...area: Rect): number =>
      (this.readArea(surface, area).findLastIndex((value) => value !== UNREAD) >> 2) + 1;
    return [side(0, 0, longest, 1), side(0, 0, 1, longest)];
  }

  private onDispose(dispose: () => void): void {
    this.disposals.push(dispose);
  }

  dispose(): void {
    for (const dispose of this.disposals) dispose();
  }

  readArea(surface: Surface, area: Rect): Float32Array | Uint8Array {
    if (surface.resolveFormat) return this.readArea(this.resolve(surface, area, surface.resolveFormat), area);
    const { gl, state } = this;
    const isFloat = surface.type === "float";
    const values = new (isFloat ? Float32Array : Uint8Array)(4 * area[2] * area[3]).fill(UNREAD);
    if (isWebGl2(gl)) state.set("packBuffer", null);
    state.set("pixelStorei", 4, 0, 0, 0);
    this.readingFrom(surface, () =>
      gl.readPixels(...area, gl.RGBA, isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE, values),
    );
    return values;
  }

  bindNewFramebuffer(): WebGLFramebuffer {
    const framebuffer = this.gl.createFramebuffer();
    this.onDispose(() => this.gl.deleteFramebuffer(framebuffer));
    this.state.set("drawFramebuffer", framebuffer);
    return framebuffer;
  }

  private resolve(surface: Surface, area: Rect, format: number): Surface {
    const { gl } = this;
    const [x, y] = area;
    const [right, top] = [x + area[2], y + area[3]];
    const resolved = this.kept([right, top, format], () => {
      this.attachRenderbuffer(gl.COLOR_ATTACHMENT0, right, top, format);
      return { type: surface.type, bits: surface.bits, samples: 0 };
    });
    this.aimAt(resolved, area);
    this.readingFrom(surface, () =>
      gl.blitFramebuffer(x, y, right, top, x, y, right, top, gl.COLOR_BUFFER_BIT, gl.NEAREST),
    );
    return resolved;
  }

  /** Each framebuffer has a read buffer of its own, which the page may have turned elsewhere. */
  private readingFrom({ framebuffer }: Surface, read: () => void): void {
    const { gl } = this;
    this.state.set("readFramebuffer", framebuffer);
    const first = framebuffer ? gl.COLOR_ATTACHMENT0 : gl.BACK;
    const chosen = isWebGl2(gl) ? (gl.getParameter(gl.READ_BUFFER) as number) : first;
    if (chosen !== first) gl.readBuffer(first);
    read();
    if (chosen !== first) gl.readBuffer(chosen);
  }

  /** `furnish` attaches to the new framebuffer, which is bound. */
  private kept(key: unknown[], furnish: () => Omit<ScratchSurface, "framebuffer">): ScratchSurface {
    let surface = this.surfaces.get(String(key));
    if (!surface) {
      surface = { framebuffer: this.bindNewFramebuffer(), ...furnish() };
      this.surfaces.set(String(key), surface);
    }
    return surface;
  }

  private attachRenderbuffer(
    attachment: number,
    width: number,
    height: number,
    format: number,
    samples = 0,
  ): void {
    const { gl } = this;
    const renderbuffer = gl.createRenderbuffer();
    this.onDispose(() => gl.deleteRenderbuffer(renderbuffer));
    this.state.set("renderbuffer", renderbuffer);
    if (samples > 0) gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, width, height);
    else gl.renderbufferStorage(gl.RENDERBUFFER, format, width, height);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, renderbuffer);
  }

  private attachTexture(
    attachment: number,
    width: number,
    height: number,
    [sized, channels, type]: Format,
  ): WebGLTexture {
    const { gl } = this;
    const texture = gl.createTexture();
    this.onDispose(() => gl.deleteTexture(texture));
    this.state.withTexture(0, texture, () => {
      if (isWebGl2(gl)) gl.texStorage2D(gl.TEXTURE_2D, 1, sized, width, height);
      else gl.texImage2D(gl.TEXTURE_2D, 0, channels, width, height, 0, channels, type, null);
      for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
        gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
      for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
        gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
    });
    gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, texture, 0);
    return texture;
  }
}
