import { expect, test } from "vitest";
import { NODE_DECODERS, SQUARE, bitmap, glb, material, png } from "../../../../e2e/support/made-files";
import { readModel } from "../gltf/read-model";

/** One material on a square. Each image is a row of texels, or else bytes or an address. */
async function read(description, ...rows) {
  const images = rows.map((row) => (Array.isArray(row) ? png(bitmap(row.length, 1, (x) => row[x])) : row));
  const meshes = [{ ...SQUARE, TEXCOORD_1: Array(8).fill(0.5), material: 0 }];
  const file = new Blob([glb({ meshes, materials: [description], images })]);
  const { materials, parts, ...model } = await readModel({ path: "a.glb", file }, [], NODE_DECODERS);
  return { ...model, ...materials[0], mesh: parts[0].mesh };
}
const rounded = (values) => Array.from(values, (value) => Math.round(100 * value) / 100);
const glass = (transmission, color = [1, 1, 1, 1], rest = {}) =>
  material("glass", color, { extensions: { KHR_materials_transmission: transmission }, ...rest });
const older = (KHR_materials_pbrSpecularGlossiness) => ({
  extensions: { KHR_materials_pbrSpecularGlossiness },
});

test.each([
  [1, "OPAQUE", 0.5, "BLEND", 0.3],
  [0.5, "OPAQUE", 1, "BLEND", 0.65],
  [1, "BLEND", 0.5, "BLEND", 0.15],
  [1, "MASK", 0.4, "BLEND", 0],
  [0, "OPAQUE", 1, "OPAQUE", 1],
])(
  "transmission %s, %s with alpha %s, is drawn as %s with %s",
  async (transmissionFactor, alphaMode, alpha, ...drawn) => {
    const model = await read(glass({ transmissionFactor }, [1, 1, 1, alpha], { alphaMode }));
    expect([model.alphaMode, rounded(model.color)[3]]).toEqual(drawn);
    expect(model.summary.primitives[0].alphaMode).toBe(alphaMode);
  },
);

test("a transmission texture says where the glass is, and the alpha mode still rules the file's own alpha", async () => {
  const skin = [
    [9, 8, 7, 0],
    [9, 8, 7, 200],
    [9, 8, 7, 0],
    [9, 8, 7, 200],
  ];
  const map = [
    [0, 255, 255, 255],
    [255, 0, 0, 255],
  ];
  const alphas = async (alphaMode) => {
    const transmission = { transmissionFactor: 1, transmissionTexture: { index: 1 } };
    const { texture, color } = await read(
      glass(transmission, [1, 1, 1, 1], { textured: true, alphaMode }),
      skin,
      map,
    );
    expect([color[3], ...texture.pixels.subarray(0, 3)]).toEqual([1, 9, 8, 7]);
    return [3, 7, 11, 15].map((at) => texture.pixels[at]);
  };
  expect(await alphas("OPAQUE")).toEqual([255, 255, 77, 77]);
  expect(await alphas("MASK")).toEqual([0, 255, 0, 77]);
  expect(await alphas("BLEND")).toEqual([0, 200, 0, 60]);
});

test("metal transmits nothing, whether by its factor, which is 1 if left out, or by its texture", async () => {
  const drawn = (pbrMetallicRoughness, ...rows) =>
    read(glass({ transmissionFactor: 1 }, undefined, { pbrMetallicRoughness }), ...rows);
  expect(await drawn({})).toMatchObject({ alphaMode: "OPAQUE", glass: false });
  expect(rounded((await drawn({ metallicFactor: 0.5 })).color)[3]).toBe(0.65);
  const metalThenGlass = [
    [0, 0, 255, 255],
    [255, 255, 0, 255],
  ];
  const { texture, color } = await drawn({ metallicRoughnessTexture: { index: 0 } }, metalThenGlass);
  expect([color[3], texture.pixels[3], texture.pixels[7]]).toEqual([1, 255, 77]);
});

test("emission has its strength, and its texture's coordinates", async () => {
  const extensions = { KHR_materials_emissive_strength: { emissiveStrength: 2 } };
  const emissiveTexture = { index: 0, texCoord: 1 };
  const { emissive, mesh, notDrawn } = await read(
    { emissiveFactor: [0.107, 0.5, 0], emissiveTexture, extensions },
    [[1, 2, 3, 255]],
  );
  expect([rounded(emissive.color), [...emissive.texture.pixels], mesh.uvs[0], notDrawn]).toEqual([
    [0.5, 1, 0],
    [1, 2, 3, 255],
    0.5,
    [],
  ]);
});

test.each([
  ["is missing", "gone.png", 0],
  ["is damaged", Buffer.from("nonsense"), 0],
  ["has coordinates of its own", [[1, 2, 3, 255]], 1],
])("if the emissive texture %s, the model opens without emission and says so", async (_, image, texCoord) => {
  const glowing = { textured: true, emissiveFactor: [1, 1, 1], emissiveTexture: { index: 1, texCoord } };
  const { emissive, notDrawn } = await read(material("", [1, 1, 1, 1], glowing), [[0, 0, 0, 255]], image);
  expect([emissive, notDrawn]).toEqual([undefined, ["some emissive textures"]]);
});

test("a specular-glossiness metal takes its specular colour, and other surfaces keep their diffuse one", async () => {
  const gold = await read(older({ diffuseFactor: [0, 0, 0, 1], specularFactor: [1, 0.2455, 0] }));
  expect([rounded(gold.color), gold.notDrawn]).toEqual([[1, 0.5, 0, 1], ["specular-glossiness reflections"]]);
  expect(rounded((await read(older({ diffuseFactor: [0.214, 0, 0, 1] }))).color)).toEqual([0.5, 0, 0, 1]);
  const { texture } = await read(
    older({ diffuseTexture: { index: 0 }, specularGlossinessTexture: { index: 1 } }),
    [
      [0, 0, 0, 255],
      [200, 100, 50, 9],
      [0, 0, 0, 255],
    ],
    [
      [255, 255, 0, 9],
      [255, 255, 255, 9],
      [56, 56, 56, 9],
    ],
  );
  expect([...texture.pixels]).toEqual([255, 255, 0, 255, 200, 100, 50, 9, 0, 0, 0, 255]);
});
