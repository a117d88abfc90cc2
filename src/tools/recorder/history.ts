// A recorded pixel's history, set as the inspector sets the scene's.
import { signal } from "@preact/signals-core";
import type { Warning } from "../../model/warnings";
import { encodeSrgb } from "../../model/pipeline/color";
import { CANVAS, type RecordedDraw, type RecordedTransfer, type Recording } from "./recording/format";
import { type DrawStep, type Step, historyOf, isDraw, placeOf } from "./recording/history";
import { assign, brief, button, el, fill } from "../../ui/dom";
import {
  type Head,
  OUTCOMES,
  UNFOLDED,
  counted,
  finalColor,
  foldingRow,
} from "../../ui/widgets/history-rows";
import { swatchOf } from "../../ui/widgets/sums";
import { drawFacts, drawTitle } from "./draw-facts";
import { drawTable } from "./draw-table";
import type { OpenRecording } from "./open";
import { thumbnailOf } from "./outlines";
import { isLinear, targetInWords, targetName } from "./targets";

/** Steps in the list at one time. */
const PAGE = 200;

const MISSES = {
  discarded:
    "Its geometry covers the pixel, but the shader discarded the fragment, as an alpha test or a clipping plane does.",
  culled:
    "Its geometry covers the pixel, but that face was culled. It is seen from behind, or wound the other way.",
};

/** A draw that covers the pixel, and gave no fragment. */
interface Miss {
  kind: "miss";
  index: number;
  target: number;
  why: keyof typeof MISSES;
}
type Row = Step | Miss;

/** three.js draws a double-sided transparent mesh once for each side, so one of the two is culled on purpose. */
const isOtherSide = ({ draws }: Recording, index: number): boolean =>
  draws[index].missed === "culled" &&
  [draws[index - 1], draws[index + 1]].some(
    (other?: RecordedDraw) =>
      other?.object?.path &&
      other.missed !== "culled" &&
      String(other.object.path) === String(draws[index].object?.path) &&
      other.shader !== draws[index].shader,
  );

const placeOfRow = (row: Row): number => (row.kind === "miss" ? row.index : placeOf(row));

function resultOf({ pixel, targets, canvas }: Recording, covering: number): HTMLElement {
  const isEncoded = targets[CANVAS].type === "srgb";
  const final = pixel.final.map((value, channel) => (isEncoded && channel < 3 ? encodeSrgb(value) : value));
  const { alpha, premultipliedAlpha } = canvas.attributes;
  const kind = !alpha ? "opaque" : premultipliedAlpha ? "premultiplied" : "straight alpha";
  return finalColor(final, `Pixel ${pixel.x}, ${pixel.y}`, counted(covering, "draw"), kind);
}

function transferInWords(step: RecordedTransfer): string {
  if (step.kind === "copy")
    return `Copied from ${step.from === undefined ? "another place" : targetName(step.from)}`;
  const { color, writeMask, depth } = step;
  if (!color) return `Depth cleared to ${brief(depth ?? 1)}`;
  const channels = writeMask === "rgba" ? "Cleared" : `${writeMask.toUpperCase()} cleared`;
  return `${channels} to ${color.map((value) => brief(value, 3)).join(", ")}`;
}

export class RecordedHistory {
  readonly result: HTMLElement;
  readonly list = el("div", { class: "recorded-history" });
  /** The draw whose row the pointer or the focus is on. */
  readonly pointed = signal<number | undefined>(undefined);
  private readonly recording: Recording;
  private readonly steps: Row[];
  private readonly unfolded: Set<number | undefined>;
  private readonly items = new Map<Row, HTMLElement>();

