/** The least whole number up to `most` that passes a test which, once passed, stays so. */
export function bisect(most: number, passes: (value: number) => boolean): number {
  let least = 0;
  while (least < most) {
    const middle = (least + most) >> 1;
    if (passes(middle)) most = middle;
    else least = middle + 1;
  }
  return least;
}
