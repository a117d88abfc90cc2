// What a recording says of a draw, for the catalogue's conditions, and the catalogue's fix for a finding.
import type { Rgb, Rgba } from "../../../model/math";
import type { Fix } from "../../../model/warnings/warning";
import type { MaterialKind, ThreeFacts } from "../../diagnosis/changes/three-facts";
import { type Facts, type StockFix, fixesFor } from "../../diagnosis/fixes";
import type { RecordedDraw, RecordedTrial, Recording } from "../recording/format";

const KINDS: Record<string, MaterialKind> = {
  PointsMaterial: "points",
  SpriteMaterial: "sprite",
  ShaderMaterial: "shader",
  RawShaderMaterial: "raw",
  NodeMaterial: "node",
};

/** Where the draw's object was not found, its shader still names the kind of material. */
function threeFactsOfDraw({ draws, shaders }: Recording, index: number): ThreeFacts | undefined {
  const { three, shader } = draws[index];
  const { engine, name = "" } = shaders[shader];
  if (three || engine !== "threejs") return three;
  const kind = Object.hasOwn(KINDS, name) ? KINDS[name] : /^(Mesh|Line)\w+Material$/.test(name) && "mesh";
  return kind ? { kind } : {};
}

/** The colour that the draw's target was last cleared to. */
function clearColorBefore({ draws, transfers }: Recording, index: number): Rgba | undefined {
  const clear = transfers.findLast(
    (transfer) =>
      transfer.kind === "clear" &&
      transfer.color &&
      transfer.target === draws[index].target &&
      transfer.beforeDraw <= index,
  );
  return clear?.kind === "clear" ? clear.color : undefined;
}

/** As the shader has it. A node material does not name its uniform, and works in linear light. */
export const fogColorOf = ({ fog, three }: RecordedDraw): Rgb | undefined =>
  three?.kind === "node"
    ? three.sceneFog?.color
    : (fog?.find(({ isColor, value }) => isColor && value.length >= 3)?.value.slice(0, 3) as Rgb | undefined);

export function factsOf(recording: Recording, index: number): Facts {
  const { blend, depthWrite, depthTest, fog = [], pixel, missed } = recording.draws[index];
  return {
    blend,
    depthWrite,
    depthTest,
    source: pixel?.source,
    fragments: pixel?.fragments,
    missed: pixel?.outcome === "depth-failed" ? "hidden" : missed,
    isPass: pixel?.inputs?.some(({ followed }) => followed),
    fogUniforms: fog,
    fogColor: fogColorOf(recording.draws[index]),
    background: clearColorBefore(recording, index),
    three: threeFactsOfDraw(recording, index),
  };
}

/** three.js's lines for its draws, and WebGL's for any other, or where three.js has none. */
export const codeOf = (fix: StockFix, { three }: Facts): string =>
  (three && fix.print("threejs")) || fix.print("webgl");

/** The likeliest fix for a fault that has lines for this page. One that a trial has shown to end it comes first. */
export function cureFor(fault: string, facts: Facts, trials?: RecordedTrial[]): Fix | undefined {
  const fixes = fixesFor(fault, facts).map((fix) => ({
    label: fix.label,
    patch: fix.patch,
    code: codeOf(fix, facts),
  }));
  // Matched by their lines, so that no text from a file is ever offered as the fix.
  const proven = fixes.find(({ code }) =>
    trials?.some((trial) => trial.code === code && trial.ends?.includes(fault)),
  );
  const fix = proven ?? fixes.find(({ code }) => code);
  return fix && { ...fix, ...(trials && { tried: proven !== undefined }) };
}
