// Opens what was dropped or chosen. Every file is read before anything changes, so a refusal changes nothing.
import { batch } from "@preact/signals-core";
import { type DroppedFile, checkFileCount, endingOf, whyUnreadable } from "./kinds";
import { decodeText, readJson } from "../../../saved/json-file";
import { isOurs, readFile } from "../../../saved/open-file";
import { InputError, messageOf, refuse } from "../../../model/errors";
import { LIMITS, checkFileSize } from "../../../model/limits";
import type { Slot } from "../../../model/pipeline/assets";
import { el } from "../../../ui/dom";
import type { Lab } from "../../../ui/lab";
import { dismiss, notify } from "../../../ui/notices";
import { bytesOf } from "./bytes";
import { filesIn } from "./folders";
import { Cancelled, inWorker } from "../worker/in-worker";
import { allDropped } from "./script-calls";
import { type KnownFile, sortDrop, whyNothingOpens, withKinds, zipsToOpen } from "./sorting";
import { readImageAs } from "../worker/textures";
import { SLOTS, showModel, slotInView, withModel, withTexture } from "../slots";

export { readPicture, setTexture } from "./script-calls";

/** Puts a file that has been read to use, and returns what to tell the user. */
type Use = (lab: Lab) => string | null;

/** With its folders, since variants of a model share a name. The end says the most. */
const nameOf = ({ path }: DroppedFile): string => (path.length > 60 ? `…${path.slice(-60)}` : path);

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
  const { prepareRecording } = await import("../../recorder/open");
  const openRecording = await prepareRecording(nameOf(dropped), file);
  if (openRecording) return openRecording;
  checkFileSize(file.size, LIMITS.textFileBytes);
  const bytes = await bytesOf(file);
  const { text } = decodeText(bytes);
  if (isCode(name, text)) {
    const { LONGEST_CODE } = await import("../../code/read");
    if (text.length > LONGEST_CODE) refuse("Code", `at most ${LONGEST_CODE} characters long`, text.length);
    const { openCode } = await import("../../code/pasted");
    return (lab) => {
      openCode(lab, text);
      return null;
    };
  }
  const opened = readFile(bytes);
  return (lab) => {
    if (opened.warning) notify("file warning", "info", `${nameOf(dropped)}: ${opened.warning}`);
    // A card that is shown has a notice of its own.
    if (opened.kind === "card") lab.showCard({ ...opened.card, name: nameOf(dropped) });
    else lab.load(opened.moment);
    return opened.kind === "card" ? null : `Opened ${nameOf(dropped)}.`;
  };
}

/** Downloads come with other programs' JSON. */
async function isStrayJson({ name, file, kind }: KnownFile): Promise<boolean> {
  if (kind === "saved" || endingOf(name) !== "json") return false;
  try {
    checkFileSize(file.size, LIMITS.textFileBytes);
    return !isOurs(readJson(await bytesOf(file)).json);
  } catch {
    return true;
  }
}

function mention(topic: string, [first, ...rest]: DroppedFile[], what: string): void {
  if (!first) return;
  const others = rest.length > 0 ? ` and ${rest.length} more were` : " was";
  notify(topic, "info", `${nameOf(first)}${others} ${what}`);
}

/** Shows a refusal, and rejects with it too. */
async function open(lab: Lab, list: () => Promise<DroppedFile[]>): Promise<void> {
  for (const topic of ["refused file", "file warning", "left out", "skipped"]) dismiss(topic);
  let subject = "The drop";
  const read = <Result>(file: DroppedFile, reading: Promise<Result>): Promise<Result> => {
    subject = nameOf(file);
    return reading;
  };
  try {
    const dropped = await list();
    checkFileCount(dropped.length);
    let files = await withKinds(dropped);
    const [zip] = zipsToOpen(files);
    if (zip) files = await read(zip, inWorker(`Unpacking ${nameOf(zip)}`, "unzip", files));
    // The scene for people's files has no crate, and asks for a texture to show.
    const usual = lab.settings.peek().scene === "yours" ? "yours" : "crate";
    const { models, textures, others, leftOut } = sortDrop(files, usual);

    const uses: Use[] = [];
    const skipped: DroppedFile[] = [];
    for (const file of others) {
      if ((models.length > 0 || textures.size > 0) && (await isStrayJson(file))) skipped.push(file);
      else uses.push(await read(file, readText(file)));
    }
    for (const [slot, file] of textures) uses.push(await read(file, readTexture(file, slot)));
    if (models.length > 0) {
      const chosen =
        models.length > 1 ? await inWorker("Choosing a model", "chooseModel", { models, files }) : 0;
      uses.push(await read(models[chosen], readModel(models[chosen], files)));
      leftOut.push(...models.toSpliced(chosen, 1));
    }
    if (uses.length === 0) throw new InputError(whyNothingOpens(files));

    const done = batch(() => uses.flatMap((use) => use(lab) ?? []));
    if (done.length > 0) notify("file", "brief", done.join(" "));
    mention("left out", leftOut, "left out: a drop brings one model, or one texture for each place.");
    mention("skipped", skipped, "skipped: not the lab's settings, a card or a recording.");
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
