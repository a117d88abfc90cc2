// Share's part for figures: choose controls and a caption, and copy the iframe.
import { signal } from "@preact/signals-core";
import { type Control, LONGEST_CAPTION, writePresentation } from "../../exchange/saved/link-presentation";
import { whyUnavailable } from "../../model/settings/availability";
import { FIELDS, KEYS } from "../../model/settings/settings";
import { button, el, fill } from "../dom";
import type { Lab } from "../lab";
import { wakeOn } from "../signals";
import { type Scope, copyButton } from "../tools/widgets";
import "./maker.css";

// They outlast the tool, so that one can go and adjust the picture, and come back.
const controls = signal<Control[]>([]);
const caption = signal("");
let unfolded = false;

function nameOf(control: Control): string {
  if (control === "mode") return "Modes 1, 2, 3";
  const [group, member] = control.split(".");
  return member ? `${FIELDS[control].label} (${group})` : FIELDS[control].label;
}

/** Written by the browser, so that a caption's text cannot become markup. */
function iframeFor(src: string): string {
  const title = Array.from(caption.value.trim()).slice(0, 80).join("") || "A Blend Lab figure";
  const frame = el("iframe", { src, title, width: 720, height: 420, loading: "lazy" });
  return frame.outerHTML.replace(/><\/iframe>$/, ' style="border: 0; max-width: 100%"></iframe>');
}

export function figureMaker(scope: Scope, lab: Lab, link: () => string): HTMLElement {
  const chosen = el("div", { class: "buttons" });
  const code = el("p", { class: "address" });
  const preview = el("a", { class: "link", target: "_blank", rel: "noopener" }, "Preview");
  const picker: HTMLSelectElement = el("select", {
    "aria-label": "Add a control",
    change: () => (controls.value = [...controls.peek(), picker.value as Control]),
  });
  const words: HTMLTextAreaElement = el(
    "textarea",
    {
      "aria-label": "Caption",
      placeholder: "A caption, if you like",
      maxlength: LONGEST_CAPTION,
      rows: 2,
      input: () => (caption.value = words.value),
    },
    caption.peek(),
  );

  scope.effect(() => {
    const working = KEYS.filter((key) => !whyUnavailable(key, lab.settings.value));
    const offered = (["mode", ...working] as Control[]).filter(
      (control) => !controls.value.includes(control),
    );
    fill(
      picker,
      el("option", { value: "" }, "Add a control…"),
      offered.map((control) => el("option", { value: control }, nameOf(control))),
    );
  });
  scope.effect(() => {
    const remove = (control: Control): void => {
      controls.value = controls.peek().filter((other) => other !== control);
      picker.focus();
    };
    const chip = (control: Control): HTMLElement =>
      button(`${nameOf(control)} ×`, () => remove(control), { "aria-label": `Remove ${nameOf(control)}` });
    fill(chosen, controls.value.map(chip));
  });
  const src = (): string =>
    link() + writePresentation({ embed: true, controls: controls.value, caption: caption.value.trim() });
  scope.effect(() => {
    wakeOn(lab.clockJumps);
    preview.href = src();
    fill(code, iframeFor(src()));
  });

  const maker: HTMLDetailsElement = el(
    "details",
    { class: "figure-maker", open: unfolded, toggle: () => (unfolded = maker.open) },
    el("summary", {}, "A figure for your own page"),
    picker,
    chosen,
    words,
    el(
      "div",
      { class: "row" },
      preview,
      copyButton("Copy iframe", () => iframeFor(src()), code),
    ),
    code,
  );
  return maker;
}
