import type { Field, Value } from "../../model/settings/field";
import { toHex } from "../../model/math";
import { FIELDS, type Key, type Settings, differingKeys, valueAt } from "../../model/settings/settings";
import { DIVIDER_FIELD, SHOW_FIELD, compareWith } from "../../model/settings/setup";
import type { Tool } from "../../ui/dock/tool";
import { type Child, brief, button, el, fill, swatch } from "../../ui/dom";
import { labelOf } from "../../ui/panel/layout";
import { Lifetime, segments } from "../../ui/widgets/widgets";

function valueCell(key: Key, value: Value): Child[] {
  if (typeof value === "boolean") return [value ? "on" : "off"];
  const field: Field = FIELDS[key];
  if (field.kind === "choice") return [field.options[String(value)]];
  if (!Array.isArray(value)) return [typeof value === "number" ? brief(value, 6) : value || "none"];
  return field.kind === "color"
    ? [swatch(value), ` ${toHex(value)}`]
    : [value.map((item) => brief(item)).join(", ")];
}

/** These two rule the live view as a whole, so A has no say in them. */
const SHARED: Key[] = ["paused", "adaptive"];

function differences(a: Settings, b: Settings): HTMLElement {
  const keys = differingKeys(a, b).filter((key) => !SHARED.includes(key));
  if (keys.length === 0) return el("p", {}, "A and B are the same. Change any control: that changes B.");
  const head = el(
    "tr",
    {},
    ["Setting", "A (left)", "B (right)"].map((name) => el("th", { scope: "col" }, name)),
  );
  const rows = keys.map((key) =>
    el(
      "tr",
      {},
      el("th", { scope: "row", title: key }, labelOf(key)),
      [a, b].map((side) => el("td", {}, valueCell(key, valueAt(side, key)))),
    ),
  );
  return el("table", { class: "list differences" }, el("thead", {}, head), el("tbody", {}, rows));
}

export const mount: Tool = (body, { lab }) => {
  const lifetime = new Lifetime();
  const pin = button(
    "Pin these settings as A",
    () => {
      const a = lab.settings.peek();
      lab.compare({ ...(lab.comparison.peek() ?? compareWith(a)), a });
    },
    { class: "button primary" },
  );
  const swap = button("Swap", () => lab.swapSides());
  const stop = button("Stop", () => {
    lab.compare(null);
    pin.focus();
  });
  const show = segments(
    lifetime,
    SHOW_FIELD.label,
    SHOW_FIELD.options,
    () => lab.comparison.value?.show,
    (chosen) => {
      const comparison = lab.comparison.peek();
      if (comparison) lab.compare({ ...comparison, show: chosen });
    },
  );
  const centre = button("Centre the divider", () => {
    const comparison = lab.comparison.peek();
    if (comparison) lab.compare({ ...comparison, divider: DIVIDER_FIELD.default });
  });
  show.append(centre);
  const intro = el("p", { class: "quiet" });
  const list = el("div");
  fill(body, el("div", { class: "buttons" }, pin, swap, stop), show, intro, list);

  lifetime.effect(() => {
    const comparison = lab.comparison.value;
    for (const element of [swap, stop, show]) element.hidden = !comparison;
    centre.hidden = comparison?.show !== "split" || comparison.divider === DIVIDER_FIELD.default;
    const orbiting =
      comparison?.a.scene === lab.settings.value.scene
        ? "Orbiting moves both sides, and R lines them up."
        : "The scenes differ, so orbiting moves B alone.";
    const shown =
      comparison?.show === "split"
        ? `Drag the divider on the picture. ${orbiting}`
        : "Black is no difference. Differences are shown four times as bright.";
    fill(
      intro,
      lab.card.value
        ? "The open card hides the comparison."
        : comparison
          ? shown
          : "Pin the present settings, keep editing, and see the two side by side.",
    );
    fill(list, comparison && differences(comparison.a, lab.settings.value));
  });
  return lifetime.stop;
};
