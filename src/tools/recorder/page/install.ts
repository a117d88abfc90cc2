import { hookBeforeThePage } from "./contexts";
import { inspect } from "./inspect";
import { pick } from "./pick";
import type { BlendLabRecorder } from "./public";

/** A second copy leaves the first one's calls in place, since that may be recording, and adds those that it lacks. */
export function install(own: Pick<BlendLabRecorder, "record"> & Partial<BlendLabRecorder>): void {
  const first = window.blendLabRecorder as Partial<BlendLabRecorder> | undefined;
  if (!first && document.readyState !== "complete") hookBeforeThePage();
  // A first copy with no scan cannot try fixes either.
  const better = own.scan && !first?.scan ? own : {};
  window.blendLabRecorder = Object.assign(first ?? {}, {
    inspect,
    pick,
    ...own,
    ...first,
    ...better,
  }) as BlendLabRecorder;
}
