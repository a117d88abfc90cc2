import { computed, effect } from "@preact/signals-core";
import { mountBar } from "./bar";
import { mountCurve } from "./curve/curve";
import { button, byId, el } from "./dom";
import { followAddressBar } from "./input/address-bar";
import { acceptDrops } from "./input/drops";
import { listenToKeys } from "./input/keys";
import { acceptPaste } from "./input/paste";
import { listenToPointer } from "./input/pointer";
import type { Lab } from "./lab";
import { loadTool } from "./load-tool";
import { dismiss, dismissErrors, notify } from "./notices";
import { dependOn } from "./signals";
import { mountWarnings } from "./warnings/warnings";
import { mountPanel } from "./panel/panel";
import { narrow, touch } from "./screen";
import { mountDivider } from "./stage/divider";
import { mountLabels } from "./stage/labels";
import { mountStageMessages } from "./stage/stage-messages";
import { Dock } from "./dock/dock";
import type { ToolContext } from "./dock/tool";

/** One line for a first visitor. Each part goes once it has been taken up. */
function mountHint(lab: Lab, dock: Dock): void {
  const verb = touch.value ? "Tap" : "Click";
  const tip = button(`${verb} any pixel to see why it has its colour`, () => dock.open("inspector"), {
    class: "",
  });
  const invitations = el(
    "span",
    {},
    button("Dawn scene", () => lab.change({ scene: "dawn" }), { class: "link" }),
    button("Browse experiments", () => dock.open("experiments"), { class: "link" }),
  );
  byId("stage").append(el("div", { id: "hint" }, el("p", { class: "box" }, tip, invitations)));
  lab.marker.subscribe((marker) => marker && tip.remove());
  lab.steps.subscribe(
    ({ after }) => (after.experiment || after.settings.scene !== "valley") && invitations.remove(),
  );
}

/** On a phone, a card of its own would be a long scroll away from the sliders that it follows. */
function keepCurveBySliders(lab: Lab): void {
  const curve = byId("curve");
  computed(() => narrow.value && !lab.tool.value).subscribe((inPanel) =>
    inPanel ? document.querySelector('[data-key="fog.density"]')?.after(curve) : byId("sheet").append(curve),
  );
}

/** A message goes when what it spoke of has gone. */
function keepNoticesCurrent(lab: Lab): void {
  lab.caption.subscribe((caption) =>
    caption.trim() ? notify("caption", "info", caption) : dismiss("caption"),
  );
  lab.resets.subscribe((count) => count > 0 && dismissErrors());
  effect(() => {
    dependOn(lab.steps);
    dismiss("input");
  });
}

/** The recorder opens the lab from someone's page, and greets it. */
function awaitRecorder(lab: Lab): void {
  const listen = ({ source, origin, data }: MessageEvent<{ blendLab?: unknown } | null>): void => {
    if (!source || source !== window.opener || data?.blendLab !== "hello") return;
    removeEventListener("message", listen);
    void loadTool.heldPage().then(({ linkToOpener }) => linkToOpener(lab, source as Window, origin));
  };
  addEventListener("message", listen);
}

/** The full lab, as opposed to a figure. */
export function mountPage({ lab, view }: ToolContext): void {
  const dock = new Dock({ lab, view });
  mountBar(lab, dock);
  mountHint(lab, dock);
  mountPanel(lab, view);
  const showShader = async (): Promise<void> => (await loadTool.exportedCode()).showShaders(lab);
  const shader = button("Shader", () => void showShader(), {
    class: "link",
    title: "The shader's fog function",
  });
  mountCurve(lab, byId("curve"), shader);
  keepCurveBySliders(lab);
  mountLabels(lab, view);
  mountWarnings(lab, view);
  mountDivider(lab);
  mountStageMessages(lab, view);
  keepNoticesCurrent(lab);
  listenToKeys(lab, dock);
  listenToPointer(lab, byId("canvas"), () => dock.open("inspector"));
  acceptDrops(lab);
  acceptPaste(lab);
  followAddressBar(lab);
  awaitRecorder(lab);
}
