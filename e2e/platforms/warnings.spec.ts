// Seeded random states in every scene. Each fault is measured in the pixels, and held against the warnings and fixes.
import fc from "fast-check";
import { SCHEMA } from "../../src/model/settings/schema";
import { patchOf, sample } from "../support/arbitraries";
import { expect, test } from "../support/lab";
import { colorCount, shareDiffering } from "../support/pictures";

const SCENES = Object.keys(SCHEMA.scene.options).filter((name) => name !== "yours");
const TINY = { width: 48, height: 36, time: 1 };
const TRIALS = Number(process.env.BLEND_LAB_TRIALS ?? 10);

const HIDDEN = { blend: { writeMask: "" } };
const BURIED = { fog: { formula: "linear", medium: "uniform", start: -2, range: 1, glow: 0 } };
const NO_FOG = { fog: { enabled: false } };
/** Over a target whose alpha is 1, as the warning means it. */
const CLEAR = { opacity: 0, target: { keepAlpha: true } };
const SORTED = { order: "back-to-front", depthWrite: false };

/** The warnings on each fault, and the share of the picture in which it shows. `vary` draws the state with changes. */
const FAULTS = [
  {
    ids: ["additive-under-mix", "blend-under-mix"],
    alwaysShows: true,
    share: async (vary) =>
      shareDiffering(await vary(BURIED, SORTED), await vary(BURIED, { drawLimit: 0 }), 6),
  },
  {
    ids: ["premultiplied-mismatch", "visible-at-alpha-zero"],
    applies: ({ src, dst, op }) => !/min|max/.test(op) && /src-alpha(?!-sat)/.test(src + dst),
    share: async (vary) =>
      shareDiffering(await vary(NO_FOG, SORTED, CLEAR), await vary(NO_FOG, SORTED, CLEAR, HIDDEN), 3),
  },
  {
    ids: ["draw-invisible"],
    // Whether MIN and MAX show depends on the very colours.
    applies: ({ op }) => !/min|max/.test(op),
    share: async (vary) =>
      Number(shareDiffering(await vary(NO_FOG, SORTED), await vary(NO_FOG, SORTED, HIDDEN)) === 0),
  },
  {
    ids: ["depth-write-wrong-order", "depth-write-hides", "blended-before-opaque", "order-matters"],
    share: async (vary) => shareDiffering(await vary(NO_FOG), await vary(NO_FOG, SORTED), 24),
  },
];

const anyState = fc
  .tuple(
    patchOf(/^(blend\.(src|dst|op)|premultiplied|depthWrite)$/),
    fc.record({
      opacity: fc.constantFrom(0.3, 0.5, 0.8),
      order: fc.constantFrom("back-to-front", "front-to-back", "submitted", "blended-first"),
      fog: fc.record({ enabled: fc.constant(true), apply: fc.constantFrom("mix", "blend-aware") }),
    }),
  )
  .map(([equation, rest]) => ({ ...equation, ...rest, antialias: false }));

for (const [index, scene] of SCENES.entries())
  test(`${scene}: a fault that shows has its warning, and the fix mends it`, async ({ lab }) => {
    test.setTimeout(TRIALS * 20_000);
    for (const state of sample(anyState, TRIALS, 13 + index)) {
      const drawing =
        (cure = {}) =>
        (...changes) =>
          lab.picture([{ scene }, state, cure, ...changes], TINY);
      await lab.use({ scene }, state);
      const warnings = await lab.page.evaluate(() => window.blendLab.diagnose());
      for (const { ids, applies = () => true, alwaysShows, share } of FAULTS) {
        if (!applies(state.blend)) continue;
        const warning = warnings.find(({ id }) => ids.includes(id));
        const about = `${warning?.id ?? `no ${ids[0]}`} in ${scene}: ${JSON.stringify(state)}`;
        if (warning && alwaysShows) expect.soft(await share(drawing()), about).toBeGreaterThan(0);
        if (warning && !warning.cure) continue;
        expect.soft(await share(drawing(warning?.cure.patch)), about).toBeLessThan(0.01);
        if (warning)
          expect
            .soft(colorCount(await drawing(warning.cure.patch)()), about)
            .toBeGreaterThan(scene === "chart" ? 3 : 30);
      }
    }
  });
