import { onceEach } from "../model/objects";
import { type BlendState, readsInput, sampleShare } from "../model/pipeline/blend";
import { isPerVertex } from "../model/pipeline/fog";
import {
  type Draw,
  type Frame,
  type Indices,
  type Triangles,
  readsDepthBuffer,
} from "../model/pipeline/frame";
import { type BlendPass, planBlend } from "./blend-plan";
import { setBlendState } from "./blend-state";
import type { Gpu, Resources } from "./gpu/gpu";
import type { ShaderProgram, Uniforms } from "./gpu/programs";
import type { Target } from "./gpu/targets";
import { wantsAnisotropy } from "./gpu/upload";
import { type Surroundings, UNIFORMS, texturesOf } from "./shaders/uniforms";
import { type Output, type Variant, surfaceVariant } from "./shaders/variants";

/** How a pass departs from a draw's own state. */
export interface Overrides {
  output?: Output;
  blend?: BlendState;
  depthWrite?: boolean;
  depthTest?: boolean;
  peel?: boolean;
  /** Whether the indices are pairs that make lines. */
  lines?: boolean;
  uniforms?: Uniforms;
}

export type DrawCall = [draw: Draw, overrides: Overrides];

export const callsOf = (draws: Draw[], overrides: Overrides = {}): DrawCall[] =>
  draws.map((draw) => [draw, overrides]);

/** Up to this many triangles, a two-pass blend goes triangle by triangle, so that overlaps stay exact. */
const MOST_TRIANGLES_ONE_BY_ONE = 1024;

/** Each triangle's first vertex last, where core WebGL takes a flat value from. The winding stays as it is. */
const firstVertexLast = onceEach((indices: Indices): Indices =>
  indices.map((_, at) => indices[at % 3 === 2 ? at - 2 : at + 1]),
);

/** Draws single draws into the bound target. The picture, the views and the inspector all go through here. */
export class Painter {
  private readonly surroundings: Surroundings;

  constructor(
    readonly gpu: Gpu,
    private readonly frame: Frame,
    private readonly multisampled: boolean,
    pixelOrigin = [0, 0],
  ) {
    this.surroundings = {
      camera: frame.camera,
      pipeline: frame.pipeline,
      textures: gpu.textures,
      pixelOrigin,
      depthBuffer: () => gpu.textures.placeholder,
    };
  }

  /** Gives the draws that read the depth buffer a copy of it, as it now is in `target`. */
  copyDepth(target: Target): void {
    const copy = this.gpu.copyDepth(target);
    this.surroundings.depthBuffer = () => copy;
  }

  /** For one pixel, in place of a copy: the depth that each draw would find there. */
  assumeDepth(depthFor: (draw: Draw) => number): void {
    const { textures } = this.gpu;
    this.surroundings.depthBuffer = (draw) =>
      readsDepthBuffer(draw) ? textures.oneTexel(depthFor(draw)) : textures.placeholder;
  }

  paint(draw: Draw, overrides: Overrides = {}): void {
    if (draw.triangles.count === 0 || sampleShare(draw.blend, this.multisampled) === 0) return;
    const passes = this.passesOf(draw, overrides);
    const oneByOne = passes.length > 1 && draw.triangles.count <= 3 * MOST_TRIANGLES_ONE_BY_ONE;
    for (const triangles of oneByOne ? split(draw.triangles) : [draw.triangles]) {
      for (const pass of passes) {
        // Depth written by an earlier pass would fail the later one.
        this.prepare(draw, pass, pass === passes.at(-1) ? overrides : { ...overrides, depthWrite: false });
        this.drawElements(triangles, overrides.lines);
      }
    }
  }

  /** `target` is the one that is bound. */
  paintAll(calls: DrawCall[], target: Target): void {
    for (const [draw, overrides] of calls) {
      if (draw.fogPass) this.copyDepth(target);
      this.paint(draw, overrides);
    }
  }

  resourcesOf(calls: DrawCall[]): Resources {
    return {
      variants: calls.map((call) => this.variantOf(...call)),
      textures: calls.flatMap(([draw]) =>
        texturesOf(draw, this.frame.pipeline).filter((use) => use !== null),
      ),
    };
  }

  /** The shader that `paint` would run. */
  variantOf(draw: Draw, overrides: Overrides = {}, pass = this.passesOf(draw, overrides)[0]): Variant {
    const { features } = this.gpu;
    const { texture } = draw.material;
    const blenderOutput = readsInput(pass.blend, "source1") ? "dual" : "color";
    return surfaceVariant(draw, this.frame, {
      output: overrides.output ?? (pass.sourceScale ? "scaled" : blenderOutput),
      peel: overrides.peel ?? false,
      coverage: this.usesCoverage(draw, overrides),
      software: features.software,
      ownAnisotropy: !features.anisotropy && texture !== null && wantsAnisotropy(texture, features),
    });
  }

  /** Sets every piece of state that a draw needs. */
  prepare(draw: Draw, pass: BlendPass, overrides: Overrides): ShaderProgram {
    const { gpu } = this;
    const { gl } = gpu;
    const { blend, sourceScale } = pass;
    const variant = this.variantOf(draw, overrides, pass);
    const program = gpu.programs.use(variant);
    const given = sourceScale ? { ...overrides.uniforms, u_sourceScale: sourceScale } : overrides.uniforms;
    program.setAll((name) => given?.[name] ?? UNIFORMS[name]?.(draw, this.surroundings));
    const { indices } = draw.triangles;
    // Also with the fog off: peeling and the depth pre-pass need each pass's depth to agree to the last bit.
    const isFlat = draw.fog.interpolation === "flat" && isPerVertex(draw.fog);
    const rotates = isFlat && !gpu.features.provokingVertex && !overrides.lines;
    gpu.meshes.bind(draw.mesh, rotates ? firstVertexLast(indices) : indices);
    gl.frontFace(draw.mirrored ? gl.CCW : gl.CW);
    gpu.toggle(gl.CULL_FACE, draw.cullBackFaces);
    gpu.toggle(gl.DEPTH_TEST, overrides.depthTest ?? draw.depthTest !== "off");
    gl.depthFunc(draw.depthTest === "less-equal" ? gl.LEQUAL : gl.LESS);
    gpu.toggle(gl.SAMPLE_ALPHA_TO_COVERAGE, this.usesCoverage(draw, overrides));
    // WebGL has no sample mask, but this reaches the same number of samples.
    const share = this.multisampled ? sampleShare(draw.blend, true) : 1;
    gpu.toggle(gl.SAMPLE_COVERAGE, share < 1);
    if (share < 1) gl.sampleCoverage(share, false);
    gl.depthMask(overrides.depthWrite ?? draw.depthWrite);
    setBlendState(gl, blend);
    return program;
  }

  drawElements({ indices, first, count }: Triangles, lines = false): void {
    const { gl } = this.gpu;
    const bytes = indices.BYTES_PER_ELEMENT;
    gl.drawElements(
      lines ? gl.LINES : gl.TRIANGLES,
      count,
      bytes === 2 ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT,
      first * bytes,
    );
  }

  private passesOf(draw: Draw, { blend = draw.blend }: Overrides): BlendPass[] {
    return planBlend(blend, draw.material.color1, this.gpu.features.dualSource);
  }

  private usesCoverage({ material }: Draw, { output }: Overrides): boolean {
    return this.multisampled && material.cutout?.coverage === true && !output;
  }
}

const split = ({ indices, first, count }: Triangles): Triangles[] =>
  Array.from({ length: count / 3 }, (_, triangle) => ({ indices, first: first + 3 * triangle, count: 3 }));
