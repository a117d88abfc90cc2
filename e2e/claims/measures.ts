import { gap, meanColor } from "../support/pictures";

export const SKY = [191, 191, 191];
// Regions of the valley's opening view, as shares: left, top, right, bottom.
export const NEAR_HILL = [0, 0.7, 0.2, 1];
export const FAR_HILL = [0.1, 0.15, 0.25, 0.3];
export const FAR_LAKE = [0.33, 0.41, 0.38, 0.44];
export const HILLTOP = [0.72, 0.11, 0.76, 0.15];
export const CRATE = [0.46, 0.4, 0.64, 0.6];
export const GROUND = [0, 0.7, 1, 1];

export const awayFromSky = (picture, region, sky = SKY) => gap(meanColor(picture, region), sky);
export const brighter = (first, second) => first.some((level, channel) => level > second[channel] + 1);
export const chroma = (color) => Math.max(...color) - Math.min(...color);

/** How much of a region's own colour the fog has left, from the picture with it and the one without. */
export async function clearness({ b, vary, settings }, region) {
  const sky = settings.fog.color.map((channel) => 255 * channel);
  return awayFromSky(b, region, sky) / awayFromSky(await vary({ fog: { enabled: false } }), region, sky);
}

export const withoutGlass = ({ vary }) => vary({ blend: { writeMask: "" } });
