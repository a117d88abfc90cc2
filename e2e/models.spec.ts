// People's own models.
import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { DESKTOP, expect, press, test } from "./support/lab";
import { SQUARE, bitmap, compressed, glb, gltfParts, gltfText, material, png } from "./support/made-files";
import { HEAD_ON, getModel, warningIds, openFiles, pixelAt } from "./support/own-files";
import { gap, pixel, shareDiffering } from "./support/pictures";

const SHOT = { width: 96, height: 96, time: 0 };
const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];

/** Opens a model, and gives the colour at a point of its own space. */
async function show(lab, description, patch = {}) {
  await openFiles(lab.page, { "model.glb": glb(description) });
  await lab.set(HEAD_ON);
  await lab.set({ fog: { color: [0, 0, 0] }, ...patch });
  const [model, picture] = [await getModel(lab.page), await lab.capture(SHOT)];
  return (...point) => pixel(picture, ...pixelAt(model, SHOT, point)).slice(0, 3);
}

/** Squares in a row, three apart, each with its own material. */
const row = (materials, rest = {}, mesh = SQUARE) => ({
  meshes: materials.map((_, index) => ({ ...mesh, material: index })),
  nodes: materials.map((_, index) => ({
    mesh: index,
    translation: [3 * index, 0, 0],
    scale: rest.scales?.[index],
  })),
  materials,
  ...rest,
});

test("a model stands unmirrored, with its texture's top left at its own", async ({ lab }) => {
  const images = [png(bitmap(2, 2, (x, y) => [...[RED, GREEN, BLUE, WHITE][2 * y + x], 255]))];
  const sampled = { images, textures: [{ source: 0, sampler: 0 }], samplers: [{ magFilter: 9728 }] };
  const at = await show(lab, row([material("card", [1, 1, 1, 1], { textured: true })], sampled));
  expect([at(-0.2, 0.2), at(0.2, 0.2), at(-0.2, -0.2), at(0.2, -0.2)]).toEqual([RED, GREEN, BLUE, WHITE]);
  expect((await lab.get()).scene).toBe("yours");
});

test("OPAQUE, MASK and BLEND use the alpha of factor and vertices, and fragments bear the material's name", async ({
  lab,
}) => {
  const modes = [{}, { alphaMode: "MASK", alphaCutoff: 0.3 }, { alphaMode: "MASK" }, { alphaMode: "BLEND" }];
  const materials = modes.map((mode, index) => material(`paint ${index}`, [1, 1, 0, 0.5], mode));
  const description = row(materials, {}, { ...SQUARE, COLOR_0: Array(4).fill([1, 0, 1, 0.8]).flat() });
  const orders = ["back-to-front", "triangles", "weighted", "peeled"].map((order) => ({ order }));
  for (const patch of [...orders, { order: "submitted", premultiplied: true, blend: { src: "one" } }]) {
    const at = await show(lab, description, patch);
    const reds = [0, 3, 6, 9].map((x) => at(x, 0.3)[0]);
    expect(gap(reds, [255, 255, 0, 102]), JSON.stringify(patch)).toBeLessThanOrEqual(1);
  }
  const { fragments } = await lab.inspect(...pixelAt(await getModel(lab.page), SHOT, [6, 0.3]), SHOT);
  expect(fragments).toMatchObject([{ object: "paint 2", outcome: "clipped" }]);
});

test("backs are culled unless double-sided, and mirrored or not, what faces us is lit alike", async ({
  lab,
}) => {
  const materials = [false, false, false, true].map((doubleSided) =>
    material("", [1, 1, 1, 1], { doubleSided }),
  );
  const scales = [
    [1, 1, 1],
    [-1, 1, 1],
    [1, 1, -1],
    [1, 1, -1],
  ];
  const at = await show(lab, row(materials, { scales }), { lights: 3 });
  // The book's lights give 0.504 to what faces −z, and a model reflects 1.45 times that.
  expect([0, 3, 6, 9].map((x) => at(x, 0.3)[0])).toEqual([186, 186, 0, 186]);
});

test("Draco and meshopt open under the page's content policy", async ({ lab }) => {
  for (const method of ["draco", "meshopt"]) {
    await lab.use();
    expect(await getModel(lab.page)).toBeNull();
    await openFiles(lab.page, { "packed.glb": await compressed(glb(), method) });
    expect((await getModel(lab.page)).triangles).toBe(2);
  }
});

test("glass shows what is behind it, and an emissive material glows with its texture", async ({ lab }) => {
  const materials = [
    material("glass", [1, 0, 0, 1], {
      extensions: { KHR_materials_transmission: { transmissionFactor: 1 } },
    }),
    material("lamp", [0, 0, 0, 1], { emissiveFactor: [0, 1, 0] }),
    material("screen", [0, 0, 0, 1], { emissiveFactor: [1, 1, 0], emissiveTexture: { index: 0 } }),
  ];
  const images = [png(bitmap(2, 2, () => [200, 100, 50, 255]))];
  const at = await show(lab, row(materials, { images }), { fog: { color: [0, 0, 1] } });
  expect(gap(at(0, 0.3), [76.5, 0, 178.5])).toBeLessThanOrEqual(1);
  expect([at(3, 0.3), at(6, 0.3)]).toEqual([GREEN, [200, 100, 0]]);
  expect((await getModel(lab.page)).primitives[0].alphaMode).toBe("OPAQUE");
  expect(await warningIds(lab.page)).toEqual([]);
});

