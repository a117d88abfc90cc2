import type { Lab } from "../lab";

/** In seconds. After a longer gap, as when the tab was hidden, the clock does not try to catch up. */
const LONGEST_TICK = 0.25;
/** Milliseconds without a change, after which the picture counts as still. */
const SETTLE = 300;

export interface FrameWork {
  canDraw(): boolean;
  /** `interval` is the milliseconds since the last frame of this run. Returns whether there is a picture. */
  draw(busy: boolean, interval: number | null): boolean;
  /** A run of frames has ended. */
  rest(): void;
}

/** Decides when to draw, and runs the clock meanwhile. While nothing changes, it asks for no frames. */
export class FrameLoop {
  private scheduled = false;
  private wasMoving = false;
  private lastFrameAt: number | null = null;
  private lastChangeAt: number | null = null;
  private changedAgain = false;
  private settleTimer = 0;

  constructor(
    private readonly lab: Lab,
    private readonly work: FrameWork,
  ) {
    document.addEventListener("visibilitychange", () => this.schedule());
  }

  get moving(): boolean {
    return !this.lab.settings.peek().paused && !this.lab.card.peek();
  }

  onChange(): void {
    const now = performance.now();
    this.changedAgain = this.lastChangeAt !== null && now - this.lastChangeAt < SETTLE;
    this.lastChangeAt = now;
    this.schedule();
  }

  schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    requestAnimationFrame((now) => this.onFrame(now));
  }

  private onFrame(now: number): void {
    this.scheduled = false;
    clearTimeout(this.settleTimer);
    if (!this.work.canDraw()) return this.rest();

    const { moving } = this;
    const interval = this.lastFrameAt === null ? null : now - this.lastFrameAt;
    if (moving && this.wasMoving) this.lab.tick(Math.min((interval ?? 0) / 1000, LONGEST_TICK));
    this.lastFrameAt = now;
    this.wasMoving = moving;

    if (!this.work.draw(moving || this.changedAgain, interval)) this.rest();
    else if (moving) this.schedule();
    else this.settleTimer = window.setTimeout(() => this.rest(), SETTLE);
  }

  private rest(): void {
    this.lastFrameAt = null;
    this.work.rest();
  }
}
