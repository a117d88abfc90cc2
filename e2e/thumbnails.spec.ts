// The gallery's pictures show what the experiments draw. `npm run thumbnails` renews them.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { EXPERIMENTS, SECTIONS, setupOf } from "../src/tools/gallery/experiments";
import { expect, test } from "./support/lab";

const FOLDER = "src/tools/gallery/thumbnails";
/** How much closer a thumbnail looks, in the scenes whose subject is small. */
const ZOOMS = { panes: 1.7, embers: 1.4, chart: 1.2 };
/** Between two encodings of one picture, in levels, of the mean of any 10 by 10 texels. */
const TOLERANCE = 6;

/** Runs in the page. A is on the left, as on the screen. Returns a WebP in base64. */
async function draw({ sides, width, height }) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  for (const [index, settings] of sides.entries()) {
    window.blendLab.reset();
    window.blendLab.setSettings(settings);
    const { data } = await window.blendLab.capture({ width, height, time: 2 });
    // The screen ignores the target's alpha.
    const image = new ImageData(
      data.map((level, at) => (at % 4 === 3 ? 255 : level)),
      width,
    );
    context.putImageData(image, 0, 0, 0, 0, width / (index + 1), height);
  }
  context.fillStyle = "#fffc";
  if (sides.length > 1) context.fillRect(width / 2 - 1, 0, 2, height);
  return canvas.toDataURL("image/webp", 0.75).split(",")[1];
}

/** Runs in the page. */
async function largestGap(files) {
  const means = async (file) => {
    const image = Object.assign(new Image(), { src: `data:image/webp;base64,${file}` });
    await image.decode();
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
    context.drawImage(image, 0, 0);
    const sums = new Float32Array((4 * width * height) / 100);
    context.getImageData(0, 0, width, height).data.forEach((level, at) => {
      const [x, y] = [(at >> 2) % width, (at >> 2) / width].map((place) => Math.floor(place / 10));
      sums[4 * ((y * width) / 10 + x) + (at % 4)] += level / 100;
    });
    return sums;
  };
  const [a, b] = await Promise.all(files.map(means));
  return a.reduce((most, mean, at) => Math.max(most, Math.abs(mean - b[at])), 0);
}

function shotOf(experiment) {
  const { settings, comparison } = setupOf(experiment);
  const sides = (comparison ? [settings, comparison.a] : [settings]).map((side) => ({
    ...side,
    camera: { ...side.camera, fovY: side.camera.fovY / (ZOOMS[side.scene] ?? 1), ...experiment.closeUp },
  }));
  const scale = SECTIONS.some(({ cover }) => cover === experiment.id) ? 2 : 1;
  return { sides, width: 400 * scale, height: 250 * scale };
}

for (const experiment of EXPERIMENTS) {
  test(`the thumbnail of ${experiment.id} @slow`, async ({ lab: { page } }, { config }) => {
    const path = `${FOLDER}/${experiment.id}.webp`;
    const drawn = await page.evaluate(draw, shotOf(experiment));
    if (config.updateSnapshots === "all") writeFileSync(path, drawn, "base64");
    expect(await page.evaluate(largestGap, [drawn, readFileSync(path, "base64")])).toBeLessThan(TOLERANCE);
  });
}

test("there is a thumbnail for each experiment, and no other", () =>
  expect(new Set(readdirSync(FOLDER))).toEqual(new Set(EXPERIMENTS.map(({ id }) => `${id}.webp`))));
