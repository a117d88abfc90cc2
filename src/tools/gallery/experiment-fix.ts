// The fix for the fault that an experiment shows, as code in an API of the reader's choice.
import type { ExportApi } from "../../model/code-reading";
import { el, fill } from "../../ui/dom";
import { API_TITLES } from "../diagnosis/apis/titles";
import { fixListing } from "../diagnosis/fix-listing";
import type { Experiment } from "./experiments";
import { FIX_APIS, fixIn } from "./experiments/fixes";
import "../code/code.css";

/** The tests run these on a page that has the fault. */
const RUN_APIS: ExportApi[] = ["threejs", "webgl", "opengl"];

/** It holds from one experiment to the next. */
let chosen: ExportApi = "d3d11";

/** Nothing, unless the experiment has a fault. */
export function experimentFix(experiment: Experiment): HTMLElement | undefined {
  const apis = FIX_APIS.filter((api) => fixIn(experiment, api));
  if (apis.length === 0) return undefined;
  const [summary, listing] = [el("summary"), el("div")];
  const show = (): void => {
    const api = apis[select.selectedIndex];
    const { label, code } = fixIn(experiment, api)!;
    fill(summary, `The fix as code: ${label}`);
    fill(
      listing,
      fixListing({ code }),
      !RUN_APIS.includes(api) &&
        el("p", { class: "quiet" }, `These lines were not run in ${API_TITLES[api]}.`),
    );
  };
  const choose = (): void => {
    chosen = apis[select.selectedIndex];
    show();
  };
  const select: HTMLSelectElement = el(
    "select",
    { translate: "no", change: choose },
    apis.map((api) => el("option", { selected: api === chosen }, API_TITLES[api])),
  );
  show();
  return el(
    "details",
    { class: "folded-code" },
    summary,
    el("label", { class: "row api-choice" }, "API", select),
    listing,
  );
}
