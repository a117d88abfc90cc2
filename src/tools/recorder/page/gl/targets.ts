// The page's targets, known by what is attached, and the pixel's place in each.
import type { Rgba } from "../../../../model/math";
import type { RecordedTarget } from "../../recording/format";
import { BLIT, type Call, isDrawCall } from "../frame/calls";
import type { Surface } from "./scratch";
import { type Gl, type GlState, type Point, type Rect, contains, isWebGl2 } from "./state";

export interface Target extends Surface, RecordedTarget {
  /** Its place in the recording's `targets`. */
  index: number;
  /** What identifies its depth buffer, which other targets may share. */
  depthBuffer: object | null;
  hasStencil: boolean;
  /** The pixel, from the bottom left, and the viewport that it is a share of. */
  at: Point;
  viewport?: Rect;
  /** What this frame last left there. */
  latest?: Rgba;
  fixedAt?: Point;
  size?: Point;
  /** Where a pass or a blit into the target `by` took the pixel from, if that was not `at`. */
  wanted?: { at: Point; by: Target };
}

/** The pixel's place in each attachment that a pass flips, crops or bends, as an earlier measurement found it. */
export type Places = Map<object, Point>;

/** Whether a viewport is the picture's shape, give or take the rounding of a small one. */
export const sameShape = ([, , width, height]: Rect, picture: Rect): boolean =>
  Math.abs(width * picture[3] - height * picture[2]) <= picture[2] + picture[3];

const UNMEASURED: RecordedTarget = { type: "other", bits: 0, channels: "", samples: 0 };
/** The same numbers in WebGL 2 and in WebGL 1's extensions. */
const [COLOR_ENCODING, SRGB, DRAW_BUFFER1] = [0x8210, 0x8c40, 0x8826];

const isRenderbuffer = (attachment: object): boolean => attachment.constructor.name === "WebGLRenderbuffer";

