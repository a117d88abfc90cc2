// A text area with line numbers, syntax colours and a meaning beside each line.
// The area's own text is invisible. What shows is drawn behind it, for the lines in view alone.
import { signal } from "@preact/signals-core";
import type { Meaning } from "../../../exchange/code/read/meanings";
import type { Syntax } from "../../../exchange/code/write/text";
import { clamp } from "../../../model/math";
import { type Child, el, fill } from "../../dom";
import { colourLines } from "./colours";

/** In pixels, as in code.css. */
const LINE_HEIGHT = 18;
/** Lines drawn above and below those in view. They also give the colours their context. */
const MARGIN = 60;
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
      "Paste blend, fog or depth-write code here, from Direct3D, OpenGL,\nWebGL, Vulkan, WebGPU, Unity or three.js.\nIt never leaves the page, and is never run.",
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
  });
  readonly caretLine = signal(0);
  private readonly rows = el("div", { class: "rows" });
  readonly element = el("div", { class: "editor" }, this.rows, this.area);
  private lines = [""];
  private marks = new Map<number, Mark>();
  private syntax: Syntax = "cpp";
  private firstDrawn = 0;

  constructor() {
    this.area.addEventListener("scroll", () => this.follow());
    this.area.addEventListener("input", () => this.show(this.marks, this.syntax));
    for (const type of ["input", "keyup", "click", "focus"])
      this.area.addEventListener(type, () => this.findCaret());
    this.rows.addEventListener("click", ({ target }) => {
      const row = target instanceof Element && target.closest<HTMLElement>("[data-line]");
      if (row) this.caretLine.value = Number(row.dataset.line);
    });
    this.rows.addEventListener("wheel", (event) => {
      const before = this.area.scrollTop;
      this.area.scrollTop += event.deltaY;
      if (this.area.scrollTop !== before) event.preventDefault();
    });
  }

  /** On touch screens the area has larger type, and is scaled down to match. */
  private get scale(): number {
    return LINE_HEIGHT / (parseFloat(getComputedStyle(this.area).lineHeight) || LINE_HEIGHT);
  }

  private get firstWanted(): number {
    return clamp(Math.floor((this.area.scrollTop * this.scale) / LINE_HEIGHT) - MARGIN, 0, this.lines.length);
  }

  show(marks: Map<number, Mark>, syntax: Syntax): void {
    [this.marks, this.syntax, this.lines] = [marks, syntax, this.area.value.split("\n")];
    this.element.classList.toggle("empty", this.area.value === "");
    this.element.style.setProperty("--lines", String(this.lines.length));
    this.element.style.setProperty("--digits", String(Math.max(String(this.lines.length).length, 2)));
    this.draw();
  }

  /** Brings a line into view, and puts the caret there. */
  reveal(line: number): void {
    const start = this.lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    this.area.setSelectionRange(start, start);
    this.area.scrollTo(0, ((line - 0.5) * LINE_HEIGHT) / this.scale - this.area.clientHeight / 2);
    this.caretLine.value = line;
    this.draw();
  }

  private findCaret(): void {
    this.caretLine.value = this.area.value.slice(0, this.area.selectionStart).split("\n").length;
  }

  private draw(): void {
    this.firstDrawn = this.firstWanted;
    const shown = this.lines.slice(this.firstDrawn, this.firstDrawn + 3 * MARGIN);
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
    fill(this.rows, rows);
    this.place();
  }

  private follow(): void {
    if (Math.abs(this.firstWanted - this.firstDrawn) > MARGIN / 2) this.draw();
    else this.place();
  }

  private place(): void {
    const { scale } = this;
    this.rows.style.translate = `0 ${this.firstDrawn * LINE_HEIGHT - this.area.scrollTop * scale}px`;
    this.rows.style.setProperty("--scrolled", `${-this.area.scrollLeft * scale}px`);
  }
}
