// Looks over a whole frame: a few pixels of each kind of draw that could have a fault.
import { groups, range } from "d3-array";
import type { Warning } from "../../../model/warnings/warning";
import { findingsOf } from "../findings";
import type { Outline, RecordedDraw, Recording } from "../recording/format";
import type { HeldFrame } from "../recording/held-frame";
import { maskOf } from "../recording/outline";
import { kindOf } from "./candidates";

type Point = [x: number, y: number];

const MOST_OUTLINES = 24;
const MOST_PIXELS = 48;
/** Pixels for a kind of draw: where blended draws overlap, and anywhere. */
const [IN_OVERLAPS, ANYWHERE] = [5, 3];
/** The side of the grid on which pixels are chosen. */
const GRID = 128;

export interface Fault {
  at: Point;
  finding: Warning;
}

const hasFog = ({ fog, three }: RecordedDraw): boolean =>
  three?.kind === "node" ? Boolean(three.fog && three.sceneFog) : Boolean(fog);

/** The cells of the grid that lie well inside an outline, or else all that it covers. */
function cellsOf(outline: Outline): number[] {
  const { width, height } = outline;
  const mask = maskOf(outline);
  const place = (cell: number): number =>
    Math.floor(((Math.floor(cell / GRID) + 0.5) * height) / GRID) * width +
    Math.floor((((cell % GRID) + 0.5) * width) / GRID);
  const covered = range(GRID * GRID).filter((cell) => mask[place(cell)]);
  const inner = covered.filter((cell) => [-width, -1, 1, width].every((step) => mask[place(cell) + step]));
  return inner.length > 0 ? inner : covered;
}

/** The middle cell, and then each time the one farthest from those so far. That finds a sprite's clear corners too. */
function spreadOver(cells: number[], count: number): number[] {
  const gap = (a: number, b: number): number =>
    Math.hypot((a % GRID) - (b % GRID), Math.floor(a / GRID) - Math.floor(b / GRID));
  const best = (score: (cell: number) => number): number =>
    cells.reduce((most, cell) => (score(cell) > score(most) ? cell : most));
  if (cells.length === 0) return [];
  const mean = (part: (cell: number) => number): number =>
    Math.round(cells.reduce((sum, cell) => sum + part(cell), 0) / cells.length);
  const middle = mean((cell) => Math.floor(cell / GRID)) * GRID + mean((cell) => cell % GRID);
  const chosen = [best((cell) => -gap(cell, middle))];
  while (chosen.length < Math.min(count, cells.length))
    chosen.push(best((cell) => Math.min(...chosen.map((other) => gap(cell, other)))));
  return chosen;
}

async function pixelsToProbe({ draws, canvas }: Recording, frame: HeldFrame): Promise<Point[]> {
  const anyFog = draws.some(hasFog);
  const isSuspect = (draw: RecordedDraw): boolean =>
    draw.blend.enabled || (draw.three?.opacity ?? 1) < 1 || (anyFog && !hasFog(draw));
  const kinds = groups(draws.keys(), (index) => kindOf(draws[index]))
    .map(([, members]) =>
      members.filter((_, place) => place % Math.ceil(members.length / MOST_OUTLINES) === 0),
    )
    .sort(([a], [b]) => Number(isSuspect(draws[b])) - Number(isSuspect(draws[a])))
    .slice(0, MOST_PIXELS);
  const layers = new Uint16Array(GRID * GRID);
  const areas: { cells: number[]; isSuspect: boolean }[] = [];
  for (const members of kinds) {
    const outlines = (await frame.outline(members)).filter((outline) => outline !== null);
    const cells = outlines.flatMap(cellsOf);
    if (draws[members[0]].blend.enabled) for (const cell of cells) layers[cell]++;
    areas.push({ cells: [...new Set(cells)], isSuspect: isSuspect(draws[members[0]]) });
  }
  const wanted = areas.map(({ cells, isSuspect: isLikely }) => {
    const [middle, ...rest] = spreadOver(cells, ANYWHERE);
    const overlaps = isLikely
      ? spreadOver(
          cells.filter((cell) => layers[cell] > 1),
          IN_OVERLAPS,
        )
      : [];
    return middle === undefined ? [] : [middle, ...overlaps, ...rest];
  });
  // The clear can be at fault too.
  const covered = new Set(areas.flatMap(({ cells }) => cells));
  wanted.push(
    spreadOver(
      range(GRID * GRID).filter((cell) => !covered.has(cell)),
      2,
    ),
  );
  // Each kind's first pixel comes before any kind's second.
  const inTurn = range(IN_OVERLAPS + ANYWHERE).flatMap((turn) =>
    wanted.flatMap((cells) => cells[turn] ?? []),
  );
  return [...new Set(inTurn)]
    .slice(0, MOST_PIXELS)
    .map((cell) => [
      Math.floor((((cell % GRID) + 0.5) * canvas.width) / GRID),
      Math.floor(((Math.floor(cell / GRID) + 0.5) * canvas.height) / GRID),
    ]);
}

/** Yields the distinct faults so far, after each pixel. One fault of one kind of draw is one entry. */
export async function* scanFrame(
  recording: Recording,
  frame: HeldFrame,
): AsyncGenerator<{ faults: Fault[]; progress: number }> {
  const pixels = await pixelsToProbe(recording, frame);
  const faults = new Map<string, Fault>();
  for (const [index, at] of pixels.entries()) {
    const probed = await frame.probe(...at);
    for (const finding of findingsOf(probed)) {
      const key = finding.id + (finding.draw === undefined ? "" : kindOf(probed.draws[finding.draw]));
      if (!faults.has(key)) faults.set(key, { at, finding });
    }
    yield { faults: [...faults.values()], progress: (index + 1) / pixels.length };
  }
}
