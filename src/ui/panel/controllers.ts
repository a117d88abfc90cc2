// Controls that lil-gui lacks: a slider that can be logarithmic, takes typing beyond its ends and works by
// keyboard, a colour that takes any spelling, and a row of boxes for the write mask.
import { Controller, type GUI } from "lil-gui";
import type { Slider } from "../../model/settings/field";
import { clamp, mix, significant } from "../../model/math";
import { assign, el, onArrows } from "../dom";

/** What a control reads and writes. lil-gui binds to an object's property. */
export interface Binding<Value> {
  value: Value;
}

export interface Typing {
  /** Takes text from the field. While typing is not `finished`, text that makes no sense yet is no error. */
  type: (text: string, finished: boolean) => void;
  cancelTyping: () => void;
}

export interface SliderOptions extends Typing {
  scale: () => Slider;
  integer: boolean;
}

/** A field whose text goes to `typing` unread. Enter and Escape leave it for `neighbour`. */
function textField(
  owner: Controller,
  typing: Typing,
  present: () => string,
  neighbour: HTMLElement,
): HTMLInputElement {
  const field: HTMLInputElement = el("input", {
    type: "text",
    spellcheck: "false",
    autocomplete: "off",
    "aria-labelledby": owner.$name.id,
    input: () => typing.type(field.value, false),
    change: () => typing.type(field.value, true),
    focus: () => field.select(),
    blur: () => owner.updateDisplay(),
  });
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    // Or Enter would go on to press the neighbour, and open a colour picker.
    event.preventDefault();
    if (event.key === "Escape") {
      typing.cancelTyping();
      field.value = present();
    }
    neighbour.focus();
  });
  return field;
}

const POSITIONS = 1000;

/** How strongly a slider with `finestAt` crowds its values toward that end. */
const CROWDING = 3;

function valueAt({ min, max, log, finestAt }: Slider, share: number): number {
  if (finestAt === "min") return significant(mix(min, max, share ** CROWDING), 3);
  if (finestAt === "max") return significant(mix(max, min, significant((1 - share) ** CROWDING, 3)), 9);
  if (log) return significant(min * (max / min) ** share, 3);
  const grain = 10 ** Math.floor(Math.log10((max - min) / 100));
  return significant(Math.round(mix(min, max, share) / grain) * grain, 9);
}

function shareOf({ min, max, log, finestAt }: Slider, value: number): number {
  const within = clamp(value, min, max);
  const even = (within - min) / (max - min);
  if (finestAt) return finestAt === "min" ? even ** (1 / CROWDING) : 1 - (1 - even) ** (1 / CROWDING);
  return log ? Math.log(within / min) / Math.log(max / min) : even;
}

export class SliderController extends Controller {
  private readonly range: HTMLInputElement;
  private readonly text: HTMLInputElement;

  constructor(
    parent: GUI,
    binding: Binding<number>,
    private readonly behaviour: SliderOptions,
  ) {
    super(parent, binding, "value", "lil-number");
    const at = (share: number): number => {
      const value = valueAt(behaviour.scale(), clamp(share, 0, 1));
      return behaviour.integer ? Math.round(value) : value;
    };
    this.range = el("input", {
      type: "range",
      max: POSITIONS,
      // Typed text is taken as the field is left, which would otherwise come after the press and undo it.
      pointerdown: () => this.text.blur(),
      "aria-labelledby": this.$name.id,
      input: () => this.setValue(at(this.range.valueAsNumber / POSITIONS)),
    });
    // A hundredth of the track a press, or as much more as it takes to reach another value.
    const nudge = (direction: number): void => {
      const present = binding.value;
      let share = shareOf(behaviour.scale(), present);
      do share += direction / 100;
      while (share > 0 && share < 1 && at(share) === present);
      if ((at(share) - present) * direction > 0) this.setValue(at(share));
    };
    onArrows(this.range, (x, y) => nudge(x - y));

    this.text = textField(this, behaviour, () => String(binding.value), this.range);
    this.$widget.append(this.range, this.text);
  }

  override updateDisplay(): this {
    const value = Number(this.getValue());
    const share = shareOf(this.behaviour.scale(), value);
    this.range.valueAsNumber = Math.round(share * POSITIONS);
    this.range.style.setProperty("--share", `${100 * share}%`);
    assign(this.range, { "aria-valuetext": value });
    if (document.activeElement !== this.text)
      this.text.value = String(Math.abs(value) > 0.001 ? Number(value.toFixed(5)) : significant(value, 2));
    return this;
  }
}

/** Binds to "rrggbb". lil-gui's own colour field reads the text first, and knows fewer spellings. */
export class ColorController extends Controller {
  private readonly picker: HTMLInputElement;
  private readonly display: HTMLElement;
  private readonly text: HTMLInputElement;

  constructor(parent: GUI, binding: Binding<string>, typing: Typing) {
    super(parent, binding, "value", "lil-color");
    this.picker = el("input", {
      type: "color",
      tabindex: -1,
      "aria-labelledby": this.$name.id,
      input: () => this.setValue(this.picker.value.slice(1)),
    });
    this.display = el("div", { class: "lil-display" }, this.picker);
    this.text = textField(this, typing, () => binding.value, this.picker);
    this.$widget.append(this.display, this.text);
  }

  override updateDisplay(): this {
    const hex = String(this.getValue());
    this.picker.value = this.display.style.backgroundColor = `#${hex}`;
    if (document.activeElement !== this.text) this.text.value = hex;
    return this;
  }
}

export class MaskController extends Controller {
  private readonly boxes: HTMLInputElement[];

  constructor(parent: GUI, binding: Binding<string>) {
    super(parent, binding, "value", "lil-mask");
    const change = (): unknown =>
      this.setValue(this.boxes.map((box) => (box.checked ? box.value : "")).join(""));
    this.boxes = ["r", "g", "b", "a"].map((value) => el("input", { type: "checkbox", value, change }));
    assign(this.$widget, { role: "group", "aria-labelledby": this.$name.id });
    this.$widget.append(...this.boxes.map((box) => el("label", {}, box, box.value.toUpperCase())));
  }

  override updateDisplay(): this {
    for (const box of this.boxes) box.checked = String(this.getValue()).includes(box.value);
    return this;
  }
}
