// Faults of fog: on light that is added, missing from a draw, or unlike the background.
import { type Rgb, type Rgba, rgbOf, saturate, smoothstep } from "../../../model/math";
import { encodeSrgb } from "../../../model/pipeline/color";
import { blendOnto } from "../recording/arithmetic";
import { CANVAS, type RecordedDraw, type Recording } from "../recording/format";
import { type DrawStep, type Step, isDraw, isPass } from "../recording/history";
import { nearerSign, writesDepth } from "../recording/measures";
import { fogColorOf } from "./facts";
import {
  type Detector,
  inWords,
  isSeeThrough,
  keptOfDest,
  largestGap,
  remoteness,
  writesColor,
} from "./finding";

const BLACK: Rgba = [0, 0, 0, 1];
/** The least difference of two flat colours that shows as an edge. */
const EDGE = 6 / 255;

/** The share of three.js's own fog at the fragment, whether or not its material takes it. */
function sceneFogShare({ draw, pixel }: DrawStep): number | undefined {
  const [sceneFog, z] = [draw.three?.sceneFog, pixel.distance];
  if (!sceneFog || z === undefined) return undefined;
  return sceneFog.density === undefined
    ? smoothstep(sceneFog.near ?? 0, sceneFog.far ?? 0, z)
    : 1 - Math.exp(-((sceneFog.density * z) ** 2));
}

/** Node materials do not name their fog's uniforms, so the scene says what they do. */
const hasNodeFog = ({ three }: RecordedDraw): boolean =>
  three?.kind === "node" && three.fog === true && !three.hasHook && Boolean(three.sceneFog);

/** What the fog's colour adds to the fragment. The draw was repeated with that colour made black. */
function fogLight(step: DrawStep): Rgb | undefined {
  const { source, sourceInBlackFog } = step.pixel;
  if (source && sourceInBlackFog) return rgbOf((channel) => source[channel] - sourceInBlackFog[channel]);
  const [color, share] = [fogColorOf(step.draw), sceneFogShare(step)];
  if (!source || !color || share === undefined || !hasNodeFog(step.draw)) return undefined;
  return rgbOf((channel) => color[channel] * share * (step.draw.three?.premultipliedAlpha ? source[3] : 1));
}

function fogShare(step: DrawStep): number | undefined {
  const [light, color] = [fogLight(step), fogColorOf(step.draw)];
  // Black fog adds nothing to measure.
  if (!light || !color || Math.max(...color) < 0.1)
    return step.draw.three?.fog && !step.draw.three.hasHook ? sceneFogShare(step) : undefined;
  return Math.max(...light) / Math.max(...color);
}

/** By the fragment and not the factors, since premultiplied blending adds where alpha is 0. */
const keepsDest = (step: DrawStep, source: Rgba): boolean =>
  keptOfDest(step, source).every((share) => Math.abs(share - 1) < 1e-3);

/** A pass that adds mist means to add that colour. */
export const additiveUnderMix: Detector = (steps) =>
  steps.filter(isDraw).flatMap((step) => {
    const { draw, pixel, format, index } = step;
    const [{ source, outcome }, fog] = [pixel, fogLight(step)];
    if (!source || !fog || outcome !== "drawn" || isPass(step) || !keepsDest(step, source)) return [];
    const own: Rgba = [...rgbOf((channel) => source[channel] - fog[channel]), source[3]];
    const [light, ownLight] = [source, own].map((color) => blendOnto(draw.blend, format, color, BLACK));
    const added = rgbOf((channel) => light[channel] - ownLight[channel]);
    if (Math.max(...added) < 1.5 / 255) return [];
    return {
      id: "additive-under-mix",
      title: "Additive blending adds the fog colour",
      cause: `The shader mixes toward a fog colour that is not black, and the blender then adds the result. Here the fog alone adds ${inWords(added)}.`,
      draw: index,
    };
  });

/** The least share of fog that a fogged draw would have at this fragment's depth, if it lies behind the fragment. */
function shareBy(behind: DrawStep, step: DrawStep): number {
  const share = fogShare(behind);
  // The true ratio of their distances is at least this, whatever the far plane.
  const ratio = remoteness(step) / remoteness(behind);
  if (share === undefined || behind.target !== step.target || !(ratio <= 1)) return 0;
  const [start, end, density] = [/start|near/i, /end|far/i, /dens/i].map(
    (word) => behind.draw.fog?.find(({ name, value }) => word.test(name) && value.length === 1)?.value[0],
  );
  const isLinear = start !== undefined && end !== undefined && end > start;
  if (isLinear && density === undefined)
    return saturate((ratio * (start + share * (end - start)) - start) / (end - start));
  if (!isLinear && density !== undefined) return 1 - Math.max(1 - share, 1 / 255) ** (ratio ** 2);
  return ratio > 0.95 ? share - 0.15 : 0;
}

