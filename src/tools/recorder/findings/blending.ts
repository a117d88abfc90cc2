// Faults of one draw by itself.
import { ANY_FRAGMENT, changesNothing, replacesDest } from "../../../model/warnings/blend-facts";
import type { Rgba } from "../../../model/math";
import { readsInput } from "../../../model/pipeline/blend";
import { blendOnto } from "../recording/arithmetic";
import { writesDepth, writtenChannels } from "../recording/measures";
import { type DrawStep, isDraw, isPass } from "../recording/history";
import { type Detector, inWords, keptOfDest, writesColor } from "./finding";

const BLACK: Rgba = [0, 0, 0, 1];

/** The draw was repeated with its fog colour made black. A pass that adds mist means to add that colour. */
export const additiveUnderMix: Detector = (steps) =>
  steps.filter(isDraw).flatMap((step) => {
    const { draw, pixel, format, index } = step;
    const { source, sourceInBlackFog, outcome } = pixel;
    if (!source || !sourceInBlackFog || outcome !== "drawn" || isPass(step)) return [];
    const [light, ownLight] = [source, sourceInBlackFog].map((color) =>
      blendOnto(draw.blend, format, color, BLACK),
    );
    const added = [0, 1, 2].map((channel) => light[channel] - ownLight[channel]);
    // By the fragment and not the factors, since premultiplied blending adds where alpha is 0.
    const adds = keptOfDest(step, source).every((share) => Math.abs(share - 1) < 1e-3);
    if (!adds || Math.max(...added) < 1.5 / 255) return [];
    return {
      id: "additive-under-mix",
      title: "Additive blending adds the fog colour",
      cause: `The shader mixes toward a fog colour that is not black, and the blender then adds the result. Here the fog alone adds ${inWords(added)}.`,
      draw: index,
    };
  });

/** Why no fragment of this draw could change its target's colour or alpha. */
function whyInvisible(step: DrawStep): string | undefined {
  const { draw, format } = step;
  if (draw.depthTest === "never") return "Its depth test is NEVER.";
  const channels = writtenChannels(draw.blend, format);
  if (channels === "")
    return writesDepth(draw) ? undefined : "The colour mask lets nothing through, and it writes no depth.";
  if (!draw.blend.enabled || readsInput(draw.blend, "source1")) return undefined;
  const hasAlpha = format.channels.includes("a");
  const destAlphas = hasAlpha ? [0, 0.5, 1] : [1];
  const keepsAlpha = destAlphas.every((under) =>
    [0, 0.7].every((alpha) => blendOnto(draw.blend, format, [1, 1, 1, alpha], [0, 0, 0, under])[3] === under),
  );
  if (!keepsAlpha || !changesNothing(draw.blend, { ...ANY_FRAGMENT, destAlphas })) return undefined;
  const needsOpaque = !hasAlpha && !changesNothing(draw.blend, { ...ANY_FRAGMENT, destAlphas: [0.5] });
  return needsOpaque
    ? "The target has no alpha, which then counts as 1, so the blend equation gives back the colour that was there."
    : "Whatever the shader gives, the blend equation gives back the colour that was there.";
}

/** A draw without colour may be there for the stencil, a query, another attachment, or a depth that later draws meet. */
export const drawInvisible: Detector = (steps) => {
  const draws = steps.filter(isDraw);
  const hiders = new Set(draws.map(({ pixel }) => pixel.hiddenBy));
  const lastAtDepth = new Map(draws.map(({ pixel, index }) => [pixel.depth, index]));
  return draws.flatMap((step) => {
    const { draw, pixel, format, index } = step;
    if (String(pixel.before) !== String(pixel.after) || draw.stencilTest || draw.inside || format.multiple)
      return [];
    if (writesDepth(draw) && (hiders.has(index) || lastAtDepth.get(pixel.depth) !== index)) return [];
    const cause = whyInvisible(step);
    if (!cause) return [];
    return {
      id: "draw-invisible",
      title: writesDepth(draw) ? "This draw can change no colour" : "This draw can change nothing",
      cause,
      draw: index,
    };
  });
};

/** A pass, or a draw into an empty target, may well mean to copy its alpha. */
export const alphaIgnored: Detector = (steps) =>
  steps.filter(isDraw).flatMap((step) => {
    const { draw, pixel, index } = step;
    const alpha = pixel.source?.[3] ?? 1;
    const isOverSolid = pixel.outcome === "drawn" && pixel.before[3] > 0.99 && !isPass(step);
    if (!draw.blend.enabled || alpha > 0.98 || !isOverSolid || !writesColor(step)) return [];
    if (!replacesDest(draw.blend, ANY_FRAGMENT)) return [];
    return {
      id: "alpha-ignored",
      title: "Alpha is ignored",
      cause: `Blending is on and the shader gives alpha ${alpha.toFixed(2)}, but these factors replace the destination whatever the alpha.`,
      draw: index,
    };
  });
