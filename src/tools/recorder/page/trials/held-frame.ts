// Tries changes on a held frame, and looks it over. Each call puts the page back within its own task, so the page never shows a trial.
import { applyThree } from "../../../diagnosis/changes/apply-three";
import type { Outline } from "../../recording/format";
import type { ChangedFrame, DrawChange, HeldFrame } from "../../recording/held-frame";
import { type Call, type DrawCall, isDrawCall, primitivesOf, stateCall } from "../frame/calls";
import type { CapturedFrame } from "../frame/capture";
import { measurePixel, obstacleOf, replay } from "../frame/replay";
import { Snapshot } from "../frame/snapshot";
import { objectsOf } from "../frame/three-objects";
import { PageErrors } from "../gl/errors";
import { outlineOf } from "../gl/outline";
import { Scratch } from "../gl/scratch";
import { GlState, type Point } from "../gl/state";
import { Targets } from "../gl/targets";
import { unhooked } from "../hooks";
import type { Taken } from "../record";
import { callsWithState } from "./change-state";
import { ScenePass, lastDrawOf } from "./scene-pass";

/** The longer side of a coarse outline, in cells. */
const COARSE = 128;
/** A scene rendered again may differ by this share, as when the page has since moved the clock of its water. */
const DRIFT = 0.1;

const snapshotOf = ({ gl, element }: CapturedFrame): Snapshot => new Snapshot(gl, element);

/** The call that ended the page's task may have been left out, or rendered again. */
const endingTask = (calls: Call[]): Call[] =>
  calls.some(({ endsTask }) => endsTask) ? calls : [...calls, { ...stateCall(() => {}), endsTask: true }];

/** An edit can break a hand-written shader. Its object is then missing, which is no fix. */
const countBroken = ({ gl }: CapturedFrame, calls: Call[]): number =>
  [...new Set(calls.map(({ name, args }) => name === "useProgram" && args[0]))].filter(
    (program) =>
      program && gl.isProgram(program) && gl.getProgramParameter(program, gl.LINK_STATUS) === false,
  ).length;

/** A recording's draws as the frame has them now: a node material's are replaced by its trials. */
const currentDraws = ({ frame, calls }: Taken, indices: number[]): DrawCall[] =>
  indices.map((index) => {
    const call = calls[index];
    const isSame = ({ three }: DrawCall): boolean =>
      three?.object === call.three?.object && three?.material === call.three?.material;
    return frame.draws.includes(call) ? call : (frame.draws.findLast(isSame) ?? call);
  });

/** By the scene's last draw. `plain` is its picture with no change. */
const passes = new WeakMap<DrawCall, { pass: ScenePass; plain: Snapshot }>();

/** Renders the scene as it is, and from then on replays that, if the held calls may use buffers that are gone. */
function settle(frame: CapturedFrame, pass: ScenePass, adopts?: boolean): void {
  const calls = pass.draw();
  if (adopts) frame.replaceCalls(endingTask(calls));
}

/** Runs `look` on the frame as drawn with the change, and then takes the change back. */
function withChange<Result>(
  taken: Taken,
  change: DrawChange,
  look: (calls: Call[], plain: Snapshot, sharedBy?: number) => Result,
  keeps = false,
): Result {
  const { frame } = taken;
  const draws = currentDraws(taken, change.draws);
  if ("state" in change) {
    const changed = callsWithState(frame, draws, change.state);
    try {
      replay({ ...frame.playable, calls: changed });
      return look(changed, frame.snapshot!);
    } finally {
      replay(frame);
    }
  }

  const { three } = draws[0];
  const [objects, last] = three ? [objectsOf(three), lastDrawOf(frame, three)] : [];
  if (!objects || !last) throw new Error("This draw's three.js object was not found.");
  // A node material that is built again deletes its old buffers.
  const adopts = three!.renderer!.isWebGPURenderer;
  let known = passes.get(last);
  if (!known) {
    const pass = new ScenePass(frame, last);
    pass.draw();
    passes.set(last, (known = { pass, plain: snapshotOf(frame) }));
  }
  const { pass, plain } = known;
  if (plain.shareDiffering(frame.snapshot!) > DRIFT) {
    replay(frame);
    throw new Error("three.js does not render this scene again as it was.");
  }
  let sharedBy = 0;
  objects.scene.traverse(
    (other) => (sharedBy += Number([Reflect.get(other, "material")].flat().includes(objects.material))),
  );
  const undo = applyThree(change.three, objects);
  let isKept = false;
  try {
    const result = look(pass.draw(), plain, sharedBy);
    isKept = keeps;
    return result;
  } finally {
    if (!isKept) {
      unhooked(undo);
      settle(frame, pass, adopts);
      passes.set(lastDrawOf(frame, three!)!, known);
    }
  }
}

function outlinesOf(frame: CapturedFrame, wanted: DrawCall[]): (Outline | null)[] {
  const state = new GlState(frame.gl);
  const outlines = new Map<Call, Outline | undefined>();
  const tools = unhooked(() => ({
    scratch: new Scratch(state),
    targets: new Targets(state, frame.at, new Map()),
  }));
  const { scratch, targets } = tools;
  replay(frame, (call) => {
    const repeat = (): void => void call.run(call.args);
    state.forget();
    const target = targets.writtenBy(call);
    if (isDrawCall(call) && wanted.includes(call) && !call.inside)
      outlines.set(
        call,
        outlineOf(state, scratch, targets, { target, repeat }, primitivesOf(call)?.kind === "points", COARSE),
      );
    state.restore();
    repeat();
  });
  unhooked(() => scratch.dispose());
  return wanted.map((call) => outlines.get(call) ?? null);
}

/** Its calls throw once the frame is no longer held. */
export function heldFrameOf(taken: Taken): HeldFrame {
  const { frame, recording } = taken;
  const at: Point = [recording.pixel.x, recording.pixel.y];
  const whileHeld =
    <Args extends unknown[], Result>(work: (...args: Args) => Result | Promise<Result>) =>
    async (...args: Args): Promise<Result> => {
      const obstacle = recording.live ?? obstacleOf(frame);
      if (obstacle) throw new Error(obstacle);
      const errors = new PageErrors(frame.gl);
      unhooked(() => errors.hold());
      try {
        return work(...args);
      } finally {
        unhooked(() => {
          errors.drop();
          errors.raise();
        });
      }
    };
  return {
    attempt: whileHeld(async (change, measure): Promise<ChangedFrame> => {
      const brokenBefore = countBroken(frame, frame.calls);
      const { snapshot, ...result } = withChange(taken, change, (changed, plain, sharedBy) => {
        const snapshot = snapshotOf(frame);
        const isSound = countBroken(frame, changed) <= brokenBefore;
        const changesPixel = snapshot.differsAt(plain, at);
        const measures = isSound && (measure === "always" || (measure === "if-changed" && changesPixel));
        const played = { ...frame.playable, calls: endingTask(changed), draws: changed.filter(isDrawCall) };
        const measured = measures ? measurePixel(played, at).recording : undefined;
        return { snapshot, changesPixel, sharedBy, recording: measured };
      });
      return { ...result, hash: snapshot.hash(), picture: await snapshot.bitmap() };
    }),
    keep: whileHeld((change) => withChange(taken, change, () => {}, true)),
    probe: whileHeld((x, y) => measurePixel(frame.playable, [x, y]).recording),
    outline: whileHeld((draws) => outlinesOf(frame, currentDraws(taken, draws))),
  };
}
