import { expect, test } from "./support/lab";
import { gap, meanColor } from "./support/pictures";
import { BOOK, bookMisses } from "./support/references";

for (const frame of BOOK.frames) {
  test(`matches the original's ${frame.name} within 2 levels`, async ({ lab }) => {
    expect(frame.samples.length).toBeGreaterThan(400);
    expect(await bookMisses(lab, frame)).toEqual([]);
  });
}

for (const mode of [2, 3]) {
  test(`mode ${mode} has the original's cell means within 10 levels`, async ({ lab }) => {
    const picture = await lab.picture(
      { scene: "book", fog: { enabled: mode === 3 } },
      { width: 800, height: 600, time: 0 },
    );
    const gaps = BOOK.textured[`mode${mode}`].grid.flatMap((cells, row) =>
      cells.map((mean, column) =>
        gap(meanColor(picture, [column / 8, row / 6, (column + 1) / 8, (row + 1) / 6]), mean),
      ),
    );
    console.log(`mode ${mode}: the worst cell is ${Math.max(...gaps).toFixed(1)} levels out`);
    expect(Math.max(...gaps)).toBeLessThanOrEqual(10);
  });
}
