// Makes a figure for someone's own page: choose its controls, and copy the iframe.
import { computed, signal } from "@preact/signals-core";
import type { Control } from "../../saved/link-presentation";
import { whyUnavailable } from "../../model/settings/availability";
import type { Key, Settings } from "../../model/settings/settings";
import { button, el, fill } from "../../ui/dom";
import { FOLDERS, SCENE_KEYS, labelOf } from "../../ui/panel/layout";
import type { Tool } from "../../ui/dock/tool";
import { Lifetime, copyButton } from "../../ui/widgets/widgets";
import { sharedLink, sharingOptions } from "./sharing";

const wanted = signal<Control[]>([]);

/** The panel's folders, and then the settings that it shows elsewhere. */
const GROUPS: { title: string; keys: Control[] }[] = [
  ...FOLDERS,
  { title: "Scene", keys: ["scene", ...SCENE_KEYS, "view", "drawLimit"] satisfies Key[] },
];
/** What the demo is about, a click away. */
const SUGGESTED: Control[] = ["mode", "fog.start", "fog.range", "fog.density", "opacity"];

const nameOf = (control: Control): string => (control === "mode" ? "Modes 1, 2, 3" : labelOf(control));

const whyIdle = (control: Control, settings: Settings): string | null =>
  control === "mode" ? null : whyUnavailable(control, settings);

const canAdd = (control: Control, settings: Settings): boolean =>
  !wanted.value.includes(control) && !whyIdle(control, settings);

/** Written by the browser, so that a caption's text cannot become markup. */
function iframeFor(src: string, caption: string): string {
  const title = Array.from(caption.trim()).slice(0, 80).join("") || "A Blend Lab figure";
  const frame = el("iframe", { src, title, width: 720, height: 420, loading: "lazy" });
  return frame.outerHTML.replace(/><\/iframe>$/, ' style="border: 0; max-width: 100%"></iframe>');
}

export const mount: Tool = (body, { lab }) => {
  const lifetime = new Lifetime();
  // A change of formula can leave a chosen control with nothing to do.
  const controls = computed(() => wanted.value.filter((control) => !whyIdle(control, lab.settings.value)));
  const leftOut = el("p", { class: "warning" });
  const chips = el("div", { class: "buttons", role: "group", "aria-label": "The figure's controls" });
  const code = el("p", { class: "address", translate: "no" });
  const preview = el("a", { class: "link", target: "_blank", rel: "noopener" }, "Preview");
  const picker: HTMLSelectElement = el("select", {
    class: "field",
    "aria-label": "Add a control",
    change: () => (wanted.value = [...wanted.peek(), picker.value as Control]),
  });
  const src = (): string => sharedLink(lab, { embed: true, controls: controls.value });

  const chip = (control: Control): HTMLElement => {
    const chosen = controls.value.includes(control);
    const toggle = (): void => {
      wanted.value = chosen
        ? wanted.peek().filter((other) => other !== control)
        : [...wanted.peek(), control];
      (chips.querySelector<HTMLElement>(`[data-control="${control}"]`) ?? picker).focus();
    };
    return button(nameOf(control), toggle, { "aria-pressed": chosen, "data-control": control });
  };
  lifetime.effect(() => {
    const settings = lab.settings.value;
    const suggested = SUGGESTED.filter(
      (control) => controls.value.includes(control) || canAdd(control, settings),
    );
    fill(chips, [...new Set([...suggested, ...controls.value])].map(chip));
    const idle = wanted.value.filter((control) => whyIdle(control, settings));
    const reasons = idle.map((control) => `${nameOf(control)} is left out. ${whyIdle(control, settings)}`);
    fill(leftOut, reasons.join(" ")).hidden = idle.length === 0;
    const groups = GROUPS.map(({ title, keys }) => {
      const options = keys
        .filter((key) => canAdd(key, settings))
        .map((key) => el("option", { value: key }, nameOf(key)));
      return options.length > 0 && el("optgroup", { label: title }, options);
    });
    fill(picker, el("option", { value: "" }, "Add a control…"), groups);
  });
  lifetime.effect(() => {
    preview.href = src();
    fill(code, iframeFor(src(), lab.caption.value));
  });

  fill(
    body,
    el("p", { class: "quiet" }, "A live figure for your own page. Choose the controls that its readers get."),
    chips,
    picker,
    leftOut,
    sharingOptions(lifetime, lab),
    el(
      "div",
      { class: "row" },
      copyButton("Copy embed code", () => iframeFor(src(), lab.caption.peek()), code),
      preview,
    ),
    code,
  );
  return lifetime.stop;
};
