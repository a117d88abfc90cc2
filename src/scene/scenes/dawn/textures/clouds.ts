// The sky all round, with the sun in the middle. It multiplies the dome's blue, and turns it to rose where there is cloud.
import { type Rgb, mix, radians, smoothstep } from "../../../../model/math";
import { memoize } from "../../../../model/objects";
import type { Texture } from "../../../../model/pipeline/frame";
import { noise, rough } from "../noise";

/** The texel that leaves the dome as it is. */
export const CLEAR_SKY: Rgb = [0.32, 0.56, 0.8];
const CLOUD: Rgb = [1, 0.86, 0.82];

/** The elevation of the top row. */
export const CLOUD_TOP = radians(36);

const [WIDTH, HEIGHT] = [1024, 192];

export const cloudTexture = memoize((): Texture => {
  const pixels = new Uint8ClampedArray(4 * WIDTH * HEIGHT).fill(255);
  for (let y = 0, at = 0; y < HEIGHT; y++) {
    const elevation = CLOUD_TOP * (1 - (y + 0.5) / HEIGHT);
    // The clouds lie in one flat layer, so those near the horizon are far off and thin.
    const distance = 1 / (Math.tan(elevation) + 0.06);
    const band = smoothstep(0.08, 0.2, elevation) * smoothstep(CLOUD_TOP, 0.6 * CLOUD_TOP, elevation);
    for (let x = 0; x < WIDTH; x++, at += 4) {
      const bearing = (2 * Math.PI * (x + 0.5)) / WIDTH + 0.35;
      const [east, north] = [distance * Math.sin(bearing), distance * Math.cos(bearing)];
      const thickness =
        band && 0.4 * noise(0.3 * east, 0.6 * north + 3) + 0.7 * rough(0.9 * east, 2 * north, 4);
      const cover = band * smoothstep(0, 0.9, thickness);
      for (let channel = 0; channel < 3; channel++)
        pixels[at + channel] = 255 * mix(CLEAR_SKY[channel], CLOUD[channel], cover);
    }
  }
  return { id: "dawn clouds", wrap: "clamp", cheapFilter: true, width: WIDTH, height: HEIGHT, pixels };
});
