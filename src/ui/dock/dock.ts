import { type Signal, computed, effect, signal } from "@preact/signals-core";
import { messageOf } from "../../model/errors";
import { keysOf } from "../../model/objects";
import { assign, button, byId, closeButton, el, fill } from "../dom";
import type { Lab, ToolName } from "../lab";
import { narrow } from "../screen";
import type { ToolContext } from "./tool";
import { TOOLS } from "./tools";

const toolsUnder = (tab: string): ToolName[] => keysOf(TOOLS).filter((name) => TOOLS[name].tab === tab);

function sectionButtons(lab: Lab, present: ToolName): HTMLElement {
  const { tab } = TOOLS[present];
  const choose = (name: ToolName): void => {
    lab.tool.value = name;
    // The pressed button went with the last tool's head.
    byId("dock").querySelector<HTMLElement>(".sections [aria-pressed=true]")?.focus();
  };
  return el(
    "div",
    { class: "sections", role: "group", "aria-label": tab },
    toolsUnder(tab).map((name) =>
      button(TOOLS[name].section, () => choose(name), { class: "tab", "aria-pressed": name === present }),
    ),
  );
}

/** Fills the dock with a tool, and returns what empties it. */
export function mountTool(name: ToolName, context: ToolContext, close: () => void): () => void {
  const { tab, section, load } = TOOLS[name];
  const { lab } = context;
  // Focusable, so that the keyboard can scroll it.
  const body = el("div", { class: "dock-body", tabindex: 0, role: "group", "aria-labelledby": "dock-title" });
  const head = el(
    "div",
    { class: "dock-head" },
    el("h2", { id: "dock-title" }, tab),
    section && sectionButtons(lab, name),
    name === "inspector" &&
      lab.experiment.peek() &&
      button("Back to the experiment", () => (lab.tool.value = "experiments"), { class: "link" }),
    closeButton("Close", close),
  );
  const dock = assign(fill(byId("dock"), head, body), { "data-tool": name, "aria-busy": true });
  let stop: (() => void) | null = null;
  let closed = false;
  load()
    .then(({ mount }) => (stop = closed ? null : mount(body, context)))
    .catch((error) => fill(body, el("p", {}, messageOf(error))))
    .finally(() => closed || assign(dock, { "aria-busy": undefined }));
  return () => {
    closed = true;
    stop?.();
    assign(fill(dock), { "data-tool": undefined, "aria-busy": undefined });
  };
}

/** The tabs, and the one tool that is open. */
export class Dock {
  private readonly tool: Signal<ToolName | null>;
  private readonly wantsPanel = signal(true);
  private readonly wantsPanelBesideCode = signal(false);
  /** Pasted code, the panel and the scene do not all fit, so that tool has a choice of its own. */
  private readonly panelChoice = computed(() =>
    this.tool.value === "paste" && !narrow.value ? this.wantsPanelBesideCode : this.wantsPanel,
  );
  private readonly showsPanel = computed(
    () => this.panelChoice.value.value && !(narrow.value && this.tool.value),
  );
  /** On a phone the panel and the tools scroll in one sheet. */
  private panelScroll = 0;
  /** What had the focus when the tool opened, and gets it back. */
  private opener: HTMLElement | null = null;

  constructor(private readonly context: ToolContext) {
    this.tool = context.lab.tool;
    const controls = button("Controls", () => this.togglePanel(), { class: "tab controls-tab" });
    // Help's button is in the top bar.
    const tabs = new Set(Object.values(TOOLS).map(({ tab }) => tab));
    tabs.delete(TOOLS.help.tab);
    fill(
      byId("tabs"),
      controls,
      [...tabs].map((tab) => this.tabButton(tab)),
    );

    effect(() => {
      const [tool, showsPanel] = [this.tool.value, this.showsPanel.value];
      const wide = Boolean(tool && TOOLS[tool].wide);
      assign(controls, { "aria-expanded": showsPanel });
      const [panel, sheet] = [byId("panel"), byId("sheet")];
      if (!panel.hidden) this.panelScroll = sheet.scrollTop;
      panel.hidden = !showsPanel;
      byId("dock").hidden = !tool;
      const { classList } = document.body;
      classList.toggle("bare", !showsPanel && !tool);
      classList.toggle("wide-tool", wide);
      // The inspector's pixel must stay under the pointer that chose it.
      classList.toggle("off-centre", wide || (tool !== null && tool !== "inspector" && !showsPanel));
      // The curve moves back into the panel in this same update, and the scroll position counts on its height.
      queueMicrotask(() => (sheet.scrollTop = showsPanel ? this.panelScroll : 0));
    });
    effect(() => (this.tool.value ? this.mount(this.tool.value) : undefined));
  }

  open(name: ToolName): void {
    this.tool.value = name;
  }

  toggle(name: ToolName): void {
    this.tool.value = this.tool.peek() === name ? null : name;
  }

  close(): void {
    const hadFocus = document.activeElement?.closest("#dock, #marker");
    this.tool.value = null;
    if (hadFocus) (this.opener ?? byId("canvas")).focus();
  }

  /** A tab opens the one of its tools that was open last. */
  private tabButton(tab: string): HTMLElement {
    let [latest] = toolsUnder(tab);
    const element = button(tab, () => this.toggle(latest), { class: "tab" });
    this.tool.subscribe((tool) => {
      const open = tool !== null && TOOLS[tool].tab === tab;
      if (open) latest = tool;
      assign(element, { "aria-expanded": open });
    });
    return element;
  }

  private togglePanel(): void {
    this.panelChoice.peek().value = !this.showsPanel.peek();
    if (narrow.peek()) this.tool.value = null;
  }

  private mount(name: ToolName): () => void {
    this.opener = document.querySelector(":focus:not(#dock *, #marker)") ?? this.opener;
    return mountTool(name, this.context, () => this.close());
  }
}
