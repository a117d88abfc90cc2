// Has three.js render a scene again, in the place of that scene's calls in a held frame. Earlier and later passes are replayed.
import type { Realm } from "../canvases";
import { listenDuring } from "../contexts";
import {
  type Call,
  DRAWS,
  type DrawCall,
  copyArguments,
  isDrawCall,
  isReplayed,
  stateCall,
  traceCall,
  writesPixels,
} from "../frame/calls";
import type { CapturedFrame } from "../frame/capture";
import { make, replay } from "../frame/replay";
import { type ThreeDraw, ThreeObjects, type UniformNode, objectsOf } from "../frame/three-objects";
import { GlState } from "../gl/state";
import { unhooked } from "../hooks";

/** three.js skips a uniform that it believes is set, and a replay sets uniforms behind its back. */
function forgetValues({ cache, seq = [] }: UniformNode): void {
  if (cache) cache.length = 0;
  seq.forEach(forgetValues);
}

const saveState = ({ gl }: CapturedFrame): Call => stateCall(unhooked(() => new GlState(gl).saveAll()));

/** The last call of a frame that has been rendered again: it sets the GL state that three.js now believes in. */
const endings = new WeakSet<Call>();

export class ScenePass {
  private readonly drawn: ThreeDraw;
  private readonly before: Call[];
  /** It starts by setting the state in which the scene's calls ended. Empty if no later call writes a pixel. */
  private readonly after: Call[] = [];

  /** `last` is the scene's last draw, from `lastDrawOf`. */
  constructor(
    private readonly frame: CapturedFrame,
    last: DrawCall,
  ) {
    const { calls } = frame;
    const { scene, camera, target } = (this.drawn = last.three!);
    const isOurs = (call: Call): boolean =>
      isDrawCall(call) &&
      call.three?.scene === scene &&
      call.three.camera === camera &&
      call.three.target === target;
    this.before = calls.slice(0, calls.slice(0, calls.findIndex(isOurs)).findLastIndex(writesPixels) + 1);
    const end = calls.indexOf(last) + 1;
    const later = calls.slice(end).filter((call) => !endings.has(call));
    if (!later.some(writesPixels)) return;
    const save = stateCall(() => this.after.push(saveState(frame), ...later));
    replay({ ...frame.playable, calls: calls.toSpliced(end, 0, save) });
  }

  /** Draws the frame with the scene as it is now, and returns that frame's calls. */
  draw(): Call[] {
    const { frame, before, after } = this;
    const believed = saveState(frame);
    replay({ ...frame.playable, calls: [...before, believed] });
    const rendered = this.render();
    const ending = saveState(frame);
    endings.add(ending);
    unhooked(() => [...after, ending].forEach(make));
    // The held frame will be replayed again, and must then leave the same state.
    frame.replaceCalls([...frame.calls.filter((call) => !endings.has(call)), ending]);
    return [...before, believed, ...rendered, ...after, ending];
  }

  private render(): Call[] {
    const { gl, element } = this.frame;
    const { scene, camera, target } = this.drawn;
    const renderer = this.drawn.renderer!;
    const forget = (): void =>
      unhooked(() => renderer.info.programs?.forEach((program) => forgetValues(program.getUniforms())));
    const calls: Call[] = [];
    const objects = new ThreeObjects([(element.ownerDocument.defaultView ?? window) as Realm]);
    const usualTarget = renderer.getRenderTarget?.();
    // The replay has cleared already. The page may have moved things since it drew, for its next frame.
    const switches = [
      [renderer, "autoClear"],
      [scene, "matrixWorldAutoUpdate"],
      [camera!, "matrixWorldAutoUpdate"],
    ] as const;
    const usual = switches.map(([owner, name]): unknown => Reflect.get(owner, name));
    listenDuring(
      (self, run, name, args) => {
        const call = { name, args: copyArguments(name, args), run };
        if (DRAWS.test(name)) Object.assign(call, { trace: traceCall(), three: objects.take() });
        if (self === gl && name !== "getError" && isReplayed(call)) calls.push(call);
        return run();
      },
      () => {
        try {
          switches.forEach(([owner, name], index) => usual[index] && Reflect.set(owner, name, false));
          forget();
          renderer.setRenderTarget(target);
          renderer.render(scene, camera);
        } finally {
          renderer.setRenderTarget(usualTarget);
          switches.forEach(([owner, name], index) => usual[index] && Reflect.set(owner, name, true));
          objects.hooks.remove();
          forget();
        }
      },
    );
    return calls;
  }
}

/** The last draw of this one's scene and camera. An earlier one may be for transmission or a glow, in another target. */
export const lastDrawOf = ({ draws }: CapturedFrame, { scene, camera }: ThreeDraw): DrawCall | undefined =>
  draws.findLast(({ three }) => three?.scene === scene && three.camera === camera && objectsOf(three));
