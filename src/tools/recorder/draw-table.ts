// One recorded draw's arithmetic: what its shader gave, and what the blender made of it.
import { BOOK_PIPELINE } from "../../model/pipeline/color";
import { blendOnto } from "./recording/arithmetic";
import { writesDepth } from "./recording/measures";
import { MOST_FRAGMENTS, type RecordedUniform, type Recording } from "./recording/format";
import { type DrawStep, sumOf } from "./recording/history";
import { objectName } from "./recording/names";
import { brief, el } from "../../ui/dom";
import { blendRows } from "../../ui/widgets/blend-rows";
import { remark, row, sums } from "../../ui/widgets/sums";
import { isLinear, targetName } from "./targets";

const MASKS = {
  "color-mask": "The colour mask lets nothing through",
  stencil: "It changed nothing, and the stencil test is on",
  error: "WebGL refused the call with an error",
};
const MOST_LISTED = 8;

const uniformInWords = ({ name, value }: RecordedUniform): string =>
  `${name} ${value.map((number) => brief(number, 3)).join(", ")}`;

function depthInWords({ draw, pixel: { depth } }: DrawStep): string {
  if (draw.depthTest === null) return "No depth test";
  const measured = depth === undefined ? "Depth test" : `Depth ${depth.toFixed(5)}, test`;
  return `${measured} ${draw.depthTest.toUpperCase()}, write ${writesDepth(draw) ? "on" : "off"}`;
}

/** What is known of the draw before the blender. */
function shaderRows(step: DrawStep): (HTMLElement | false)[] {
  const { draw, pixel, format } = step;
  const { source, sourceInBlackFog, inputs = [], notFinite = false } = pixel;
  const linear = isLinear(format);
  // A block's uniforms are listed for every shader, so they are shown only where they made a difference.
  const fog = (draw.fog ?? []).filter(({ inBlock }) => !inBlock || sourceInBlackFog).slice(0, MOST_LISTED);
  return [
    remark(depthInWords(step)),
    ...inputs
      .slice(0, MOST_LISTED)
      .map(({ target, sampler, followed }) =>
        remark(
          `Samples ${targetName(target)} as `,
          el("span", { translate: "no" }, sampler),
          !followed && ", which the history does not follow",
        ),
      ),
    fog.length > 0 && remark(el("span", { translate: "no" }, fog.map(uniformInWords).join(" · "))),
    notFinite && remark(el("b", {}, "A channel is NaN or infinite"), ", and is shown as 0"),
    sourceInBlackFog !== undefined && row("factor", "If the fog were black", sourceInBlackFog, linear),
    source !== undefined && row("", "The shader gave", source, linear),
  ];
}

function whyOpen({ pixel: { fragments = 1, coverage = 1 }, format }: DrawStep): string {
  if (fragments > 1)
    return `the draw has ${fragments}${fragments < MOST_FRAGMENTS ? "" : " or more"} fragments here, and the sum is for one of them`;
  if (format.samples > 1)
    return `${coverage < 1 ? "on an edge, " : ""}the pixel's samples may hold different colours and depths`;
  return "something that was not measured had a part in it";
}

function blenderRows(step: DrawStep): HTMLElement[] {
  const { draw, pixel, format } = step;
  const { source, before, after, coverage = 1 } = pixel;
  const linear = isLinear(format);
  const sum = sumOf(step);
  if (!source || !sum) {
    const why = draw.inside
      ? `It was drawn inside a ${draw.inside === "query" ? "query" : "transform feedback"}, so it was not repeated to measure the shader's colour`
      : "The second source of dual-source blending is not measured";
    return [remark(why), row("", "Before", before, linear), row("result", "After", after, linear)];
  }
  const isWhole = sum.closes && coverage === 1;
  const result = isWhole ? after : blendOnto(draw.blend, format, source, before);
  const rows = blendRows(
    { blend: draw.blend, source, source1: [0, 0, 0, 0], before, after: result, weight: null },
    { ...BOOK_PIPELINE, format: format.type === "float" ? "rgba16f" : "rgba8", linearLight: linear },
  );
  if (isWhole) return rows;
  for (const element of rows) element.classList.remove("result");
  return [
    ...rows,
    ...(coverage < 1 ? [remark(`It covers ${Math.round(100 * coverage)}% of the pixel's samples`)] : []),
    ...(sum.closes ? [] : [remark(el("b", {}, "The sum does not close"), `: ${whyOpen(step)}`)]),
    row("result", "Measured", after, linear),
  ];
}

export function drawTable(step: DrawStep, { draws }: Recording): HTMLElement {
  const { outcome, maskedBy = "color-mask", hiddenBy } = step.pixel;
  const hidden =
    hiddenBy === undefined
      ? "what the depth buffer held"
      : `the depth that ${objectName(draws[hiddenBy]) ?? `draw ${hiddenBy + 1}`} wrote`;
  return sums(
    ...shaderRows(step),
    ...(outcome === "drawn"
      ? blenderRows(step)
      : [remark(outcome === "masked" ? MASKS[maskedBy] : `It fails against ${hidden}`)]),
  );
}
