// Scenes for e2e/recorded/plain.js, and what a recording of each must show. Every browser runs them.
import { expect, test } from "./lab";
import { checkHold, recordScene, servePages } from "./recorder";

export const CLEAR = { clear: [0.2, 0.2, 0.2, 1] };
export const WALL = { color: [0.2, 0.4, 0.6, 1], z: 0.5 };
export const GLASS = { color: [1, 0, 0, 0.5], z: -0.5, blend: "alpha", depthMask: false };
export const GLOW = { color: [0.2, 0.1, 0, 1], blend: "additive", depthMask: false };
export const MIST = [0.6, 0.6, 0.6];
const EMPTY = { clear: [0, 0, 0, 0] };
const PREMULTIPLIED = "ONE ONE_MINUS_SRC_ALPHA ONE ONE_MINUS_SRC_ALPHA";
const SMOKE = { ...GLASS, z: 0 };

/** The warning, the draw that it is about, the steps with the fault, and the steps with it cured. */
export const FAULTS = [
  [
    "additive-under-mix",
    1,
    [CLEAR, WALL, { ...GLOW, fog: MIST }],
    [CLEAR, WALL, { ...GLOW, fog: [0, 0, 0] }],
  ],
  [
    "additive-under-mix",
    1,
    [CLEAR, WALL, { ...GLOW, color: [0.2, 0.1, 0, 0], blend: PREMULTIPLIED, fog: MIST }],
    [CLEAR, WALL, { ...GLOW, color: [0.2, 0.1, 0, 0], blend: PREMULTIPLIED }],
  ],
  ["depth-write-hides", 1, [CLEAR, WALL, { ...GLASS, depthMask: true }, SMOKE], [CLEAR, WALL, GLASS, SMOKE]],
  ["depth-write-hides", 0, [CLEAR, { ...GLASS, depthMask: true }, WALL], [CLEAR, WALL, GLASS]],
  [
    "depth-write-hides",
    0,
    [CLEAR, { ...GLASS, z: [-0.5, 0], depthMask: true }],
    [CLEAR, { ...GLASS, z: [0, -0.5], depthMask: true }],
  ],
  [
    "depth-write-hides",
    0,
    [CLEAR, { ...GLASS, color: [1, 0, 0, 0], depthMask: true }, SMOKE],
    [CLEAR, GLASS, SMOKE],
  ],
  [
    "blended-before-opaque",
    0,
    [CLEAR, GLASS, { ...WALL, blend: "alpha" }],
    [CLEAR, { ...WALL, blend: "alpha" }, GLASS],
  ],
  ["blended-before-opaque", 0, [CLEAR, GLASS, WALL], [CLEAR, WALL, GLASS]],
  [
    "backdrop-shows-through",
    1,
    [CLEAR, WALL, { ...GLASS, blend: "SRC_ALPHA ONE_MINUS_SRC_ALPHA SRC_ALPHA ONE_MINUS_SRC_ALPHA" }],
    [CLEAR, WALL, GLASS],
  ],
  ["color-above-alpha", 0, [{ clear: [0.4, 0.2, 0, 0] }, GLASS], [EMPTY, GLASS]],
  ["color-above-alpha", 0, [EMPTY, GLOW], [EMPTY, { ...GLOW, blend: "SRC_ALPHA ONE ONE ONE" }]],
  ["draw-invisible", 1, [CLEAR, WALL, { ...GLASS, blend: "ZERO ONE ZERO ONE" }], [CLEAR, WALL, GLASS]],
  ["draw-invisible", 1, [CLEAR, WALL, { ...GLASS, mask: "" }], [CLEAR, WALL, GLASS]],
  ["alpha-ignored", 1, [CLEAR, WALL, { ...GLASS, blend: "ONE ZERO ZERO ONE" }], [CLEAR, WALL, GLASS]],
];

const into = (target, ...steps) => steps.map((step) => ({ ...step, into: target }));

