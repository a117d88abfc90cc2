// People's own textures.
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { DESKTOP, dropFile, expect, press, test } from "./support/lab";
import { bitmap, dds, flatDds, packBits, png, webp } from "./support/made-files";
import { warningIds, openFiles, readImage, setTexture } from "./support/own-files";
import { gap, pixel, shareWhere } from "./support/pictures";

const MAGENTA = png(bitmap(6, 3, () => [255, 0, 255, 255]));
const isMagenta = ([red, green, blue]) => red > green + 40 && blue > green + 40;
const share = (picture, matches) => shareWhere(picture, picture, matches);
/** An orange square, and black where it is clear. */
const ON_BLACK = png(
  bitmap(8, 8, (x, y) => (Math.min(x, y, 7 - x, 7 - y) > 1 ? [250, 160, 20, 255] : [0, 0, 0, 0])),
);

test("every texel is read as stored, the colour under clear ones too", async ({ lab }) => {
  const { width, height, pixels } = bitmap(37, 5, (x, y) => [7 * x, 50 * y, 255 - x, [0, 1, 9, 128, 255][y]]);
  expect(await readImage(lab.page, png({ width, height, pixels }))).toEqual({
    width,
    height,
    data: Buffer.from(pixels),
  });

  expect([...(await readImage(lab.page, webp([200, 100, 50, 0]))).data]).toEqual([200, 100, 50, 0]);

  // BC7's mode 6 with both ends alike: seven bits for each channel of each end, and a last bit of 0.
  const block = packBits(16, [64, 7], ...[100, 100, 50, 50, 25, 25, 0, 0].map((level) => [level, 7]));
  const bc7 = await readImage(lab.page, dds({ width: 3, height: 2, levels: 2, dxgi: 98 }, block, block));
  expect([bc7.width, bc7.height, ...pixel(bc7, 2, 1)]).toEqual([3, 2, 200, 100, 50, 0]);

  for (const type of ["image/jpeg", "image/webp", "image/svg+xml"]) {
    const read = await lab.page.evaluate(async (mime) => {
      const context = new OffscreenCanvas(24, 8).getContext("2d");
      context.fillStyle = "#c86432";
      context.fillRect(0, 0, 24, 8);
      const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="8"><path d="M0 0h24v8H0z" fill="#c86432"/></svg>`;
      const file = mime.includes("svg")
        ? new Blob([svg], { type: mime })
        : await context.canvas.convertToBlob({ type: mime, quality: 1 });
      // Exif data that asks for a quarter turn.
      const turn = [
        255, 225, 0, 34, 69, 120, 105, 102, 0, 0, 73, 73, 42, 0, 8, 0, 0, 0, 1, 0, 18, 1, 3, 0, 1, 0, 0, 0, 6,
        0, 0, 0, 0, 0, 0, 0,
      ];
      const turned = new Blob([file.slice(0, 2), Uint8Array.from(turn), file.slice(2)]);
      const image = await window.blendLab.readImage(mime.includes("jpeg") ? turned : file);
      return [...image.data.subarray(0, 4), image.width / image.height];
    }, type);
    expect(gap(read, [200, 100, 50, 255, 3]), type).toBeLessThanOrEqual(2);
  }
});

test("a texture shows in each of its places, and null brings ours back", async ({ lab }) => {
  for (const [slot, scene] of Object.entries({
    crate: "book",
    ground: "book",
    water: "book",
    sprite: "embers",
    yours: "yours",
  })) {
    const before = await lab.picture({ scene, antialias: false });
    await setTexture(lab.page, slot, MAGENTA);
    expect(share(await lab.capture(), isMagenta), slot).toBeGreaterThan(share(before, isMagenta) + 0.005);
    await setTexture(lab.page, slot, null);
    expect(await lab.capture(), slot).toEqual(before);
  }
  await expect(setTexture(lab.page, "sky", MAGENTA)).rejects.toThrow("The slot must be one of crate, ground");
});

test("the book's three textures go to their places by name, with their own mipmaps", async ({ lab }) => {
  await lab.use({ scene: "book", lights: 0, fog: { enabled: false } });
  await openFiles(lab.page, {
    "WireFence.dds": flatDds("DXT5", 8, () => 0xf800),
    "water2.dds": flatDds("DXT1", 8, () => 0x001f),
    // Only the top level is black, and from here it is far too fine to show.
    "GRASS.DDS": flatDds("DXT5", 512, (level) => (level === 0 ? 0 : 0x07e0)),
  });
  const { fragments } = await lab.inspect(111, 62);
  const { fragments: inLake } = await lab.inspect(60, 70);
  const colors = Object.fromEntries(
    [...fragments, ...inLake].map(({ object, lit }) => [
      object,
      lit.map((value) => Math.round(10 * value) / 10),
    ]),
  );
  expect(colors).toEqual({ "wire crate": [1, 0, 0, 1], terrain: [0, 1, 0, 1], water: [0, 0, 1, 0.5] });
});

test("a drop with one bad file is refused whole", async ({ lab }) => {
  await lab.use({ scene: "book" });
  const before = [await lab.get(), await lab.capture()];
  const good = { "a.json": '{"opacity": 0.1}', "a.png": MAGENTA };
  const bad = {
    "grass.dds": [
      flatDds("DXT1", 8, () => 0).subarray(0, 140),
      "grass.dds was not opened. The file is cut short",
    ],
    "thing.dat": [Buffer.alloc(99, 1), "a binary file of no known kind"],
    "tree.fbx": ["; FBX", "Only glTF models can be opened, not .fbx"],
  };
  for (const [name, [bytes, cause]] of Object.entries(bad))
    await expect(openFiles(lab.page, { ...good, [name]: bytes })).rejects.toThrow(cause);
  expect([await lab.get(), await lab.capture()]).toEqual(before);
});

test("other programs' JSON is skipped, and ours is opened or refused", async ({ lab }) => {
  await lab.use({ scene: "book" });
  for (const stray of [
    '{"version": 2, "name": "a"}',
    '{"version": 3, "settings": {"lod": 1}}',
    "{}",
    "[1]",
    "{ oops",
  ]) {
    await openFiles(lab.page, { "metadata.json": stray, "a.png": MAGENTA });
    await expect(lab.page.locator("#notices"), stray).toContainText("metadata.json was skipped");
  }
  expect((await lab.get()).scene).toBe("book");
  const beside = (json) => openFiles(lab.page, { "a.json": json, "a.png": MAGENTA });
  await expect(beside('{"opacity": 7}')).rejects.toThrow("opacity");
  await expect(beside('{"format": "blend-lab-settings", "version": 2}')).rejects.toThrow("a newer Blend Lab");
  await expect(openFiles(lab.page, { "a.json": '{"version": 2}' })).rejects.toThrow("not a settings file");
});

test.describe("the tool", () => {
  test.use(DESKTOP);

  test(
    "one click moves a dropped texture, and its fringe is named, fixed and saved",
    { tag: "@slow" },
    async ({ open, page }) => {
      const lab = await open("paused=1&scene=book");
      await openFiles(page, { "first.png": MAGENTA });
      await dropFile(page, "leaf.png", ON_BLACK, "image/png");
      const leaf = page.getByRole("region", { name: "leaf.png" });
      await expect(leaf).toContainText(
        "Cut-out alpha: on or off, but for the edges. Dark colour under its clear texels.",
      );
      await leaf.getByRole("button", { name: "Alone" }).click();
      await expect(page.getByRole("region", { name: "first.png, the wire crate's texture" })).toBeVisible();
      await expect(leaf.getByRole("button", { name: "Alone" })).toBeFocused();
      await lab.set({ fog: { enabled: false }, antialias: false });
      expect(await warningIds(page)).toEqual(["texture-dark-fringe"]);

      // Over the light board, nothing should be less red than the board and the orange both are.
      const fringe = async () => {
        const picture = await lab.capture();
        return shareWhere(picture, picture, ([red]) => red < 225, [0.28, 0.55, 0.48, 0.78]);
      };
      expect(await fringe()).toBeGreaterThan(0.1);
      await press(page, "Bleed edges");
      await expect(leaf).toContainText("edited");
      expect([await fringe(), await warningIds(page)]).toEqual([0, []]);

      const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save PNG")]);
      expect(download.suggestedFilename()).toBe("leaf-edited.png");
      expect(pixel(PNG.sync.read(readFileSync(await download.path())), 0, 0)).toEqual([250, 160, 20, 0]);

      await press(page, "Revert");
      await press(page, "Premultiply");
      await expect(page.locator("#notes")).toContainText("The texture looks premultiplied");
      await press(page, "Blend to suit");
      expect([await fringe(), await warningIds(page)]).toEqual([0, []]);
    },
  );
});
