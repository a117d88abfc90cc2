// The page as a figure in someone else's, which leaves their scrolling, focus and history alone.
import { computed, effect } from "@preact/signals-core";
import { type Presentation, writePresentation } from "../../saved/link-presentation";
import { SIDES, type Side } from "../../model/settings/sides";
import { modeButtons, pauseButton } from "../bar";
import { assign, byId, el, fill, onArrows } from "../dom";
import { linkTo } from "../input/address-bar";
import { orbit } from "../input/camera-moves";
import { listenToPointer } from "../input/pointer";
import type { Lab } from "../lab";
import { mountPanel } from "../panel/panel";
import { dependOn } from "../signals";
import { mountDivider } from "../stage/divider";
import { mountStageMessages } from "../stage/stage-messages";
import { mountTool } from "../dock/dock";
import type { ToolContext } from "../dock/tool";
import "./figure.css";

const DEGREES_PER_PRESS = 3;

function linkToLab(lab: Lab): HTMLElement {
  const link = el("a", { class: "tab", target: "_blank", rel: "noopener" }, "Open in Blend Lab");
  effect(() => {
    dependOn(lab.steps);
    const inspect = lab.tool.value ? lab.marker.value : null;
    link.href = linkTo(lab.moment) + writePresentation({ inspect });
  });
  return link;
}

/** Puts the page's parts in a figure. They stop being landmarks, as ten of each would crowd the host's own. */
function arrange(lab: Lab, { controls }: Presentation, heading: string): void {
  const [stage, notices, sheet] = ["stage", "notices", "sheet"].map(byId);
  for (const id of ["panel", "dock"]) byId(id).remove();
  const caption = lab.caption.peek();
  const sideLabel = (side: Side): HTMLElement => {
    const letter = side.toUpperCase();
    const label = el("p", { class: `side box ${letter}` });
    computed(() => lab.describe(side)?.words).subscribe((words) =>
      fill(label, el("b", {}, `${letter} `), words),
    );
    return label;
  };
  assign(stage, { role: undefined }).append(
    ...(lab.describe("a") && lab.comparison.peek()?.show === "split" ? SIDES.map(sideLabel) : []),
    el("div", { class: "corner box" }, pauseButton(lab), linkToLab(lab)),
    el("div", { id: "dock", class: "box", hidden: true }),
    assign(notices, { "aria-label": undefined }),
  );
  const figure = el(
    "figure",
    {},
    stage,
    el("div", { id: "panel", hidden: controls.length === 0 }, controls.includes("mode") && modeButtons(lab)),
    // Focusable, so that the keyboard can scroll a long one.
    caption && el("figcaption", { tabindex: 0 }, caption),
  );
  const alone = window.parent === window;
  const title = el("h1", { class: "unseen" }, heading);
  fill(
    document.body,
    el(alone ? "main" : "div", {}, alone && title, figure),
    assign(sheet, { hidden: true }),
  );
  document.body.classList.add("figure");
}

function explainPixels(context: ToolContext): void {
  const { lab, view } = context;
  const [canvas, dock] = ["canvas", "dock"].map(byId);
  const inspect = (): unknown => (lab.tool.value = "inspector");
  const close = (): void => {
    lab.tool.value = null;
    canvas.focus({ preventScroll: true });
  };
  listenToPointer(lab, canvas, inspect, true);
  onArrows(canvas, (x, y) => orbit(lab, DEGREES_PER_PRESS * x, DEGREES_PER_PRESS * y));
  canvas.addEventListener("keydown", ({ key }) => (key === "Enter" || key === "i") && inspect());
  window.addEventListener("keydown", ({ key }) => key === "Escape" && close(), true);

  // The inspector draws too, so it rests with the picture.
  effect(() => {
    dock.hidden = !lab.tool.value || !view.inView.value;
    return dock.hidden ? undefined : mountTool("inspector", context, close);
  });
  lab.marker.subscribe((marker) => {
    const [x, y] = marker ?? [0.5, 0.5];
    dock.classList.toggle("after", x < 0.5);
    dock.classList.toggle("below", y < 0.5);
  });
}

/** Resolves once it is known whether the figure is in view. */
export function mountFigure(
  context: ToolContext,
  presentation: Presentation,
  heading = "Blend Lab",
): Promise<void> {
  const { lab, view } = context;
  arrange(lab, presentation, heading);
  const keys = presentation.controls.filter((control) => control !== "mode");
  if (keys.length > 0) mountPanel(lab, view, keys);
  mountDivider(lab);
  mountStageMessages(lab, view);
  explainPixels(context);
  return new Promise((resolve) => {
    new IntersectionObserver((entries) => {
      view.inView.value = entries[entries.length - 1].isIntersecting;
      // A browser that allows only a few contexts takes them from the figures that drew longest ago.
      if (view.inView.peek()) view.renderer.restore();
      resolve();
    }).observe(byId("stage"));
    // A browser may put off all work for a frame that is far out of view, observers included.
    setTimeout(resolve, 1000);
  });
}
