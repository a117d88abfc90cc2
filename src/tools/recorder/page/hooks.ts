// Wrapping the browser's own methods, and unwrapping them.

/** Makes the intercepted call, by default with its own arguments. It may be used any number of times. */
export type Run = (args?: unknown[]) => unknown;
export type Interceptor<Self> = (self: Self, run: Run, name: string, args: unknown[]) => unknown;

let busy = false;

/** Calls made by `work` go straight to the browser. */
export function unhooked<Result>(work: () => Result): Result {
  const wasBusy = busy;
  busy = true;
  try {
    return work();
  } finally {
    busy = wasBusy;
  }
}

export class Hooks {
  private readonly wrappers = new Set<unknown>();
  private readonly removals: (() => void)[] = [];
  private removed = false;

  /** Wraps those of `holder`'s own methods whose names match. */
  add<Self>(holder: object | undefined, names: RegExp, intercept: Interceptor<Self>): void {
    const methods = (holder ?? {}) as Record<string, unknown>;
    for (const name of Object.getOwnPropertyNames(methods).filter((key) => names.test(key))) {
      const original = methods[name];
      if (typeof original !== "function" || this.wrappers.has(original)) continue;
      const handle = (self: Self, args: unknown[]): unknown => {
        const run: Run = (given = args) => Reflect.apply(original, self, given);
        return busy || this.removed ? run() : unhooked(() => intercept(self, run, name, args));
      };
      const wrapper = function (this: Self, ...args: unknown[]): unknown {
        return handle(this, args);
      };
      if (!Reflect.set(methods, name, wrapper)) continue;
      this.wrappers.add(wrapper);
      // If another tool has wrapped it since, ours stays under theirs, and does nothing.
      this.onRemove(() => methods[name] === wrapper && (methods[name] = original));
    }
  }

  onRemove(undo: () => void): void {
    this.removals.push(undo);
  }

  remove(): void {
    this.removed = true;
    for (const undo of this.removals.splice(0)) undo();
  }
}