test("glass gives its own light in full, and is fogged like any other", async ({ lab }) => {
  const extensions = { KHR_materials_transmission: { transmissionFactor: 1 } };
  const lamp = (alpha, rest) =>
    material("", [1, 0, 0, alpha], { extensions, emissiveFactor: [0, 1, 0], ...rest });
  const lamps = row([lamp(1), lamp(0.5, { alphaMode: "BLEND" }), material("", [1, 0, 0, 1], { extensions })]);
  const sky = { color: [0, 0, 1] };
  for (const patch of [{}, { order: "peeled" }, { premultiplied: true, blend: { src: "one" } }]) {
    const at = await show(lab, lamps, { ...patch, fog: sky });
    expect(gap(at(0, 0.3), [76.5, 255, 178.5]), JSON.stringify(patch)).toBeLessThanOrEqual(1);
    expect(gap(at(3, 0.3), [38.25, 127.5, 216.75])).toBeLessThanOrEqual(1);
  }
  await lab.use();
  const at = await show(lab, lamps, {
    fog: { ...sky, enabled: true, start: 0, range: 100, distance: "eye" },
  });
  expect(gap(at(0, 0.3).with(1, 0), at(6, 0.3))).toBeLessThanOrEqual(1);
  expect(at(6, 0.3)[0]).toBeLessThan(60);
  expect(await warningIds(lab.page)).toEqual([]);
});

test("a zipped settings file, source file or recording opens", async ({ open }) => {
  const lab = await open();
  const zipped = (name, content) =>
    openFiles(lab.page, {
      "a.zip": zipSync({ "README.md": Buffer.from("Hi"), [name]: Buffer.from(content) }),
    });
  await zipped("mine.json", '{"opacity": 0.25}');
  expect((await lab.get()).opacity).toBe(0.25);
  await zipped("src/main.c", "glEnable(GL_BLEND); glBlendFunc(GL_ONE, GL_ONE);");
  expect((await lab.get()).blend).toMatchObject({ src: "one", dst: "one" });
  await zipped("bug.json", readFileSync("e2e/fixtures/version-1/recording.json"));
  await expect(lab.page.locator("#dock")).toContainText("Additive blending adds the fog colour");
});

test("a zip opens as its folder does, at the variant that can be drawn", async ({ lab }) => {
  const textured = row([material("skin", [1, 1, 1, 1], { textured: true })]);
  const parts = gltfParts({ ...textured, images: ["../maps/skin.png"] });
  const ktx2 = glb({ ...textured, textures: [{ extensions: { KHR_texture_basisu: { source: 0 } } }] });
  const zip = zipSync({
    "KTX/a.glb": ktx2,
    "plain/a.gltf": gltfText(parts, "a.bin"),
    "plain/a.bin": parts.binary,
    "maps/skin.png": png(bitmap(2, 2, () => [...GREEN, 255])),
  });
  await openFiles(lab.page, { "download.zip": zipSync({ "source/a.zip": zip }) });
  await lab.set(HEAD_ON);
  expect(pixel(await lab.capture(SHOT), 48, 48)).toEqual([...GREEN, 255]);
  await expect(lab.page.locator("#notices")).toContainText(
    "download.zip/source/a.zip/KTX/a.glb was left out",
  );
  const wavefront = zipSync({
    "tree.obj": Buffer.from("v 0 0 0"),
    "bark.png": png(bitmap(1, 1, () => [0, 0, 0, 0])),
  });
  await expect(openFiles(lab.page, { "tree.zip": wavefront })).rejects.toThrow(
    "tree.zip/tree.obj was not opened. Only glTF models can be opened, not .obj",
  );
});

test.describe("the tool", () => {
  test.use(DESKTOP);

  test(
    "the sample says what to drop, and a model's materials can be changed and compared with peeling",
    { tag: "@slow" },
    async ({ open, page }) => {
      const lab = await open("paused=1&scene=yours&antialias=0");
      await expect(page.locator("#notices")).toContainText("This is a sample. Drop your own glTF model");
      await press(page, "Choose files");
      await expect(page.locator("#dock")).toContainText("A settings file");
      // One mesh of two layers, the near red one first.
      const layers = {
        POSITION: [...SQUARE.POSITION.map((value, at) => (at % 3 === 2 ? 1 : value)), ...SQUARE.POSITION],
        COLOR_0: [...Array(4).fill([1, 0, 0]), ...Array(4).fill([0, 0, 1])].flat(),
        indices: [...SQUARE.indices, ...SQUARE.indices.map((index) => index + 4)],
      };
      const glass = material("<b>glass</b>", [1, 1, 1, 1], { alphaMode: "BLEND" });
      await openFiles(page, { "layers.glb": glb(row([glass], { animations: [{}] }, layers)) });
      await expect(page.locator("#notices")).not.toContainText("This is a sample");
      await expect(page.locator("#dock")).toContainText("Not drawn: animation.");
      expect(await warningIds(page)).toEqual(["blend-on-opaque", "blend-overlaps-itself"]);
      await expect(page.getByRole("button", { name: "See your files." }).first()).toBeVisible();
      const blended = await lab.capture();

      await press(page, "Compare with peeling");
      await expect(page).toHaveURL(/order=peeled.*a\.order=back-to-front/);
      const peeled = await lab.capture();
      expect(shareDiffering(peeled, blended, 50)).toBeGreaterThan(0.1);

      await lab.set({ order: "back-to-front" });
      await page.getByLabel("Alpha mode of <b>glass</b>").selectOption("OPAQUE");
      expect(await warningIds(page)).toEqual([]);
      expect(shareDiffering(await lab.capture(), peeled, 1)).toBe(0);
      expect((await getModel(page)).primitives[0].alphaMode).toBe("BLEND");

      await page.getByLabel("Alpha of <b>glass</b>").fill("0.25");
      await expect(page.getByLabel("Alpha mode of <b>glass</b>")).toHaveValue("BLEND");
      const { fragments } = await lab.inspect(80, 60);
      expect(fragments.at(-1).source[3]).toBeCloseTo(0.25, 2);
    },
  );
});
