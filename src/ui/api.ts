// window.blendLab, as api-types.ts declares it.
import type { Card } from "../saved/card";
import { InputError, refuse } from "../model/errors";
import { pipelineOnDevice } from "../model/pipeline/color";
import { checkValue, numberField } from "../model/settings/field";
import type { Frame, Shot, Size } from "../model/pipeline/frame";
import { LIMITS } from "../model/limits";
import { isRecord } from "../model/objects";
import { readPatch } from "../model/settings/settings";
import { TIME_FIELD } from "../model/settings/setup";
import { capture } from "../render/capture/capture";
import type { Renderer } from "../render/renderer";
import { buildFrame } from "../scene/build-frame";
import { Lake } from "../scene/water/lake";
import { WaterCuller } from "../scene/water/hidden";
import { linkTo } from "./input/address-bar";
import { enqueue } from "./input/drops";
import type { Lab } from "./lab";
import { loadTool } from "./load-tool";
import { warningsOn } from "./warnings/warnings";
import type { LiveView } from "./stage/live-view";
import { NO_ASSETS } from "../model/pipeline/assets";
import { loadScene } from "../scene/scenes";
import type { BlendLab } from "./api-types";

const readWhole = (name: string, value: unknown, min: number, max: number): number =>
  Number(checkValue(name, numberField({ min, max, integer: true }), value));

function readShot(shot: unknown, renderer: Renderer): Shot {
  if (!isRecord(shot)) refuse("The shot", "an object with width, height and time", shot);
  const side = Math.min(LIMITS.pictureSide, renderer.maxSide);
  return {
    width: readWhole("width", shot.width, 1, side),
    height: readWhole("height", shot.height, 1, side),
    time: Number(checkValue("time", TIME_FIELD, shot.time)),
  };
}

/** Reads the card as it is now: the caller may change it while the reader loads. */
async function loadCard(input: unknown): Promise<Card> {
  let copy = input;
  try {
    copy = structuredClone(input);
  } catch {
    // It is not plain data, and the reader says better than this error where.
  }
  return (await import("../saved/card")).readCard(copy);
}

/** Given an error in place of the view, the settings still work and whatever needs pixels rejects with it. */
export function createApi(lab: Lab, view: LiveView | Error): BlendLab {
  // A lake of its own, so that captures leave the live view as it was.
  const lake = new Lake(true);
  const culler = new WaterCuller(false);
  const getRenderer = (): Renderer => {
    if (view instanceof Error) throw view;
    return view.renderer;
  };
  /** Takes the state as it is now, and loads its scene. Frames share the lake, so build one only to use it at once. */
  async function frameBuilder(shot: Shot, skipHidden: boolean): Promise<() => Frame> {
    const [settings, assets] = [lab.settings.peek(), lab.assets.peek()];
    await loadScene(settings.scene);
    return () => buildFrame(settings, shot, { lake, assets, culler: skipHidden ? culler : null });
  }
  async function subjectOf(at: unknown): Promise<{ build: () => Frame; size: Size }> {
    if (isRecord(at) && "card" in at) {
      const { frame, size } = await loadCard(at.card);
      return { build: () => frame, size };
    }
    const size = readShot(at, getRenderer());
    return { build: await frameBuilder(size, false), size };
  }

  const ready = view instanceof Error ? Promise.reject(view) : view.ready;
  // The page shows the failure itself, so it is no uncaught error when no script is waiting.
  ready.catch(() => {});

  return {
    ready,
    getSettings: () => structuredClone(lab.settings.peek()),
    setSettings: (patch) => lab.changeOnly(readPatch(patch)),
    reset() {
      lab.assets.value = NO_ASSETS;
      lab.reset({ time: 0 });
    },
    link: () => linkTo(lab.moment),
    diagnose: () => structuredClone(warningsOn(lab, getRenderer().features)),
    async capture(request) {
      const shot = readShot(request, getRenderer());
      const build = await frameBuilder(shot, getRenderer().features.software);
      return capture(getRenderer(), build(), shot);
    },
    async inspect(at) {
      // Taken before the wait, in which the caller may change them.
      const { x, y } = { ...at };
      const [{ build, size }, { inspectPixel }] = await Promise.all([subjectOf(at), loadTool.pixelHistory()]);
      const pixel = [readWhole("x", x, 0, size.width - 1), readWhole("y", y, 0, size.height - 1)] as const;
      return inspectPixel(getRenderer(), build(), size, ...pixel);
    },
    async renderCard(input) {
      const { frame, size } = await loadCard(input);
      if (pipelineOnDevice(frame.pipeline, getRenderer().features) !== frame.pipeline)
        throw new InputError("target.format: this device has no float targets.");
      return capture(getRenderer(), frame, size);
    },
    readCode: async (text) => (await loadTool.codeReader()).readCode(text),
    async exportCode(api) {
      const settings = lab.settings.peek();
      return (await loadTool.codeWriter()).exportCode(api, settings);
    },
    experimentFix: async (id, api) => (await loadTool.experimentFixes()).experimentFix(id, api),
    async experiments(query) {
      if (query !== undefined && typeof query !== "string") refuse("The query", "a string", query);
      const found = query?.trim()
        ? (await loadTool.experimentSearch()).searchExperiments(query)
        : (await loadTool.experiments()).EXPERIMENTS;
      return found.map(({ id, title }) => ({ id, title }));
    },
    openFiles(files) {
      // The caller may change the list while the readers load.
      const list: unknown = Array.isArray(files) ? [...files] : files;
      return enqueue((readers) => readers.openListed(lab, list));
    },
    readImage: (file) => enqueue((readers) => readers.readPicture(file)),
    setTexture: (slot, file) => enqueue((readers) => readers.setTexture(lab, slot, file)),
    getModel: () => structuredClone(lab.assets.peek().model?.summary ?? null),
  };
}
