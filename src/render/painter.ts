import { type BlendState, readsInput } from "../model/pipeline/blend";
import type { Camera } from "../model/pipeline/camera";
import type { FogState } from "../model/pipeline/fog";
import type { Draw, Triangles } from "../model/pipeline/frame";
import { type BlendPass, planBlend } from "./blend-plan";
import { setBlendState } from "./blend-state";
import type { Gpu } from "./gpu/gpu";
import type { Output, Program, Uniforms, Variant } from "./gpu/programs";
import { type Surroundings, UNIFORMS } from "./uniforms";

/** How a pass departs from a draw's own state. */
export interface Overrides {
  output?: Output;
  blend?: BlendState;
  depthWrite?: boolean;
  depthTest?: boolean;
  peel?: boolean;
  uniforms?: Uniforms;
}

/** Up to this many triangles, a two-pass blend goes triangle by triangle, so that overlaps stay exact. */
const MOST_TRIANGLES_ONE_BY_ONE = 1024;

function fogVariant({ enabled, formula, stage, distance, medium, dither }: FogState): Variant["fog"] {
  if (!enabled) return "none";
  return formula === "linear" && stage === "pixel" && distance === "range" && medium === "uniform" && !dither
    ? "book"
    : "any";
}

/** Draws single draws into the bound target. The picture, the views and the inspector all go through here. */
export class Painter {
  private readonly surroundings: Surroundings;

  constructor(
    readonly gpu: Gpu,
    camera: Camera,
    private readonly multisampled: boolean,
    pixelOrigin = [0, 0],
  ) {
    this.surroundings = { camera, textures: gpu.textures, pixelOrigin };
  }

  paint(draw: Draw, overrides: Overrides = {}): void {
    if (draw.triangles.count === 0) return;
    const passes = planBlend(
      overrides.blend ?? draw.blend,
      draw.material.color1,
      this.gpu.features.dualSource,
    );
    const oneByOne = passes.length > 1 && draw.triangles.count <= 3 * MOST_TRIANGLES_ONE_BY_ONE;
    for (const triangles of oneByOne ? split(draw.triangles) : [draw.triangles]) {
      for (const pass of passes) {
        // Depth written by an earlier pass would fail the later one.
        this.prepare(draw, pass, pass === passes.at(-1) ? overrides : { ...overrides, depthWrite: false });
        this.drawElements(triangles);
      }
    }
  }

  /** Sets every piece of state that a draw needs. */
  prepare(draw: Draw, { blend, sourceScale }: BlendPass, overrides: Overrides): Program {
    const { gpu } = this;
    const { mesh, material } = draw;
    const coverage = this.multisampled && material.cutout?.coverage === true && !overrides.output;
    const blenderOutput = readsInput(blend, "source1") ? "dual" : "color";
    const program = gpu.programs.useSurface({
      lights: material.lights,
      textured: material.texture !== null,
      ownAnisotropy: material.texture?.wrap === "repeat" && !gpu.features.anisotropy,
      clip: material.cutout !== null && !coverage,
      fog: fogVariant(draw.fog),
      vertexColors: mesh.colors !== undefined,
      heightField: mesh.heightField !== undefined,
      premultiplied: material.premultiplied,
      peel: overrides.peel ?? false,
      output: overrides.output ?? (sourceScale ? "scaled" : blenderOutput),
    });
    const given = sourceScale ? { ...overrides.uniforms, u_sourceScale: sourceScale } : overrides.uniforms;
    program.setAll((name) => given?.[name] ?? UNIFORMS[name]?.(draw, this.surroundings));
    const { gl } = gpu;
    gpu.meshes.bind(mesh, draw.triangles.indices);
    gpu.toggle(gl.CULL_FACE, draw.cullBackFaces);
    gpu.toggle(gl.DEPTH_TEST, overrides.depthTest ?? true);
    gpu.toggle(gl.SAMPLE_ALPHA_TO_COVERAGE, coverage);
    gl.depthMask(overrides.depthWrite ?? draw.depthWrite);
    setBlendState(gl, blend);
    return program;
  }

  drawElements({ indices, first, count }: Triangles, mode: GLenum = this.gpu.gl.TRIANGLES): void {
    const { gl } = this.gpu;
    const bytes = indices.BYTES_PER_ELEMENT;
    gl.drawElements(mode, count, bytes === 2 ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT, first * bytes);
  }
}

const split = ({ indices, first, count }: Triangles): Triangles[] =>
  Array.from({ length: count / 3 }, (_, triangle) => ({ indices, first: first + 3 * triangle, count: 3 }));
