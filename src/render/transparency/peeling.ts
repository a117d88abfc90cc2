// Depth peeling. First find each pixel's nearest layers, one pass each. Then draw them far to near through the
// real blender, which honours any blend state. Whatever lies deeper is drawn first, in list order.
import { NO_BLEND } from "../../model/settings/blend-presets";
import type { Draw } from "../../model/pipeline/frame";
import type { Painter } from "../painter";
import type { Box } from "../gpu/gpu";
import { markedPart } from "../gpu/read-back";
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

  // A layer lies within the one before, so each is drawn only where that one was, and an empty one ends the search.
  // Finding out means waiting for the pixels, which costs a software renderer little and a GPU more than it saves.
  const { software } = gpu.features;
  const whole = gpu.box;
  let box: Box | null = whole ?? [0, 0, target.width, target.height];
  const boxes: Box[] = [];
  // The last layer needs no depth of its own: it is everything behind the one before.
  while (box && boxes.length < layers - 1) {
    const depthTarget = gpu.targets.peelDepth(boxes.length, target, software);
    gpu.bind(depthTarget);
    gpu.scissor(box);
    gpu.clear([0, 0, 0, 0]);
    const uniforms = between(depths.at(-1), undefined);
    for (const draw of draws)
      painter.paint(draw, { output: "depth", peel: true, blend: NO_BLEND, depthWrite: true, uniforms });
    depths.push(depthTarget.textures[0]);
    if (software) box = markedPart(gpu, box);
    if (box) boxes.push(box);
  }
  if (box) boxes.push(box);

  gpu.bind(target);
  for (let layer = boxes.length - 1; layer >= 0; layer--) {
    gpu.scissor(boxes[layer]);
    const uniforms = between(depths[layer - 1], depths[layer]);
    for (const draw of draws) painter.paint(draw, { peel: true, depthWrite: false, uniforms });
  }
  gpu.scissor(whole);
}

/** The order in which `paintPeeled` draws one pixel's fragments. */
export function peelOrder<Item extends { depth: number }>(items: Item[], layers: number): Item[] {
  const depths = [...new Set(items.map(({ depth }) => depth))].sort((a, b) => a - b);
  const layerOf = ({ depth }: Item): number => Math.min(depths.indexOf(depth), layers - 1);
  return items.toSorted((a, b) => layerOf(b) - layerOf(a));
}
