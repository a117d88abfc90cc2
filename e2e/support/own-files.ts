// Hands files to window.blendLab in a Playwright or Puppeteer page.
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";

const answers = (process.env.BLEND_LAB_FILES?.split(delimiter) ?? []).map((folder) => ({
  folder,
  ...JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")),
}));

/** Public files with their right answers. The project holds no copies: BLEND_LAB_FILES lists their folders. */
export const PUBLIC_FILES = {
  images: answers.flatMap(({ folder, images }) =>
    images.map((image) => ({ ...image, path: join(folder, image.file) })),
  ),
  models: answers.flatMap(({ folder, models }) =>
    models.map((model) => ({
      ...model,
      paths: [model.file, ...model.with].map((file) => join(folder, file)),
    })),
  ),
};

/** Calls a method with `files`, given as { name: bytes }: all of them for openFiles, and otherwise the first. */
function call(page, method, files, ...before) {
  const texts = Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]);
  return page.evaluate(
    async ([name, given, leading]) => {
      const made = given.map(
        ([path, text]) => new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], path),
      );
      const result = await window.blendLab[name](...leading, name === "openFiles" ? made : (made[0] ?? null));
      if (!result) return null;
      let binary = "";
      for (let at = 0; at < result.data.length; at += 8192)
        binary += String.fromCharCode(...result.data.subarray(at, at + 8192));
      return { width: result.width, height: result.height, text: btoa(binary) };
    },
    [method, texts, before],
  );
}

export const openFiles = (page, files) => call(page, "openFiles", files);
export const setTexture = (page, slot, bytes) =>
  call(page, "setTexture", bytes ? { texture: bytes } : {}, slot);
export const getModel = (page) => page.evaluate(() => window.blendLab.getModel());
export const warningIds = (page) => page.evaluate(() => window.blendLab.diagnose().map(({ id }) => id));

/** The file has no name, so its bytes alone say what it is. */
export async function readImage(page, bytes) {
  const { text, ...size } = await call(page, "readImage", { "": bytes });
  return { ...size, data: Buffer.from(text, "base64") };
}

/** Straight at the model's front with no light or fog, and as tall as the ball that holds the model. */
export const HEAD_ON = {
  lights: 0,
  antialias: false,
  fog: { enabled: false },
  camera: { projection: "orthographic", theta: 270, phi: 90, fovY: 45, radius: 14.5 / Math.tan(Math.PI / 8) },
};

/** The pixel of a HEAD_ON picture that shows a point of the file's own space. */
export function pixelAt({ bounds: [min, max] }, { width, height }, point) {
  const scale = height / Math.hypot(...max.map((value, axis) => value - min[axis]));
  const [x, y] = point.map((value, axis) => scale * (value - (min[axis] + max[axis]) / 2));
  return [Math.floor(width / 2 + x), Math.floor(height / 2 - y)];
}
