import type { assetNotes } from "./assets";

/** There are no files to note until their readers have loaded, and those bring these notes with them. */
export const ASSET_NOTES: { of?: typeof assetNotes } = {};
