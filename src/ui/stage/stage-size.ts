import type { Size } from "../../model/pipeline/frame";
import { clamp } from "../../model/math";
import { byId } from "../dom";

/** The stage in device pixels: at least one, and scaled down whole to fit `maxSide`. */
export function stageSize(maxSide: number): Size {
  const { clientWidth, clientHeight } = byId("stage");
  const ratio = Math.min(devicePixelRatio, maxSide / Math.max(clientWidth, clientHeight, 1));
  const pixels = (length: number): number => clamp(Math.round(length * ratio), 1, maxSide);
  return { width: pixels(clientWidth), height: pixels(clientHeight) };
}

export function onStageResize(measure: () => void): void {
  new ResizeObserver(measure).observe(byId("stage"));
  // A move to another screen changes the pixel ratio and nothing else. A query fires only as it stops matching.
  const watchRatio = (): void => {
    const changed = (): void => {
      measure();
      watchRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, { once: true });
  };
  watchRatio();
}
