// The warnings and their fixes, held against rendered pixels.
import { readQuery } from "../src/saved/link";
import { expect, test } from "./support/lab";
import { gap, pixel, shareDiffering, shareWhere } from "./support/pictures";

const SHOT = { width: 160, height: 120, time: 1 };
const W = [24, 74];
const FULL_FOG = "scene=book&fog.start=0&fog.range=1";

const warningsOf = (lab) => lab.page.evaluate(() => window.blendLab.diagnose());
const colorAt = (picture, at) => pixel(picture, ...at).slice(0, 3);
const shareClear = (picture, fog = [191, 191, 191]) =>
  shareWhere(picture, picture, (color) => gap(color, fog) > 12);

/** Opens a link's settings, and gives its first warning with the pictures before and after the fix. */
async function cured(lab, link, shot = SHOT) {
  const before = await lab.picture(readQuery(link).settings, shot);
  const [warning] = await warningsOf(lab);
  await lab.set(warning.cure?.patch ?? {});
  return { warning, before, after: await lab.capture(shot) };
}

for (const order of ["back-to-front", "submitted"])
  test(`sprites that write depth, ${order}`, async ({ lab }) => {
    const link = `scene=embers&depthWrite=true&order=${order}`;
    const { warning, after } = await cured(lab, link, { width: 320, height: 240, time: 1 });
    expect(warning.cure.patch).toEqual({ depthWrite: false });
    expect(gap(colorAt(after, [64, 88]), [255, 164, 107])).toBeLessThanOrEqual(2);
  });

test("SUBTRACT has no blend-aware target, so its warning stays and offers no fix", async ({ lab }) => {
  for (const apply of ["mix", "blend-aware"]) {
    const link = `${FULL_FOG}&blend.src=one&blend.dst=one&blend.op=subtract&fog.apply=${apply}`;
    const { warning, before } = await cured(lab, link);
    expect([warning.id, warning.cure, colorAt(before, W)]).toEqual(["blend-under-mix", undefined, [0, 0, 0]]);
  }
});

for (const [link, id, wrong, right] of [
  [`${FULL_FOG}&blend.src=one&blend.dst=dest-alpha`, "additive-under-mix", [255, 255, 255], [191, 191, 191]],
  [
    "scene=book&mode=2&opacity=0&blend.src=dest-color&blend.dst=inv-src-alpha",
    "premultiplied-mismatch",
    [74, 89, 61],
    [62, 69, 44],
  ],
])
  test(`${String(id)} is found by evaluating the state`, async ({ lab }) => {
    const { warning, before, after } = await cured(lab, link);
    expect(warning.id).toBe(id);
    // Renderers filter the grass a little differently.
    expect(gap(colorAt(before, W), wrong)).toBeLessThanOrEqual(2);
    expect(gap(colorAt(after, W), right)).toBeLessThanOrEqual(2);
  });

test("water that vanishes says why, and comes back", async ({ lab }) => {
  const right = colorAt(await lab.picture({ scene: "book" }, SHOT), W);
  const dry = colorAt(await lab.picture({ scene: "book", opacity: 0 }, SHOT), W);
  for (const [link, id] of [
    ["blend.writeMask=none", "draw-invisible"],
    ["blend.src=inv-dest-alpha&blend.dst=dest-alpha", "draw-invisible"],
    ["order=blended-first&depthWrite=false", "blended-before-opaque"],
  ]) {
    const { warning, before, after } = await cured(lab, `scene=book&${link}`);
    expect([warning.id, colorAt(before, W), colorAt(after, W)]).toEqual([id, dry, right]);
  }
});

test("fog that is missing or everywhere says why, and its fix keeps the scene", async ({ lab }) => {
  for (const [link, id] of [
    ["scene=book&fog.formula=exp&fog.distance=device", "world-units-in-device-z"],
    ["scene=book&fog.formula=exp&fog.density=1", "all-fog"],
    ["scene=plain&ground.tessellation=1&fog.stage=vertex", "vertex-fog-too-coarse"],
  ]) {
    const { warning, before, after } = await cured(lab, link);
    expect(warning.id).toBe(id);
    expect(shareDiffering(before, after, 12), link).toBeGreaterThan(0.4);
    expect(shareClear(after), link).toBeGreaterThan(0.5);
    expect(await warningsOf(lab)).toEqual([]);
  }
});

test("the fixes of a fog pass and of a shader without fog give the per-pixel picture", async ({ lab }) => {
  const right = await lab.picture({ scene: "panes", antialias: false }, SHOT);
  for (const [link, id] of [
    ["fog.stage=post", "post-fog-on-blended"],
    ["fog.skips=blended", "fog-skipped"],
  ]) {
    const { warning, before, after } = await cured(lab, `scene=panes&antialias=0&${link}`);
    expect(warning.id).toBe(id);
    expect(shareDiffering(before, right, 8), link).toBeGreaterThan(0.01);
    expect(shareDiffering(after, right, 3), link).toBe(0);
  }
});
