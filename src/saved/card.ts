// A card is a few triangles with their states: the way to ask what Direct3D would draw.
import { mat4 } from "gl-matrix";
import { isUndefinedInDirect3D, readsInput } from "../model/pipeline/blend";
import { NO_BLEND } from "../model/settings/blend-presets";
import { type Pose, type Projection, clipPlaneProblem, createCamera } from "../model/pipeline/camera";
import { BOOK_PIPELINE } from "../model/pipeline/color";
import { InputError } from "../model/errors";
import { type Draw, type Frame, type Mesh, PLAIN_MATERIAL, type Size } from "../model/pipeline/frame";
import { rgbOf, toByte } from "../model/math";
import { DEFAULTS, STRICT } from "../model/settings/settings";
import { type CardDraw, parseCard } from "./card-schema";

export interface Card {
  about: string;
  size: Size;
  frame: Frame;
  /** For each draw, whether a vertex leaves its fog factor out. */
  lacksFogFactor: boolean[];
}

const POSE: Pose = { eye: [0, 0, 0], right: [1, 0, 0], up: [0, 1, 0], forward: [0, 0, 1] };

function checkProjection(projection: Projection): void {
  const extent = projection.type === "perspective" ? "fovY" : "height";
  if ((projection as Record<string, unknown>)[extent] === undefined)
    throw new InputError(`projection.${extent} is missing.`);
  const fault = clipPlaneProblem(projection.type, projection.near, projection.far, "projection");
  if (fault) throw new InputError(fault);
}

function checkDefined({ blend, color1 }: CardDraw, path: string): void {
  if (blend && isUndefinedInDirect3D(blend)) {
    throw new InputError(`${path}.blend: Direct3D leaves dual-source factors undefined beside min and max.`);
  }
  if (blend && readsInput(blend, "source1") && !color1) {
    throw new InputError(`${path}.color1 is missing. Without it Direct3D leaves the src1 factors undefined.`);
  }
}

/** One mesh for all draws, so that cards come and go without leaving buffers behind. */
function meshOf(draws: CardDraw[]): Mesh {
  const vertices = draws.flatMap((draw) => draw.vertices);
  return {
    id: "card",
    positions: new Float32Array(vertices.flatMap(({ position }) => position)),
    colors: new Float32Array(vertices.flatMap(({ color }) => color)),
    fogFactors: new Uint8Array(vertices.map(({ fogFactor }) => toByte(fogFactor ?? 1))),
    indices: new Uint32Array(vertices.keys()),
  };
}

/** Throws an error that starts with the path of the bad field. */
export function readCard(input: unknown, dialect = STRICT): Card {
  const { about, size, clear, projection, target, draws } = parseCard(input, dialect);
  checkProjection(projection);
  const [width, height] = size;
  const mesh = meshOf(draws);
  let first = 0;
  const toDraw = (draw: CardDraw, index: number): Draw => {
    checkDefined(draw, `draws[${index}]`);
    const count = draw.vertices.length;
    first += count;
    return {
      object: `draws[${index}]`,
      mesh,
      triangles: { indices: mesh.indices, first: first - count, count },
      world: mat4.create(),
      center: rgbOf((axis) => draw.vertices.reduce((sum, { position }) => sum + position[axis] / count, 0)),
      material: { ...PLAIN_MATERIAL, color1: draw.color1 ?? PLAIN_MATERIAL.color1 },
      fog: draw.fog ?? { ...DEFAULTS.fog, enabled: false },
      blend: draw.blend ?? NO_BLEND,
      translucent: draw.blend?.enabled ?? false,
      depthWrite: draw.depthWrite,
      cullBackFaces: false,
    };
  };
  const camera = createCamera(POSE, projection, width / height);
  const frame: Frame = {
    camera,
    clear,
    pipeline: { ...BOOK_PIPELINE, format: target.format },
    draws: draws.map(toDraw),
    antialias: false,
    transparency: "listed",
    peelLayers: 0,
    view: "color",
  };
  const lacksFogFactor = draws.map(({ vertices }) =>
    vertices.some(({ fogFactor }) => fogFactor === undefined),
  );
  return {
    about,
    size: { width, height },
    frame,
    lacksFogFactor,
  };
}
