import { saturate } from "../../model/math";
import { type AlphaMode, type ModelMaterial, type OwnModel, wholeAlphaOf } from "../../model/pipeline/assets";
import { compareWith } from "../../model/settings/setup";
import { button, el, swatch } from "../../ui/dom";
import type { Lab } from "../../ui/lab";
import { counted } from "../../ui/widgets/history-rows";
import { fileTitle } from "./file-title";
import { showModel, withModel } from "./slots";

const MODES: AlphaMode[] = ["OPAQUE", "MASK", "BLEND"];
const ROWS_AT_ONCE = 50;

const ALPHA_WORDS = {
  none: "no alpha",
  cutout: "cut-out alpha",
  smooth: "smooth alpha",
  clear: "wholly clear",
};

function materialRow(lab: Lab, opened: ModelMaterial, index: number): HTMLElement {
  let material = opened;
  const change = (changes: Partial<ModelMaterial>): void => {
    const assets = lab.assets.peek();
    material = { ...material, ...changes };
    if (assets.model)
      lab.assets.value = withModel(assets, {
        ...assets.model,
        materials: assets.model.materials.with(index, material),
      });
    update();
  };
  const mode = el(
    "select",
    {
      "aria-label": `Alpha mode of ${opened.name}`,
      translate: "no",
      change: () => change({ alphaMode: MODES[mode.selectedIndex] }),
    },
    MODES.map((name) => el("option", { selected: name === opened.alphaMode }, name)),
  );
  const cutoff = el("input", {
    type: "number",
    min: 0,
    max: 1,
    step: 0.05,
    value: Number(opened.alphaCutoff.toPrecision(3)),
    title: "Cutoff",
    "aria-label": `Cutoff of ${opened.name}`,
    input: () =>
      Number.isFinite(cutoff.valueAsNumber) && change({ alphaCutoff: saturate(cutoff.valueAsNumber) }),
  });
  const [red, green, blue, openedAlpha] = opened.color;
  const slider = el("input", {
    type: "range",
    min: 0,
    max: 1,
    step: 0.01,
    value: openedAlpha,
    "aria-label": `Alpha of ${opened.name}`,
    // OPAQUE would ignore it.
    input: () =>
      change({
        color: [red, green, blue, slider.valueAsNumber],
        alphaMode: material.alphaMode === "OPAQUE" ? "BLEND" : material.alphaMode,
      }),
  });
  const [remark, readout] = [el("p"), el("span")];
  function update(): void {
    const { alphaMode, color, glass, overlapsItself } = material;
    const alpha = wholeAlphaOf(material);
    const overlaps = alphaMode === "BLEND" && overlapsItself;
    cutoff.hidden = alphaMode !== "MASK";
    mode.value = alphaMode;
    readout.textContent = color[3].toFixed(2);
    slider.style.setProperty("--share", `${100 * color[3]}%`);
    remark.textContent =
      (glass ? "transmission" : ALPHA_WORDS[alpha]) + (overlaps ? ", overlaps itself" : "");
    remark.className = overlaps || (alphaMode === "BLEND" && alpha !== "smooth") ? "warning" : "quiet";
  }
  update();
  const title = el(
    "div",
    { class: "own-title" },
    el("p", { class: "own-name", title: opened.name, translate: "no" }, opened.name),
    remark,
  );
  return el(
    "li",
    {},
    swatch(opened.color),
    title,
    cutoff,
    mode,
    el("label", { class: "material-alpha quiet" }, "Alpha", slider, readout),
  );
}

function materialList(lab: Lab, materials: ModelMaterial[]): HTMLElement[] {
  const list = el("ul", { class: "materials", "aria-label": "Materials" });
  // What has alpha to talk about comes first.
  const rank = (index: number): number => MODES.indexOf(materials[index].alphaMode);
  const waiting = [...materials.keys()].sort((a, b) => rank(b) - rank(a));
  const addRows = (): void => {
    list.append(...waiting.splice(0, ROWS_AT_ONCE).map((index) => materialRow(lab, materials[index], index)));
    more.textContent = `Show more of the other ${waiting.length}`;
    more.hidden = waiting.length === 0;
  };
  const more = button("", addRows, { class: "link" });
  addRows();
  return [list, more];
}

/** The present order on the left, and on the right each pixel's layers in their true order. */
function compareWithPeeling(lab: Lab): void {
  showModel(lab);
  const settings = lab.settings.peek();
  // Peeling has one sample a pixel, so both sides do, and differ by their order alone.
  const present = { ...settings, antialias: false };
  const a = settings.order === "peeled" ? { ...present, order: "back-to-front" as const } : present;
  lab.load({
    settings: { ...present, order: "peeled" },
    comparison: compareWith(a),
    caption: lab.caption.peek(),
  });
}

export function modelSection(
  lab: Lab,
  { name, materials, summary, notDrawn, absent }: OwnModel,
): HTMLElement {
  const facts = [counted(summary.triangles, "triangle"), counted(materials.length, "material")];
  const remark = (lead: string, items: string[]): HTMLElement | false =>
    items.length > 0 && el("p", { class: "quiet" }, `${lead}: ${items.slice(0, 20).join(", ")}.`);
  return el(
    "section",
    { class: "own-file", "aria-label": name },
    fileTitle(name, facts, () => (lab.assets.value = withModel(lab.assets.peek(), undefined))),
    materials.some(({ glass }) => glass) &&
      el(
        "p",
        {},
        "Its glass uses transmission. The lab blends it, with an alpha that stands in for refraction.",
      ),
    remark("Not drawn", notDrawn),
    remark("Missing, but not needed here", absent),
    materialList(lab, materials),
    el(
      "div",
      { class: "buttons" },
      button("Compare with peeling", () => compareWithPeeling(lab), {
        title: "Depth peeling is the true picture",
      }),
    ),
  );
}
