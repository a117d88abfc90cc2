// What tells a person which of their objects a draw is.
import { toByte } from "../../model/math";
import { encodeSrgb } from "../../model/pipeline/color";
import { type Child, el } from "../../ui/dom";
import { counted } from "../../ui/widgets/history-rows";
import type { RecordedDraw, Recording } from "./recording/format";
import { type SampledTexture, TEXTURE_SIDE } from "./recording/messages";
import { objectName } from "./recording/names";

const CULLING = {
  none: "no culling",
  back: "back faces culled",
  front: "front faces culled",
  both: "all faces culled",
};
const MOST_LISTED = 8;

export const drawTitle = ({ shaders }: Recording, draw: RecordedDraw): string =>
  draw.object?.name || (objectName(draw) ?? shaders[draw.shader].name ?? draw.call);

function texturePicture({ sampler, pixels, isLinear }: SampledTexture): HTMLElement {
  const canvas = el("canvas", {
    width: TEXTURE_SIDE,
    height: TEXTURE_SIDE,
    role: "img",
    "aria-label": `Texture ${sampler}`,
  });
  const bytes = Uint8ClampedArray.from(pixels, (value, index) =>
    isLinear && index % 4 < 3 ? toByte(encodeSrgb(value / 255)) : value,
  );
  canvas.getContext("2d")?.putImageData(new ImageData(bytes, TEXTURE_SIDE), 0, 0);
  return el("div", { class: "sampled" }, canvas, el("span", { translate: "no" }, sampler));
}

export function drawFacts(
  { object, primitives, cull, callers = [] }: RecordedDraw,
  texture?: SampledTexture,
): HTMLElement {
  const line = (label: string, ...names: (string | undefined)[]): Child =>
    names.some(Boolean) &&
    el("p", {}, label, el("span", { translate: "no" }, names.filter(Boolean).join(", ")));
  const geometry = [
    primitives && counted(primitives.count, primitives.kind.slice(0, -1)),
    cull && CULLING[cull],
  ];
  const facts = [
    line("", object?.path?.slice(-MOST_LISTED).join(" › ")),
    line(
      object?.material ? "Material " : "",
      object?.material && `“${object.material}”`,
      object?.materialType,
    ),
    geometry.some(Boolean) && el("p", {}, geometry.filter(Boolean).join(", ")),
    line("Called from ", callers.slice(0, MOST_LISTED).join(" ← ")),
  ];
  return el("div", { class: "draw-facts" }, el("div", {}, facts), texture && texturePicture(texture));
}
