// The pasted text, what it came to, and what is wrong with it.
import { computed, signal } from "@preact/signals-core";
import { API_TITLES } from "../../../exchange/code/names/titles";
import type { Api } from "../../../exchange/code/public";
import { meaningsOf } from "../../../exchange/code/read/meanings";
import type { Syntax } from "../../../exchange/code/write/text";
import { messageOf } from "../../../model/errors";
import { keysOf } from "../../../model/objects";
import { valueAt } from "../../../model/settings/settings";
import { type Child, button, el, fill } from "../../dom";
import { notesOn } from "../../notes";
import type { ToolContext } from "../tool";
import type { Scope } from "../widgets";
import { Editor, type Mark, phrase } from "./editor";
import { editCode, forgetCode, pasted, wantedLine } from "./pasted";

const SYNTAXES: Partial<Record<Api, Syntax>> = {
  webgl: "javascript",
  webgpu: "javascript",
  threejs: "javascript",
  fx: "hlsl",
  unity: "hlsl",
};
/** A longer text is read when the typing pauses. */
const READ_AT_ONCE = 20_000;
const PAUSE = 250;
const MOST_LISTED = 20;
/** A longer meaning may not fit beside its line, so the caret's is repeated below. */
const SURELY_SHOWN = 16;

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

function listenToEdits(scope: Scope, { area }: Editor, read: () => void): void {
  let timer = 0;
  const readNow = (): void => {
    clearTimeout(timer);
    timer = 0;
    read();
  };
  area.addEventListener("input", () => {
    clearTimeout(timer);
    if (area.value.length <= READ_AT_ONCE) readNow();
    else timer = window.setTimeout(readNow, PAUSE);
  });
  scope.onStop(() => timer && readNow());
}

export function pasteBox(scope: Scope, { lab, view }: ToolContext): HTMLElement {
  const editor = new Editor();
  const refusal = signal("");
  const meanings = computed(() =>
    pasted.value ? meaningsOf(pasted.value.findings) : new Map<number, Mark>(),
  );
  const notes = computed(() => notesOn(lab, view.features.value).filter(({ line }) => line !== undefined));
  // The editor is redrawn when the notes' words change, and not all through a drag.
  const noteWords = computed(() => notes.value.map(({ line, title }) => `${line} ${title}`).join());
  const isInForce = computed(() => {
    const changes = pasted.value?.findings.changes ?? {};
    return keysOf(changes).every((key) => String(valueAt(lab.settings.value, key)) === String(changes[key]));
  });

  const read = (): void => {
    try {
      editCode(lab, editor.area.value);
      refusal.value = "";
    } catch (error) {
      refusal.value = messageOf(error);
    }
  };
  listenToEdits(scope, editor, read);

  const entry = (kind: string, line: number | undefined, ...words: Child[]): HTMLElement => {
    const goThere = (): void => {
      editor.area.focus({ preventScroll: true });
      editor.reveal(line ?? 1);
    };
    return el(
      "li",
      { class: kind },
      line !== undefined && [button(`Line ${line}`, goThere, { class: "link" }), " "],
      words,
    );
  };

  const summary = el("p", { class: "quiet", role: "status" });
  const again = button("Apply again", read);
  const clear = button("Clear", () => {
    refusal.value = "";
    forgetCode(lab);
    editor.area.focus();
  });
  const detail = el("p", { class: "quiet detail" });
  const findings = el("ul", { class: "findings", "aria-label": "Problems and notes" });

  scope.onStop(
    pasted.subscribe((now) => {
      const text = now?.text.replace(/\r\n?/g, "\n") ?? "";
      if (editor.area.value !== text) editor.area.value = text;
    }),
  );
  scope.effect(() => {
    const { api = null, text = "", findings: found } = pasted.value ?? {};
    const problems = found?.problems ?? [];
    const marks = new Map<number, Mark>(meanings.value);
    const shownNotes = noteWords.value ? notes.peek() : [];
    for (const { line = 0, title } of shownNotes)
      if (marks.get(line)?.status !== "problem") marks.set(line, { status: "noted", text: title });
    editor.show(marks, (api && SYNTAXES[api]) ?? "cpp");

    const tally = [
      count(keysOf(found?.changes ?? {}).length, "setting"),
      problems.length > 0 && count(problems.length, "problem"),
      shownNotes.length > 0 && count(shownNotes.length, "note"),
      problems.length + shownNotes.length === 0 && "no problems",
    ].filter(Boolean);
    fill(
      summary,
      api
        ? `${API_TITLES[api]}: ${tally.join(", ")}`
        : text.trim() && "No blend, fog or depth-write state found.",
    );
    clear.hidden = text === "" && !refusal.value;
    fill(
      findings,
      refusal.value && entry("problem", undefined, refusal.value),
      problems.slice(0, MOST_LISTED).map(({ line, message }) => entry("problem", line, message)),
      problems.length > MOST_LISTED &&
        entry("problem", undefined, `And ${problems.length - MOST_LISTED} more, marked beside their lines.`),
      shownNotes.map(({ id, line, title }) =>
        entry(
          "noted",
          line,
          title,
          id === "premultiplied-mismatch" && ", unless your shader sees to it: shaders are not read",
        ),
      ),
    );
  });
  scope.effect(() => (again.hidden = isInForce.value));
  scope.effect(() => {
    const line = editor.caretLine.value;
    const mark = meanings.value.get(line);
    fill(
      detail,
      mark &&
        mark.status !== "problem" &&
        mark.text.length > SURELY_SHOWN && [`Line ${line}: `, ...phrase(mark)],
    );
  });
  scope.onStop(
    wantedLine.subscribe((wanted) => {
      // The editor has no size until the tool has put it in the page.
      queueMicrotask(() => {
        if (!wanted) return;
        editor.reveal(wanted.line);
        editor.element.scrollIntoView({ block: "nearest" });
      });
    }),
  );

  const head = el(
    "div",
    { class: "row" },
    el("h3", {}, "Your code"),
    summary,
    el("div", { class: "buttons" }, again, clear),
  );
  return el("section", { class: "paste-box" }, head, editor.element, detail, findings);
}
