import type { Draw, Mesh } from "../model/frame";
import { type Rgb, smoothstep } from "../model/math";
import { rememberLast } from "../model/objects";
import { type SceneContext, opaqueDraw } from "./draws";
import { type HeightFunction, evenlySpaced, grid, toMesh } from "./shapes";
import { grassTexture } from "./textures/grass";

export interface Terrain {
  heightAt: HeightFunction;
  mesh: () => Mesh;
}

export const createTerrain = (id: string, lines: number[], heightAt: HeightFunction): Terrain => ({
  heightAt,
  mesh: rememberLast(() => toMesh(id, grid(lines, heightAt))),
});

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
    const reach = (x ** 6 + z ** 6) ** (1 / 6);
    const near = inner(x, z) * (1 - smoothstep(75, 120, reach));
    const rolling = 16 + 13 * Math.sin(x / 31 + 1) * Math.cos(z / 37);
    const bank = -45 + 48 * smoothstep(48, 80, reach) + rolling * smoothstep(85, 190, reach);
    // The higher of the two, with the crease between them rounded.
    return (near + bank + Math.sqrt((near - bank) ** 2 + 9)) / 2;
  };

export const terrainDraw = (context: SceneContext, mesh: Mesh, color?: Rgb): Draw =>
  opaqueDraw(context, {
    object: "terrain",
    mesh,
    look: { texture: grassTexture, color, gloss: [0.2, 16], uvTransform: [5, 5, 0, 0] },
  });

/** The book's lights are dim, so the other scenes' materials reflect more. Without textures they stay grey. */
export const brightGrass = ({ settings }: SceneContext): Rgb =>
  settings.textures ? [1.5, 1.7, 1.25] : [1, 1, 1];
