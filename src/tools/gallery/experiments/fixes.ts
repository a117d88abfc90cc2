// Each experiment's fix, from the catalogue.
import type { ExportApi } from "../../../model/code-reading";
import { refuse } from "../../../model/errors";
import { fixFrom } from "../../diagnosis/fixes";
import { ALL_FIXES } from "../../diagnosis/fixes/written";
import { type Experiment, findExperiment } from ".";

/** In the order of the gallery's list. */
export const FIX_APIS: ExportApi[] = [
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

/** The first of its fixes that has lines in this API. */
export const fixIn = (
  { fixes = [] }: Experiment,
  api: ExportApi,
): { label: string; code: string } | undefined =>
  fixes
    .map((id) => fixFrom(id, ALL_FIXES[id], {}))
    .map((fix) => ({ label: fix.label, code: fix.print(api) }))
    .find(({ code }) => code !== "");

export function experimentFix(id: unknown, api: unknown): string | null {
  const experiment = (typeof id === "string" && findExperiment(id)) || refuse("id", "an experiment's id", id);
  const name = FIX_APIS.find((known) => known === api) ?? refuse("api", `one of ${FIX_APIS.join(", ")}`, api);
  return fixIn(experiment, name)?.code ?? null;
}
