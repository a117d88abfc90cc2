// A fix as code: the lines that go, if they are known, and the lines that come.
import type { Fix } from "../../model/warnings/warning";
import { el } from "../../ui/dom";
import { copyButton } from "../../ui/widgets/widgets";
import "./diagnosis.css";

export function fixListing({ code = "", replaces }: Pick<Fix, "code" | "replaces">): HTMLElement {
  const lines = (tag: "del" | "ins", text: string): HTMLElement[] =>
    text.split("\n").map((line) => el(tag, {}, `${line}\n`));
  const added = el("span", {}, lines("ins", code));
  return el(
    "div",
    { class: "fix" },
    el(
      "pre",
      { translate: "no", tabindex: 0, role: "group", "aria-label": "The fix" },
      replaces && lines("del", replaces),
      added,
    ),
    copyButton("Copy", () => code, added),
  );
}
