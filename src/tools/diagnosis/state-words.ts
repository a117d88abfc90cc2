// A program's state in a few words.
import type { Diagnosis } from "../../model/warnings/diagnosis";
import { FACTORS, OPERATIONS } from "../../model/pipeline/blend";
import type { Patch } from "../../model/settings/settings";

const MOST_RUNS = 4;

/** "Lines 1–3, 7", or "Draw 4". People count draws from 1. */
export function placesInWords(source: Diagnosis["source"], places: number[]): string {
  const numbers = places.map((place) => (source === "code" ? place : place + 1));
  const runs: [number, number][] = [];
  for (const number of numbers) {
    const last = runs.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else runs.push([number, number]);
  }
  const shown = runs.slice(0, MOST_RUNS).map(([from, to]) => (from === to ? from : `${from}–${to}`));
  const noun = `${source === "code" ? "Line" : "Draw"}${places.length > 1 ? "s" : ""}`;
  return `${noun} ${shown.join(", ")}${runs.length > MOST_RUNS ? "…" : ""}`;
}

function blendInWords({ enabled, src, dst, op }: NonNullable<Patch["blend"]>): string | undefined {
  if (enabled === false) return "no blending";
  if (!src && !dst && !op) return enabled && "blending on";
  const factors = src || dst ? [src, dst].map((factor) => (factor ? FACTORS[factor].d3d : "?")) : [];
  return [...factors, ...(op && op !== "add" ? [OPERATIONS[op].d3d] : [])].join(", ") || "ADD";
}

function fogInWords({ formula, start, range, density }: NonNullable<Patch["fog"]>): string {
  if (formula) return `${formula} fog`;
  return (start ?? range ?? density) === undefined ? "fog" : "fog of unknown formula";
}

/** "SRC_ALPHA, ONE · no depth write · exp2 fog" */
export function stateInWords({ blend, depthWrite, fog, background }: Patch): string {
  const parts = [
    blend && blendInWords(blend),
    blend?.writeMask !== undefined &&
      !blend.writeMask.startsWith("rgb") &&
      `writes ${blend.writeMask.toUpperCase() || "no colour"}`,
    depthWrite !== undefined && (depthWrite ? "writes depth" : "no depth write"),
    fog && Object.keys(fog).join() !== "apply" && (fog.enabled === false ? "no fog" : fogInWords(fog)),
  ].filter(Boolean);
  return parts.join(" · ") || (background ? "a clear colour" : "no blend or fog state");
}
