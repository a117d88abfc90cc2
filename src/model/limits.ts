import { InputError } from "./errors";

/** Sizes beyond which input is refused. All are well above real use. */
export const LIMITS = {
  /** Pixels along one side of a capture or a card. */
  pictureSide: 4096,
  /** Seconds on the clock: about eleven days. */
  time: 1_000_000,
  cardDraws: 1_000,
  cardVertices: 90_000,
  cardCoordinate: 1_000_000,
  textFileBytes: 8 * 2 ** 20,
  /** A text file in a zip. It may be a recording, which is the largest kind. */
  packedTextBytes: 100 * 2 ** 20,
  nesting: 32,
  /** Room for the largest image, uncompressed and with its mipmaps. */
  imageFileBytes: 400 * 2 ** 20,
  imageSide: 8192,
  /** A model with its side files, and again its geometry once unpacked. */
  modelBytes: 1024 * 2 ** 20,
  modelTriangles: 2_000_000,
  modelDraws: 20_000,
  /** Over all of a model's base colour textures: sixteen of 4,096 a side. */
  modelTexels: 2 ** 28,
  droppedFiles: 5_000,
} as const;

export function checkFileSize(bytes: number, limit: number): void {
  const megabytes = (size: number): number => Math.ceil((10 * size) / 2 ** 20) / 10;
  if (bytes > limit)
    throw new InputError(`The file is ${megabytes(bytes)} MB, and the limit is ${megabytes(limit)} MB.`);
}

/** The largest distance that a setting takes. As a far plane it stands for one that is not known. */
export const FARTHEST = 1e6;
