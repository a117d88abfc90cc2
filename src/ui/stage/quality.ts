export interface Quality {
  antialias: boolean;
  /** The share of the full width and height that is drawn. */
  scale: number;
}

/** Antialiasing goes first, then resolution. */
const LEVELS: Quality[] = [
  { antialias: true, scale: 1 },
  { antialias: false, scale: 1 },
  { antialias: false, scale: 0.75 },
  { antialias: false, scale: 0.5 },
];
export const FULL_QUALITY = LEVELS[0];

/**
 * Frame times in milliseconds. Under 22 frames a second is too slow. A display may allow no more than 24 or 30,
 * which hides any room there is, so from that rate up the next level is tried.
 */
const SLOW = 45;
const QUICK = 43;
const FRAMES_TO_JUDGE = 5;

/** Chooses the live view's quality from how long its frames take. */
export class QualityGovernor {
  private level = 0;
  private slowFrames = 0;
  private quickFrames = 0;
  /** Doubles with every step up, so that a device between two levels does not flicker. */
  private quickFramesNeeded = 120;

  get quality(): Quality {
    return LEVELS[this.level];
  }

  observe(milliseconds: number, antialiased: boolean): void {
    this.slowFrames = milliseconds > SLOW ? this.slowFrames + 1 : 0;
    this.quickFrames = milliseconds < QUICK ? this.quickFrames + 1 : 0;
    if (this.slowFrames >= FRAMES_TO_JUDGE) {
      // Without antialiasing the first step would gain nothing.
      this.level = Math.min(Math.max(this.level + 1, antialiased ? 1 : 2), LEVELS.length - 1);
      this.slowFrames = 0;
    } else if (this.quickFrames >= this.quickFramesNeeded && this.level > 0) {
      this.level--;
      this.quickFrames = 0;
      this.quickFramesNeeded *= 2;
    }
  }
}
