// Takes a click on the page. `pick` then records that pixel, and saves the file.
import { messageOf } from "../../../model/errors";
import { RECORDING_CONTENTS, RECORDING_FILE_NAME, type Recording } from "../recording/format";
import { hideBanner, showBanner, showProgress, showShield } from "./banner";
import { surveyPage } from "./canvases";
import type { Point } from "./gl/state";
import { pixelAt, pointIn } from "./pointing";
import { recordOnce } from "./record";
import type { Aim } from "./watch";

let current: AbortController | undefined;

/** Ends the pick or the inspection in progress. */
export const close = (): void => current?.abort();

export function save(recording: Recording): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([JSON.stringify(recording)], { type: "application/json" }));
  link.download = RECORDING_FILE_NAME;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** `why` is a sentence to go before the notice. */
export function saveAndSay(recording: Recording, again: () => void, why = ""): void {
  save(recording);
  showBanner(
    `Saved ${RECORDING_FILE_NAME}`,
    `${why}Drop it on Blend Lab. ${RECORDING_CONTENTS} Nothing was sent anywhere.`,
    {
      "Save again": () => save(recording),
      "Another pixel": again,
      Close: close,
    },
  );
}

function aimAt(point: Point): Aim {
  const survey = surveyPage();
  const stack = document.elementsFromPoint(...point);
  return {
    ...survey,
    foreignFrames: survey.foreignFrames.filter((frame) => pointIn(frame, point)),
    isMeant: (canvas) => pointIn(canvas, point) !== null,
    pixelOn: (canvas, gl) => pixelAt(canvas, gl, pointIn(canvas, point)),
    // The topmost wins. One that ignores the pointer, or lies in a frame, is not in the stack.
    rankOf: (canvas) => (stack.includes(canvas) ? stack.length - stack.indexOf(canvas) : 0),
  };
}

/** Asks for a click, and hands it to `use`. The aim's signal is aborted when the person closes the recorder. */
export function takeClick(promise: string, use: (aim: Aim & { signal: AbortSignal }) => Promise<void>): void {
  close();
  const { signal } = (current = new AbortController());
  const shield = showShield();
  signal.addEventListener("abort", () => {
    shield.remove();
    hideBanner();
  });
  addEventListener("keydown", ({ key }) => key === "Escape" && close(), { capture: true, signal });

  showBanner("Click the pixel that looks wrong", promise, { Cancel: close });
  shield.onclick = async ({ clientX, clientY }) => {
    shield.remove();
    try {
      await showProgress();
      await use({ ...aimAt([clientX, clientY]), signal });
    } catch (error) {
      const again = (): void => takeClick(promise, use);
      if (!signal.aborted)
        showBanner("Nothing was recorded", messageOf(error), { "Try again": again, Close: close });
    }
  };
}

export const pick = (): void =>
  takeClick("Blend Lab records the next frame, and saves it as a file.", async (aim) =>
    saveAndSay((await recordOnce(aim)).recording, pick),
  );
