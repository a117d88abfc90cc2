import { messageOf } from "./model/errors";
import { NoWebGlError, Renderer } from "./render/renderer";
import { followAddressBar, openAddress } from "./ui/input/address-bar";
import { createApi } from "./ui/api";
import { mountBar } from "./ui/bar";
import { mountCurve } from "./ui/curve/curve";
import { mountDivider } from "./ui/stage/divider";
import { Dock } from "./ui/tools/dock";
import { byId } from "./ui/dom";
import { acceptDrops } from "./ui/input/drops";
import { NO_WEBGL_ADVICE, showFailure } from "./ui/stage/failure";
import { listenToKeys } from "./ui/input/keys";
import { Lab } from "./ui/lab";
import { LiveView } from "./ui/stage/live-view";
import { mountNotes } from "./ui/notes";
import { mountPanel } from "./ui/panel/panel";
import { listenToPointer } from "./ui/input/pointer";
import { stageSize } from "./ui/stage/stage-size";
import { mountStageMessages } from "./ui/stage/stage-messages";
import "./ui/styles/index.css";

const lab = new Lab(openAddress());

function start(): LiveView {
  const canvas = byId("canvas") as HTMLCanvasElement;
  // Sized before it has a context, which would have to make its buffers twice.
  Object.assign(canvas, stageSize(2048));
  const view = new LiveView(lab, new Renderer(canvas), canvas);
  const dock = new Dock({ lab, view });
  mountBar(lab, dock);
  mountPanel(lab, view);
  mountCurve(lab);
  mountNotes(lab, view);
  mountDivider(lab);
  mountStageMessages(lab, view);
  listenToKeys(lab, dock);
  listenToPointer(lab, canvas, () => dock.open("inspector"));
  acceptDrops(lab);
  followAddressBar(lab);
  return view;
}

try {
  window.blendLab = createApi(lab, start());
} catch (error) {
  document.body.classList.add("failed");
  if (error instanceof NoWebGlError)
    showFailure("Blend Lab needs WebGL2, which this browser does not offer.", NO_WEBGL_ADVICE);
  else showFailure(`Blend Lab could not start. ${messageOf(error)}`);
  window.blendLab = createApi(lab, new Error(messageOf(error)));
}
