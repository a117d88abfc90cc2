// Pictures of the experiments, drawn by the real renderer: one at a time, and only as they come into view.
import { type Experiment, setupOf } from "../../../model/lessons/experiments";
import type { Shot, Size } from "../../../model/pipeline/frame";
import type { SceneName, Settings } from "../../../model/settings/settings";
import { captureLater } from "../../../render/capture/capture-later";
import { buildFrame } from "../../../scene/build-frame";
import { loadScene } from "../../../scene/scenes";
import { WaterCuller } from "../../../scene/water/hidden";
import { Lake } from "../../../scene/water/lake";
import { el } from "../../dom";
import type { ToolContext } from "../tool";

const SIZE = { width: 400, height: 250 };
const TIME = 2;

/** Kept for as long as the page, since an experiment never changes. */
const finished = new Map<string, HTMLCanvasElement>();

/** How much closer a thumbnail looks, in the scenes whose subject is small. */
const ZOOMS: Partial<Record<SceneName, number>> = { panes: 1.7, embers: 1.4, chart: 1.2 };

function closeUpOf(settings: Settings, { closeUp }: Experiment): Settings {
  const fovY = settings.camera.fovY / (ZOOMS[settings.scene] ?? 1);
  return { ...settings, camera: { ...settings.camera, fovY, ...closeUp } };
}

export class Thumbnails {
  private readonly lake = new Lake(true);
  private readonly subjects = new WeakMap<Element, Experiment>();
  private readonly waiting = new Set<HTMLCanvasElement>();
  private working = false;
  private readonly observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries)
      this.waiting[isIntersecting ? "add" : "delete"](target as HTMLCanvasElement);
    void this.work();
  });

  constructor(private readonly context: ToolContext) {}

  /** An empty canvas, which gets its picture when it is seen. A `large` one is finer, where the device can afford it. */
  of(experiment: Experiment, large = false): HTMLCanvasElement {
    const scale = large && !this.context.view.renderer.features.software ? 2 : 1;
    const canvas = el("canvas", {
      width: scale * SIZE.width,
      height: scale * SIZE.height,
      "aria-hidden": true,
    });
    this.subjects.set(canvas, experiment);
    this.observer.observe(canvas);
    return canvas;
  }

  stop(): void {
    this.observer.disconnect();
    this.waiting.clear();
  }

  private async work(): Promise<void> {
    if (this.working) return;
    this.working = true;
    while (this.waiting.size > 0) {
      // In reading order, whichever the observer told of first.
      const canvas = [...this.waiting].reduce((first, other) =>
        first.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_PRECEDING ? other : first,
      );
      this.waiting.delete(canvas);
      this.observer.unobserve(canvas);
      const experiment = this.subjects.get(canvas);
      // Without its picture, as when the context is lost, a card still has its title and still works.
      const picture = experiment && (await this.draw(experiment, canvas).catch(() => null));
      if (!picture) continue;
      canvas.getContext("2d")?.drawImage(picture, 0, 0);
      canvas.classList.add("drawn");
    }
    this.working = false;
  }

  private async draw(experiment: Experiment, { width, height }: Size): Promise<HTMLCanvasElement> {
    const key = `${experiment.id} ${width}`;
    const known = finished.get(key);
    if (known) return known;
    const { settings, comparison } = setupOf(experiment);
    const capture = (side: Settings): Promise<ImageData> =>
      this.capture(closeUpOf(side, experiment), { width, height, time: TIME });
    const canvas = el("canvas", { width, height });
    const paper = canvas.getContext("2d");
    paper?.putImageData(await capture(settings), 0, 0);
    if (paper && comparison) {
      paper.putImageData(await capture(comparison.a), 0, 0, 0, 0, width / 2, height);
      paper.fillStyle = "#fffc";
      paper.fillRect(width / 2 - 1, 0, 2, height);
    }
    finished.set(key, canvas);
    return canvas;
  }

  private async capture(settings: Settings, shot: Shot): Promise<ImageData> {
    const { renderer } = this.context.view;
    await loadScene(settings.scene);
    const culler = renderer.features.software ? new WaterCuller() : null;
    const { data } = await captureLater(
      renderer,
      buildFrame(settings, shot, { lake: this.lake, culler }),
      shot,
    );
    // The stage ignores the target's alpha, and so must its likeness.
    const image = new ImageData(shot.width, shot.height);
    image.data.set(data);
    for (let alpha = 3; alpha < data.length; alpha += 4) image.data[alpha] = 255;
    return image;
  }
}
