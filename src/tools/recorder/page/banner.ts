// The recorder's one piece of interface. It uses no markup and no style sheet, which a page's content policy may forbid.

const FONT = "font:14px/1.45 system-ui,sans-serif;";
const ON_TOP = "all:initial;position:fixed;z-index:2147483647;box-sizing:border-box;";

/** The page's own handlers must not take the recorder's clicks for theirs. */
const KEPT_FROM_PAGE = [
  "pointerdown",
  "pointerup",
  "mousedown",
  "mouseup",
  "touchstart",
  "touchend",
  "click",
];

function styled<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: string,
  text = "",
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.style.cssText = style;
  element.textContent = text;
  return element;
}

/** Shows an element above all else, a full-screen canvas included. */
function raise(element: HTMLElement): HTMLElement {
  for (const type of KEPT_FROM_PAGE) element.addEventListener(type, (event) => event.stopPropagation());
  (document.querySelector("dialog:modal") ?? document.documentElement).append(element);
  element.popover = "manual";
  (element as Partial<HTMLElement>).showPopover?.();
  return element;
}

/** A clear sheet over the window, to take one click. */
export const showShield = (): HTMLElement => raise(styled("div", `${ON_TOP}inset:0;cursor:crosshair;`));

let shown: HTMLElement | undefined;

export const hideBanner = (): void => shown?.remove();

/** Takes the place of the last one. Clicks go through it, but for its buttons, so that it hides no pixel from them. */
export function showBanner(title: string, text: string, buttons: Record<string, () => void>): HTMLElement {
  const banner = styled(
    "div",
    `${ON_TOP}${FONT}top:12px;left:50%;translate:-50%;width:max-content;max-width:min(480px,100vw - 24px);padding:10px 14px;` +
      "border-left:3px solid #6cc8f5;border-radius:10px;background:#181d24;color:#a3afbd;box-shadow:0 1px 8px #0008;pointer-events:none;",
  );
  banner.role = "status";
  banner.append(
    styled("div", `all:unset;display:block;color:#e9edf2;font-weight:600;`, title),
    styled("div", "all:unset;display:block;", text),
  );
  for (const [label, click] of Object.entries(buttons)) {
    const button = styled(
      "button",
      `all:revert;${FONT}margin:8px 6px 0 0;padding:4px 10px;border:0;border-radius:6px;background:#2a323d;color:#e9edf2;cursor:pointer;pointer-events:auto;`,
      label,
    );
    button.onclick = click;
    banner.append(button);
  }
  hideBanner();
  return (shown = raise(banner));
}

/** Appears after a second, even if the page's thread is busy by then: the compositor runs the animation once it has been painted. */
export function showProgress(): Promise<void> {
  const banner = showBanner("Measuring the pixel…", "A frame of many draws takes some seconds.", {});
  banner.animate({ opacity: [0, 0, 1] }, { duration: 1200, easing: "ease-in" });
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
