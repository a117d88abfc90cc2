// A text area with line numbers, syntax colours and a meaning beside each line.
// The area's own text is invisible, and what shows is drawn behind it.
import { signal } from "@preact/signals-core";
import type { Meaning } from "./read/meanings";
import type { Syntax } from "../export/write/text";
import { clamp } from "../../model/math";
import { type Child, el, fill } from "../../ui/dom";
import { colourLines } from "../../ui/widgets/syntax-colours";

/** In pixels, as in code.css. */
const LINE_HEIGHT = 18;
/** Lines drawn above and below those in view. They also give the colours their context. */
const MARGIN = 60;
/** A text of up to this many lines is drawn whole, and wraps. A longer one has rows of one height, drawn as they come into view. */
const WINDOW = 3 * MARGIN;
const LONGEST_COLOURED_LINE = 400;

export interface Mark {
  status: Meaning["status"] | "noted";
  text: string;
}

export const phrase = ({ status, text }: Mark): Child[] =>
  status === "understood"
    ? text.split(/_([sd1])\b/).map((part, index) => (index % 2 ? el("sub", {}, part) : part))
    : [text];

export class Editor {
  readonly area = el("textarea", {
    "aria-label": "Your code",
    placeholder:
      "Paste blend, fog or depth-write code from Direct3D, OpenGL, WebGL, Vulkan, WebGPU, Unity or three.js, or a shader with fog. It never leaves the page, and is never run.",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
  });
  readonly caretLine = signal(0);
  private readonly rows = el("div", { class: "rows", translate: "no" });
  readonly element = el("div", { class: "editor" }, el("div", { class: "sheet" }, this.rows, this.area));
  private lines = [""];
  private marks = new Map<number, Mark>();
  private syntax: Syntax = "cpp";
  private firstDrawn = 0;

  constructor() {
    const { area, rows, element } = this;
    element.addEventListener(
      "scroll",
      () => Math.abs(this.firstWanted - this.firstDrawn) > MARGIN / 2 && this.draw(),
    );
    area.addEventListener("scroll", () => {
      // The area is as tall as its text, but a new line is typed before it has grown.
      area.scrollTop = 0;
      rows.style.setProperty("--scrolled", `${-area.scrollLeft}px`);
    });
    area.addEventListener("input", () => this.show(this.marks, this.syntax));
    for (const type of ["input", "keyup", "click"])
      area.addEventListener(
        type,
        () => (this.caretLine.value = area.value.slice(0, area.selectionStart).split("\n").length),
      );
    rows.addEventListener("click", ({ target }) => {
      const row = target instanceof Element && target.closest<HTMLElement>("[data-line]");
      if (row) this.caretLine.value = Number(row.dataset.line);
    });
  }

  private get isLong(): boolean {
    return this.lines.length > WINDOW;
  }

  private get firstWanted(): number {
    return this.isLong
      ? clamp(Math.floor(this.element.scrollTop / LINE_HEIGHT) - MARGIN, 0, this.lines.length)
      : 0;
  }

  show(marks: Map<number, Mark>, syntax: Syntax): void {
    const { element, area } = this;
    [this.marks, this.syntax, this.lines] = [marks, syntax, area.value.split("\n")];
    element.classList.toggle("empty", area.value === "");
    element.classList.toggle("long", this.isLong);
    element.style.setProperty("--lines", String(this.lines.length));
    element.style.setProperty("--digits", String(Math.max(String(this.lines.length).length, 2)));
    this.draw();
  }

  /** Brings a line into view, and puts the caret there. */
  reveal(line: number): void {
    const start = this.lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    this.area.setSelectionRange(start, start);
    const row = this.rows.children.item(line - 1);
    const top = row instanceof HTMLElement && !this.isLong ? row.offsetTop : line * LINE_HEIGHT;
    this.element.scrollTop = top - this.element.clientHeight / 2;
    this.caretLine.value = line;
    this.draw();
  }

  private draw(): void {
    this.firstDrawn = this.firstWanted;
    const shown = this.lines.slice(this.firstDrawn, this.firstDrawn + WINDOW);
    const coloured = colourLines(
      shown.map((line) => line.slice(0, LONGEST_COLOURED_LINE)).join("\n"),
      this.syntax,
    );
    const rows = shown.map((text, index) => {
      const line = this.firstDrawn + index + 1;
      const mark = this.marks.get(line);
      return el(
        "div",
        { class: `line ${mark?.status ?? ""}`, "data-line": line },
        el("span", { class: "number" }, String(line)),
        el(
          "span",
          { class: "source", "aria-hidden": true },
          el("span", {}, coloured[index], text.slice(LONGEST_COLOURED_LINE)),
        ),
        el(
          "span",
          { class: "meaning", title: mark?.text.replace(/_(?=[sd1]\b)/g, "") },
          mark && phrase(mark),
        ),
      );
    });
    fill(this.rows, rows).style.translate = `0 ${this.firstDrawn * LINE_HEIGHT}px`;
  }
}
