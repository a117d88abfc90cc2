import { CANVAS, type Recording } from "../../recording/format";

type Calls = Pick<Recording, "draws" | "transfers">;

/** A position in a recording: the numbers of draws and of transfers before it. */
export type Mark = [draws: number, transfers: number];

function since({ draws, transfers }: Calls, [first, firstTransfer]: Mark): Calls {
  for (const transfer of transfers) transfer.beforeDraw -= first;
  for (const { pixel } of draws)
    if (pixel?.hiddenBy !== undefined && (pixel.hiddenBy -= first) < 0) delete pixel.hiddenBy;
  return { draws: draws.slice(first), transfers: transfers.slice(firstTransfer) };
}

/** Walks back from the canvas through the passes and blits that carry the pixel, and drops the measurements of all other targets. */
export function keepTheChain(calls: Calls, start: Mark): Calls {
  const { draws, transfers } = since(calls, start);
  const leading = new Set([CANVAS]);
  const kept: Calls = { draws: [], transfers: [] };
  let next = transfers.length - 1;
  for (let index = draws.length; index >= 0; index--) {
    if (index < draws.length) {
      const { pixel, missed: _, outline: __, ...bare } = draws[index];
      const leads = leading.has(bare.target);
      kept.draws.push(leads ? draws[index] : bare);
      for (const { target, followed } of (leads && pixel?.inputs) || []) if (followed) leading.add(target);
    }
    for (; transfers[next]?.beforeDraw === index; next--) {
      const transfer = transfers[next];
      if (!leading.has(transfer.target)) continue;
      kept.transfers.push(transfer);
      // On the canvas, what a clear wiped out may be the very thing that is missing.
      const overwrites = transfer.kind === "copy" || (transfer.color && transfer.writeMask === "rgba");
      if (overwrites && transfer.target !== CANVAS) leading.delete(transfer.target);
      if (transfer.kind === "copy" && transfer.from !== undefined) leading.add(transfer.from);
    }
  }
  return { draws: kept.draws.reverse(), transfers: kept.transfers.reverse() };
}
