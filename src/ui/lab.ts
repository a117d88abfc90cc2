import { batch, computed, signal } from "@preact/signals-core";
import type { Card } from "../saved/card";
import type { Diagnosis, OpenDiagnosis } from "../model/warnings/diagnosis";
import { NO_ASSETS } from "../model/pipeline/assets";
import { LIMITS } from "../model/limits";
import type { CurveMark } from "../model/pipeline/pixel-history";
import { type Changes, DEFAULTS, type Patch, applyChanges, readPatch } from "../model/settings/settings";
import {
  type Comparison,
  type Moment,
  type Setup,
  isSameSetup,
  leavingExperiment,
  withSettings,
} from "../model/settings/setup";
import { type Side, describeSide } from "../model/settings/sides";
import { UndoHistory } from "../model/settings/undo";

/** Changes of one kind this close together, in milliseconds, undo as one. */
const BURST = 700;

export type ToolName =
  | "inspector"
  | "experiments"
  | "compare"
  | "views"
  | "link"
  | "embed"
  | "picture"
  | "code"
  | "paste"
  | "files"
  | "recording"
  | "help";

type NamedCard = Card & { name: string };

/** What makes changes undo as one: the same object, or the same name in a quick row. */
export type Gesture = object | string;

/** What undo restores. */
interface State {
  setup: Setup;
  /** Pasted code and a recording, at most one of each. The last is the one that the scene illustrates. */
  brought: OpenDiagnosis[];
  card: NamedCard | null;
}

/** The page's shared state. Every part of the page reads it, and changes it only through these methods. */
export class Lab {
  private readonly state = signal<State>({
    setup: { settings: DEFAULTS, comparison: null },
    brought: [],
    card: null,
  });
  private readonly setup = computed(() => this.state.value.setup);
  readonly settings = computed(() => this.setup.value.settings);
  readonly comparison = computed(() => this.setup.value.comparison);
  readonly recipe = computed(() => this.setup.value.experiment);
  readonly experiment = computed(() => this.recipe.value?.id);
  readonly caption = computed(() => this.setup.value.caption ?? "");
  /** The pasted code or the recording, whichever was used last. */
  readonly diagnosis = computed(() => this.state.value.brought.at(-1) ?? null);

  /** A card shown in place of the scene. */
  readonly card = computed(() => this.state.value.card);
  readonly assets = signal(NO_ASSETS);
  /** The tool that is open. */
  readonly tool = signal<ToolName | null>(null);
  readonly galleryOpen = signal(false);
  /** The place to inspect, as shares of the picture's width and height. */
  readonly marker = signal<[number, number] | null>(null);
  /** The fragments found there, for the fog curve. */
  readonly inspected = signal<CurveMark[]>([]);
  /** Counts jumps of the clock. Its running is no signal, or everything would wake on every frame. */
  readonly clockJumps = signal(0);
  /** Counts resets, for what is kept outside the state, such as a field's error. */
  readonly resets = signal(0);

  private readonly history = new UndoHistory<State>();
  readonly steps = computed(() => ({
    after: this.state.value.setup,
    canUndo: this.history.canUndo,
    canRedo: this.history.canRedo,
  }));
  private seconds = 0;
  private drag: object | null = null;
  private burst = { kind: "", at: 0 };

  constructor(moment: Moment) {
    this.begin(moment);
  }

  /** In whole milliseconds, so that a link can say it briefly. */
  get time(): number {
    return Math.round(this.seconds * 1000) / 1000;
  }

  get moment(): Moment {
    return { ...this.setup.value, time: this.time };
  }

  /** It reads signals. */
  diagnosisFrom(source: Diagnosis["source"]): OpenDiagnosis | undefined {
    return this.state.value.brought.find((diagnosis) => diagnosis.source === source);
  }

  /** What a side of the open experiment shows, if it has sides. It reads signals. */
  describe(side: Side): ReturnType<typeof describeSide> | undefined {
    const { experiment, comparison, settings } = this.setup.value;
    if (experiment?.sides && comparison)
      return describeSide(experiment, side === "a" ? comparison.a : settings);
    return undefined;
  }

  tick(seconds: number): void {
    this.seconds = (this.seconds + seconds) % LIMITS.time;
  }

  /** Throws, and changes nothing, if the result would not be valid. Another scene ends an experiment's settings. */
  change(changes: Changes, gesture?: Gesture): void {
    this.changeOnly({ ...leavingExperiment(this.setup.peek(), changes), ...changes }, gesture);
  }

  /** For scripts, whose other settings always stay. */
  changeOnly(changes: Changes, gesture?: Gesture): void {
    const present = this.setup.peek();
    this.commit({ setup: withSettings(present, applyChanges(present.settings, changes)) }, gesture);
  }

