// Depth peeling. First find each pixel's nearest layers, one pass each. Then draw them far to near through the
// real blender, which honours any blend state. Whatever lies deeper is drawn first, in list order.
import { NO_BLEND } from "../../model/settings/blend-presets";
import type { Draw } from "../../model/pipeline/frame";
import type { Painter } from "../painter";
import type { Uniforms } from "../gpu/programs";
import type { Target } from "../gpu/targets";

export function paintPeeled(painter: Painter, draws: Draw[], layers: number, target: Target): void {
  const { gpu } = painter;
  const depths: WebGLTexture[] = [];
  const between = (near: WebGLTexture | undefined, far: WebGLTexture | undefined): Uniforms => ({
    u_peelNear: near ?? gpu.textures.spare,
    u_peelFar: far ?? gpu.textures.spare,
    u_peelBounds: [near !== undefined, far !== undefined],
  });

  // The last layer needs no depth of its own: it is everything behind the one before.
  for (let layer = 0; layer < layers - 1; layer++) {
    const depthTarget = gpu.targets.peelDepth(layer, target);
    gpu.bind(depthTarget);
    gpu.clear([0, 0, 0, 0]);
    const uniforms = between(depths.at(-1), undefined);
    for (const draw of draws)
      painter.paint(draw, { output: "depth", peel: true, blend: NO_BLEND, depthWrite: true, uniforms });
    depths.push(depthTarget.textures[0]);
  }

  gpu.bind(target);
  for (let layer = layers - 1; layer >= 0; layer--) {
    const uniforms = between(depths[layer - 1], depths[layer]);
    for (const draw of draws) painter.paint(draw, { peel: true, depthWrite: false, uniforms });
  }
}

/** The order in which `paintPeeled` draws one pixel's fragments. */
export function peelOrder<Item extends { depth: number }>(items: Item[], layers: number): Item[] {
  const depths = [...new Set(items.map(({ depth }) => depth))].sort((a, b) => a - b);
  const layerOf = ({ depth }: Item): number => Math.min(depths.indexOf(depth), layers - 1);
  return items.toSorted((a, b) => layerOf(b) - layerOf(a));
}
