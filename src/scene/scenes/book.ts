// Frank Luna's Blend demo, figure for figure.
import type { Scene } from "../draws";
import { evenlySpaced } from "../shapes";
import { bookHills, createTerrain, terrainDraw } from "../terrain";
import { waterDraw } from "../water/water";
import { wireCrateDraw } from "../wire-crate";

export const BOOK_TERRAIN = createTerrain("book terrain", evenlySpaced(50, 160), bookHills);

export const book: Scene = (context) => [
  wireCrateDraw(context),
  terrainDraw(context, BOOK_TERRAIN.mesh()),
  waterDraw(context),
];