  constructor(
    private readonly file: OpenRecording,
    warnings: Warning[],
    /** Gives a draw to the panel. */
    private readonly adjust?: (draw: number) => void,
  ) {
    const recording = (this.recording = file.recording);
    const steps = historyOf(recording);
    const misses = recording.draws.flatMap(({ missed, pixel, target }, index): Miss[] =>
      missed && !pixel && !isOtherSide(recording, index)
        ? [{ kind: "miss", index, target, why: missed }]
        : [],
    );
    this.steps = [...steps, ...misses].sort((a, b) => placeOfRow(a) - placeOfRow(b));
    const draws = steps.filter(isDraw);
    const last = draws.filter(({ pixel }) => pixel.outcome === "drawn").slice(-UNFOLDED);
    this.unfolded = new Set(
      warnings.length > 0 ? warnings.map(({ draw }) => draw) : last.map(({ index }) => index),
    );
    this.result = resultOf(recording, draws.length);
    this.showFrom(this.steps.length - PAGE);
  }

  /** Unfolds a draw and scrolls to it. For one that misses the pixel, it is the clear before it that is meant. */
  reveal(draw: number): void {
    const at = this.steps.findLastIndex((step) => placeOfRow(step) <= draw);
    if (at < 0) return;
    if (!this.items.has(this.steps[at])) this.showFrom(at - 1);
    const item = this.items.get(this.steps[at])!;
    if (item instanceof HTMLDetailsElement) item.open = true;
    item.querySelector("summary")?.focus({ preventScroll: true });
    item.scrollIntoView({ block: "nearest" });
  }

  private showFrom(wanted: number): void {
    const { steps, recording } = this;
    const first = Math.max(wanted, 0);
    const shown = steps.slice(first, first + PAGE);
    const later = steps.length - first - shown.length;
    const turn = (label: string, to: number): HTMLElement =>
      button(label, () => this.showFrom(to), { class: "link" });
    const isChain = steps.some(({ target }) => target !== CANVAS);
    this.items.clear();
    const rows = shown.flatMap((step, at) => {
      this.items.set(
        step,
        step.kind === "miss" || isDraw(step) ? this.drawItem(step) : this.transferItem(step),
      );
      const isNewTarget = isChain && step.target !== shown[at - 1]?.target;
      const heading = isNewTarget && el("p", { class: "target" }, targetInWords(recording, step.target));
      return [heading, this.items.get(step)];
    });
    fill(
      this.list,
      first > 0 && turn(`${first} earlier steps`, first - PAGE),
      rows,
      later > 0 && turn(`${later} later steps`, first + PAGE),
      steps.length === 0 && el("p", { class: "quiet" }, "Nothing in this frame reached the pixel."),
    );
  }

  private transferItem(step: RecordedTransfer): HTMLElement {
    const color = step.kind === "copy" ? step.after : step.color;
    const linear = isLinear(this.recording.targets[step.target]);
    return el("div", { class: "step quiet" }, color && swatchOf(color, linear), transferInWords(step));
  }

  private drawItem(step: DrawStep | Miss): HTMLElement {
    const { recording, picture, textures } = this.file;
    const { index } = step;
    const draw = recording.draws[index];
    const outcome = step.kind === "miss" ? step.why : step.pixel.outcome;
    const color =
      step.kind === "miss"
        ? undefined
        : outcome === "drawn"
          ? step.pixel.after
          : (step.pixel.source ?? step.pixel.after);
    const head: Head = [
      el(
        "span",
        { class: "row-pictures" },
        color ? swatchOf(color, isLinear(recording.targets[step.target])) : el("span", { class: "swatch" }),
        draw.outline && thumbnailOf(picture, draw.outline),
      ),
      el("span", { translate: "no" }, `${index + 1}. ${drawTitle(recording, draw)}`),
      step.kind === "miss" ? step.why : OUTCOMES[step.pixel.outcome],
    ];
    const body = (): HTMLElement =>
      el(
        "div",
        {},
        drawFacts(draw, textures?.get(index)),
        step.kind === "miss" ? el("p", { class: "missed" }, MISSES[step.why]) : drawTable(step, recording),
        this.adjust &&
          button("Adjust its blending and fog", () => this.adjust?.(index), { class: "link adjust" }),
      );
    const point = (): void => void (this.pointed.value = index);
    const leave = (): void => void (this.pointed.value = undefined);
    return assign(foldingRow(`fragment ${outcome}`, this.unfolded.has(index), head, body), {
      pointerenter: point,
      focusin: point,
      pointerleave: leave,
      focusout: leave,
    });
  }
}
