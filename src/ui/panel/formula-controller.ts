import { Controller, type GUI } from "lil-gui";
import { ExpressionError, parseExpression } from "../../model/pipeline/expression/parse";
import { assign, el, fill } from "../dom";
import type { Binding, Typing } from "./controllers";

/** Characters shown on each side of a mistake. */
const CONTEXT = 14;

/** A box for a fog formula. Text with a mistake stays in it to be mended, while the picture keeps the last good one. */
export class FormulaController extends Controller {
  private readonly box: HTMLTextAreaElement;
  private readonly mistake = el("p", { class: "mistake", id: "formula-mistake", role: "status" });
  private shown = "";

  constructor(parent: GUI, binding: Binding<string>, typing: Typing) {
    super(parent, binding, "value", "lil-formula");
    const take = (finished: boolean): void => {
      if (this.check()) typing.type(this.box.value, finished);
    };
    this.box = el("textarea", {
      rows: 3,
      spellcheck: "false",
      autocapitalize: "off",
      "aria-labelledby": this.$name.id,
      "aria-errormessage": this.mistake.id,
      input: () => take(false),
      change: () => take(true),
    });
    this.box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== "Escape") return;
      event.preventDefault();
      if (event.key === "Escape") {
        typing.cancelTyping();
        this.dropMistake();
      }
      take(true);
      if (this.check()) this.box.blur();
    });
    this.$widget.append(this.box, this.mistake);
  }

  /** Shows the formula that the picture has. */
  dropMistake(): void {
    this.box.value = String(this.getValue());
    this.check();
  }

  override updateDisplay(): this {
    const text = String(this.getValue());
    if (text !== this.shown && text !== this.box.value) {
      this.box.value = text;
      this.check();
    }
    this.shown = text;
    return this;
  }

  /** Shows the first mistake, and returns whether there is none. */
  private check(): boolean {
    const text = this.box.value;
    try {
      parseExpression(text);
      fill(this.mistake);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      const at = error.column - 1;
      const marked = el("mark", {}, text[at]?.trim() || "\u00a0");
      const excerpt = el(
        "code",
        {},
        text.slice(Math.max(at - CONTEXT, 0), at),
        marked,
        text.slice(at + 1, at + CONTEXT),
      );
      fill(this.mistake, excerpt, `Column ${error.column}: ${error.reason}`);
    }
    const sound = !this.mistake.hasChildNodes();
    assign(this.box, { "aria-invalid": !sound });
    return sound;
  }
}
