// dist/recorder.js: the bookmarklet's script, and the findings and fixes that the bookmarklet leaves to the lab.
import { measurePixel } from "./page/frame/replay";
import { install } from "./page/install";
import type { BlendLabRecorder, Recording } from "./page/public";
import { aimOf, recordOnce } from "./page/record";
import { heldFrameOf } from "./page/trials/held-frame";
import { type Fault, scanFrame } from "./trials/scan";
import { recordedTrials, tryFixes } from "./trials/try-fixes";

/** Lets the page take input and paint between two pieces of work. */
const breathe = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

const record: BlendLabRecorder["record"] = async (at) => {
  const { recording } = await recordOnce(aimOf(at), async (taken) => {
    if (!at.trials) return;
    const { recording: held } = taken;
    if (held.live) return void (held.gaps ??= []).push(`No fix was tried. ${held.live}`);
    held.trials = [];
    for await (const { tried } of tryFixes(held, heldFrameOf(taken))) {
      held.trials = recordedTrials(tried);
      await breathe();
    }
  });
  return recording;
};

const scan: BlendLabRecorder["scan"] = async (options) => {
  let recordings: Recording[] = [];
  // Any pixel will do for holding the frame.
  const aim = { ...aimOf({ x: 0, y: 0, canvas: options?.canvas }), pixelOn: (): [number, number] => [0, 0] };
  await recordOnce(aim, async (taken) => {
    if (taken.recording.live) throw new Error(`The frame cannot be scanned. ${taken.recording.live}`);
    let found: Fault[] = [];
    for await (const { faults } of scanFrame(taken.recording, heldFrameOf(taken))) {
      found = faults;
      await breathe();
    }
    recordings = found.map(({ at }) => measurePixel(taken.frame, at).recording);
  });
  return recordings;
};

install({ record, scan });
