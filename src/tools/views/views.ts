import type { Draw } from "../../model/pipeline/frame";
import { SCHEMA } from "../../model/settings/schema";
import type { Settings } from "../../model/settings/settings";
import { DEPTH_ONLY } from "../../scene/extra-passes";
import { type SortKey, sortKeyOf } from "../../scene/order";
import type { Tool } from "../../ui/dock/tool";
import { assign, el, fill } from "../../ui/dom";
import { Lifetime, segments } from "../../ui/widgets/widgets";
import { dependOn } from "../../ui/signals";

const PALETTE = "#1a1a59, #1a9999, #ffeb59";

/** What a view shows, and its scale where it has one. */
const LEGENDS: Record<Settings["view"], [text: string, scale?: [colors: string, ...labels: string[]]]> = {
  color: ["The picture as it is."],
  fog: [
    "f of the nearest surface, with a contour at every tenth.",
    [PALETTE, "0: all fog", "0.5", "1: clear"],
  ],
  alpha: ["The target's alpha channel, which the DEST_ALPHA factors read.", ["#000, #fff", "0", "0.5", "1"]],
  depth: [
    "What wrote the depth buffer, by camera z. The brightness halves every 75 units.",
    ["#fff, #000", "0", "75", "far"],
  ],
  overdraw: [
    "How many fragments reach each pixel, hidden and clipped ones too.",
    [PALETTE, "1", "8 or more"],
  ],
  wireframe: ["Triangle edges: yellow for opaque draws, blue for blended ones."],
};

const MOST_ROWS = 60;

function legend(view: Settings["view"]): HTMLElement[] {
  const [text, scale] = LEGENDS[view];
  if (!scale) return [el("p", { class: "quiet" }, text)];
  const [colors, ...labels] = scale;
  const ramp = el("div", { class: "ramp" });
  ramp.style.background = `linear-gradient(to right, ${colors})`;
  const marks = labels.map((label) => el("span", {}, label));
  return [el("p", { class: "quiet" }, text), ramp, el("div", { class: "row quiet" }, marks)];
}

/** The blended draws whose sort key another shares, so that the order they were submitted in decides. */
function tiedDraws(draws: Draw[], sortKey: SortKey): Set<Draw> {
  // A depth pre-pass goes with its object, and is not sorted.
  const blended = draws.filter(({ translucent, object }) => translucent && !object.endsWith(DEPTH_ONLY));
  const ties = (a: Draw, b?: Draw): boolean =>
    b !== undefined && sortKey(...a.center) === sortKey(...b.center);
  return new Set(
    blended.filter((draw, index) => ties(draw, blended[index - 1]) || ties(draw, blended[index + 1])),
  );
}

const kindOf = ({ fogPass, translucent, material }: Draw): string =>
  fogPass ? "full screen" : translucent ? "blended" : material.cutout ? "cut out" : "opaque";

function drawRows(draws: Draw[], drawn: number, sortKey: SortKey, tied: Set<Draw>): HTMLElement[] {
  // A long list shows the part round the last draw that is made.
  const first = Math.max(Math.min(drawn - MOST_ROWS / 2, draws.length - MOST_ROWS), 0);
  return draws.slice(first, first + MOST_ROWS).map((draw, offset) => {
    const index = first + offset;
    const key = draw.translucent ? sortKey(...draw.center).toFixed(1) + (tied.has(draw) ? " tie" : "") : "–";
    const cells = [String(index + 1), draw.object, kindOf(draw), String(draw.triangles.count / 3), key];
    return el(
      "tr",
      { class: index < drawn ? undefined : "skipped" },
      cells.map((cell) => el("td", {}, cell)),
    );
  });
}

export const mount: Tool = (body, { lab, view }) => {
  const lifetime = new Lifetime();
  const explanation = el("div");
  const count = el("span", { class: "quiet" });
  const slider = el("input", {
    type: "range",
    "aria-label": "Draws made",
    input: () => lab.patch({ drawLimit: slider.value === slider.max ? -1 : slider.valueAsNumber }, "draws"),
  });
  const rows = el("tbody");
  const tieRemark = el(
    "p",
    { class: "warning" },
    "Draws marked “tie” have the same sort key, so sorting cannot part them. The order in which they were submitted decides.",
  );
  const head = el(
    "tr",
    {},
    ["#", "Object", "Kind", "Triangles", "Sort key"].map((name) => el("th", { scope: "col" }, name)),
  );
  fill(
    body,
    segments(
      lifetime,
      "View",
      SCHEMA.view.options,
      () => lab.settings.value.view,
      (chosen) => lab.patch({ view: chosen }),
    ),
    explanation,
    el("div", { class: "row" }, el("h3", {}, "Build the frame draw by draw"), count),
    slider,
    tieRemark,
    el("table", { class: "list draws" }, el("thead", {}, head), rows),
    el(
      "p",
      { class: "quiet" },
      "The sort key is how far the object's centre is from the eye, or its camera z. Opaque draws need none.",
    ),
  );

  lifetime.effect(() => {
    const settings = lab.settings.value;
    dependOn(lab.card, lab.assets, view.loadedScenes);
    const { draws, camera } = view.frameOf({ ...settings, drawLimit: -1 });
    const drawn = settings.drawLimit < 0 ? draws.length : Math.min(settings.drawLimit, draws.length);
    assign(slider, { max: draws.length }).valueAsNumber = drawn;
    slider.style.setProperty("--share", `${(100 * drawn) / Math.max(draws.length, 1)}%`);
    fill(count, `${drawn} of ${draws.length}`);
    fill(explanation, legend(settings.view));
    const sortKey = sortKeyOf(settings, camera);
    const sortsObjects =
      !lab.card.value && ["back-to-front", "front-to-back", "blended-first"].includes(settings.order);
    const tied = tiedDraws(sortsObjects ? draws : [], sortKey);
    tieRemark.hidden = tied.size === 0;
    fill(rows, drawRows(draws, drawn, sortKey, tied));
  });
  return lifetime.stop;
};