const HEALTHY = {
  "premultiplied multiply": {
    steps: [
      CLEAR,
      WALL,
      {
        ...GLASS,
        color: [0.4, 0.2, 0.1, 0.5],
        blend: "DST_COLOR ONE_MINUS_SRC_ALPHA ONE ONE_MINUS_SRC_ALPHA",
      },
    ],
  },
  "additive with no fog": { steps: [CLEAR, WALL, GLOW] },
  "alpha blending in fog": { steps: [CLEAR, { ...WALL, fog: MIST }, { ...GLASS, fog: MIST }] },
  "a depth pre-pass": {
    steps: [
      CLEAR,
      WALL,
      { z: [-0.5, 0], mask: "" },
      { ...GLASS, z: [-0.5, 0], test: "LEQUAL", depthMask: true },
    ],
  },
  "a backdrop that writes no depth": { steps: [CLEAR, { ...GLASS, color: [0, 0, 1, 1] }, WALL] },
  "glass on the edge of a wall": {
    attributes: { antialias: true },
    steps: [CLEAR, { ...WALL, left: 40.5 / 48 - 1 }, { ...GLASS, left: 40.5 / 48 - 1 }],
  },
  "a kept picture that is never cleared": {
    attributes: { preserveDrawingBuffer: true },
    steps: [{ ...WALL, test: "LEQUAL" }, GLASS],
  },
  "a see-through canvas": { steps: [EMPTY, GLASS] },
  "glass behind a wall": { steps: [CLEAR, { ...GLASS, z: 0.8 }, WALL, { ...GLASS, z: 0.9 }] },
  "a full-screen pass": {
    targets: { scene: {} },
    steps: [...into("scene", CLEAR, WALL, GLASS), { reads: "scene", color: [0.5, 0.5, 0.5, 1] }],
  },
  "low alpha on an opaque canvas": {
    attributes: { alpha: false },
    steps: [CLEAR, WALL, { ...GLASS, blend: "SRC_ALPHA ONE_MINUS_SRC_ALPHA ONE ZERO" }],
  },
};

export const near = (color) => color.map((value) => expect.closeTo(value, 2));

async function checkFaults(page, webgl) {
  for (const [id, draw, steps, cured] of FAULTS) {
    expect((await recordScene(page, { webgl, steps })).found).toEqual([[id, draw]]);
    expect((await recordScene(page, { webgl, steps: cured })).found, "cured").toEqual([]);
  }
}

async function checkHealthy(page, webgl) {
  for (const [name, scene] of Object.entries(HEALTHY))
    expect((await recordScene(page, { webgl, ...scene })).found, name).toEqual([]);
}

async function checkOutcomes(page, webgl) {
  const { recording } = await recordScene(page, {
    webgl,
    attributes: { stencil: true, antialias: true },
    steps: [
      CLEAR,
      { shader: "graded", z: 0.9 },
      { ...WALL, fog: MIST },
      { color: [0, 1, 0, 1], z: 0.7 },
      { left: 0.5 },
      { shader: "discarding" },
      { stencil: "EQUAL" },
      { z: 0.4, mask: "" },
      { ...GLOW, call: "instanced" },
    ],
  });
  const fogged = near([0.4, 0.5, 0.6, 1]);
  expect(recording.draws.map(({ pixel }) => pixel)).toMatchObject([
    { outcome: "drawn", before: near(CLEAR.clear), source: near([40.5 / 255, 38.5 / 255, 0, 1]) },
    { outcome: "drawn", source: fogged, after: fogged, depth: expect.closeTo(0.75, 4) },
    { outcome: "depth-failed", hiddenBy: 1, source: [0, 1, 0, 1], after: fogged },
    undefined,
    undefined,
    { outcome: "masked", maskedBy: "stencil" },
    { outcome: "masked", maskedBy: "color-mask" },
    { outcome: "drawn", fragments: 3, source: near(GLOW.color), after: near([1, 0.803, 0.6, 1]) },
  ]);
  expect(recording.draws[1].fog).toContainEqual({ name: "uFogColor", value: near(MIST), isColor: true });
  expect(recording.draws.at(-1)).toMatchObject({
    depthWrite: false,
    blend: { enabled: true, src: "src-alpha", dst: "one", op: "add", srcAlpha: "zero", dstAlpha: "one" },
  });
}

/** Through a float target and a half-size one, and past a shadow map that nothing on the way reads. */
async function checkChain(page, webgl) {
  const float = { format: "RGBA16F" };
  const first = webgl === 2 ? "samples" : "scene";
  const { recording, found } = await recordScene(page, {
    webgl,
    targets: {
      shadow: { size: [32, 32] },
      ...(webgl === 2 && { samples: { ...float, samples: 4 } }),
      scene: float,
      half: { size: [48, 32] },
    },
    steps: [
      ...into("shadow", CLEAR, { ...GLASS, depthMask: true }, WALL),
      ...into(first, CLEAR, { ...WALL, color: [3, 2, 1, 1] }, { ...GLOW, fog: MIST }),
      ...(webgl === 2 ? [{ blit: first, into: "scene" }] : []),
      { reads: "scene", into: "half", color: [0.25, 0.25, 0.25, 1] },
      { reads: "half" },
    ],
  });
  expect(recording.draws.map(({ pixel }) => pixel?.after)).toEqual([
    undefined,
    undefined,
    [3, 2, 1, 1],
    near([3.4, 2.35, 1.3, 1]),
    near([0.85, 0.588, 0.325, 1]),
    near([0.85, 0.588, 0.325, 1]),
  ]);
  expect(found).toEqual([["additive-under-mix", 3]]);
}

