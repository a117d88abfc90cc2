import type { Bitmap } from "./frame";

/** People's own files, as the scenes use them. Links do not carry them. */
export interface Assets {
  textures: { crate?: Bitmap };
}

export const NO_ASSETS: Assets = { textures: {} };
