// The fix for the fault that an experiment shows, as code in an API of the reader's choice.
import { fixOf } from "../code/edits";
import { API_TITLES } from "../diagnosis/apis/titles";
import type { ExportApi } from "../../model/code-reading";
import { el, fill } from "../../ui/dom";
import type { Lab } from "../../ui/lab";
import { warningsOfExperiment } from "../../ui/warnings/warnings";
import { fixListing } from "../diagnosis/fix-listing";
import "../code/code.css";

const APIS: ExportApi[] = [
  "d3d9",
  "d3d11",
  "d3d12",
  "opengl",
  "webgl",
  "vulkan",
  "webgpu",
  "threejs",
  "unity",
];
/** It holds from one experiment to the next. */
let chosen: ExportApi = "d3d11";

/** Nothing, unless the open experiment has a fault whose fix is a change of code. */
export function experimentFix(lab: Lab): HTMLElement | undefined {
  const [fault] = warningsOfExperiment(lab);
  const cure = fault?.warning.cure;
  const codeIn = (api: ExportApi): string | undefined => cure && fixOf(api, fault.settings, cure.patch).code;
  const apis = APIS.filter(codeIn);
  if (!cure || apis.length === 0) return undefined;
  const listing = el("div");
  const show = (): void => {
    chosen = apis[select.selectedIndex];
    fill(listing, fixListing({ code: codeIn(chosen) }));
  };
  const select: HTMLSelectElement = el(
    "select",
    { translate: "no", change: show },
    apis.map((api) => el("option", { selected: api === chosen }, API_TITLES[api])),
  );
  show();
  return el(
    "details",
    { class: "folded-code" },
    el("summary", {}, `The fix as code: ${cure.label}`),
    el("label", { class: "row api-choice" }, "API", select),
    listing,
  );
}
