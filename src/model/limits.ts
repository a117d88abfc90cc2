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
  nesting: 32,
  imageFileBytes: 32 * 2 ** 20,
  imageSide: 8192,
} as const;
