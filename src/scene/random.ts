/** Microsoft's C runtime generator, which gives the original its drops. */
export class Random {
  constructor(private state = 1) {}

  /** A whole number from 0 to 32767. */
  next(): number {
    this.state = (Math.imul(214013, this.state) + 2531011) >>> 0;
    return (this.state >>> 16) & 0x7fff;
  }

  between(low: number, high: number): number {
    return low + ((high - low) * this.next()) / 32767;
  }
}
