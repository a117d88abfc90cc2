// `pick`: takes a click, records that pixel, and saves the file.
import { messageOf } from "../../../model/errors";
import type { Recording } from "../recording/format";
import { showBanner, showShield } from "./banner";
import { pointIn, surveyPage } from "./canvases";
import type { Point } from "./gl/state";
import { enqueueRecording } from "./record";

const FILE_NAME = "blend-lab-recording.json";
const CONTENTS =
  "Drop it on Blend Lab. It holds a picture of the canvas, each draw's state and fog values, the names of shaders and samplers, and the pixel's colours. It has no address, code, textures or geometry. Nothing was sent anywhere.";

/** Cancels the pick in progress when a new one starts. */
let current: AbortController | undefined;

function save(recording: Recording): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([JSON.stringify(recording)], { type: "application/json" }));
  link.download = FILE_NAME;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function recordAt(point: Point, control: AbortController): Promise<Recording> {
  const survey = surveyPage();
  const stack = document.elementsFromPoint(...point);
  return enqueueRecording(
    {
      ...survey,
      foreignFrames: survey.foreignFrames.filter((frame) => pointIn(frame, point)),
      pointOn: (canvas) => pointIn(canvas, point),
      // The topmost wins. One that ignores the pointer, or lies in a frame, is not in the stack.
      rankOf: (canvas) => (stack.includes(canvas) ? stack.length - stack.indexOf(canvas) : 0),
    },
    control,
  );
}

export function pick(): void {
  current?.abort();
  const control = (current = new AbortController());
  const { signal } = control;
  const close = (): void => control.abort();
  const shield = showShield();
  let banner: HTMLElement | undefined;
  const say = (...content: Parameters<typeof showBanner>): void => {
    banner?.remove();
    if (!signal.aborted) banner = showBanner(...content);
  };
  signal.addEventListener("abort", () => [shield, banner].forEach((element) => element?.remove()));
  addEventListener("keydown", ({ key }) => key === "Escape" && close(), { capture: true, signal });

  say("Click the pixel that looks wrong", "Blend Lab records the next frame, and saves it as a file.", {
    Cancel: close,
  });
  shield.onclick = async ({ clientX, clientY }) => {
    shield.remove();
    banner?.remove();
    try {
      const recording = await recordAt([clientX, clientY], control);
      save(recording);
      say(`Saved ${FILE_NAME}`, CONTENTS, {
        "Save again": () => save(recording),
        "Another pixel": pick,
        Close: close,
      });
    } catch (error) {
      say("Nothing was recorded", messageOf(error), { "Try again": pick, Close: close });
    }
  };
}
