// The pasted text, what it came to, and what is wrong with it.
import { computed, signal } from "@preact/signals-core";
import type { Api } from "../../model/code-reading";
import { meaningsOf } from "./read/meanings";
import type { Syntax } from "../export/write/text";
import { messageOf } from "../../model/errors";
import { isFinding } from "../../model/warnings/diagnosis";
import { type Child, button, el, fill } from "../../ui/dom";
import { findingList } from "../diagnosis/finding-list";
import { closeDiagnosis, tryFix } from "../diagnosis/open";
import { stateList } from "../diagnosis/state-list";
import { placesInWords } from "../diagnosis/state-words";
import type { ToolContext } from "../../ui/dock/tool";
import type { Lifetime } from "../../ui/widgets/widgets";
import { Editor, type Mark, phrase } from "./editor";
import { EXAMPLES } from "./examples";
import { applyFix, chooseState, editCode, openCode, pastedIn, wantedLine } from "./pasted";
import { summaryOf } from "./summary";

const SYNTAXES: Partial<Record<Api, Syntax>> = {
  webgl: "javascript",
  webgpu: "javascript",
  threejs: "javascript",
  fx: "hlsl",
  unity: "hlsl",
  glsl: "glsl",
  hlsl: "hlsl",
  wgsl: "wgsl",
};
/** The APIs and engines whose pages the recorder can measure. */
const ON_THE_WEB = /^(?:webgl|threejs|Babylon\.js|PixiJS|PlayCanvas)$/;
/** The experiments that show faults which the text alone cannot prove. */
const EXPERIMENTS: Record<string, string> = {
  "fog-skipped": "unfogged",
  "backdrop-shows-through": "page-shows-through",
};
/** A longer text is read when the typing pauses. */
const READ_AT_ONCE = 20_000;
const PAUSE = 250;
const MOST_LISTED = 20;
/** A longer meaning may not fit beside its line, so the caret's is repeated below. */
const SURELY_SHOWN = 16;

function listenToEdits(lifetime: Lifetime, { area }: Editor, read: () => void): void {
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
  lifetime.onStop(() => timer && readNow());
}

