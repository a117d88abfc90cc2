const MOST_STEPS = 200;

/** Undo and redo over immutable states. */
export class UndoHistory<State> {
  private past: State[] = [];
  private future: State[] = [];
  private gesture: unknown = null;

  /** Remembers the state that a change leaves behind. Changes in a row with the same `gesture` make one step. */
  record(previous: State, gesture: unknown = null): void {
    if (gesture === null || gesture !== this.gesture)
      this.past = [...this.past.slice(1 - MOST_STEPS), previous];
    this.gesture = gesture;
    this.future = [];
  }

  /** Forgets the latest step, if `gesture` made it, and returns the state before it. */
  retract(gesture: object): State | undefined {
    if (gesture !== this.gesture) return undefined;
    this.gesture = null;
    return this.past.pop();
  }

  /** For a change that is no step, which a redo would lose. */
  dropFuture(): void {
    this.future = [];
  }

  undo(present: State): State | undefined {
    return this.move(this.past, this.future, present);
  }

  redo(present: State): State | undefined {
    return this.move(this.future, this.past, present);
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  private move(from: State[], to: State[], present: State): State | undefined {
    this.gesture = null;
    if (from.length > 0) to.push(present);
    return from.pop();
  }
}
