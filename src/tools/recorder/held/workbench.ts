// What the lab does to a held frame: its trials, and the one change that is chosen, be it a trial or the panel's.
import { effect, signal, untracked } from "@preact/signals-core";
import type { Warning } from "../../../model/warnings/warning";
import type { ToolContext } from "../../../ui/dock/tool";
import { type Child, closeButton, el, fill } from "../../../ui/dom";
import { Lifetime } from "../../../ui/widgets/widgets";
import { fixListing } from "../../diagnosis/fix-listing";
import { drawTitle } from "../draw-facts";
import { findingsOf } from "../findings";
import type { OpenRecording } from "../open";
import { type Trial, type Trials, recordedTrials, tryFixes } from "../trials/try-fixes";
import { mountBeforeAfter } from "./before-after";
import { changeLines } from "./change-lines";
import { drawPanel } from "./draw-panel";
import { trialRow } from "./trial-row";
import "./workbench.css";

/** Milliseconds on one pixel before its trials start, so that the arrow keys stay quick. */
const REST = 350;

/** They outlast the tool, since they cannot be run again once the page has been let go. */
const finished = new WeakMap<OpenRecording, Trials>();

export class Workbench {
  /** The chosen change, with its lines. */
  readonly choice = el("section", { class: "chosen-change", "aria-label": "The chosen change" });
  readonly untried = el("details", { class: "untried" });
  /** A trial, or the draw that the panel drives. */
  readonly chosen = signal<Trial | number | undefined>(undefined);
  private readonly trials = signal<Trials>({ tried: [], untried: [], progress: 0 });
  private readonly after = signal<ImageBitmap | undefined>(undefined);
  private isStopped = false;

  constructor(
    lifetime: Lifetime,
    private readonly context: ToolContext,
    private readonly file: OpenRecording,
    { figure, frame }: { figure: HTMLElement; frame: HTMLElement },
  ) {
    const { chosen, trials } = this;
    const chosenTrial = (): Trial | undefined =>
      typeof chosen.value === "object" ? chosen.value : undefined;
    const toggle = (trial: Trial): unknown => (chosen.value = chosen.peek() === trial ? undefined : trial);
    if (file.frame) figure.append(trialRow(lifetime, file.recording, trials, chosenTrial, toggle));
    mountBeforeAfter(lifetime, frame, file.recording, this.after);
    lifetime.onStop(effect(() => this.showChoice(chosen.value)));
    const timer = setTimeout(() => void this.runTrials(), REST);
    this.untried.hidden = true;
    lifetime.onStop(() => {
      this.isStopped = true;
      clearTimeout(timer);
    });
  }

  /** Shows a finding's fix on their picture. False if it was not tried there. */
  showFix({ id, cure }: Warning): boolean {
    const { tried } = this.trials.peek();
    const trial =
      tried.find(({ code }) => code === cure?.code) ?? tried.find(({ ends }) => ends.includes(id));
    if (trial) this.chosen.value = trial;
    return trial !== undefined;
  }

  private async runTrials(): Promise<void> {
    const { recording, frame, page } = this.file;
    const { lab } = this.context;
    const earlier = finished.get(this.file);
    for await (const soFar of earlier ? [earlier] : tryFixes(recording, frame)) {
      if (this.isStopped) return;
      this.trials.value = soFar;
    }
    const { tried, untried } = (this.trials.value = { ...this.trials.peek(), progress: 1 });
    const entries = untried.map(({ draw, label, code }) =>
      el(
        "li",
        {},
        el("p", {}, `${label}: `, el("span", { translate: "no" }, this.titleOf(draw))),
        fixListing({ code }),
      ),
    );
    fill(
      this.untried,
      el("summary", {}, `Fixes that were not tried (${entries.length})`),
      el("ul", {}, entries),
    ).hidden = entries.length === 0;
    const diagnosis = lab.diagnosisFrom("recording");
    if (!frame || !diagnosis || page?.state.peek() !== "held") return;
    finished.set(this.file, this.trials.peek());
    recording.trials = recordedTrials(tried);
    lab.amend({ ...diagnosis, warnings: findingsOf(recording) });
  }

  private titleOf(draw: number): string {
    const { recording } = this.file;
    return `${draw + 1}. ${drawTitle(recording, recording.draws[draw])}`;
  }

  private showChoice(chosen: Trial | number | undefined): () => void {
    const lifetime = new Lifetime();
    const head = (title: string): HTMLElement =>
      el(
        "div",
        { class: "row" },
        el("h3", {}, title),
        closeButton("Put it back", () => (this.chosen.value = undefined)),
      );
    const contents = (): Child[] => {
      if (chosen === undefined) return [];
      if (typeof chosen === "number")
        return [
          head(this.titleOf(chosen)),
          ...drawPanel(lifetime, this.context, this.file, chosen, this.after),
        ];
      const raised =
        chosen.raises.length > 0 &&
        el("p", { class: "warning" }, `It brings a new finding: ${chosen.raises.join(". ")}.`);
      return [head(chosen.label), ...changeLines(lifetime, this.file, chosen), raised];
    };
    this.after.value = typeof chosen === "object" ? chosen.picture : undefined;
    fill(this.choice, untracked(contents)).hidden = chosen === undefined;
    if (chosen !== undefined) this.choice.scrollIntoView({ block: "nearest" });
    return lifetime.stop;
  }
}
