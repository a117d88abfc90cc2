// Faults of one draw by itself.
import { ANY_FRAGMENT, changesNothing, replacesDest } from "../../../model/warnings/blend-facts";
import { readsInput } from "../../../model/pipeline/blend";
import { blendOnto } from "../recording/arithmetic";
import { writesDepth, writtenChannels } from "../recording/measures";
import { CANVAS } from "../recording/format";
import { type DrawStep, isDraw, isPass } from "../recording/history";
import { type Detector, writesColor } from "./finding";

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

/** Whether an unblended shader's alpha may be data, or whatever came of `vec4(color, 1.0) * light`. */
function mayBeUnused({ draw, pixel, format, target }: DrawStep, isFirst: boolean): boolean {
  const isOwnShader = draw.three?.kind === "shader" || draw.three?.kind === "raw";
  // A canvas without alpha never showed it to the author. The frame's first step has nothing to blend with.
  const wasNeverSeen =
    !format.channels.includes("a") && (isFirst || (isOwnShader && !draw.three?.transparent));
  return target !== CANVAS || pixel.source![3] < 0.02 || !draw.blend.writeMask.includes("a") || wasNeverSeen;
}

/** Why a draw that is given an alpha under 1 is opaque, unless that may be meant. */
function whyOpaque(step: DrawStep, isFirst: boolean): string | undefined {
  const { draw, pixel, format } = step;
  const { blend, three } = draw;
  const alpha = pixel.source?.[3] ?? 1;
  const given = `the shader gives alpha ${alpha.toFixed(2)}`;
  if (blend.enabled && alpha <= 0.98)
    return replacesDest(blend, ANY_FRAGMENT)
      ? `Blending is on and ${given}, but these factors replace the destination whatever the alpha.`
      : undefined;
  if (draw.cutsOut !== false || format.multiple || (pixel.coverage ?? 1) < 1) return undefined;

  const readsOpacity = three?.kind && three.kind !== "shader" && three.kind !== "raw" && !three.hasHook;
  const opacity = readsOpacity ? (three.opacity ?? 1) : 1;
  if (alpha <= 0.98)
    return opacity <= 0.98 || !mayBeUnused(step, isFirst) ? `Blending is off, though ${given}.` : undefined;
  const why = three?.transparent
    ? "its shader was built while the material was opaque, and gives alpha 1"
    : "the material is not transparent";
  return opacity <= 0.98 ? `Its opacity is ${opacity.toFixed(2)}, but ${why}.` : undefined;
}

/** A pass, or a draw into an empty target, may well mean to copy its alpha. */
export const alphaIgnored: Detector = (steps) =>
  steps.filter(isDraw).flatMap((step) => {
    const { pixel, index } = step;
    const isOverSolid = pixel.outcome === "drawn" && pixel.before[3] > 0.99 && !isPass(step);
    const cause = isOverSolid && writesColor(step) && whyOpaque(step, step === steps[0]);
    return cause ? { id: "alpha-ignored", title: "Alpha is ignored", cause, draw: index } : [];
  });

/** Where the target stays empty, as round a sprite that is shaded in its own layer, nothing is wrong. */
export const emptyTarget: Detector = (steps) =>
  steps.filter(isDraw).flatMap(({ draw: { blend }, pixel: { before, after, source }, index }) => {
    const multiplies = blend.src === "dest-color" || (blend.src === "zero" && blend.dst === "src-color");
    const isEmpty = before.every((value) => value === 0);
    if (!blend.enabled || blend.op !== "add" || !multiplies || !isEmpty || after[3] < 0.02) return [];
    if (!source || Math.max(...source.slice(0, 3)) < 0.02) return [];
    return {
      id: "empty-target",
      title: "It multiplies an empty target",
      cause:
        "Its target still holds 0, 0, 0, 0 here, and not the picture that shows behind it, so the product is black.",
      draw: index,
    };
  });
