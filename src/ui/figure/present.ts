// Opens a link that names an experiment, a pixel or a figure.
import { readPresentation } from "../../saved/link-presentation";
import { describe } from "../../model/errors";
import { address, openAddress } from "../input/address-bar";
import type { Lab } from "../lab";
import { loadTool } from "../load-tool";
import { mountPage } from "../page";
import type { ToolContext } from "../dock/tool";
import { mountFigure } from "./figure";

async function openExperiment(
  lab: Lab,
  id: string,
  problems: string[],
): Promise<{ title: string } | undefined> {
  const { findExperiment, recipeOf } = await loadTool.experiments();
  const experiment = findExperiment(id);
  if (experiment) lab.begin(openAddress(recipeOf(experiment), problems));
  else problems.push(`There is no experiment ${describe(id)}. It was left out.`);
  return experiment;
}

/** Resolves with the first picture, or at once for a figure that is out of view. */
export async function present(context: ToolContext): Promise<void> {
  const { lab, view } = context;
  const { problems, ...presentation } = readPresentation(address());
  const { experiment: id, inspect, embed } = presentation;
  const experiment = id ? await openExperiment(lab, id, problems) : undefined;
  if (!experiment) openAddress(undefined, problems);
  lab.marker.value = inspect;
  if (inspect) lab.tool.value = "inspector";
  document.body.classList.remove("opening");

  if (embed) await mountFigure(context, presentation, experiment?.title);
  else {
    if (experiment) lab.tool.value ??= "experiments";
    mountPage(context);
    view.inView.value = true;
  }
  // A hidden page gets no frames either.
  if (view.inView.peek() && !document.hidden) await view.ready;
}
