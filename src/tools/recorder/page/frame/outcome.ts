// Whether a draw passed its tests. WebGL does not say, so it follows from the colours and depths that were measured.
import { areSame, passesDepthTest, writesDepth, writtenChannels } from "../../recording/measures";
import type { RecordedDraw, RecordedPixel, RecordedTarget } from "../../recording/format";

/** What a depth buffer has held at the pixel since it was last known, the latest last. Empty if that is unknown. */
export type DepthLog = { depth: number; draw?: number }[];

type Measured = Omit<RecordedPixel, "outcome">;
type Verdict = Pick<RecordedPixel, "outcome" | "maskedBy" | "hiddenBy">;

/** Judges draw number `index`, and adds the depth that it wrote to the log. `wouldShow` says if it would with no tests. */
export function judge(
  draw: RecordedDraw,
  index: number,
  target: RecordedTarget,
  pixel: Measured,
  log: DepthLog,
  wouldShow: () => boolean,
): Verdict {
  const { blend, depthTest, stencilTest } = draw;
  const { before, after, depth, fragments } = pixel;
  const isUnchanged = areSame(before, after);
  const fails = (stored: DepthLog[number]): boolean =>
    depthTest !== null && depth !== undefined && !passesDepthTest(depthTest, depth, stored.depth);
  const stored = log.at(-1);

  if (isUnchanged) {
    if (depthTest === "never") return { outcome: "depth-failed" };
    if (stored && fails(stored)) {
      // Name the earliest draw whose depth is enough to hide it.
      const hiddenBy = (depthTest === "equal" ? stored : log.find(fails))?.draw;
      return { outcome: "depth-failed", ...(hiddenBy !== undefined && { hiddenBy }) };
    }
    // A depth buffer of 16 bits, or one that the frame never cleared, can hide what the log lets through.
    // Of several fragments, though, the one that passed may have hidden those that would show.
    const mayFail = stencilTest || (depthTest && (!stored || fragments === 1));
    if (mayFail && wouldShow())
      return stencilTest ? { outcome: "masked", maskedBy: "stencil" } : { outcome: "depth-failed" };
  }

  if (writesDepth(draw)) {
    if (depth === undefined || (stencilTest && isUnchanged)) log.length = 0;
    else if (depth !== stored?.depth) log.push({ depth, draw: index });
  }
  return writtenChannels(blend, target)
    ? { outcome: "drawn" }
    : { outcome: "masked", maskedBy: "color-mask" };
}
