// Makes a figure for someone's own page: choose its controls, and copy the iframe.
import { signal } from "@preact/signals-core";
import type { Control } from "../../saved/link-presentation";
import { whyUnavailable } from "../../model/settings/availability";
import { FIELDS, type Key, type Settings } from "../../model/settings/settings";
import { button, el, fill } from "../../ui/dom";
import { FOLDERS, SCENE_KEYS } from "../../ui/panel/layout";
import type { Tool } from "../../ui/dock/tool";
import { Lifetime, copyButton } from "../../ui/widgets/widgets";
import { caption, sharedLink, sharingOptions } from "./sharing";

const controls = signal<Control[]>([]);

/** The panel's folders, and then the settings that it shows elsewhere. */
const GROUPS: { title: string; keys: Control[] }[] = [
  ...FOLDERS,
  { title: "Scene", keys: ["scene", ...SCENE_KEYS, "view", "drawLimit"] satisfies Key[] },
];
/** What the demo is about, a click away. */
const SUGGESTED: Control[] = ["mode", "fog.start", "fog.range", "fog.density", "opacity"];

const nameOf = (control: Control): string => (control === "mode" ? "Modes 1, 2, 3" : FIELDS[control].label);

const canAdd = (control: Control, settings: Settings): boolean =>
  !controls.value.includes(control) && (control === "mode" || !whyUnavailable(control, settings));

/** Written by the browser, so that a caption's text cannot become markup. */
function iframeFor(src: string): string {
  const title = Array.from(caption.value.trim()).slice(0, 80).join("") || "A Blend Lab figure";
  const frame = el("iframe", { src, title, width: 720, height: 420, loading: "lazy" });
  return frame.outerHTML.replace(/><\/iframe>$/, ' style="border: 0; max-width: 100%"></iframe>');
}

export const mount: Tool = (body, { lab }) => {
  const lifetime = new Lifetime();
  const chips = el("div", { class: "buttons", role: "group", "aria-label": "The figure's controls" });
  const code = el("p", { class: "address", translate: "no" });
  const preview = el("a", { class: "link", target: "_blank", rel: "noopener" }, "Preview");
  const picker: HTMLSelectElement = el("select", {
    class: "field",
    "aria-label": "Add a control",
    change: () => (controls.value = [...controls.peek(), picker.value as Control]),
  });
  const src = (): string => sharedLink(lab, { embed: true, controls: controls.value });

  const chip = (control: Control): HTMLElement => {
    const chosen = controls.value.includes(control);
    const toggle = (): void => {
      controls.value = chosen
        ? controls.peek().filter((other) => other !== control)
        : [...controls.peek(), control];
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
    fill(code, iframeFor(src()));
  });

  fill(
    body,
    el("p", { class: "quiet" }, "A live figure for your own page. Choose the controls that its readers get."),
    chips,
    picker,
    sharingOptions(lifetime, lab),
    el(
      "div",
      { class: "row" },
      copyButton("Copy embed code", () => iframeFor(src()), code),
      preview,
    ),
    code,
  );
  return lifetime.stop;
};
