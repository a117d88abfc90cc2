// Plays a captured frame's calls again, to measure any pixel of it or to draw it with changes.
import { endsInFinalColor } from "../../recording/history";
import { Coverage } from "../gl/coverage";
import { PageErrors } from "../gl/errors";
import { CLEAR } from "../gl/scratch";
import { GlState, type Point } from "../gl/state";
import type { Places } from "../gl/targets";
import { unhooked } from "../hooks";
import { type Call, writesPixels } from "./calls";
import type { CapturedFrame } from "./capture";
import { OBSTACLES } from "./obstacles";
import { FrameRecorder, type MeasurableFrame, type Measured } from "./recorder";
import { Snapshot } from "./snapshot";

/** Calls that can be played: a captured frame, or one with a change. */
export type PlayableFrame = MeasurableFrame & Pick<CapturedFrame, "element" | "calls" | "draws" | "rewind">;

/** How often a pixel may be measured again, each time to follow it through one more pass that moves it. */
export const RETRIES = 6;

export function make({ run, args }: Call): void {
  try {
    run(args);
  } catch {
    // It threw for the page too.
  }
}

/** As the browser does between frames. */
function emptyCanvas(state: GlState): void {
  const { gl } = state;
  state.set("drawFramebuffer", null);
  state.set("scissorTest", false);
  state.set("colorMask", [true, true, true, true]);
  state.set("depthMask", true);
  state.set("stencilMask", 255);
  state.set("clearColor", CLEAR);
  state.set("clearDepth", 1);
  state.set("clearStencil", 0);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
  state.restore();
}

/** Runs `work` from the frame's first state. It must make all the calls that set state, which leaves the state as the page did. */
function fromTheStart<Result>(frame: PlayableFrame, work: () => Result): Result {
  const errors = new PageErrors(frame.gl);
  return unhooked(() => {
    errors.hold();
    try {
      frame.rewind();
      if (!frame.keepsCanvas) emptyCanvas(new GlState(frame.gl));
      return work();
    } finally {
      errors.drop();
      errors.raise();
    }
  });
}

/** What a replay's draws, clears and blits are handed to. */
interface Player {
  write(call: Call): void;
  endTask?(): void;
  /** Is told of the other calls. */
  state?: GlState;
}

/** If the player throws, the other calls are still made. */
function playCalls({ calls }: PlayableFrame, player: Player): void {
  let failure: unknown;
  for (const call of calls) {
    try {
      player.state?.follow(call.name, call.args);
      if (failure || !writesPixels(call)) make(call);
      else player.write(call);
      if (call.endsTask) player.endTask?.();
    } catch (error) {
      failure = error;
    }
  }
  if (failure) throw failure;
}

/** Draws the frame on the page's canvas, or lets `write` stand in for each draw, clear and blit. */
export const replay = (frame: PlayableFrame, write = make): void =>
  fromTheStart(frame, () => playCalls(frame, { write }));

/** Why the frame must not be replayed now, if there is a reason that shows without trying. */
export function obstacleOf(frame: CapturedFrame): string | undefined {
  const isCurrent = !frame.isStale && frame.snapshot!.fits(frame.gl);
  return frame.obstacles.found ?? (isCurrent ? undefined : OBSTACLES.runsOn);
}

/** Replays the frame if that is safe, and compares the pictures. Undefined if the replay is faithful. */
export function tryReplay(frame: CapturedFrame): string | undefined {
  const obstacle = obstacleOf(frame);
  if (obstacle) return obstacle;
  replay(frame);
  return frame.snapshot!.matches(new Snapshot(frame.gl, frame.element)) ? undefined : OBSTACLES.differs;
}

const findCovering = (frame: PlayableFrame, at: Point, places: Places): Set<Call> =>
  fromTheStart(frame, () => {
    const coverage = new Coverage(frame, at, places);
    playCalls(frame, { write: (call) => coverage.add(call), state: coverage.state });
    return coverage.finish();
  });

/** Measures a pixel, from the canvas's top left. */
export function measurePixel(frame: PlayableFrame, at: Point): Measured {
  const places: Places = new Map();
  const measure = (covering?: Set<Call>): Measured =>
    fromTheStart(frame, () => {
      const recorder = new FrameRecorder(frame, at, places, covering);
      try {
        const write = (call: Call): void => recorder.measure(call, () => make(call));
        playCalls(frame, { write, endTask: () => recorder.lookAtCanvas(), state: recorder.state });
        return recorder.finish();
      } finally {
        recorder.dispose();
      }
    });
  for (let retries = RETRIES; ; retries--) {
    const measured = measure(findCovering(frame, at, places));
    if (measured.isPartial && retries > 0) continue;
    // WebGL 1 cannot test a pixel's samples, so the search can miss a draw that only grazes it.
    return endsInFinalColor(measured.recording) ? measured : measure();
  }
}
