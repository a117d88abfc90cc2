import { type ReadonlySignal, effect } from "@preact/signals-core";

/** Makes the running effect depend on signals that it does not otherwise read. */
export const wakeOn = (...signals: ReadonlySignal<unknown>[]): unknown[] => signals.map(({ value }) => value);

/** Runs `load` once, when it is first `needed`. If it fails, the next change tries again. */
export function loadWhen(needed: () => boolean, load: () => Promise<void>): void {
  let loading: Promise<unknown> | null = null;
  effect(() => {
    if (needed()) loading ??= load().catch(() => (loading = null));
  });
}
