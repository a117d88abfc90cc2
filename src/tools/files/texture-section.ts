import type { AlphaFix } from "./images/alpha-fixes";
import { messageOf, shorten } from "../../model/errors";
import { keysOf } from "../../model/objects";
import type { AlphaFacts, OwnTexture, Slot } from "../../model/pipeline/assets";
import type { Bitmap } from "../../model/pipeline/frame";
import { button, el } from "../../ui/dom";
import { enqueue } from "../../ui/input/drops";
import { download } from "../../ui/download";
import type { Lab } from "../../ui/lab";
import { dismiss, notify } from "../../ui/notices";
import { fileTitle } from "./file-title";
import { Cancelled, copyInSlices, inWorker } from "./worker/in-worker";
import { SLOTS, bringIntoView, withTextureMoved, withVersion, withoutTexture } from "./slots";

const THUMBNAIL_SIDE = 112;

const KINDS = {
  none: "No alpha: every texel is opaque.",
  cutout: "Cut-out alpha: on or off, but for the edges.",
  smooth: "Smooth alpha.",
  clear: "Wholly clear: alpha is 0 everywhere.",
};

function describeAlpha({ kind, storage, darkUnderClear }: AlphaFacts): HTMLElement {
  const premultiplied = storage === "premultiplied";
  return el(
    "p",
    {},
    KINDS[kind],
    premultiplied && " Probably premultiplied.",
    darkUnderClear &&
      !premultiplied &&
      el("span", { class: "warning" }, " Dark colour under its clear texels."),
  );
}

/** The texture over a chequer, or its colour with alpha left out: that is where fringes come from. */
function thumbnail({ width, height, pixels }: Bitmap, withAlpha: boolean): HTMLElement {
  const scale = THUMBNAIL_SIDE / Math.max(width, height);
  const small = new ImageData(Math.ceil(width * scale), Math.ceil(height * scale));
  for (let y = 0, at = 0; y < small.height; y++) {
    for (let x = 0; x < small.width; x++, at += 4) {
      const from =
        4 * (Math.floor((y * height) / small.height) * width + Math.floor((x * width) / small.width));
      small.data.set(pixels.subarray(from, from + 4), at);
      if (!withAlpha) small.data[at + 3] = 255;
    }
  }
  const label = withAlpha ? "The texture" : "Its colour, without alpha";
  const canvas = el("canvas", {
    width: small.width,
    height: small.height,
    role: "img",
    "aria-label": label,
    title: label,
  });
  canvas.getContext("2d")?.putImageData(small, 0, 0);
  return el("div", { class: "thumbnail" }, canvas);
}

function inBackground(work: () => Promise<void>): void {
  enqueue(work).catch((error) => error instanceof Cancelled || notify("file", "error", messageOf(error)));
}

function fixButtons(lab: Lab, slot: Slot, texture: OwnTexture): HTMLElement {
  const { original, alpha, ...rest } = texture;
  const edit = (fix: AlphaFix): void =>
    inBackground(async () => {
      const mipmaps = texture.mipmaps && (await Promise.all(texture.mipmaps.map(copyInSlices)));
      const copy = { ...rest, ...(await copyInSlices(texture)), mipmaps, alpha };
      const edited = await inWorker(`Editing ${shorten(texture.name)}`, "fixAlpha", { texture: copy, fix });
      // It may have moved or gone meanwhile.
      const assets = lab.assets.peek();
      const place = keysOf(assets.textures).find((name) => assets.textures[name]?.pixels === texture.pixels);
      if (place) lab.assets.value = withVersion(assets, place, { ...edited, original: original ?? texture });
    });
  const save = (): void =>
    inBackground(async () => {
      const { name } = texture;
      const png = await inWorker(`Saving ${shorten(name)}`, "png", await copyInSlices(texture));
      download(`${name.replace(/\.\w+$/, "")}${original ? "-edited" : ""}.png`, png);
    });
  const action = (label: string, click: () => void, title: string, disabled = false): HTMLElement =>
    button(label, click, { title, disabled, "data-control": `${slot} ${label}` });

  // A wrong guess must not bar the way, so only a texture premultiplied here is past fixing.
  const done = original !== undefined && (alpha.storage === "premultiplied" || alpha.kind === "none");
  return el(
    "div",
    { class: "buttons" },
    alpha.kind === "clear"
      ? action("Make opaque", () => edit("opaque"), "Set every alpha to 1")
      : [
          action(
            "Bleed edges",
            () => edit("bleed"),
            "Spread the visible colours under the clear texels",
            done,
          ),
          action("Premultiply", () => edit("premultiply"), "Multiply colour by alpha", done),
        ],
    action("Save PNG", save, "Save every texel as it is now"),
    original &&
      action(
        "Revert",
        () => (lab.assets.value = withVersion(lab.assets.peek(), slot, original)),
        "Go back to the file as it was opened",
      ),
  );
}

function placeButtons(lab: Lab, slot: Slot): HTMLElement {
  const move = (to: Slot): void => {
    lab.assets.value = withTextureMoved(lab.assets.peek(), slot, to);
    bringIntoView(lab, to);
    // It said where the texture was.
    dismiss("file");
  };
  const buttons = keysOf(SLOTS).map((to) =>
    button(SLOTS[to].label, () => move(to), {
      "aria-pressed": to === slot,
      title: `It will be ${SLOTS[to].role}`,
      "data-control": `to ${to}`,
    }),
  );
  return el("div", { class: "buttons places", role: "group", "aria-label": "Where it goes" }, buttons);
}

export function textureSection(lab: Lab, slot: Slot, texture: OwnTexture | undefined): HTMLElement | null {
  if (!texture) return null;
  const { name, width, height, format, mipmaps, alpha, original } = texture;
  const facts = [
    `${width}×${height}`,
    format,
    mipmaps && `${mipmaps.length + 1} levels`,
    original && "edited",
  ];
  const hasAlpha = alpha.kind !== "none";
  return el(
    "section",
    { class: "own-file", "aria-label": `${name}, ${SLOTS[slot].role}` },
    el(
      "div",
      { class: "own-head" },
      thumbnail(texture, true),
      hasAlpha && thumbnail(texture, false),
      fileTitle(name, facts, () => (lab.assets.value = withoutTexture(lab.assets.peek(), slot))),
    ),
    describeAlpha(alpha),
    placeButtons(lab, slot),
    (hasAlpha || original) && fixButtons(lab, slot, texture),
  );
}