function hasNoFog(step: DrawStep): boolean {
  const { three, fog = [] } = step.draw;
  if (three?.kind)
    return (
      three.fog === false &&
      fog.length === 0 &&
      !three.hasHook &&
      (!three.hasFogCode || three.hasFogChunks === true)
    );
  // A uniform block lists the fog for shaders that never read it.
  const listsColor = Math.max(...(fogColorOf(step.draw) ?? [0])) > 0.1;
  return (
    fog.length === 0 || (listsColor && fog.every(({ inBlock }) => inBlock) && !step.pixel.sourceInBlackFog)
  );
}

/** A sky surrounds the camera. Where that is not known, it is opaque and writes no depth, or has nothing behind it. */
const isSky = (step: DrawStep): boolean =>
  step.draw.three?.surroundsCamera ?? (!writesDepth(step.draw) && !isSeeThrough(step));

export const fogSkipped: Detector = (steps, { draws }) => {
  const onPixel = steps.filter(isDraw);
  const fogged = onPixel.filter((step) => fogLight(step));
  const othersHaveFog = draws.some((draw) => draw.fog?.length || hasNodeFog(draw));
  return onPixel.flatMap((step) => {
    const { draw, pixel, index } = step;
    if (!othersHaveFog || !nearerSign(draw.depthTest) || pixel.outcome !== "drawn" || !pixel.source)
      return [];
    if (!writesColor(step) || isPass(step) || isSky(step) || !hasNoFog(step) || keepsDest(step, pixel.source))
      return [];
    // A blend such as multiply would go wrong in plain fog, so its lack may well be meant.
    if (draw.blend.enabled && !/^(inv-src-alpha|zero)$/.test(draw.blend.dst)) return [];
    const share =
      sceneFogShare(step) ?? Math.max(...fogged.slice(0, 16).map((other) => shareBy(other, step)));
    if (share < 0.5) return [];
    return {
      id: "fog-skipped",
      title: "This draw stands out of the fog",
      cause: `Its shader has no fog, while other draws' have. At its depth they are ${draw.three?.sceneFog ? "" : "at least "}${Math.round(100 * share)}% fog.`,
      draw: index,
    };
  });
};

/** What a draw's target held at the pixel before anything wrote depth there: the clear colour, or a sky. */
function backgroundOf(step: DrawStep, steps: Step[], { canvas }: Recording): Rgb {
  const own = steps.slice(0, steps.indexOf(step) + 1).filter(({ target }) => target === step.target);
  const sinceClear = own.slice(own.findLastIndex((other) => other.kind === "clear" && other.color) + 1);
  const first = sinceClear
    .filter(isDraw)
    .find(({ draw }) => writesDepth(draw) && !draw.three?.surroundsCamera);
  const { before } = (first ?? step).pixel;
  const showsPage = step.target === CANVAS && canvas.attributes.alpha;
  return rgbOf((channel) => before[channel] + (showsPage ? (1 - before[3]) * canvas.backdrop[channel] : 0));
}

/** The background must be seen at the draw's edge, since a room or a wide ground hides it. */
export const fogUnlikeBackground: Detector = (steps, recording) => {
  const step = steps
    .filter(isDraw)
    .findLast((each) => each.pixel.outcome === "drawn" && writesDepth(each.draw) && !isPass(each));
  const color = step && fogColorOf(step.draw);
  if (
    !step ||
    !color ||
    isSeeThrough(step) ||
    (fogShare(step) ?? 0) < 0.98 ||
    largestGap(step.pixel.after, color) > EDGE
  )
    return [];
  const background = backgroundOf(step, steps, recording);
  const encoded = rgbOf((channel) => encodeSrgb(background[channel]));
  const shown = step.target === CANVAS ? [background] : [background, encoded];
  const beside = recording.pixel.beside?.find((seen) =>
    shown.some((each) => largestGap(seen, each) < 2 * EDGE),
  );
  if (!beside || largestGap(color, background) < EDGE / 2 || largestGap(beside, recording.pixel.final) < EDGE)
    return [];
  return [
    {
      id: "fog-unlike-background",
      title: "The fog does not match the background",
      cause: `This draw is wholly fogged, to ${inWords(color)}, and the background beside it is ${inWords(background)}, so its outline stays visible.`,
      draw: step.index,
    },
  ];
};
