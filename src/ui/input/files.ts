// Opens what was dropped or chosen. Every file is read before anything changes, so a refusal changes nothing.
import { batch } from "@preact/signals-core";
import { type DroppedFile, endingOf, whyUnreadable } from "../../exchange/assets/kinds";
import { checkFileSize, decodeText } from "../../exchange/saved/json-file";
import { readFile } from "../../exchange/saved/open-file";
import { InputError, messageOf, refuse, shorten } from "../../model/errors";
import { LIMITS } from "../../model/limits";
import type { Slot } from "../../model/pipeline/assets";
import { el } from "../dom";
import type { Lab } from "../lab";
import { dismiss, notify } from "../notices";
import { checkFileCount, filesIn } from "../tools/files/reading/folders";
import { Cancelled, inWorker } from "../tools/files/reading/in-worker";
import { allDropped } from "../tools/files/reading/script-calls";
import { type KnownFile, sortDrop } from "../tools/files/reading/sorting";
import { readImageAs } from "../tools/files/reading/textures";
import { SLOTS, showModel, slotInView, withModel, withTexture } from "../tools/files/slots";

export { readPicture, setTexture } from "../tools/files/reading/script-calls";

/** Puts a file that has been read to use, and returns what to tell the user. */
type Use = (lab: Lab) => string | null;

const nameOf = ({ name }: DroppedFile): string => shorten(name);

async function readModel(main: DroppedFile, others: DroppedFile[]): Promise<Use> {
  const model = await inWorker(`Opening ${nameOf(main)}`, "model", { main, others });
  return (lab) => {
    lab.assets.value = withModel(lab.assets.peek(), model);
    showModel(lab);
    lab.tool.value = "files";
    return `Opened ${nameOf(main)}.`;
  };
}

async function readTexture(file: DroppedFile, slot: Slot): Promise<Use> {
  const texture = await readImageAs("texture", file);
  return (lab) => {
    lab.assets.value = withTexture(lab.assets.peek(), slot, texture);
    lab.tool.value = "files";
    const where = slotInView(lab, slot)
      ? ""
      : ` It shows ${slot === "yours" ? "" : "in the valley and the book's demo, "}with textures on.`;
    return `${nameOf(file)} is now ${SLOTS[slot].role}.${where}`;
  };
}

/** Settings and cards start with a brace and a quoted name, after any comments or code fence. */
function isCode(name: string, text: string): boolean {
  if (endingOf(name).startsWith("json")) return false;
  const start = text.replace(/\/\/.*|\/\*[^]*?(\*\/|$)|```\w*/g, "").trimStart();
  return start !== "" && !/^\{\s*["}]/.test(start);
}

async function readText(dropped: KnownFile): Promise<Use> {
  const { name, file, kind } = dropped;
  const unreadable = whyUnreadable(kind, name);
  if (unreadable) throw new InputError(unreadable);
  checkFileSize(file.size, LIMITS.textFileBytes);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { text } = decodeText(bytes);
  if (isCode(name, text)) {
    const { LONGEST_CODE } = await import("../../exchange/code/read");
    if (text.length > LONGEST_CODE) refuse("Code", `at most ${LONGEST_CODE} characters long`, text.length);
    const { openCode } = await import("../tools/code/pasted");
    return (lab) => {
      openCode(lab, text);
      return null;
    };
  }
  const opened = readFile(bytes);
  return (lab) => {
    if (opened.warning) notify("file warning", "info", `${nameOf(dropped)}: ${opened.warning}`);
    // A card on stage has a notice of its own.
    if (opened.kind === "card") lab.showCard({ ...opened.card, name: nameOf(dropped) });
    else lab.load(opened.moment);
    return opened.kind === "card" ? null : `Opened ${nameOf(dropped)}.`;
  };
}

function mentionLeftOut([first, ...rest]: DroppedFile[]): void {
  const which = nameOf(first) + (rest.length > 0 ? ` and ${rest.length} more were` : " was");
  notify(
    "file warning",
    "info",
    `${which} left out: a drop brings one model, or one texture for each place.`,
  );
}

/** Shows a refusal, and rejects with it too. */
async function open(lab: Lab, list: () => Promise<DroppedFile[]>): Promise<void> {
  dismiss("refused file");
  dismiss("file warning");
  let subject = "The drop";
  const read = (file: DroppedFile, reading: Promise<Use>): Promise<Use> => {
    subject = nameOf(file);
    return reading;
  };
  try {
    const files = await list();
    checkFileCount(files.length);
    // The scene for people's files has no crate, and asks for a texture to show.
    const usual = lab.settings.peek().scene === "yours" ? "yours" : "crate";
    const { model, textures, others, leftOut } = await sortDrop(files, usual);
    const uses: Use[] = [];
    for (const file of others) uses.push(await read(file, readText(file)));
    for (const [slot, file] of textures) uses.push(await read(file, readTexture(file, slot)));
    if (model) uses.push(await read(model, readModel(model, files)));
    if (uses.length === 0) throw new InputError("It holds no image and no glTF model.");

    const done = batch(() => uses.flatMap((use) => use(lab) ?? []));
    if (done.length > 0) notify("file", "brief", done.join(" "));
    if (leftOut.length > 0) mentionLeftOut(leftOut);
  } catch (error) {
    const [title, cause] = [`${subject} was not opened`, messageOf(error)];
    if (!(error instanceof Cancelled))
      notify("refused file", "error", [el("strong", {}, title), el("p", {}, cause)]);
    throw new InputError(`${title}. ${cause}`);
  }
}

export async function openListed(lab: Lab, files: unknown): Promise<void> {
  const dropped = allDropped(files);
  if (dropped.length > 0) await open(lab, async () => dropped);
}

export const openFolders = (lab: Lab, entries: FileSystemEntry[]): Promise<void> =>
  open(lab, () => filesIn(entries));

export function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
