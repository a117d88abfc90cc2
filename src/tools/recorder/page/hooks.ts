// Wrapping the browser's own methods, and unwrapping them.

/** Gets the call before the method does. `run` makes it, and may be used more than once. */
export type Interceptor<Self> = (self: Self, run: () => unknown, name: string, args: unknown[]) => unknown;

export class Hooks {
  private readonly wrapped = new Set<unknown>();
  private readonly removals: (() => void)[] = [];
  private busy = false;
  private removed = false;

  /** Wraps those of `holder`'s own methods whose names match. */
  add<Self>(holder: object | undefined, names: RegExp, intercept: Interceptor<Self>): void {
    const methods = (holder ?? {}) as Record<string, unknown>;
    for (const name of Object.keys(methods).filter((key) => names.test(key))) {
      const original = methods[name];
      if (typeof original !== "function" || this.wrapped.has(original)) continue;
      const handle = (self: Self, args: unknown[]): unknown => {
        const run = (): unknown => Reflect.apply(original, self, args);
        return this.busy || this.removed ? run() : this.unhooked(() => intercept(self, run, name, args));
      };
      const wrapper = function (this: Self, ...args: unknown[]): unknown {
        return handle(this, args);
      };
      if (!Reflect.set(methods, name, wrapper)) continue;
      this.wrapped.add(wrapper);
      // If another tool has wrapped it since, ours stays under theirs, and does nothing.
      this.removals.push(() => methods[name] === wrapper && (methods[name] = original));
    }
  }

  /** Calls made by `work` go straight to the browser. */
  unhooked<Result>(work: () => Result): Result {
    const { busy } = this;
    this.busy = true;
    try {
      return work();
    } finally {
      this.busy = busy;
    }
  }

  remove(): void {
    this.removed = true;
    for (const remove of this.removals) remove();
  }
}