export const attachedTo = (gl: Gl, point: number, attachment: number): object | null =>
  gl.getFramebufferAttachmentParameter(point, attachment, gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
    ? (gl.getFramebufferAttachmentParameter(
        point,
        attachment,
        gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME,
      ) as object)
    : null;

/** Of the first attachment of the framebuffer that is bound for drawing. */
export const isSrgbAttached = (gl: Gl): boolean =>
  (isWebGl2(gl) || gl.getExtension("EXT_sRGB") !== null) &&
  gl.getFramebufferAttachmentParameter(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, COLOR_ENCODING) === SRGB;

/** The rectangle that a call of blitFramebuffer writes. */
export function blitArea({ args }: Call): Rect {
  const [x0, y0, x1, y1] = args.slice(4).map(Number);
  return [Math.min(x0, x1), Math.min(y0, y1), Math.abs(x1 - x0), Math.abs(y1 - y0)];
}

export class Targets {
  readonly all: Target[] = [];
  readonly canvas: Target;
  private readonly byAttachment = new Map<object, Target>();
  /** The part of the canvas that other targets are taken to end up in. */
  readonly picture: Rect;

  /** The pixel is given from the canvas's top left. */
  constructor(
    private readonly state: GlState,
    [x, y]: Point,
    private readonly places: Places,
  ) {
    const { gl } = state;
    const at: Point = [x, gl.drawingBufferHeight - 1 - y];
    // A letterboxed page leaves an inset viewport from its last frame, such as (0, 60, 800, 480) on a canvas of 800×600.
    const whole: Rect = [0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight];
    const last = [...state.get<Int32Array>(gl.VIEWPORT)] as Rect;
    const isInset = last[0] + last[1] > 0 && contains(last, at) && !state.get(gl.FRAMEBUFFER_BINDING);
    this.picture = isInset ? last : whole;

    const { depth, stencil = false } = gl.getContextAttributes() ?? {};
    const isSrgb = "drawingBufferFormat" in gl && isWebGl2(gl) && gl.drawingBufferFormat === gl.SRGB8_ALPHA8;
    const format = this.formatOf(null);
    this.canvas = this.add({ ...format, ...(isSrgb && { type: "srgb" }) });
    Object.assign(this.canvas, { at, depthBuffer: depth ? gl : null, hasStencil: stencil });
  }

  /** The target that the frame has drawn this texture as. */
  holding(texture: WebGLTexture | null): Target | undefined {
    return texture ? this.byAttachment.get(texture) : undefined;
  }

  /** The target of a draw, a clear or a blit, with the pixel placed in it. */
  writtenBy(call: Call): Target {
    const { state } = this;
    const target = this.bound();
    if (call.name === BLIT) this.place(target, blitArea(call));
    else if (isDrawCall(call) || !target.viewport)
      this.place(target, [...state.get<Rect>(state.gl.VIEWPORT)]);
    return target;
  }

  /** What is bound for drawing, or for reading. */
  bound(reading = false): Target {
    const { state } = this;
    const { gl } = state;
    const framebuffer = state.get<WebGLFramebuffer | null>(
      reading ? gl.READ_FRAMEBUFFER_BINDING : gl.FRAMEBUFFER_BINDING,
    );
    if (!framebuffer) return this.canvas;
    const point = reading ? gl.READ_FRAMEBUFFER : gl.FRAMEBUFFER;
    const ask = (attachment: number, name: number): unknown =>
      gl.getFramebufferAttachmentParameter(point, attachment, name);
    const attached = (attachment: number): object | null => attachedTo(gl, point, attachment);
    const color = attached(gl.COLOR_ATTACHMENT0);
    // WebGL 1 keeps the joint attachment apart from the two single ones.
    const joint = isWebGl2(gl) ? null : attached(gl.DEPTH_STENCIL_ATTACHMENT);
    // A mipmap or a cube's face is not followed.
    const parts = [gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE];
    const isPlain =
      color && (isRenderbuffer(color) || !parts.some((part) => ask(gl.COLOR_ATTACHMENT0, part)));
    const key = isPlain ? color : framebuffer;
    let target = this.byAttachment.get(key);
    if (!target) {
      target = this.add(isPlain ? this.formatOf(framebuffer, color) : UNMEASURED);
      target.fixedAt = this.places.get(key);
      this.byAttachment.set(key, target);
    }
    return Object.assign(target, {
      framebuffer,
      depthBuffer: joint ?? attached(gl.DEPTH_ATTACHMENT),
      hasStencil: Boolean(joint ?? attached(gl.STENCIL_ATTACHMENT)),
    });
  }

  /** Scales the pixel's place to the viewport. A viewport that is part of the target's earlier one, such as an atlas's tile, is ignored. */
  private place(target: Target, viewport: Rect): void {
    const { picture, canvas } = this;
    if (target === canvas) return;
    const earlier = target.viewport;
    const isPart = viewport[0] + viewport[1] > 0 || !sameShape(viewport, picture);
    if (earlier && isPart && sameShape(earlier, picture)) return;
    const along = (axis: number): number =>
      viewport[axis] +
      Math.floor(((canvas.at[axis] + 0.5 - picture[axis]) / picture[axis + 2]) * viewport[axis + 2]);
    target.viewport = viewport;
    target.at = target.fixedAt ?? [Math.max(along(0), 0), Math.max(along(1), 0)];
  }

  /** Notes the place that a pass really sampled in each target where the history stopped. True if there was any. */
  relocate(onChain: Set<number>): boolean {
    const broken = [...this.byAttachment].filter(
      ([, { index, wanted }]) => wanted && onChain.has(wanted.by.index) && !onChain.has(index),
    );
    for (const [key, { wanted }] of broken) this.places.set(key, wanted!.at);
    return broken.length > 0;
  }

  private add(format: RecordedTarget & Partial<Surface>): Target {
    const unbound = { framebuffer: null, depthBuffer: null, hasStencil: false };
    const target: Target = { ...unbound, ...format, index: this.all.length, at: [0, 0] };
    this.all.push(target);
    return target;
  }

  private formatOf(framebuffer: WebGLFramebuffer | null, color?: object): RecordedTarget & Partial<Surface> {
    const { state } = this;
    const { gl } = state;
    state.set("drawFramebuffer", framebuffer);
    const now = (name: number): number => gl.getParameter(name) as number;
    const [bits, ...others] = [gl.RED_BITS, gl.GREEN_BITS, gl.BLUE_BITS, gl.ALPHA_BITS].map(now);
    const channels = [bits, ...others].map((size, channel) => (size ? "rgba"[channel] : "")).join("");
    const format: RecordedTarget & Partial<Surface> = {
      type: bits > 8 ? "float" : "unorm",
      bits,
      channels,
      samples: now(gl.SAMPLES),
    };
    if (color) {
      const attachment = (name: number): unknown =>
        gl.getFramebufferAttachmentParameter(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, name);
      if (isWebGl2(gl)) {
        const type = attachment(gl.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE);
        format.type = type === gl.FLOAT ? "float" : type === gl.UNSIGNED_NORMALIZED ? "unorm" : "other";
      }
      if (isSrgbAttached(gl)) format.type = "srgb";
      if ((isWebGl2(gl) || gl.getExtension("WEBGL_draw_buffers")) && now(DRAW_BUFFER1))
        format.multiple = true;
      if (format.samples > 0 && isRenderbuffer(color)) {
        state.set("renderbuffer", color);
        format.resolveFormat = gl.getRenderbufferParameter(
          gl.RENDERBUFFER,
          gl.RENDERBUFFER_INTERNAL_FORMAT,
        ) as number;
      }
    }
    state.restore();
    return format;
  }
}
