import { expect, test } from "vitest";
import { sortDrop } from "./sorting";

async function sorted(...paths) {
  const { model, textures, others, leftOut } = await sortDrop(
    paths.map((path) => ({ name: path.split("/").at(-1), path, file: new Blob(["text"]) })),
    "crate",
  );
  const [rest, left] = [others, leftOut].map((files) => files.map(({ path }) => path));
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
