// A fix as code: the lines that go, if they are known, and the lines that come.
import type { Fix } from "../../model/warnings/warning";
import { type Child, el } from "../../ui/dom";
import { copyButton } from "../../ui/widgets/widgets";
import "./diagnosis.css";

/** A fix of more characters takes the whole width, with its button below. */
const SHORT = 100;

/** A narrow panel may break a line before a dot or after a bracket, and so keeps names whole. */
const breakable = (line: string): Child[] =>
  line.split(/(?=\.[a-z])|(?<=\()/i).flatMap((part) => [el("wbr"), part]);

export function fixListing({ code = "", replaces }: Pick<Fix, "code" | "replaces">): HTMLElement {
  const lines = (tag: "del" | "ins", text: string): HTMLElement[] =>
    text.split("\n").map((line) => el(tag, {}, breakable(`${line}\n`)));
  const added = el("span", {}, lines("ins", code));
  return el(
    "div",
    { class: code.length > SHORT ? "fix long" : "fix" },
    el(
      "pre",
      { translate: "no", tabindex: 0, role: "group", "aria-label": "The fix" },
      replaces && lines("del", replaces),
      added,
    ),
    copyButton("Copy", () => code, added),
  );
}
