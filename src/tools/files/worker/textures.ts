// Image files to textures, for a drop and for scripts.
import { type DroppedFile, kindOf } from "../drop/kinds";
import { InputError, shorten } from "../../../model/errors";
import { el } from "../../../ui/dom";
import { inWorker } from "./in-worker";
import type { Output } from "./jobs";
import { loadImage } from "./page-decoder";

/** A drawing has no texels of its own, so it is given this many along its longer side. */
const DRAWING_SIDE = 1024;

/** Only a page can draw SVG. */
async function drawnAsPng(file: Blob): Promise<Blob> {
  const image = await loadImage(new Blob([file], { type: "image/svg+xml" })).catch(() => new Image());
  const scale = DRAWING_SIDE / Math.max(image.naturalWidth, image.naturalHeight);
  if (!Number.isFinite(scale)) throw new InputError("It is not an image that this browser can read.");
  const [width, height] = [image.naturalWidth, image.naturalHeight].map((side) => Math.ceil(side * scale));
  const canvas = el("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  return new Promise((resolve) => canvas.toBlob((png) => resolve(png ?? file)));
}

export async function readImageAs<Job extends "picture" | "texture">(
  job: Job,
  dropped: DroppedFile,
): Promise<Output<Job>> {
  const { name, file } = dropped;
  const isDrawing = (await kindOf(file, name)) === "SVG";
  const input = isDrawing ? { ...dropped, file: await drawnAsPng(file), drawnFrom: "SVG" as const } : dropped;
  return inWorker(`Opening ${shorten(name)}`, job, input);
}
