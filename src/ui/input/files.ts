import { checkFileSize } from "../../exchange/saved/json-file";
import { readFile } from "../../exchange/saved/open-file";
import { hasWireCrate } from "../../model/settings/availability";
import { InputError, messageOf, shorten } from "../../model/errors";
import type { Bitmap } from "../../model/pipeline/frame";
import { LIMITS } from "../../model/limits";
import { el } from "../dom";
import type { Lab } from "../lab";
import { notify } from "../notices";

/** A power of two, so that its mipmaps halve evenly. */
const TEXTURE_SIZE = 512;

async function readImage(file: File): Promise<Bitmap> {
  checkFileSize(file.size, LIMITS.imageFileBytes);
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    // Loading reads only the header, so a huge image is refused before it is decoded.
    await new Promise((resolve, reject) => {
      image.onload = resolve;
      image.onerror = () => reject(new InputError("It is not an image that this browser can read."));
    });
    if (Math.max(image.width, image.height) > LIMITS.imageSide) {
      throw new InputError(
        `The image is ${image.width}×${image.height}, and the limit is ${LIMITS.imageSide} pixels a side.`,
      );
    }
    const context = el("canvas", { width: TEXTURE_SIZE, height: TEXTURE_SIZE }).getContext("2d", {
      willReadFrequently: true,
    });
    if (!context) throw new Error("The browser gave no 2D canvas to read the image with.");
    context.imageSmoothingQuality = "high";
    context.drawImage(image, 0, 0, TEXTURE_SIZE, TEXTURE_SIZE);
    return {
      width: TEXTURE_SIZE,
      height: TEXTURE_SIZE,
      pixels: context.getImageData(0, 0, TEXTURE_SIZE, TEXTURE_SIZE).data,
    };
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

async function open(lab: Lab, file: File, name: string): Promise<string | null> {
  if (file.type.startsWith("image/")) {
    lab.assets.value = { textures: { crate: await readImage(file) } };
    const settings = lab.settings.peek();
    const inView = hasWireCrate(settings) && settings.textures && !lab.card.peek();
    return `${name} is now the wire crate's texture.${inView ? "" : " It shows in the valley and the book's demo, with textures on."}`;
  }
  checkFileSize(file.size, LIMITS.textFileBytes);
  const opened = readFile(new Uint8Array(await file.arrayBuffer()));
  if (opened.kind === "card") {
    // A card on stage has a notice of its own.
    lab.showCard({ ...opened.card, name });
    return null;
  }
  lab.load(opened.moment);
  return `Opened ${name}.`;
}

/** Opens settings, a card or an image. A file that is refused changes nothing. */
export async function openFile(lab: Lab, file: File): Promise<void> {
  const name = shorten(file.name);
  try {
    const done = await open(lab, file, name);
    if (done) notify("file", "brief", done);
  } catch (error) {
    notify("refused file", "error", [
      el("strong", {}, `${name} was not opened`),
      el("p", {}, messageOf(error)),
    ]);
  }
}

export function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
