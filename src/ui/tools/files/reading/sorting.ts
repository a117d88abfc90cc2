// Decides what each file of a drop is for.
import {
  type DroppedFile,
  type Kind,
  endingOf,
  isImage,
  isModel,
  kindOf,
} from "../../../../exchange/assets/kinds";
import type { Slot } from "../../../../model/pipeline/assets";

/** The names of the book's textures. Its Direct3D 12 edition has water1.dds. */
const BOOK_TEXTURES = new Map<string, Slot>([
  ["grass.dds", "ground"],
  ["water1.dds", "water"],
  ["water2.dds", "water"],
  ["wirefence.dds", "crate"],
]);

export const bookSlotOf = (name: string): Slot | undefined => BOOK_TEXTURES.get(name.toLowerCase());

export type KnownFile = DroppedFile & { kind: Kind };

export interface SortedDrop {
  model?: KnownFile;
  textures: Map<Slot, KnownFile>;
  /** Settings, cards and code, and whatever is of no known kind. */
  others: KnownFile[];
  /** Models and images that lost their place to another. */
  leftOut: KnownFile[];
}

const isLoose = ({ name, path }: DroppedFile): boolean => name === path;
const depthOf = ({ path }: DroppedFile): number => path.split("/").length;

/** Files beside a model are its side files, or its licence and screenshots. Only loose settings are opened too. */
function sortWithModel(files: KnownFile[]): SortedDrop {
  const [model, ...leftOut] = files
    .filter(({ kind }) => isModel(kind))
    .sort((a, b) => depthOf(a) - depthOf(b));
  const others = files.filter(
    (file) => file.kind === "text" && isLoose(file) && endingOf(file.name) === "json",
  );
  return { model, textures: new Map(), others, leftOut };
}

/** `usual` is the place for an image whose name asks for none. */
export async function sortDrop(dropped: DroppedFile[], usual: Slot): Promise<SortedDrop> {
  const files = await Promise.all(
    dropped.map(async (file) => ({ ...file, kind: await kindOf(file.file, file.name) })),
  );
  if (files.some(({ kind }) => isModel(kind))) return sortWithModel(files);

  const images = files.filter(({ kind }) => isImage(kind));
  const textures = new Map<Slot, KnownFile>();
  const last = images.findLast(({ name }) => !bookSlotOf(name));
  if (last) textures.set(usual, last);
  for (const image of images.toSorted((a, b) => a.path.localeCompare(b.path))) {
    const slot = bookSlotOf(image.name);
    if (slot) textures.set(slot, image);
  }
  return {
    textures,
    others: files.filter((file) => !isImage(file.kind) && isLoose(file)),
    leftOut: images.filter((image) => ![...textures.values()].includes(image)),
  };
}
