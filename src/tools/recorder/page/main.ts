// dist/recorder.js. A second copy leaves the first in place, since that may be recording.
import { pick } from "./pick";
import { record } from "./record";

window.blendLabRecorder ??= { record, pick };
