// Serves the pages of e2e/recorded/, from another origin than the lab's, and checks what the recorder makes of them.
import { PNG } from "pngjs";
import sirv from "sirv";
import { readRecording } from "../../src/tools/recorder/recording/read";
import { findingsOf } from "../../src/tools/recorder/findings";
import { expect, test as base } from "./lab";
import { gap, pixel } from "./pictures";
import { serve } from "./serve";

/** Off centre, so that a flipped axis shows. */
export const AT = { x: 40, y: 25 };
const BACKDROP = [0, 64, 128];

const FOLDERS = {
  three: "node_modules/three",
  engines: "e2e/engines/node_modules",
  dist: "dist",
  pages: "e2e/recorded",
  faulty: "e2e/faulty",
};
const IMPORTS = { three: "/three/build/three.module.js", "three/addons/": "/three/examples/jsm/" };

const pageFor = (name) => `<!doctype html><title>${name}</title>
  <style>body { margin: 0; background: rgb(${BACKDROP.join()}) } canvas { display: block }</style>
  <link rel="icon" href="data:,">
  <script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script>
  <script type="module" src="/pages/examine.js"></script>
  <script type="module" src="/pages/${name}.js"></script>`;

/** `/NAME` is a page that runs e2e/recorded/NAME.js, which defines `show`. */
export function servePages() {
  const folders = new Map(Object.entries(FOLDERS).map(([name, path]) => [name, sirv(path, { dev: true })]));
  return serve((request, response) => {
    const [, first, rest] = /^\/([\w-]*)(.*)/.exec(request.url);
    if (rest.startsWith("/") && folders.has(first))
      folders.get(first)(Object.assign(request, { url: rest }), response);
    else response.setHeader("Content-Type", "text/html").end(pageFor(first));
  });
}

export const test = base.extend({
  pages: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const { origin, close } = await servePages();
      await use(origin);
      close();
    },
    { scope: "worker" },
  ],
});

/** Shows a scene, and only then adds the recorder, as a bookmarklet does. */
export async function show(page, scene) {
  await page.evaluate(async (given) => {
    window.shown = await window.show(given);
  }, scene);
  await page.evaluate(
    () =>
      new Promise((onload) => {
        const script = Object.assign(document.createElement("script"), { src: "/dist/recorder.js" });
        document.head.append(Object.assign(script, { onload: () => onload(null) }));
      }),
  );
}

const onScreen = ([red, green, blue, alpha], { attributes }) =>
  [red, green, blue].map((value, channel) => {
    const own = attributes.premultipliedAlpha || !attributes.alpha ? value : value * alpha;
    return Math.min(255 * own + (attributes.alpha ? 1 - alpha : 0) * BACKDROP[channel], 255);
  });

/** Records the scene, and checks what holds for every page: it is unchanged, and the last colour is the one on screen. */
export async function recordScene(page, scene, at = AT) {
  await show(page, scene);
  const { recording, changed } = JSON.parse(await page.evaluate((given) => window.examine(given), at));
  expect(changed, "what recording changed in the page").toEqual([]);
  expect(readRecording(recording), "the recording as the lab reads it").toEqual(recording);

  const history = recording.draws.filter((draw) => draw.pixel);
  const shown = pixel(PNG.sync.read(Buffer.from(await page.screenshot())), at.x, at.y).slice(0, 3);
  const picture = PNG.sync.read(Buffer.from(recording.canvas.picture.split(",")[1], "base64"));
  const colors = {
    "the final colour": onScreen(recording.pixel.final, recording.canvas),
    "the last draw's colour": onScreen(
      history.at(-1)?.pixel.after ?? recording.pixel.final,
      recording.canvas,
    ),
    "the picture": pixel(picture, recording.pixel.x, recording.pixel.y).slice(0, 3),
  };
  for (const [name, color] of Object.entries(colors))
    expect(
      gap(color, shown),
      `${name}, ${color.join()}, against ${shown.join()} on screen`,
    ).toBeLessThanOrEqual(2);
  const warnings = findingsOf(recording);
  return { recording, history, warnings, found: warnings.map(({ id, draw }) => [id, draw]) };
}

/** Holds the scene that is shown, and checks that a replay gives what `recording` did, and that the page resumes unchanged. */
export async function checkHold(page, recording) {
  const second = { x: 70, y: 40 };
  const { answers, changed } = JSON.parse(
    await page.evaluate((given) => window.examineHold(given), [AT, second]),
  );
  expect(changed, "what holding changed in the page").toEqual([]);
  expect(answers.map(({ state, error }) => error ?? state)).toEqual(["held", "held", "held", "running"]);
  const [first, other, next] = answers.map((answer) => readRecording(answer.recording));
  expect(first.pixel).toEqual(recording.pixel);
  expect(first.draws.map(({ pixel }) => pixel?.after)).toEqual(
    recording.draws.map(({ pixel }) => pixel?.after),
  );
  expect(other.pixel).toMatchObject(second);
  expect(next.pixel).toEqual(other.pixel);
  for (const { canvas, gaps } of [first, other, next])
    expect({ picture: canvas.picture, gaps }).toEqual({ picture: recording.canvas.picture });
  return answers;
}
