// Settings and time to a frame.
import { isAntialiased } from "../model/settings/availability";
import { type Bitmap, type Frame, type Size, lookInto } from "../model/pipeline/frame";
import type { SceneName, Settings } from "../model/settings/settings";
import type { Scene } from "./draws";
import type { Lake } from "./water/lake";
import { orbitCamera } from "./orbit";
import { orderDraws } from "./order";
import { book } from "./scenes/book";
import { embers } from "./scenes/embers";
import { panes } from "./scenes/panes";
import { plain } from "./scenes/plain";
import { valley } from "./scenes/valley";
import type { WaterCuller } from "./water/hidden/visible-water";

const SCENES: Record<SceneName, Scene> = { valley, book, panes, embers, plain };

export interface Shot extends Size {
  /** In seconds. At 0 the water is flat. */
  time: number;
}

export interface FrameSources {
  lake: Lake;
  crateImage?: Bitmap | null;
  /**
   * Leaves out water that cannot show. That pays on software renderers, where a GPU would only lose the time
   * spent finding them. Tools that account for every fragment need them all.
   */
  culler?: WaterCuller | null;
}

export function buildFrame(settings: Settings, { width, height, time }: Shot, sources: FrameSources): Frame {
  const { order, background, fog, view } = settings;
  const camera = orbitCamera(settings, width / height);
  const showsHiddenWater = settings.drawLimit >= 0 || view === "overdraw" || view === "wireframe";
  const draws = SCENES[settings.scene]({
    settings,
    time,
    camera,
    water: () => sources.lake.at(time),
    crateImage: sources.crateImage ?? null,
    culler: showsHiddenWater ? null : (sources.culler ?? null),
  });
  const frame: Frame = {
    camera,
    clear: [...(background.linked ? fog.color : background.color), background.alpha],
    draws: orderDraws(draws, order, camera.eye),
    antialias: isAntialiased(settings),
    transparency: order === "weighted" || order === "peeled" ? order : "listed",
    peelLayers: settings.peelLayers,
    view,
  };
  return lookInto(frame, settings);
}
