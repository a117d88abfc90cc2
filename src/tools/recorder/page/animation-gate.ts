import type { Realm } from "./canvases";
import type { Hooks } from "./hooks";

/** While it is closed, the page gets no animation frames and no resize events. It opens when the hooks are removed. */
export class AnimationGate {
  isClosed = false;

  constructor(hooks: Hooks, realms: Realm[]) {
    hooks.onRemove(() => (this.isClosed = false));
    for (const realm of realms) this.guard(hooks, realm);
  }

  private guard(hooks: Hooks, realm: Realm): void {
    const pending = new Map<unknown, FrameRequestCallback>();
    const fire = (id: unknown, time = realm.performance.now()): void => {
      const callback = pending.get(id);
      if (!this.isClosed && pending.delete(id)) callback!(time);
    };
    hooks.add(realm, /^requestAnimationFrame$/, (_, run, __, [callback]) => {
      const id = run([(time: number) => fire(id, time)]);
      pending.set(id, callback as FrameRequestCallback);
      return id;
    });
    hooks.add(realm, /^cancelAnimationFrame$/, (_, run, __, [id]) => (pending.delete(id), run()));

    // Putting the two windows side by side would otherwise make the page resize its canvas.
    let wasResized = false;
    const withhold = (event: Event): void => {
      if (this.isClosed) event.stopImmediatePropagation();
      wasResized ||= this.isClosed;
    };
    realm.addEventListener("resize", withhold, true);

    hooks.onRemove(() => {
      realm.removeEventListener("resize", withhold, true);
      if (wasResized) setTimeout(() => realm.dispatchEvent(new Event("resize")));
      for (const id of pending.keys()) {
        realm.requestAnimationFrame((time) => fire(id, time));
        // A window that the lab covers gets no frames, and "Next frame" needs one.
        if (document.hidden) setTimeout(() => fire(id));
      }
    });
  }
}
