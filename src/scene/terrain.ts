import type { Draw, Mesh } from "../model/pipeline/frame";
import { type Rgb, mix, smoothstep } from "../model/math";
import { memoize } from "../model/objects";
import { type SceneContext, opaqueDraw, withOwnTexture } from "./draws";
import { type HeightFunction, evenlySpaced, grid, toMesh } from "./shapes";
import { grassTexture } from "./textures/grass";

export interface Terrain {
  heightAt: HeightFunction;
  mesh: () => Mesh;
}

export function createTerrain(id: string, lines: number[], heightAt: HeightFunction): Terrain {
  return { heightAt, mesh: memoize(() => ({ ...toMesh(id, grid(lines, heightAt)), gridLines: lines })) };
}

export const bookHills: HeightFunction = (x, z) => 0.3 * (z * Math.sin(x / 10) + x * Math.cos(z / 10));

/** Close lines over the lake, and ever wider ones out to where the fog is complete. */
export function linesToTheHorizon(): number[] {
  const outer = Array.from({ length: 13 }, (_, index) => 84 + 3.4 * (index + 1) + 1.1 * (index + 1) ** 2);
  return [...outer.map((line) => -line).reverse(), ...evenlySpaced(65, 168), ...outer];
}

/** Lets `inner` run out into a bank and rolling country, so that neither the land nor the lake shows an edge. */
export const withSurroundings =
  (inner: HeightFunction): HeightFunction =>
  (x, z) => {
    const reach = Math.sqrt(Math.sqrt(x ** 4 + z ** 4)) + 3 + 3 * Math.sin(x / 9) * Math.cos(z / 11);
    const near = inner(x, z) * (1 - smoothstep(82, 125, reach));
    const rolling = 16 + 13 * Math.sin(x / 31 + 1) * Math.cos(z / 37);
    const bank = -45 + 48 * smoothstep(48, 80, reach) + rolling * smoothstep(85, 190, reach);
    // The higher of the two, with the crease between them rounded.
    return (near + bank + Math.sqrt((near - bank) ** 2 + 9)) / 2;
  };

export const terrainDraw = (context: SceneContext, mesh: Mesh, color?: Rgb): Draw =>
  opaqueDraw(context, {
    object: "terrain",
    mesh,
    look: withOwnTexture(
      { texture: grassTexture, color, gloss: [0.2, 16], uvTransform: [5, 5, 0, 0] },
      context.assets.textures.ground,
    ),
  });

/** The book's lights are dim, so the other scenes' materials reflect more. Without textures they stay grey. */
export const brightGrass = ({ settings }: SceneContext): Rgb =>
  settings.textures ? [1.45, 1.6, 1.25] : [1, 1, 1];

const SAND: Rgb = [1.4, 1.1, 1.3];
const DEEP: Rgb = [0.25, 0.5, 1];

/** Sand at the waterline and a bed that darkens with depth, so that the lake reads as water over ground. */
const withShore = memoize((mesh: Mesh): Mesh => {
  const colors = new Float32Array(4 * mesh.fogFactors.length).fill(1);
  for (let vertex = 0; vertex < mesh.fogFactors.length; vertex++) {
    const y = mesh.positions[3 * vertex + 1];
    const [shallow, dry] = [smoothstep(-9, 0, y), smoothstep(0.5, 3.5, y)];
    for (const channel of [0, 1, 2])
      colors[4 * vertex + channel] = mix(mix(DEEP[channel], SAND[channel], shallow), 1, dry);
  }
  return { ...mesh, colors };
});

export const lakesideDraw = (context: SceneContext, terrain: Terrain): Draw =>
  terrainDraw(
    context,
    context.settings.textures ? withShore(terrain.mesh()) : terrain.mesh(),
    brightGrass(context),
  );
