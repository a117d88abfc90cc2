// dist/recorder.js. A second copy leaves the first in place, since that may be recording.
import { hookBeforeThePage } from "./contexts";
import { inspect } from "./inspect";
import { pick } from "./pick";
import { record } from "./record";

if (!window.blendLabRecorder && document.readyState !== "complete") hookBeforeThePage();
window.blendLabRecorder ??= { record, inspect, pick };
// The first copy may be of a release that had none.
if (!Object.hasOwn(window.blendLabRecorder, "inspect")) window.blendLabRecorder.inspect = inspect;
