import { type Child, el } from "../../ui/dom";

/** Marks names in capitals, such as INV_SRC_ALPHA, so that a browser's translation leaves them alone. */
export const withApiNames = (text: string): Child[] =>
  text
    .split(/\b([A-Z][A-Z_\d]{2,})\b/)
    .map((part, index) => (index % 2 ? el("span", { translate: "no" }, part) : part));
