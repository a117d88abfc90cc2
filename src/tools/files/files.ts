// People's textures and model: what each is like, where it goes, and what can be done about its alpha.
import { computed } from "@preact/signals-core";
import { keysOf } from "../../model/objects";
import { type Child, button, el, fill } from "../../ui/dom";
import type { Tool } from "../../ui/dock/tool";
import { Lifetime } from "../../ui/widgets/widgets";
import { modelSection } from "./model-section";
import { pickerButton } from "../../ui/widgets/picker-button";
import { bookSlotOf } from "./drop/sorting";
import { showModel } from "./slots";
import { textureSection } from "./texture-section";
import "./files.css";

const WHAT_TO_DROP = {
  "A texture":
    "PNG, JPEG, WebP, DDS or TGA. See what its alpha is like, try it in the scenes, and fix its fringes.",
  "A model":
    "A .glb, or a .gltf with its side files, its folder or a zip of them. Try other alphas on its materials.",
  "The book's": "grass.dds, water2.dds and WireFence.dds go to their places by name.",
  Settings: "A settings file from Export › Link, or a card, as JSON.",
};

const introduction = (): HTMLElement[] => [
  el("p", {}, "Drop your own files anywhere on the page."),
  el(
    "dl",
    { class: "keys what-to-drop" },
    Object.entries(WHAT_TO_DROP).flatMap(([term, text]) => [el("dt", {}, term), el("dd", {}, text)]),
  ),
];

/** Replaces the children, and gives the focus to the control that takes the place of the one that had it. */
function refill(parent: HTMLElement, children: Child[]): void {
  const focused = parent.querySelector<HTMLElement>(":focus");
  fill(parent, children);
  if (!focused) return;
  const like = `[data-control="${focused.dataset.control}"]:not(:disabled, [aria-pressed="false"])`;
  const replacement = parent.querySelector<HTMLElement>(like);
  (replacement ?? parent.closest<HTMLElement>(".dock-body"))?.focus();
}

export const mount: Tool = (body, { lab }) => {
  const lifetime = new Lifetime();
  const [textureList, modelPlace, intro] = [el("div"), el("div"), el("div")];
  const toBook = button("Show the book's scene", () => lab.patch({ scene: "book", textures: true }), {
    class: "button primary",
  });
  const toModel = button("Show the model", () => showModel(lab), { class: "button primary" });
  fill(
    body,
    intro,
    el("div", { class: "buttons" }, toBook, toModel),
    textureList,
    modelPlace,
    el(
      "div",
      { class: "buttons" },
      pickerButton(lab, "Open files…", false),
      pickerButton(lab, "Open a folder…", true),
    ),
    el("p", { class: "quiet" }, "Files stay in this page. Links do not carry them."),
  );

  const textures = computed(() => lab.assets.value.textures);
  const hasBookTextures = computed(() => Object.values(textures.value).some(({ name }) => bookSlotOf(name)));
  lifetime.effect(() => {
    const sections = keysOf(textures.value).map((slot) => textureSection(lab, slot, textures.value[slot]));
    // The newest first.
    refill(textureList, sections.reverse());
  });
  lifetime.effect(() => (toBook.hidden = !hasBookTextures.value || lab.settings.value.scene === "book"));
  lifetime.effect(() =>
    fill(intro, keysOf(textures.value).length === 0 && !lab.assets.value.model && introduction()),
  );

  lifetime.effect(() => {
    const shown = lab.settings.value.scene === "yours" && !textures.value.yours && !lab.card.value;
    toModel.hidden = shown || !lab.assets.value.model;
  });

  // A change of material keeps the parts, and the section with its focus.
  const parts = computed(() => lab.assets.value.model?.parts);
  lifetime.onStop(
    parts.subscribe(() => {
      const { model } = lab.assets.peek();
      refill(modelPlace, [model && modelSection(lab, model)]);
    }),
  );
  return lifetime.stop;
};
