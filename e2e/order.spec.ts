import { SMALL, expect, test } from "./support/lab";
import { bytes, gap, pixel, places, shareDiffering } from "./support/pictures";

const PANES = { scene: "panes", antialias: false };
const SEPARATE = [0, 0, 0.5, 1];
const CROSSING = [0.5, 0, 1, 1];

/** The pixel that a far-to-near sort of its fragments gives, worked out from an unsorted frame's history. */
function sortByHand({ clear, fragments }, combine) {
  const solid = fragments.filter(({ blend }) => !blend.enabled).sort((a, b) => a.depth - b.depth)[0];
  const layers = fragments
    .filter(({ blend, depth }) => blend.enabled && depth < (solid?.depth ?? 1))
    .sort((a, b) => b.depth - a.depth);
  return {
    layers: layers.length,
    color: layers.reduce(
      (dest, { source }) => dest.map((below, channel) => combine(source[channel], source[3], below)),
      (solid?.source ?? clear).slice(0, 3),
    ),
  };
}

const STATES = {
  alpha: [{}, (source, alpha, dest) => source * alpha + dest * (1 - alpha)],
  "a subtraction that depends on order": [
    { src: "one", dst: "src-alpha", op: "subtract" },
    (source, alpha, dest) => Math.max(source - dest * alpha, 0),
  ],
};

for (const [name, [blend, combine]] of Object.entries(STATES)) {
  test(`peeling equals a per-pixel sort under ${name}, whichever pane is listed first`, async ({ lab }) => {
    let deepest = 0;
    // From the two sides the objects are listed in opposite orders, and neither is the submitted one.
    for (const theta of [270, 100]) {
      const settings = { ...PANES, blend, camera: { theta, radius: theta === 270 ? 78 : 40 } };
      const peeled = await lab.picture({ ...settings, order: "peeled" });
      await lab.set({ order: "submitted" });
      for (const [x, y] of places(peeled, [0.15, 0.15, 0.9, 0.75]).filter((_, index) => index % 211 === 0)) {
        const { layers, color } = sortByHand(await lab.inspect(x, y), combine);
        deepest = Math.max(deepest, layers);
        expect(gap(pixel(peeled, x, y), bytes(color)), `${theta}: ${x}, ${y}`).toBeLessThanOrEqual(
          layers > 1 ? 3 : 2,
        );
      }
    }
    expect(deepest).toBeGreaterThanOrEqual(3);
  });
}

test("object sorting equals peeling on the separate panes, and differs on the crossing ones", async ({
  lab,
}) => {
  const flat = { ...SMALL, time: 0 };
  const [sorted, peeled] = [
    await lab.picture(PANES, flat),
    await lab.picture({ ...PANES, order: "peeled" }, flat),
  ];
  expect(shareDiffering(sorted, peeled, 1, SEPARATE)).toBe(0);
  expect(shareDiffering(sorted, peeled, 12, CROSSING)).toBeGreaterThan(0.05);
  for (const order of ["front-to-back", "submitted", "blended-first"]) {
    expect(
      shareDiffering(await lab.picture({ ...PANES, order }, flat), peeled, 12, SEPARATE),
      order,
    ).toBeGreaterThan(0.02);
  }
});

test("peeling is exact up to its number of layers", async ({ lab }) => {
  const withLayers = (peelLayers) => lab.picture({ ...PANES, order: "peeled", peelLayers });
  const [two, eight, sixteen] = [await withLayers(2), await withLayers(8), await withLayers(16)];
  expect(shareDiffering(eight, sixteen)).toBe(0);
  expect(shareDiffering(two, sixteen)).toBeGreaterThan(0);
});

test("sorted triangles put the lake's crests in order, from the side that rows get wrong", async ({
  lab,
}) => {
  const book = {
    scene: "book",
    depthWrite: false,
    opacity: 0.7,
    camera: { theta: 100, phi: 88, radius: 70, fovY: 12 },
  };
  const shot = { ...SMALL, time: 6 };
  const peeled = await lab.picture({ ...book, order: "peeled" }, shot);
  const [listed, sorted] = [
    await lab.picture(book, shot),
    await lab.picture({ ...book, order: "triangles" }, shot),
  ];
  expect(shareDiffering(listed, peeled, 2)).toBeGreaterThan(0.005);
  expect(shareDiffering(sorted, peeled, 2)).toBeLessThan(shareDiffering(listed, peeled, 2) / 10);
});

test("weighted transparency is exact for one layer", async ({ lab }) => {
  const flat = { ...SMALL, time: 0 };
  expect(
    shareDiffering(
      await lab.picture({ scene: "book", order: "weighted" }, flat),
      await lab.picture({ scene: "book" }, flat),
      2,
    ),
  ).toBe(0);
});

test("the plain's glass is sorted from either end of the avenue", async ({ lab }) => {
  for (const theta of [270, 90]) {
    const plain = { scene: "plain", antialias: false, camera: { theta, travel: 400 } };
    const [sorted, peeled] = [await lab.picture(plain), await lab.picture({ ...plain, order: "peeled" })];
    expect(shareDiffering(sorted, peeled, 1)).toBe(0);
    expect(
      shareDiffering(sorted, await lab.picture({ ...plain, order: "front-to-back" }), 3),
    ).toBeGreaterThan(0);
  }
});

test("the depth pre-pass hides nothing of a surface under flat vertex fog", async ({ lab }) => {
  // Fog too far off to show: the pictures differ only if the two passes disagree about depth.
  const fog = { stage: "vertex", start: 900, range: 50 };
  const picture = (interpolation) =>
    lab.picture({ scene: "yours", depthPrepass: true, fog: { ...fog, interpolation } });
  expect(shareDiffering(await picture("flat"), await picture("perspective"), 8)).toBeLessThan(0.002);
});
