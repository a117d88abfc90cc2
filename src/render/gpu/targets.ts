import type { Size } from "../../model/pipeline/frame";
import { createExactTexture } from "./textures";

export interface Target extends Size {
  /** Null is the canvas. */
  framebuffer: WebGLFramebuffer | null;
  textures: WebGLTexture[];
  renderbuffers: WebGLRenderbuffer[];
}

const SAMPLES = 4;

/** Off-screen targets by name, made when first needed and again when their size changes. */
export class Targets {
  private readonly cache = new Map<string, Target>();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** 8-bit RGBA with 24-bit depth, as in the book. */
  color(name: string, size: Size): Target {
    return this.get(name, size, (target) => {
      this.addTexture(target, this.gl.COLOR_ATTACHMENT0, this.gl.RGBA8);
      this.addRenderbuffer(target, this.gl.DEPTH_ATTACHMENT, this.gl.DEPTH_COMPONENT24, 0);
    });
  }

  multisampled(size: Size): Target {
    return this.get("multisampled", size, (target) => {
      this.addRenderbuffer(target, this.gl.COLOR_ATTACHMENT0, this.gl.RGBA8, SAMPLES);
      this.addRenderbuffer(target, this.gl.DEPTH_ATTACHMENT, this.gl.DEPTH_COMPONENT24, SAMPLES);
    });
  }

  /** The two sums of weighted transparency, tested against the depth of `scene`. Left bound. */
  sums(name: string, scene: Target): Target {
    const { gl } = this;
    const sums = this.get(name, scene, (target) => {
      this.addTexture(target, gl.COLOR_ATTACHMENT0, gl.RGBA16F);
      this.addTexture(target, gl.COLOR_ATTACHMENT1, gl.R16F);
      gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1]);
    });
    gl.bindFramebuffer(gl.FRAMEBUFFER, sums.framebuffer);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, scene.renderbuffers[0]);
    return sums;
  }

  peelDepth(layer: number, size: Size): Target {
    return this.get(`layer ${layer}`, size, (target) =>
      this.addTexture(target, this.gl.DEPTH_ATTACHMENT, this.gl.DEPTH_COMPONENT32F),
    );
  }

  bits(size: Size): Target {
    return this.get("bits", size, (target) =>
      this.addTexture(target, this.gl.COLOR_ATTACHMENT0, this.gl.RGBA32UI),
    );
  }

  private get(name: string, { width, height }: Size, attach: (target: Target) => void): Target {
    const { gl } = this;
    const stored = this.cache.get(name);
    if (stored?.width === width && stored.height === height) return stored;
    if (stored) {
      gl.deleteFramebuffer(stored.framebuffer);
      for (const texture of stored.textures) gl.deleteTexture(texture);
      for (const renderbuffer of stored.renderbuffers) gl.deleteRenderbuffer(renderbuffer);
    }
    const target: Target = {
      width,
      height,
      framebuffer: gl.createFramebuffer(),
      textures: [],
      renderbuffers: [],
    };
    gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer);
    attach(target);
    this.cache.set(name, target);
    if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE) {
      // No size matches this, so the next use frees it and tries again.
      target.width = 0;
      throw new Error(
        `This device could not make a ${width}×${height} render target. Try a smaller picture.`,
      );
    }
    return target;
  }

  private addTexture(target: Target, attachment: GLenum, format: GLenum): void {
    const { gl } = this;
    const texture = createExactTexture(gl);
    gl.texStorage2D(gl.TEXTURE_2D, 1, format, target.width, target.height);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, texture, 0);
    target.textures.push(texture);
  }

  private addRenderbuffer(target: Target, attachment: GLenum, format: GLenum, samples: number): void {
    const { gl } = this;
    const renderbuffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, target.width, target.height);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, renderbuffer);
    target.renderbuffers.push(renderbuffer);
  }
}
