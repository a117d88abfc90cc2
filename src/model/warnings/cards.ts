// Warnings on a card, draw by draw. A card is a file, so a fix is given in words.
import { vec3 } from "gl-matrix";
import type { Rgba, Vec3 } from "../math";
import { pipelineOnDevice } from "../pipeline/color";
import { ALL_FEATURES } from "../pipeline/features";
import type { Draw, Frame } from "../pipeline/frame";
import { DEFAULTS, type Settings } from "../settings/settings";
import { alphasLeft, dependsOnOrder, hidesDest } from "./blend-facts";
import { alphaMisapplied, drawInvisible, factorsIgnored, fogDoesNotHide } from "./blending";
import { allFog, emptyRange, notWFriendly, reversedRange, worldUnitsInDeviceZ } from "./fog";
import type { Warning } from "./warning";
import type { Subject } from "./subject";

const CHECKS = [
  drawInvisible,
  notWFriendly,
  emptyRange,
  worldUnitsInDeviceZ,
  reversedRange,
  alphaMisapplied,
  fogDoesNotHide,
  allFog,
  factorsIgnored,
];

/** A draw, with what the checks need of its vertices. */
interface Shape {
  draw: Draw;
  /** The least and the greatest x and y on the screen, camera z, and alpha. */
  spans: number[][];
  /** Whether some colour is greater than its alpha, which no premultiplied one is. */
  straight: boolean;
}

function shapeOf(draw: Draw, { camera }: Frame): Shape {
  const { positions, colors = [] } = draw.mesh;
  const spans = [0, 1, 2, 3].map(() => [Infinity, -Infinity]);
  let straight = false;
  const { indices, first, count } = draw.triangles;
  for (const vertex of indices.subarray(first, first + count)) {
    const position = [...positions.subarray(3 * vertex, 3 * vertex + 3)] as Vec3;
    const [red, green, blue, alpha] = colors.slice(4 * vertex, 4 * vertex + 4);
    const [x, y] = vec3.transformMat4([0, 0, 0], position, camera.viewProjection);
    for (const [axis, value] of [x, y, position[2], alpha].entries())
      spans[axis] = [Math.min(spans[axis][0], value), Math.max(spans[axis][1], value)];
    straight ||= Math.max(red, green, blue) > alpha + 1 / 255;
  }
  return { draw, spans, straight };
}

const overlap = (a: Shape, b: Shape): boolean =>
  [0, 1].every((axis) => a.spans[axis][0] < b.spans[axis][1] && b.spans[axis][0] < a.spans[axis][1]);

const subjectOf = ({ draw, spans, straight }: Shape, destAlphas: number[], { pipeline }: Frame): Subject => ({
  floatTarget: pipeline.format === "rgba16f",
  alphas: spans[3],
  destAlphas,
  // Dark straight colours cannot be told from premultiplied ones, so they get the benefit of the doubt.
  premultiplied: !straight && draw.blend.src !== "src-alpha",
  source1: (): Rgba => draw.material.color1,
  otherDestAlphas: [],
  ownBlends: [],
  layered: false,
  holed: false,
  closed: false,
  depths: spans[2],
});

function stateWarnings({ fog, blend }: Draw, subject: Subject, { camera }: Frame): Warning[] {
  const { type, wScale = 1, ...lens } = camera.projection;
  const settings: Settings = {
    ...DEFAULTS,
    antialias: false,
    fog,
    blend,
    camera: { ...DEFAULTS.camera, ...lens, wScale, projection: type },
  };
  return CHECKS.flatMap((check) => {
    const fault = check(settings, subject, ALL_FEATURES);
    return fault ? { id: fault.id, title: fault.title, cause: fault.cause, keys: fault.keys } : [];
  });
}

function orderWarning(shape: Shape, subject: Subject, later: Shape[]): Warning | null {
  const { blend, depthWrite, translucent } = shape.draw;
  const behind = later.find((other) => other.spans[2][0] > shape.spans[2][1] && overlap(shape, other));
  if (!translucent || !behind || hidesDest(blend, subject)) return null;
  const { object } = behind.draw;
  if (depthWrite)
    return {
      id: "depth-write-wrong-order",
      title: "Depth writes in the wrong order",
      cause: `It is blended and writes depth, so it hides ${object}, which comes later and lies behind it. Draw that first.`,
      keys: ["depthWrite"],
    };
  const sameState = JSON.stringify(blend) === JSON.stringify(behind.draw.blend);
  if (sameState && !dependsOnOrder(blend, subject)) return null;
  return {
    id: behind.draw.translucent ? "order-matters" : "blended-before-opaque",
    title: "A farther draw is laid over it",
    cause: `It writes no depth, and ${object} comes later though it lies behind. Draw that first.`,
    keys: [],
  };
}

const FACTOR_MISSING: Warning = {
  id: "fog-factor-missing",
  title: "Supplied fog has no fogFactor",
  cause: "We take a vertex without one as clear. Windows is reported to fog such vertices fully.",
  keys: ["fog.formula"],
};

const NO_FLOAT_TARGET: Warning = {
  id: "float-target-unsupported",
  title: "This is not the card's picture",
  cause: "It asks for a float target, which this device lacks, and is drawn into 8 bits.",
};

/** `lacksFogFactor` says of each draw whether the file leaves some vertex's `fogFactor` out. */
export function diagnoseCard(
  { frame, lacksFogFactor }: { frame: Frame; lacksFogFactor: boolean[] },
  features = ALL_FEATURES,
): Warning[] {
  if (pipelineOnDevice(frame.pipeline, features) !== frame.pipeline) return [NO_FLOAT_TARGET];
  const shapes = frame.draws.map((draw) => shapeOf(draw, frame));
  const left: number[][] = [];
  return shapes.flatMap((shape, index) => {
    const { fog, blend, object } = shape.draw;
    const under = shapes.slice(0, index).flatMap((other, at) => (overlap(shape, other) ? left[at] : []));
    const met = under.length > 0 ? under : [frame.clear[3]];
    const subject = subjectOf(shape, [Math.min(...met), Math.max(...met)], frame);
    left.push(alphasLeft(blend, subject));
    return [
      fog.enabled && fog.formula === "supplied" && lacksFogFactor[index] && FACTOR_MISSING,
      orderWarning(shape, subject, shapes.slice(index + 1)),
      ...stateWarnings(shape.draw, subject, frame),
    ].flatMap((warning) =>
      warning ? { ...warning, draw: index, title: `${object}: ${warning.title}` } : [],
    );
  });
}