export function pasteBox(lifetime: Lifetime, { lab }: ToolContext): HTMLElement {
  const editor = new Editor();
  const refusal = signal("");
  const pasted = pastedIn(lab);
  const diagnosis = computed(() => lab.diagnosisFrom("code"));
  const meanings = computed(() =>
    pasted.value ? meaningsOf(pasted.value, diagnosis.value?.chosen) : new Map<number, Mark>(),
  );
  listenToEdits(lifetime, editor, () => {
    try {
      editCode(lab, editor.area.value);
      refusal.value = "";
    } catch (error) {
      refusal.value = messageOf(error);
    }
  });

  const show = (line: number): void => {
    editor.area.focus({ preventScroll: true });
    editor.reveal(line);
    editor.element.scrollIntoView({ block: "nearest" });
  };
  const entry = (kind: string, lines: number[], words: Child): HTMLElement =>
    el(
      "li",
      { class: kind },
      lines.length > 0 && [
        button(placesInWords("code", lines), () => show(lines[0]), { class: "link" }),
        " ",
      ],
      words,
    );

  const summary = el("p", { class: "quiet", role: "status" });
  const clear = button("Clear", () => {
    refusal.value = "";
    closeDiagnosis(lab, "code");
    editor.area.value = "";
    editor.show(new Map(), "cpp");
    editor.area.focus();
  });
  const detail = el("p", { class: "quiet detail" });
  const problemList = el("ul", { class: "findings", "aria-label": "Problems, and lines not read" });

  const examples = el(
    "p",
    { class: "quiet examples" },
    "Or try:",
    Object.entries(EXAMPLES).map(([title, text]) =>
      button(
        title,
        () => {
          openCode(lab, text);
          editor.area.focus();
        },
        { class: "link" },
      ),
    ),
  );
  const recorderOffer = el(
    "p",
    { class: "quiet offer" },
    "Is your fault not listed? ",
    button("Record your page", () => (lab.tool.value = "recording"), { class: "link" }),
    ", and the lab measures what it draws.",
  );

  /** The last fix that was made in the text. It is offered for undoing until anything else changes. */
  const made = signal<{ label: string; diagnosis: unknown; settings: unknown } | null>(null);
  const applied = el("p", { class: "quiet detail", "aria-live": "polite" });
  const undoButton = button(
    "Undo",
    () => {
      lab.undo();
      editor.area.focus({ preventScroll: true });
    },
    { class: "link" },
  );
  function apply(text: string, label: string): void {
    editor.reveal(applyFix(lab, text));
    made.value = { label, diagnosis: diagnosis.value, settings: lab.settings.value };
    undoButton.focus();
  }
  lifetime.effect(() => {
    const isLatest = made.value?.diagnosis === diagnosis.value && made.value?.settings === lab.settings.value;
    fill(applied, made.value && isLatest && [`Applied: ${made.value.label}. `, undoButton]);
  });

  lifetime.effect(() => {
    const { api = null, text = "" } = pasted.value ?? {};
    const plain = text.replace(/\r\n?/g, "\n");
    // A text of spaces alone is closed, and may be the start of one that is being typed.
    if (editor.area.value.trim() !== plain.trim()) editor.area.value = plain;
    const marks = new Map<number, Mark>(meanings.value);
    for (const { line = 0, title } of diagnosis.value?.warnings.filter(isFinding) ?? [])
      if (marks.get(line)?.status !== "problem") marks.set(line, { status: "noted", text: title });
    editor.show(marks, (api && SYNTAXES[api]) ?? "cpp");
  });
  lifetime.effect(() => {
    const reading = pasted.value;
    const problems = reading?.log.problems ?? [];
    const unread = [...(reading?.log.unread ?? [])];
    const why = reading?.engine
      ? `This looks like ${reading.engine}, which the lab does not read. You can set the same state in the panel.`
      : "The lab did not read this, so what it says may be incomplete.";
    fill(summary, reading && diagnosis.value && summaryOf(reading, diagnosis.value));
    clear.hidden = !reading && !refusal.value;
    examples.hidden = !clear.hidden;
    recorderOffer.hidden = !ON_THE_WEB.test(reading?.engine ?? reading?.api ?? "");
    fill(
      problemList,
      refusal.value && entry("problem", [], refusal.value),
      problems
        .slice(0, MOST_LISTED)
        .map(({ line, message }) => entry("problem", line ? [line] : [], message)),
      problems.length > MOST_LISTED &&
        entry("problem", [], `And ${problems.length - MOST_LISTED} more, marked beside their lines.`),
      unread.length > 0 && entry("unread", unread, why),
    );
  });
  lifetime.effect(() => {
    const line = editor.caretLine.value;
    const mark = meanings.value.get(line);
    fill(
      detail,
      mark &&
        mark.status !== "problem" &&
        mark.text.length > SURELY_SHOWN && [`Line ${line}: `, ...phrase(mark)],
    );
  });
  lifetime.onStop(
    // The editor has no size until the tool has put it in the page.
    wantedLine.subscribe((wanted) => queueMicrotask(() => wanted && editor.reveal(wanted.line))),
  );

  return el(
    "section",
    { class: "paste-box" },
    el("div", { class: "row" }, el("h3", {}, "Your code"), summary, el("div", { class: "buttons" }, clear)),
    editor.element,
    examples,
    applied,
    detail,
    problemList,
    stateList(lifetime, lab, "code", (index) => chooseState(lab, index)),
    findingList(lifetime, lab, "code", {
      show,
      tryFix({ cure, state }) {
        if (state !== undefined && state !== diagnosis.value?.chosen) chooseState(lab, state);
        if (diagnosis.value) tryFix(lab, diagnosis.value, cure?.patch ?? {});
      },
      more: ({ id, cure }) => {
        const text = cure?.text;
        return el(
          "div",
          { class: "actions" },
          text !== undefined && button("Apply to my text", () => apply(text, cure!.label)),
          id in EXPERIMENTS &&
            el(
              "a",
              { class: "link", href: `?experiment=${EXPERIMENTS[id]}`, target: "_blank" },
              "See it in an experiment",
            ),
        );
      },
    }),
    recorderOffer,
  );
}
