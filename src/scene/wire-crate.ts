import { clipsCutout } from "../model/settings/availability";
import type { Bitmap, Draw, Texture } from "../model/pipeline/frame";
import type { Rgb } from "../model/math";
import { memoize } from "../model/objects";
import { type SceneContext, opaqueDraw, withHoles } from "./draws";
import { box, placement, toMesh } from "./shapes";
import { coverageMipmaps } from "./textures/mipmaps";
import { wireBitmap } from "./textures/wire";

const WORLD = placement([8, 5, -15], 15);
const MESH = toMesh("wire crate", box(), WORLD);

const plainTexture = memoize((bitmap: Bitmap): Texture => ({ ...bitmap, id: "wire", wrap: "repeat" }));

const coverageTexture = memoize((bitmap: Bitmap, cutoff: number, linearLight: boolean): Texture => ({
  ...bitmap,
  id: "wire, coverage kept",
  wrap: "repeat",
  mipmaps: coverageMipmaps(bitmap, cutoff, linearLight),
}));

export function wireCrateDraw(context: SceneContext, color?: Rgb): Draw {
  const { cutout, linearLight } = context.settings;
  const clips = clipsCutout(context.settings);
  const texture = (): Texture => {
    const bitmap = context.assets.textures.crate ?? wireBitmap();
    return clips && cutout.mipmaps === "coverage"
      ? coverageTexture(bitmap, cutout.cutoff, linearLight)
      : plainTexture(bitmap);
  };
  const draw = opaqueDraw(context, {
    object: "wire crate",
    mesh: MESH,
    world: WORLD,
    look: { texture, color, gloss: [0.4, 16] },
    twoSided: true,
  });
  return withHoles(context, draw);
}
