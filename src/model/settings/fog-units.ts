import { type Projection, depthToDistance, deviceDepth, projectionOf } from "../pipeline/camera";
import { type FogState, measureOf } from "../pipeline/fog";
import { clamp, significant } from "../math";
import type { Patch, Settings } from "./settings";

/**
 * Switches the fog's distance, and converts its figures between world units and device z. Perspective crowds
 * device z toward 1, so a converted start would bury the scene: the end and the half-way point are kept instead.
 */
export function switchDistance({ fog, camera }: Settings, distance: FogState["distance"]): Patch {
  const projection = projectionOf(camera);
  const [from, to] = [fog, { ...fog, distance }].map((state) => measureOf(state, projection) === "device");
  return { fog: { distance, ...(from !== to && convertFigures(fog, projection, camera.radius, to)) } };
}

export function convertFigures(
  fog: FogState,
  projection: Projection,
  subjectDistance: number,
  toDevice: boolean,
): Pick<FogState, "start" | "range" | "density"> {
  const convert = (value: number): number =>
    toDevice
      ? deviceDepth(projection, clamp(value, projection.near, projection.far))
      : depthToDistance(projection, clamp(value, 0, 1));
  const end = convert(fog.start + fog.range);
  const range = 2 * (end - convert(fog.start + fog.range / 2));
  // The exponential formulas keep their strength at the point the camera looks at.
  const unitsPerDepth = subjectDistance / clamp(deviceDepth(projection, subjectDistance), 0.01, 1);
  const density = toDevice ? fog.density * unitsPerDepth : fog.density / unitsPerDepth;
  const tidy = (value: number): number => significant(clamp(value, -1e6, 1e6), toDevice ? 6 : 4);
  // World figures that are whole numbers but for rounding come back whole.
  const figure = (value: number): number =>
    !toDevice && Math.abs(range) > 20 ? Math.round(tidy(value)) : tidy(value);
  return { start: figure(end - range), range: figure(range), density: significant(tidy(density), 4) };
}
