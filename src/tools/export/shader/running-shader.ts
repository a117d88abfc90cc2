// Why there are three modes: one source, compiled into a shader for each. This shows the one that a draw runs.
import { type Signal, computed, signal } from "@preact/signals-core";
import { MODES, modePatch } from "../../../model/settings/modes";
import { type Settings, applyPatch } from "../../../model/settings/settings";
import { shadersByObject } from "../../../render/draw-frame";
import type { Variant } from "../../../render/shaders/variants";
import { el, fill } from "../../../ui/dom";
import { dependOn } from "../../../ui/signals";
import { colourLines } from "../../../ui/widgets/syntax-colours";
import type { Tool, ToolContext } from "../../../ui/dock/tool";
import { Lifetime, segments } from "../../../ui/widgets/widgets";
import { type ModeFacts, modesTable } from "./modes-table";
import { type Line, type ShaderStage, isCode, runningLines } from "./running-lines";
import "./running-shader.css";

export const shaderStage = signal<ShaderStage>("fragment");
const switchedOff = signal<"removed" | "dimmed">("removed");
const MOST_OBJECTS = 200;

/** Each object's shader, by its name. */
function shadersIn({ view }: ToolContext, settings: Settings): Map<string, Variant> {
  const frame = view.frameOf({ ...settings, drawLimit: -1 });
  if (view.renderer.lost) return new Map();
  return view.renderer.withGpu((gpu) => shadersByObject(gpu, frame));
}

function factsOf(variants: Variant[], lines: Line[][]): ModeFacts[] {
  const differs = (name: string): boolean =>
    variants.some(({ defines }) => defines[name] !== variants[0].defines[name]);
  return variants.map(({ defines }, index) => ({
    defines: ["TEXTURED", "CLIP", "FOG"]
      .filter(differs)
      .map((name) => `${name} ${Number(defines[name])}`)
      .join(", "),
    lines: lines[index].filter(({ text, runs }) => runs && isCode(text)).length,
  }));
}

/** Beside a line that not every mode runs stand the modes that do. */
function listing(lines: Line[], byMode: Line[][], dimmed: boolean): HTMLElement[] {
  const coloured = colourLines(lines.map(({ text }) => text).join("\n"), "glsl");
  let lastWasBlank = true;
  return lines.flatMap(({ text, runs }, place) => {
    if ((!runs && !dimmed) || (!text && lastWasBlank)) return [];
    lastWasBlank = !text;
    // Counted from the end, since only some variants start with a typed formula.
    const modes = MODES.filter((_, index) => byMode[index]?.at(place - lines.length)?.runs);
    const varies = isCode(text) && modes.length > 0 && modes.length < MODES.length;
    const kind = runs ? (varies ? "varies" : "") : "off";
    return el(
      "span",
      { class: `line ${kind}`, "data-modes": varies ? modes.map(({ digit }) => digit).join(" ") : "" },
      runs ? coloured[place] : text,
      "\n",
    );
  });
}

export const mountRunningShader: Tool = (parent, context) => {
  const { lab, view } = context;
  const lifetime = new Lifetime();
  const wanted = signal("water");
  const shaders = computed(() => {
    dependOn(lab.card, lab.assets, view.loadedScenes, view.lost);
    return shadersIn(context, lab.settings.value);
  });
  const objects = computed(() => [...shaders.value.keys()].slice(0, MOST_OBJECTS).sort().join("\n"));
  const object = computed(() =>
    shaders.value.has(wanted.value) ? wanted.value : objects.value.split("\n")[0],
  );
  // Orbiting makes new variants that say the same, and that need not redraw anything.
  const defines = computed(() => JSON.stringify([object.value, shaders.value.get(object.value)]));
  const chosen = computed(() => {
    dependOn(defines);
    const settings = lab.settings.peek();
    const inModes = MODES.flatMap(
      (mode) => shadersIn(context, applyPatch(settings, modePatch(mode))).get(object.peek()) ?? [],
    );
    const present = shaders.peek().get(object.peek());
    const byMode = inModes.map((variant) => runningLines(variant, shaderStage.value));
    return {
      lines: present ? runningLines(present, shaderStage.value) : [],
      byMode,
      facts: factsOf(inModes, byMode),
    };
  });

  const select: HTMLSelectElement = el("select", { change: () => (wanted.value = select.value) });
  lifetime.effect(() => {
    const options = objects.value.split("\n").map((name) => el("option", { value: name }, name));
    fill(select, options).value = object.value;
  });
  const code = el("pre", {
    class: "running",
    tabindex: 0,
    role: "group",
    "aria-label": "The shader that runs",
  });
  lifetime.effect(() =>
    fill(code, listing(chosen.value.lines, chosen.value.byMode, switchedOff.value === "dimmed")),
  );

  function chooser<Name extends string>(
    label: string,
    choice: Signal<Name>,
    options: Record<Name, string>,
  ): HTMLElement {
    const choose = (name: Name): void => void (choice.value = name);
    return segments(lifetime, label, options, () => choice.value, choose);
  }
  parent.replaceChildren(
    el(
      "div",
      { class: "running-shader" },
      el(
        "p",
        { class: "quiet" },
        "One source is compiled into a shader for each mode and draw. Beside a line stand the modes that run it.",
      ),
      el("label", { class: "row" }, "Draw", select),
      el(
        "div",
        { class: "row" },
        chooser("Shader stage", shaderStage, { fragment: "Fragment", vertex: "Vertex" }),
        chooser("Code that is switched off", switchedOff, { removed: "What runs", dimmed: "All" }),
      ),
      code,
      modesTable(lifetime, context, () => chosen.value.facts),
    ),
  );
  // Of some hundred lines, these are the ones that people come for.
  const formula = [...code.children].find(({ textContent }) => textContent.startsWith("float formula("));
  if (formula) code.scrollTop = formula.getBoundingClientRect().top - code.getBoundingClientRect().top - 40;
  return lifetime.stop;
};
