import { type Gl, isWebGl2 } from "./state";

/** Keeps the page's pending errors apart from the recorder's own, since reading an error clears it. */
export class PageErrors {
  private readonly held = new Set<number>();

  constructor(private readonly gl: Gl) {}

  /** Keeps the pending errors for the page. True if there were any. */
  hold(): boolean {
    const errors = this.drain();
    for (const error of errors) this.held.add(error);
    return errors.length > 0;
  }

  /** Discards the pending errors, which are the recorder's own. A lost context is still kept for the page. */
  drop(): void {
    if (this.drain().includes(this.gl.CONTEXT_LOST_WEBGL)) this.held.add(this.gl.CONTEXT_LOST_WEBGL);
  }

  /** For the page's own call of getError. */
  next(): number {
    this.hold();
    const [error = 0] = this.held;
    this.held.delete(error);
    return error;
  }

  /** Makes the held errors pending again, each by a call that fails in that way and does nothing. */
  raise(): void {
    const { gl } = this;
    for (const error of this.held) {
      if (error === gl.INVALID_ENUM) gl.enable(0);
      if (error === gl.INVALID_VALUE) gl.enableVertexAttribArray(0xffff);
      if (error === gl.INVALID_OPERATION) {
        const unlinked = gl.createProgram();
        gl.getUniformLocation(unlinked, "a");
        gl.deleteProgram(unlinked);
      }
      if (error === gl.INVALID_FRAMEBUFFER_OPERATION) {
        const target = isWebGl2(gl) ? gl.DRAW_FRAMEBUFFER : gl.FRAMEBUFFER;
        const bound = gl.getParameter(gl.FRAMEBUFFER_BINDING) as WebGLFramebuffer | null;
        const empty = gl.createFramebuffer();
        gl.bindFramebuffer(target, empty);
        gl.clear(gl.COLOR_BUFFER_BIT);
        gl.bindFramebuffer(target, bound);
        gl.deleteFramebuffer(empty);
      }
    }
    this.held.clear();
  }

  private drain(): number[] {
    const errors: number[] = [];
    // Chromium queues an error once for each layer that raised it, so the same one may come twice.
    for (let error; errors.length < 16 && (error = this.gl.getError());) errors.push(error);
    return errors;
  }
}
