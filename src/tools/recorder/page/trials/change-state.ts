// A frame's calls with the GL state of some draws changed.
import type { StateChange } from "../../../diagnosis/changes/gl-change";
import { type Call, stateCall } from "../frame/calls";
import { clearsColor } from "../frame/obstacles";
import type { PlayableFrame } from "../frame/replay";
import { setBlend } from "../gl/draw-state";
import { Shaders } from "../gl/shaders";
import { type Gl, GlState } from "../gl/state";

/** The calls that go before a draw and after it. */
function bracket(gl: Gl, { blend, depthWrite, depthTest, cull, uniforms = [] }: StateChange): [Call, Call] {
  const state = new GlState(gl);
  const shaders = new Shaders(state);
  let restores: (() => void)[] = [];
  const change = (): void => {
    state.forget();
    if (blend) setBlend(state, blend);
    if (depthWrite !== undefined) state.set("depthMask", depthWrite);
    if (depthTest !== undefined) state.set("depthTest", depthTest !== null);
    if (depthTest) state.set("depthFunc", gl.LEQUAL);
    if (cull === false) state.set("culling", false);
    restores = uniforms.flatMap(({ name, value }) => {
      const uniform = shaders.current().fog.find((other) => other.name === name);
      const old = uniform?.read();
      if (!uniform || old?.length !== value.length) return [];
      uniform.write(value);
      return () => uniform.write(old);
    });
  };
  const restore = (): void => {
    for (const each of restores) each();
    state.restore();
  };
  return [stateCall(change), stateCall(restore)];
}

export function callsWithState({ gl, calls }: PlayableFrame, draws: Call[], change: StateChange): Call[] {
  const { clear, skip } = change;
  if (clear) {
    const at = calls.slice(0, calls.indexOf(draws[0])).findLastIndex((call) => clearsColor(gl, call));
    if (at < 0) return calls;
    const call = calls[at];
    if (call.name !== "clear") return calls.with(at, { ...call, args: [gl.COLOR, 0, clear] });
    const state = new GlState(gl);
    const setColor = stateCall(() => (state.forget(), state.set("clearColor", clear)));
    return calls.toSpliced(
      at,
      1,
      setColor,
      call,
      stateCall(() => state.restore()),
    );
  }
  const [before, after] = bracket(gl, change);
  const changed = new Set(draws);
  return calls.flatMap((call) => (!changed.has(call) ? call : skip ? [] : [before, call, after]));
}
