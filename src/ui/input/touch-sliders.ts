/** Pixels sideways after which a finger means the slider. */
const SLOP = 6;

type Place = { x: number; y: number };

/** Whether a finger has gone sideways, as opposed to starting a scroll. */
export const slides = (from: Place, to: Place): boolean =>
  Math.abs(to.x - from.x) > Math.max(SLOP, Math.abs(to.y - from.y));

/**
 * A browser moves a slider to a finger as it lands, before it knows whether the finger will scroll.
 * This holds that value back until the finger lifts or goes sideways, and drops it if the page scrolls.
 */
export function keepSlidersStillWhileScrolling(): void {
  let touch: { slider: HTMLInputElement; x: number; y: number; before: string; held?: string } | null = null;
  const listen = <Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => unknown,
  ): void => window.addEventListener(type, listener, { capture: true, passive: true });
  const release = (): void => {
    const { slider, held } = touch ?? {};
    touch = null;
    if (!slider || held === undefined) return;
    slider.value = held;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  };

  listen("pointerdown", ({ pointerType, target, x, y }) => {
    const onSlider = pointerType === "touch" && target instanceof HTMLInputElement && target.type === "range";
    touch = onSlider ? { slider: target, x, y, before: target.value } : null;
  });
  listen("input", (event) => {
    if (!touch || event.target !== touch.slider) return;
    event.stopPropagation();
    touch.held = touch.slider.value;
    touch.slider.value = touch.before;
  });
  listen("pointermove", (event) => touch && slides(touch, event) && release());
  listen("pointerup", release);
  // Scrolling cancels the pointer, but the touch goes on, and may move the slider until just after it ends.
  for (const end of ["touchend", "touchcancel"] as const)
    listen(end, () => {
      const ended = touch;
      setTimeout(() => touch === ended && (touch = null));
    });
}
