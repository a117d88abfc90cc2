import { expect, test } from "vitest";
import { sortDrop, whyNothingOpens, withKinds, zipsToOpen } from "./sorting";

const STARTS = { zip: "PK\x03\x04", usdz: "PK\x03\x04", psd: "8BPS", png: Uint8Array.of(0x89, 80, 78, 71) };
const bytesOf = (path) =>
  path.includes("Debug") ? new Uint8Array(9) : (STARTS[path.split(".").at(-1)] ?? "text");
const known = (paths) =>
  withKinds(paths.map((path) => ({ name: path.split("/").at(-1), path, file: new Blob([bytesOf(path)]) })));

async function sorted(...paths) {
  const {
    models: [model, ...variants],
    textures,
    others,
    leftOut,
  } = sortDrop(await known(paths), "crate");
  const [rest, left] = [others, [...variants, ...leftOut]].map((files) => files.map(({ path }) => path));
  return {
    model: model?.path,
    ...Object.fromEntries([...textures].map(([slot, { path }]) => [slot, path])),
    rest,
    left,
  };
}

test("of plain images the last is the crate, and the book's go by name", async () => {
  expect(await sorted("a.png", "grass.png", "a.json")).toEqual({
    crate: "grass.png",
    rest: ["a.json"],
    left: ["a.png"],
  });
  expect(
    await sorted("T/water2.dds", "T/water1.dds", "T/WireFence.dds", "T/wood.dds", "T/notes.txt"),
  ).toEqual({
    water: "T/water2.dds",
    crate: "T/WireFence.dds",
    rest: [],
    left: ["T/water1.dds", "T/wood.dds"],
  });
});

test("what comes with a model is its side files, but for loose settings", async () => {
  expect(
    await sorted("m/draco/a.gltf", "m/a.gltf", "m/a.png", "m/metadata.json", "licence.txt", "mine.json"),
  ).toEqual({
    model: "m/a.gltf",
    rest: ["mine.json"],
    left: ["m/draco/a.gltf"],
  });
});

test("a model in another format is what a drop is about, unless the book's textures are there", async () => {
  for (const model of ["m/a.obj", "m/source/a.FBX", "a.usdz"])
    expect(await sorted("m/bark.png", model)).toEqual({ rest: [model], left: [] });
  expect(await sorted("b/soldier.m3d", "b/grass.dds")).toMatchObject({ ground: "b/grass.dds", rest: [] });
  expect(await sorted("b/Debug/main.obj", "b/a.png")).toMatchObject({ crate: "b/a.png", rest: [] });
});

test("an image that any browser reads goes before its source", async () => {
  expect(await sorted("a.png", "a.psd")).toMatchObject({ crate: "a.png", left: ["a.psd"] });
});

test("a folder's or a zip's only source file is opened, and of several none is guessed", async () => {
  expect((await sorted("z/README.md", "z/package.json", "z/src/main.js")).rest).toEqual(["z/src/main.js"]);
  expect((await sorted("z/a.vert", "z/a.frag")).rest).toEqual([]);
  expect(whyNothingOpens(await known(["z/a.vert", "z/a.frag"]))).toContain("Of its 2 text files");
});

test("a zip is opened, unless it lies in a model's folder", async () => {
  const zips = async (...paths) => zipsToOpen(await known(paths)).map(({ path }) => path);
  expect(await zips("a.gltf", "maps.zip", "m/old.zip")).toEqual(["maps.zip"]);
  expect(await zips("m/a.png", "m/source/a.zip")).toEqual(["m/source/a.zip"]);
});

test("a download's model that is packed in another kind of archive is not passed over for its texture", async () => {
  expect(await sorted("m/source/m.rar", "m/textures/a.png")).toEqual({ rest: ["m/source/m.rar"], left: [] });
  expect(await sorted("m/backup.rar", "m/a.png")).toEqual({ crate: "m/a.png", rest: [], left: [] });
});