/** The last pass shows the right half of a target, upside down, and the one before it a quarter of the scene. */
async function checkMovedPixel(page, webgl) {
  const { recording } = await recordScene(page, {
    webgl,
    targets: { scene: {}, moved: {} },
    steps: [
      ...into("scene", CLEAR, { shader: "graded" }),
      { reads: "scene", shader: "flipping", into: "moved" },
      { reads: "moved", shader: "flipping" },
    ],
  });
  const color = near([82.5 / 255, 38.5 / 255, 0, 1]);
  expect(recording.draws.map(({ pixel }) => pixel?.after)).toEqual([color, color, color]);
}

async function checkUnusualState(page, webgl) {
  const { history, found } = await recordScene(page, {
    webgl,
    unusual: true,
    targets: { scene: {} },
    steps: [
      ...into("scene", CLEAR, { z: [0.6, 0.8], mask: "" }, { ...WALL, z: [0.6, 0.8], test: "EQUAL" }),
      ...into("scene", { ...GLASS, depthMask: true }, SMOKE),
      { reads: "scene" },
    ],
  });
  expect(history.map(({ pixel }) => [pixel.outcome, pixel.depth])).toEqual([
    ["masked", expect.closeTo(0.65, 4)],
    ["drawn", expect.closeTo(0.65, 4)],
    ["drawn", expect.closeTo(0.375, 4)],
    ["depth-failed", expect.closeTo(0.5, 4)],
    ["drawn", undefined],
  ]);
  expect(found).toEqual([["depth-write-hides", 2]]);
}

async function checkHeldFrame(page, webgl) {
  const { recording } = await recordScene(page, {
    webgl,
    targets: { scene: {} },
    steps: [...into("scene", CLEAR, WALL, { ...GLASS, left: 0.2 }), { reads: "scene" }],
  });
  const [first, second] = await checkHold(page, recording);
  const covering = (answer) => answer.recording.draws.map(({ pixel }) => Boolean(pixel));
  expect([first, second].map(covering)).toEqual([
    [true, false, true],
    [true, true, true],
  ]);
  expect(first.samplers).toEqual(["picture"]);
}

/** Layers that are discarded, culled, both, or elsewhere, and one behind the wall whose outline starts at x = 24. */
async function checkMisses(page, webgl) {
  const { recording } = await recordScene(page, {
    webgl,
    steps: [
      CLEAR,
      WALL,
      { shader: "discarding" },
      { cull: "FRONT" },
      { shader: "discarding", cull: "FRONT" },
      { shader: "discarding", cull: "FRONT", left: 0.5 },
      { z: [0.8, 0.9], left: -0.5, cull: "BACK", call: "instanced" },
    ],
  });
  const { draws } = recording;
  expect(draws.map(({ missed, pixel }) => missed ?? pixel?.outcome)).toEqual([
    "drawn",
    "discarded",
    "culled",
    "culled",
    undefined,
    "depth-failed",
  ]);
  expect(draws[1].outline).toEqual({ width: 96, height: 64, runs: [0, 96 * 64] });
  expect(draws[5]).toMatchObject({ cull: "back", primitives: { kind: "triangles", count: 6 } });
  expect(draws[5].outline.runs.slice(-2)).toEqual([24, 72]);
  expect(draws[5].callers[0]).toMatch(/^plain\.js:\d+$/);
}

export const PLAIN_CHECKS = {
  "a frame is held, replayed and resumed": checkHeldFrame,
  "a draw that misses says why, and each has its outline": checkMisses,
  "unusual state misleads nothing, and is put back": checkUnusualState,
  "the pixel is followed through passes that move it": checkMovedPixel,
  "each fault is found, and not once it is cured": checkFaults,
  "healthy pages raise nothing": checkHealthy,
  "each draw has its state, its colours and its outcome": checkOutcomes,
  "the pixel is followed through a chain of targets": checkChain,
};

/** For a browser that Playwright does not drive. It leaves `page` on the test's own page. */
export async function checkPlainScenes(page) {
  const { origin, close } = await servePages();
  try {
    await page.goto(`${origin}/plain`);
    for (const [name, check] of Object.entries(PLAIN_CHECKS))
      for (const webgl of [1, 2]) await test.step(`WebGL ${webgl}: ${name}`, () => check(page, webgl));
  } finally {
    close();
  }
}
