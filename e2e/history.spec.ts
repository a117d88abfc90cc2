import fc from "fast-check";
import { patchOf, sample } from "./support/arbitraries";
import { SMALL, expect, test } from "./support/lab";
import { pixel } from "./support/pictures";
import { checkHistory } from "./support/redo";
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

for (const [number, scene] of ["valley", "book", "panes", "embers", "plain"].entries()) {
  test(
    `${scene}: the listed fragments add up to the captured pixel, in every order`,
    { tag: scene === "book" ? [] : "@slow" },
    async ({ lab }) => {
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
          checkHistory(history, pixel(picture, x, y), JSON.stringify({ order, x, y, state }));
        }
      }
      expect(blended).toBeGreaterThan(2);
    },
  );
}

test("the listed fragments add up on every reference card", { tag: "@slow" }, async ({ lab }) => {
  for (const {
    name,
    card,
    expect: [
      {
        pixel: [x, y],
      },
    ],
  } of readJson("e2e/reference/d3d-cards.json")) {
    checkHistory(await lab.inspect(x, y, { card }), pixel(await lab.card(card), x, y), name);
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

test("dozens of fragments cost two read-backs", async ({ lab }) => {
  await lab.use({ scene: "embers", sprites: { count: 10_000 } });
  await lab.inspect(0, 0);
  const [fragments, reads] = await lab.page.evaluate(async (shot) => {
    const gl = document.querySelector("canvas").getContext("webgl2");
    let count = 0;
    gl.readPixels = (...args) => (count++, WebGL2RenderingContext.prototype.readPixels.apply(gl, args));
    const history = await window.blendLab.inspect({ ...shot, x: 32, y: 44 });
    delete gl.readPixels;
    return [history.fragments.length, count];
  }, SMALL);
  expect(fragments).toBeGreaterThan(24);
  expect(reads).toBe(2);
});
