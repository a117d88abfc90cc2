import { batch, computed, signal } from "@preact/signals-core";
import type { Card } from "../saved/card";
import type { Diagnosis } from "../model/warnings/diagnosis";
import { NO_ASSETS } from "../model/pipeline/assets";
import { LIMITS } from "../model/limits";
import type { Fragment } from "../model/pipeline/pixel-history";
import {
  type Changes,
  DEFAULTS,
  type Patch,
  applyChanges,
  differingKeys,
  readPatch,
} from "../model/settings/settings";
import {
  type Comparison,
  type Moment,
  type Setup,
  leavingExperiment,
  withSettings,
} from "../model/settings/setup";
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

/** The page's shared state. Every part of the page reads it, and changes it only through these methods. */
export class Lab {
  private readonly setup = signal<Setup>({ settings: DEFAULTS, comparison: null });
  readonly settings = computed(() => this.setup.value.settings);
  readonly comparison = computed(() => this.setup.value.comparison);
  readonly recipe = computed(() => this.setup.value.experiment);
  readonly experiment = computed(() => this.recipe.value?.id);

  /** A card shown in place of the scene. */
  readonly card = signal<NamedCard | null>(null);
  readonly assets = signal(NO_ASSETS);
  /** Pasted code or a recording, while one is open. */
  readonly diagnosis = signal<Diagnosis | null>(null);
  /** The tool that is open. */
  readonly tool = signal<ToolName | null>(null);
  /** The place to inspect, as shares of the picture's width and height. */
  readonly marker = signal<[number, number] | null>(null);
  /** The fragments found there, for the fog curve. */
  readonly inspected = signal<Fragment[]>([]);
  /** Counts jumps of the clock. Its running is no signal, or everything would wake on every frame. */
  readonly clockJumps = signal(0);

  private readonly history = new UndoHistory<Setup>();
  readonly steps = computed(() => ({
    after: this.setup.value,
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
    const settings = applyChanges(present.settings, changes);
    if (differingKeys(settings, present.settings).length > 0)
      this.commit(withSettings(present, settings), gesture);
  }

  patch(patch: Patch, gesture?: Gesture): void {
    this.change(readPatch(patch), gesture);
  }

  compare(comparison: Comparison | null, gesture?: Gesture): void {
    const present = this.setup.peek();
    // Another A is no longer the experiment's.
    this.commit(
      {
        ...present,
        comparison,
        experiment: comparison?.a === present.comparison?.a ? present.experiment : undefined,
        fromExperiment: !comparison && present.experiment !== undefined,
      },
      gesture,
    );
  }

  /** Replaces the whole set-up, and the clock's reading if one is given. */
  load({ time, ...setup }: Setup & { time?: number }): void {
    batch(() => {
      this.card.value = null;
      this.seconds = time ?? this.seconds;
      this.clockJumps.value++;
      this.commit(setup);
    });
  }

  /** Starts from this, with nothing before it to undo. */
  begin({ time, ...setup }: Moment): void {
    this.seconds = time;
    this.setup.value = setup;
  }

  /** Shows a card, or the scene again. A draw limit was meant for what was there before. */
  showCard(card: NamedCard | null): void {
    batch(() => {
      this.card.value = card;
      this.change({ drawLimit: -1 });
    });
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
    this.show(this.history.undo(this.setup.peek()));
  }

  redo(): void {
    this.show(this.history.redo(this.setup.peek()));
  }

  private commit(next: Setup, gesture?: Gesture): void {
    this.history.record(
      this.setup.peek(),
      this.drag ?? (typeof gesture === "string" ? this.continueBurst(gesture) : gesture),
    );
    this.show(next);
  }

  private show(next: Setup | undefined): void {
    if (next) this.setup.value = next;
  }

  private continueBurst(kind: string): object {
    const now = performance.now();
    if (kind !== this.burst.kind || now - this.burst.at > BURST) this.burst = { kind, at: now };
    this.burst.at = now;
    return this.burst;
  }
}
