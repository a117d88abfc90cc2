import { MODES, modePatch } from "../../../model/settings/modes";
import { applyPatch } from "../../../model/settings/settings";
import { timeFrames } from "../../../render/capture/time-frame";
import type { ToolContext } from "../../../ui/dock/tool";

export const ROUNDS = 7;
/** Milliseconds. A browser's clock may tick only once a millisecond, so a quick frame is repeated to fill this. */
const SHORTEST_SAMPLE = 25;

/** Each mode's median milliseconds a frame. They take turns, so that all meet the device in the same state. */
export async function timeModes(
  { lab, view }: ToolContext,
  onRound: (round: number) => void,
): Promise<number[]> {
  const [settings, size] = [lab.settings.peek(), view.size.peek()];
  const modes = MODES.map((mode) => ({
    settings: applyPatch(settings, modePatch(mode)),
    count: 1,
    samples: [] as number[],
  }));
  // The first two rounds compile the shaders and find how many frames fill a sample.
  for (let round = -2; round < ROUNDS; round++) {
    onRound(Math.max(round, 0));
    for (const mode of modes) {
      await new Promise((resolve) => setTimeout(resolve));
      const frame = view.frameOf(mode.settings, view.renderer.features.software);
      const each = timeFrames(view.renderer, frame, size, mode.count) / mode.count;
      if (round === -1) mode.count = Math.ceil(SHORTEST_SAMPLE / Math.max(each, 0.25));
      if (round >= 0) mode.samples.push(each);
    }
  }
  return modes.map(({ samples }) => samples.sort((a, b) => a - b)[ROUNDS >> 1]);
}
