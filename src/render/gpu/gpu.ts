import type { Features } from "../../model/pipeline/features";
import type { Rgba } from "../../model/math";
import { enableFeatures } from "./features";
import { Meshes } from "./meshes";
import { Programs, type ScreenStep } from "./programs";
import { type Target, Targets } from "./targets";
import { Textures } from "./textures";

/** Every GPU object. All are made on demand from plain data, so after a context loss a new `Gpu` is the whole cure. */
export class Gpu {
  readonly features: Features;
  readonly programs: Programs;
  readonly meshes: Meshes;
  readonly textures: Textures;
  readonly targets: Targets;

  constructor(readonly gl: WebGL2RenderingContext) {
    this.features = enableFeatures(gl);
    this.programs = new Programs(gl);
    this.meshes = new Meshes(gl);
    this.textures = new Textures(gl, this.features.anisotropy);
    this.targets = new Targets(gl);
    gl.disable(gl.DITHER);
    gl.frontFace(gl.CW);
  }

  toggle(capability: GLenum, on: boolean): void {
    if (on) this.gl.enable(capability);
    else this.gl.disable(capability);
  }

  bind(target: Target): void {
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, target.framebuffer);
    this.gl.viewport(0, 0, target.width, target.height);
  }

  /** Clears the bound target's colour and depth. */
  clear(color: Rgba): void {
    const { gl } = this;
    gl.colorMask(true, true, true, true);
    gl.depthMask(true);
    gl.clearColor(...color);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  /** Runs a step of shaders/screen.frag over the bound target, with the blend state as it stands. */
  drawScreen(step: ScreenStep, first: WebGLTexture, second = first): void {
    const { gl } = this;
    this.programs.useScreen(step).setAll((name) => (name === "u_first" ? first : second));
    gl.disable(gl.DEPTH_TEST);
    gl.disable(gl.CULL_FACE);
    gl.disable(gl.SAMPLE_ALPHA_TO_COVERAGE);
    gl.bindVertexArray(null);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }
}
