import fc from "fast-check";
import { blendPixel } from "../src/model/pipeline/blend";
import { applyFog } from "../src/model/pipeline/fog-target";
import { patchOf, sample } from "./support/arbitraries";
import { SMALL, expect, test } from "./support/lab";
import { bytes, gap, pixel } from "./support/pictures";
import { FLAT, fullQuad, readJson } from "./support/references";

const ORDERS = [
  "back-to-front",
  "front-to-back",
  "submitted",
  "blended-first",
  "triangles",
  "weighted",
  "peeled",
];
const saturate = (color) => color.map((channel) => Math.min(Math.max(channel, 0), 1));
const toLevels = (color) => color.map((channel) => Math.round(255 * channel) / 255);

/** The pixel again, from nothing but the listed fragments' colours and states. */
function redo({ clear, fragments }) {
  const drawn = fragments.filter(({ outcome }) => outcome === "drawn");
  const blended = drawn
    .filter(({ weight }) => weight === null)
    .reduce(
      (dest, { blend, source, source1 }) =>
        toLevels(blendPixel(blend, { source, source1, dest, constant: blend.constant })),
      clear,
    );
  const averaged = drawn.filter(({ weight }) => weight !== null);
  if (averaged.length === 0) return blended;
  const sum = (term) => averaged.reduce((total, fragment) => total + fragment.weight * term(fragment), 0);
  const through = averaged.reduce((share, { source }) => share * (1 - source[3]), 1);
  const mean = (channel) =>
    sum(({ source, blend }) => source[channel] * (blend.src === "one" ? 1 : source[3])) /
    Math.max(
      sum(({ source }) => source[3]),
      1e-5,
    );
  return blended.map((below, channel) =>
    channel === 3 ? below : Math.min(mean(channel), 1) * (1 - through) + below * through,
  );
}

function check(history, captured, message) {
  const deep =
    history.fragments.filter(({ outcome, blend }) => outcome === "drawn" && blend.enabled).length > 1;
  expect(gap(captured, bytes(redo(history))), message).toBeLessThanOrEqual(deep ? 3 : 2);
  expect(gap(captured, bytes(history.final)), message).toBeLessThanOrEqual(1);
  for (const [index, { lit, source, fogTarget, fogFactor, before }] of history.fragments.entries()) {
    expect(255 * gap(source, saturate(applyFog(lit, fogTarget, fogFactor))), message).toBeLessThan(0.6);
    expect(before, message).toEqual(history.fragments[index - 1]?.after ?? history.clear);
  }
}

for (const [number, scene] of ["valley", "book", "panes", "embers", "plain"].entries()) {
  test(`${scene}: the listed fragments add up to the captured pixel, in every order`, async ({ lab }) => {
    const states = sample(
      patchOf(/^(fog\.(formula|stage|medium|apply|dither|color)|blend\.(?!enabled)|opacity|depthWrite)/),
      ORDERS.length,
      number + 1,
    );
    const pixels = sample(
      fc.tuple(fc.integer({ min: 35, max: 125 }), fc.integer({ min: 15, max: 95 })),
      8 * ORDERS.length,
      number + 1,
    );
    let blended = 0;
    for (const [index, order] of ORDERS.entries()) {
      const state = order === "weighted" ? { ...states[index], blend: {} } : states[index];
      const picture = await lab.picture([{ scene, order, antialias: false }, state]);
      for (const [x, y] of pixels.splice(0, 8)) {
        const history = await lab.inspect(x, y);
        blended += history.fragments.filter(({ blend }) => blend.enabled).length;
        check(history, pixel(picture, x, y), JSON.stringify({ order, x, y, state }));
      }
    }
    expect(blended).toBeGreaterThan(2);
  });
}

test("the listed fragments add up on every reference card", async ({ lab }) => {
  for (const {
    name,
    card,
    expect: [
      {
        pixel: [x, y],
      },
    ],
  } of readJson("e2e/reference/d3d-cards.json")) {
    check(await lab.inspect(x, y, { card }), pixel(await lab.card(card), x, y), name);
  }
});

test("fragments of one draw are listed apart, each with its fate", async ({ lab }) => {
  const vertices = [4, 2, 2, 7].flatMap((z) => fullQuad(z, [0, 0, 0, 0]));
  const card = {
    size: [4, 4],
    projection: FLAT,
    draws: [
      {
        vertices,
        blend: { srcAlpha: "zero", dstAlpha: "one" },
        fog: { distance: "eye", start: 0, range: 10 },
      },
    ],
  };
  const { fragments } = await lab.inspect(0, 0, { card });
  // These are clear, so only the depth test can tell that two of them were drawn.
  expect(fragments.map(({ outcome }) => outcome)).toEqual(["drawn", "drawn", "depth-failed", "depth-failed"]);
  expect(
    fragments.map(({ distance, fogFactor }) =>
      [distance, fogFactor].map((value) => Number(value.toFixed(4))),
    ),
  ).toEqual([
    [4, 0.6],
    [2, 0.8],
    [2, 0.8],
    [7, 0.3],
  ]);
});

test("the crate's two sides and the water under a hill are all listed", async ({ lab }) => {
  const shot = { width: 800, height: 600, time: 0 };
  await lab.use({ scene: "book" });
  const { fragments } = await lab.inspect(555, 275, shot);
  const crate = fragments.filter(({ object }) => object === "wire crate");
  // This ray passes through the crate's centre, 73.046 from the eye.
  expect(crate).toHaveLength(2);
  expect((crate[0].distance + crate[1].distance) / 2).toBeCloseTo(73.046, 0);
  expect(fragments.at(-1)).toMatchObject({ object: "water", outcome: "depth-failed" });
  await lab.set({ cutout: { cutoff: 1 } });
  expect((await lab.inspect(555, 275, shot)).fragments[0].outcome).toBe("clipped");
});

test("it says what it shows under antialiasing and weighted blending", async ({ lab }) => {
  expect((await lab.inspect(100, 110, SMALL)).notes.join()).toMatch(/Antialiasing is on/);
  await lab.set({ order: "weighted" });
  expect((await lab.inspect(100, 110, SMALL)).notes).toEqual([
    expect.stringMatching(/Weighted blending has no order/),
  ]);
});
