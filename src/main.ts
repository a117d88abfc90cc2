import { messageOf } from "./model/errors";
import { NoWebGlError, Renderer } from "./render/renderer";
import { address, openAddress } from "./ui/input/address-bar";
import { createApi } from "./ui/api";
import type { BlendLab } from "./ui/api-types";
import { byId } from "./ui/dom";
import { NO_WEBGL_ADVICE, showFailure } from "./ui/stage/failure";
import { keepSlidersStillWhileScrolling } from "./ui/input/touch-sliders";
import { Lab } from "./ui/lab";
import { offerReloadOnLoadFailure } from "./ui/load-failure";
import { LiveView } from "./ui/stage/live-view";
import { mountPage } from "./ui/page";
import { stageSize } from "./ui/stage/stage-size";
import "./ui/styles/index.css";

const lab = new Lab(openAddress());
offerReloadOnLoadFailure(lab);
keepSlidersStillWhileScrolling();

function fail(error: unknown): void {
  document.body.classList.add("failed");
  if (error instanceof NoWebGlError)
    showFailure("Blend Lab needs WebGL2, which this browser does not offer.", NO_WEBGL_ADVICE);
  else showFailure(`Blend Lab could not start. ${messageOf(error)}`);
}

function start(): BlendLab {
  const canvas = byId("canvas") as HTMLCanvasElement;
  // Sized before it has a context, which would have to make its buffers twice.
  Object.assign(canvas, stageSize(2048));
  // A link that may name an experiment or a figure shows nothing until the code for those is here.
  const plain = !/experiment|inspect|embed/i.test(address());
  const view = new LiveView(lab, new Renderer(canvas), canvas, plain);
  const api = createApi(lab, view);
  if (plain) mountPage({ lab, view });
  else {
    document.body.classList.add("opening");
    api.ready = import("./ui/figure/present").then(({ present }) => present({ lab, view }));
    api.ready.catch(fail);
  }
  return api;
}

try {
  window.blendLab = start();
} catch (error) {
  fail(error);
  window.blendLab = createApi(lab, new Error(messageOf(error)));
}
