// Decides what each file of a drop is for.
import {
  type DroppedFile,
  type Kind,
  endingOf,
  isCommonImage,
  isImage,
  isModel,
  isOtherArchive,
  isOtherModel,
  kindOf,
} from "./kinds";
import type { Slot } from "../../../model/pipeline/assets";

/** The names of the book's textures. Its Direct3D 12 edition has water1.dds. */
const BOOK_TEXTURES = new Map<string, Slot>([
  ["grass.dds", "ground"],
  ["water1.dds", "water"],
  ["water2.dds", "water"],
  ["wirefence.dds", "crate"],
]);

export const bookSlotOf = (name: string): Slot | undefined => BOOK_TEXTURES.get(name.toLowerCase());

export type KnownFile = DroppedFile & { kind: Kind };

export const withKinds = (files: DroppedFile[]): Promise<KnownFile[]> =>
  Promise.all(files.map(async (file) => ({ ...file, kind: await kindOf(file.file, file.name) })));

export interface SortedDrop {
  /** Those nearest the top come first. One is opened. */
  models: KnownFile[];
  textures: Map<Slot, KnownFile>;
  /** Settings, cards and code, and whatever is to be refused. */
  others: KnownFile[];
  /** Images that lost their place to another. */
  leftOut: KnownFile[];
}

const isLoose = ({ name, path }: DroppedFile): boolean => name === path;
const depthOf = ({ path }: DroppedFile): number => path.split("/").length;

/** Model sites keep the author's upload in source/, however it was packed. */
const isPackedModel = ({ name, path }: DroppedFile): boolean =>
  isOtherArchive(name) && /(^|\/)source\//i.test(path);

/** A zip in a model's folder is another copy of it, or no part of it. */
export function zipsToOpen(files: KnownFile[]): KnownFile[] {
  const hasModel = files.some(({ kind }) => isModel(kind));
  return files.filter((file) => file.kind === "zip" && (isLoose(file) || !hasModel));
}

const PACKAGING = /^((readme|licen[cs]e|copying|changelog)(\.\w+)?|(package(-lock)?|[jt]sconfig)\.json)$/i;

/** The text files that a folder or a zip may have been dropped for. */
const textsIn = (files: KnownFile[]): KnownFile[] =>
  files.filter(({ kind, name }) => kind === "text" && !PACKAGING.test(name));

export function whyNothingOpens(files: KnownFile[]): string {
  const { length } = textsIn(files);
  const hint = length > 1 ? ` Of its ${length} text files, drop the one that you mean.` : "";
  return `It holds no image and no glTF model.${hint}`;
}

/** `usual` is the place for an image whose name asks for none. */
export function sortDrop(files: KnownFile[], usual: Slot): SortedDrop {
  const textures = new Map<Slot, KnownFile>();
  const models = files.filter(({ kind }) => isModel(kind)).sort((a, b) => depthOf(a) - depthOf(b));
  if (models.length > 0) {
    // Files beside a model are its side files, or its licence and screenshots. Only loose settings are opened too.
    const others = files.filter(
      (file) => ["saved", "text"].includes(file.kind) && isLoose(file) && endingOf(file.name) === "json",
    );
    return { models, textures, others, leftOut: [] };
  }

  const images = files.filter(({ kind }) => isImage(kind));
  // The images are that model's, and it is the model that was meant. But the book's folder has models of its own.
  const otherModel = files.find((file) => isOtherModel(file.kind, file.name) || isPackedModel(file));
  if (otherModel && !images.some(({ name }) => bookSlotOf(name)))
    return { models, textures, others: [otherModel], leftOut: [] };

  const unplaced = images.filter(({ name }) => !bookSlotOf(name));
  const last = unplaced.findLast(({ kind }) => isCommonImage(kind)) ?? unplaced.at(-1);
  if (last) textures.set(usual, last);
  for (const image of images.toSorted((a, b) => a.path.localeCompare(b.path))) {
    const slot = bookSlotOf(image.name);
    if (slot) textures.set(slot, image);
  }
  const others = files.filter((file) => file.kind === "saved" || (!isImage(file.kind) && isLoose(file)));
  const texts = textsIn(files);
  if (images.length === 0 && others.length === 0 && texts.length === 1) others.push(texts[0]);
  return {
    models,
    textures,
    others,
    leftOut: images.filter((image) => ![...textures.values()].includes(image)),
  };
}