  patch(patch: Patch, gesture?: Gesture): void {
    this.change(readPatch(patch), gesture);
  }

  compare(comparison: Comparison | null, gesture?: Gesture): void {
    const present = this.setup.peek();
    // Another A is no longer the experiment's.
    const experiment = comparison?.a === present.comparison?.a ? present.experiment : undefined;
    const fromExperiment = present.fromExperiment === true || present.experiment !== experiment;
    this.commit({ setup: { ...present, comparison, experiment, fromExperiment } }, gesture);
  }

  swapSides(): void {
    const present = this.setup.peek();
    const { comparison, settings: b } = present;
    if (!comparison) return;
    const settings = { ...comparison.a, paused: b.paused, adaptive: b.adaptive };
    this.commit({ setup: { ...present, settings, comparison: { ...comparison, a: b } } });
  }

  setCaption(caption: string): void {
    this.commit({ setup: { ...this.setup.peek(), caption } }, "caption");
  }

  /** Opens pasted code or a recording, or closes it with null, in one step with the changes that it brings. */
  bring(
    source: Diagnosis["source"],
    diagnosis: OpenDiagnosis | null,
    changes: Changes,
    gesture?: Gesture,
  ): void {
    const { setup, brought } = this.state.peek();
    const settings = applyChanges(setup.settings, { ...leavingExperiment(setup, changes), ...changes });
    const others = brought.filter((other) => other.source !== source);
    this.commit(
      { setup: withSettings(setup, settings), brought: diagnosis ? [...others, diagnosis] : others },
      gesture,
    );
  }

  /** Adds what has since been learnt of something brought, which is no step to undo. */
  amend(diagnosis: OpenDiagnosis): void {
    const { brought, ...rest } = this.state.peek();
    this.show({
      ...rest,
      brought: brought.map((other) => (other.subject === diagnosis.subject ? diagnosis : other)),
    });
  }

  /** Replaces the whole set-up, and the clock's reading if one is given. */
  load({ time, ...setup }: Setup & { time?: number }, brought = this.state.peek().brought): void {
    batch(() => {
      this.seconds = time ?? this.seconds;
      this.clockJumps.value++;
      this.commit({ setup, brought, card: null });
    });
  }

  /** Back to the demo. It is one step, so that Undo brings back pasted code and a recording too. */
  reset({ paused = DEFAULTS.paused, time }: { paused?: boolean; time?: number }): void {
    this.load({ settings: { ...DEFAULTS, paused }, comparison: null, time }, []);
    this.resets.value++;
  }

  /** Starts from this, with nothing before it to undo. */
  begin({ time, ...setup }: Moment): void {
    this.seconds = time;
    this.show({ setup, brought: [], card: null });
  }

  /** Shows a card, or the scene again. A draw limit was meant for what was there before. */
  showCard(card: NamedCard | null): void {
    const setup = this.setup.peek();
    this.commit({ setup: withSettings(setup, applyChanges(setup.settings, { drawLimit: -1 })), card });
  }

  /** Everything changed while a pointer is down undoes as one step. */
  set dragging(dragging: boolean) {
    this.drag = dragging ? {} : null;
  }

  get dragging(): boolean {
    return this.drag !== null;
  }

  /** Takes back the latest changes, if `gesture` made them, and leaves no trace to redo. */
  retract(gesture: object): void {
    this.show(this.history.retract(gesture));
  }

  undo(): void {
    const present = this.state.peek();
    const earlier = this.history.undo(present);
    if (!earlier) return;
    // Going back to before a paste keeps the text: one more change would leave no way to redo it.
    const kept = present.brought.filter(
      ({ source }) => !earlier.brought.some((other) => other.source === source),
    );
    this.show({ ...earlier, brought: [...kept, ...earlier.brought] });
  }

  redo(): void {
    this.show(this.history.redo(this.state.peek()));
  }

  /** Only what Undo can take back is a step: another set-up or card, or the loss of something brought. */
  private commit(changed: Partial<State>, gesture?: Gesture): void {
    const present = this.state.peek();
    const next = { ...present, ...changed };
    const losesSomething = present.brought.some((diagnosis) => !next.brought.includes(diagnosis));
    if (losesSomething || next.card !== present.card || !isSameSetup(present.setup, next.setup))
      this.history.record(
        present,
        this.drag ?? (typeof gesture === "string" ? this.continueBurst(gesture) : gesture),
      );
    else if (next.brought.length > present.brought.length) this.history.dropFuture();
    else return;
    this.show(next);
  }

  private show(next: State | undefined): void {
    if (next) this.state.value = next;
  }

  private continueBurst(kind: string): object {
    const now = performance.now();
    if (kind !== this.burst.kind || now - this.burst.at > BURST) this.burst = { kind, at: now };
    this.burst.at = now;
    return this.burst;
  }
}
