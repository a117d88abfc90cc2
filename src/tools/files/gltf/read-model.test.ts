import { expect, test, vi } from "vitest";
import {
  NODE_DECODERS,
  SQUARE,
  bitmap,
  compressed,
  glb,
  gltfParts,
  gltfText,
  material,
  packGlb,
  png,
} from "../../../../e2e/support/made-files";
import { chooseModel } from "./choose-model";
import { readModel } from "./read-model";

const dropped = (path, bytes) => ({ path, file: new Blob([bytes]) });
const read = (bytes, others = {}, path = "model.glb") =>
  readModel(
    dropped(path, bytes),
    Object.entries(others).map((entry) => dropped(...entry)),
    NODE_DECODERS,
  );
const rounded = (values) => Array.from(values, (value) => Math.round(1000 * value) / 1000 + 0);
const flat = (color) => png(bitmap(2, 2, () => color));
const WHITE = [1, 1, 1, 1];
const TEXTURED = {
  meshes: [{ ...SQUARE, material: 0 }],
  materials: [material("skin", WHITE, { textured: true })],
};

/** For each triangle, the z of its normal if clockwise is the front in a left-handed world. */
function facings({ positions: p, indices }) {
  return Array.from({ length: indices.length / 3 }, (_, triangle) => {
    const [a, b, c] = Array.from(indices.subarray(3 * triangle, 3 * triangle + 3), (vertex) => 3 * vertex);
    return Math.sign((p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]));
  });
}

test("nodes nest, the summary is in the file's space, and the parts fill a unit ball with z turned round", async () => {
  const { summary, parts, foot } = await read(
    glb({
      meshes: [SQUARE, { ...SQUARE, material: 0 }],
      materials: [material("leaf", WHITE, { alphaMode: "MASK", doubleSided: true })],
      nodes: [
        { mesh: 0 },
        { children: [2, 0], translation: [1e7, 0, 0], scale: [2, 2, 2] },
        { mesh: 1, translation: [0, 0, 1] },
        { mesh: 0 },
      ],
      scenes: [{ nodes: [3] }, { nodes: [1] }],
      scene: 1,
    }),
  );
  expect(summary).toEqual({
    triangles: 4,
    bounds: [
      [1e7 - 2, -2, 0],
      [1e7 + 2, 2, 2],
    ],
    primitives: [
      { material: "leaf", alphaMode: "MASK", alphaCutoff: 0.5, doubleSided: true, triangles: 2 },
      { material: null, alphaMode: "OPAQUE", alphaCutoff: null, doubleSided: false, triangles: 2 },
    ],
  });
  expect(rounded([...parts[0].mesh.positions.subarray(0, 3), ...parts[1].center, foot])).toEqual([
    -0.667, -0.667, -0.333, 0, 0, 0.333, -0.667,
  ]);
});

test.each([
  ["a list", SQUARE, [1, 1, 1], -1],
  ["a strip", { POSITION: [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0], mode: 5 }, [1, 1, 1], -1],
  ["a fan", { POSITION: SQUARE.POSITION, mode: 6 }, [1, 1, 1], -1],
  ["a list mirrored in x", SQUARE, [-1, 1, 1], -1],
  ["a list mirrored in z", SQUARE, [1, 1, -1], 1],
  ["a list squashed flat", SQUARE, [1, 1, 0], -1],
])("the winding and the normals of %s agree", async (_, mesh, scale, z) => {
  const { parts } = await read(glb({ meshes: [mesh], nodes: [{ mesh: 0, scale }] }));
  expect(facings(parts[0].mesh)).toEqual([z, z]);
  expect(rounded(parts[0].mesh.normals.subarray(-3))).toEqual([0, 0, z]);
});

test("normals stay square to a stretched surface, and unused vertices are left behind", async () => {
  const mesh = { ...SQUARE, NORMAL: Array(4).fill([0.6, 0, 0.8]).flat(), indices: [0, 2, 3] };
  const { parts } = await read(glb({ meshes: [mesh], nodes: [{ mesh: 0, scale: [0.75, 1, 1] }] }));
  expect(rounded(parts[0].mesh.normals)).toEqual(Array(3).fill([0.707, 0, -0.707]).flat());
});

test("linear colours are encoded, and alpha is not", async () => {
  const COLOR_0 = Uint8Array.from(Array(4).fill([255, 55, 0, 51]).flat());
  const { parts, materials } = await read(
    glb({ meshes: [{ ...SQUARE, COLOR_0, material: 0 }], materials: [material("", [0.214, 0, 1, 1])] }),
  );
  expect(rounded(parts[0].mesh.colors.subarray(0, 4))).toEqual([1, 0.502, 0, 0.2]);
  expect(materials).toMatchObject([{ name: "material 0", alpha: "smooth" }]);
  expect(rounded(materials[0].color)).toEqual([0.5, 0, 1, 1]);
});

test("a texture has its sampler, its set of coordinates and its transform", async () => {
  const KHR_texture_transform = { offset: [10, 20], rotation: Math.PI / 2, scale: [2, 3], texCoord: 1 };
  const { parts, materials } = await read(
    glb({
      meshes: [{ ...SQUARE, TEXCOORD_1: Array(8).fill(1), material: 0 }],
      materials: [
        { pbrMetallicRoughness: { baseColorTexture: { index: 0, extensions: { KHR_texture_transform } } } },
      ],
      images: [flat([9, 8, 7, 0])],
      textures: [{ source: 0, sampler: 0 }],
      samplers: [{ wrapS: 33648, wrapT: 33071, magFilter: 9728 }],
    }),
  );
  expect(rounded(parts[0].mesh.uvs.subarray(0, 2))).toEqual([13, 18]);
  expect(materials[0].texture).toMatchObject({ wrap: "mirror", wrapV: "clamp", nearest: true });
  expect([...materials[0].texture.pixels.subarray(0, 4)]).toEqual([9, 8, 7, 0]);
});

test("instances are each drawn", async () => {
  const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } };
  const { summary } = await read(glb({ nodes: [{ mesh: 0, extensions }] }));
  expect(summary).toMatchObject({
    triangles: 8,
    bounds: [
      [-2, -2, 0],
      [2, 2, 0],
    ],
    primitives: [{ triangles: 8 }],
  });
});

test("a skinned mesh stands as its joints rest, however its own node is turned", async () => {
  const bind = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1];
  const mesh = {
    POSITION: [0, 0, 0, 1, 0, 0, 0, 1, 0],
    JOINTS_0: [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0],
    WEIGHTS_0: [1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0],
    _BINDS: [...bind, ...bind, ...bind],
  };
  const parts = gltfParts({
    meshes: [mesh],
    nodes: [
      { mesh: 0, skin: 0, rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2] },
      { translation: [0, 1, 0], children: [2] },
      { translation: [0, 2, 0] },
    ],
    skins: [{ joints: [1, 2], inverseBindMatrices: 3 }],
  });
  parts.json.accessors[3].type = "MAT4";
  const [{ mesh: drawn }] = (await read(packGlb(parts))).parts;
  // Upright, and twice as tall as wide, since half of its tip follows the raised joint.
  expect(rounded(drawn.positions)).toEqual([-0.447, -0.894, 0, 0.447, -0.894, 0, -0.447, 0.894, 0]);
  expect([...facings(drawn), ...rounded(drawn.normals.subarray(0, 3))]).toEqual([-1, 0, 0, -1]);
});

test.each(["draco", "meshopt"])("%s unpacks", async (method) => {
  const { summary, parts } = await read(await compressed(glb(), method));
  expect([summary.triangles, ...rounded(summary.bounds.flat()), ...facings(parts[0].mesh)]).toEqual([
    2, -1, -1, 0, 1, 1, 0, -1, -1,
  ]);
});

test("a meshopt model needs no fallback buffer", async () => {
  const packed = await compressed(glb(), "meshopt");
  const end = 20 + packed.readUInt32LE(12);
  const json = JSON.parse(packed.subarray(20, end));
  expect(json.buffers[1].extensions).toEqual({ EXT_meshopt_compression: { fallback: true } });
  json.buffers[1].uri = "model.fallback.bin";
  expect((await read(packGlb({ json, binary: packed.subarray(end + 8) }))).summary.triangles).toBe(2);
});

test("of a model's variants, the first that can be drawn whole is chosen", async () => {
  const variants = {
    ktx2: glb({ ...TEXTURED, textures: [{ extensions: { KHR_texture_basisu: { source: 0 } } }] }),
    ktx2ByName: glb({ ...TEXTURED, images: ["skin.ktx2"] }),
    missing: glb({ ...TEXTURED, images: ["gone.png"] }),
    unknown: glb({ extensionsRequired: ["EXT_unheard_of"] }),
    whole: glb({ ...TEXTURED, images: [flat([1, 2, 3, 255])] }),
  };
  const chosen = async (...names) =>
    names[
      await chooseModel(
        names.map((name) => dropped(name, variants[name])),
        [dropped("skin.ktx2", "")],
      )
    ];
  expect(await chosen("ktx2", "ktx2ByName", "missing", "unknown", "whole")).toBe("whole");
  expect(await chosen("missing", "ktx2", "unknown")).toBe("ktx2");
  expect(await chosen("missing", "unknown")).toBe("missing");
});

const PYRAMID = {
  POSITION: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
  indices: [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3],
};
const TWO_LAYERS = {
  POSITION: [...SQUARE.POSITION, ...SQUARE.POSITION.map((value, at) => (at % 3 === 2 ? 1 : value))],
  indices: [...SQUARE.indices, ...SQUARE.indices.map((index) => index + 4)],
};

test.each([
  ["a two-sided square", SQUARE, true, false],
  ["a pyramid", PYRAMID, false, false],
  ["a two-sided pyramid", PYRAMID, true, true],
  ["two layers", TWO_LAYERS, false, true],
  [
    "a square with a back",
    { ...SQUARE, indices: [...SQUARE.indices, ...SQUARE.indices.toReversed()] },
    false,
    false,
  ],
])("whether %s overlaps itself", async (_, mesh, doubleSided, overlaps) => {
  const { materials } = await read(glb({ meshes: [{ ...mesh, material: 0 }], materials: [{ doubleSided }] }));
  expect(materials[0].overlapsItself).toBe(overlaps);
});

test("what is not drawn is named once, the worst first", async () => {
  const extensions = ["KHR_materials_sheen", "KHR_texture_basisu", "KHR_texture_transform"];
  const { notDrawn, materials } = await read(
    glb({
      ...TEXTURED,
      meshes: [...TEXTURED.meshes, { ...SQUARE, mode: 1 }, { ...SQUARE, mode: 0 }],
      textures: [{ extensions: { KHR_texture_basisu: { source: 0 } } }],
      animations: [{}, {}],
      extensionsUsed: extensions,
      extensionsRequired: extensions,
    }),
  );
  expect(notDrawn).toEqual(["KTX2 textures", "points and lines", "animation", "sheen"]);
  expect(materials[0].texture).toBeNull();
});

test("side files are found by path, then by name, however they are spelt", async () => {
  const parts = gltfParts({ ...TEXTURED, images: ["Maps\\caf%C3%A9 100.png", "normals.png"] });
  const redOf = async (others, path?) =>
    (await read(gltfText(parts, "./a%20b.bin"), others, path)).materials[0].texture.pixels[0];
  const [right, wrong] = [flat([1, 0, 0, 255]), flat([2, 0, 0, 255])];
  expect(await redOf({ "A B.bin": parts.binary, "cafe\u0301 100.PNG": right })).toBe(1);
  const folder = {
    "m/a b.bin": parts.binary,
    "m/old/maps/café 100.png": wrong,
    "m/maps/café 100.png": right,
  };
  expect(await redOf(folder, "m/model.gltf")).toBe(1);
  const embedded = gltfText(parts, `data:application/octet-stream;base64,${parts.binary.toString("base64")}`);
  expect((await read(embedded, { "café 100.png": right })).absent).toEqual(["normals.png"]);
});

test("missing side files are all named, and no address is fetched", async () => {
  const fetch = vi.spyOn(globalThis, "fetch").mockRejectedValue(new Error("fetched"));
  const parts = gltfParts({ ...TEXTURED, images: ["https://example.invalid/skin.png"] });
  await expect(read(gltfText(parts, "my%20data.bin"))).rejects.toThrow(
    "It needs my data.bin, https://example.invalid/skin.png, which did not come with it. Addresses are never fetched.",
  );
  expect(fetch).not.toHaveBeenCalled();
  fetch.mockRestore();
});

function edited(edit) {
  const parts = gltfParts();
  edit(parts.json);
  return packGlb(parts);
}
const hugePng = Buffer.from(flat([0, 0, 0, 0]));
hugePng.set([0, 0, 32, 0, 0, 0, 32, 0], 16);
const five = [0, 1, 2, 3, 4];

test.each([
  ["cut short: it has", glb().subarray(0, -4)],
  ["its JSON cannot be read", "{ nonsense"],
  ["no asset.version", "{}"],
  ["It is glTF 1.0", glb({ asset: { version: "1.0" } })],
  ["requires EXT_unheard_of", glb({ extensionsRequired: ["EXT_unheard_of"] })],
  ["nodes[0] is its own ancestor", glb({ nodes: [{ children: [0] }], scenes: [{ nodes: [0] }] })],
  ["it uses materials[3], which does not exist", glb({ meshes: [{ ...SQUARE, material: 3 }] })],
  ['materials[0].alphaMode cannot be "CLIP"', glb({ materials: [{ alphaMode: "CLIP" }] })],
  ["uses vertex 9 of 4", glb({ meshes: [{ ...SQUARE, indices: [0, 1, 9] }] })],
  ["not finite", glb({ meshes: [{ POSITION: [0, 0, 0, 1, 1, 1, NaN, 0, 0] }] })],
  ["no triangles", glb({ meshes: [{ ...SQUARE, mode: 0 }] })],
  ["accessors[0] ends beyond", edited(({ accessors }) => (accessors[0].count = 5))],
  ["3,000,000 triangles, and the limit is 2,000,000", edited(({ accessors }) => (accessors[2].count = 9e6))],
  [
    "MB of geometry once unpacked",
    edited(({ accessors }) => accessors.push({ type: "VEC4", componentType: 5126, count: 1e9 })),
  ],
  ["20,001 primitives to draw", glb({ nodes: Array(20_001).fill({ mesh: 0 }) })],
  [
    "Its texture images[0] cannot be used. The file is cut short",
    glb({ ...TEXTURED, images: [flat([0, 0, 0, 0]).subarray(0, 40)] }),
  ],
  [
    "335,544,320 texels",
    glb({
      meshes: five.map((index) => ({ ...SQUARE, material: index })),
      materials: five.map((index) => ({ pbrMetallicRoughness: { baseColorTexture: { index } } })),
      images: five.map(() => hugePng),
    }),
  ],
])("refused: %s", async (cause, bytes) => {
  await expect(read(bytes)).rejects.toThrow(cause);
});

test("a very deep tree of nodes is no trouble", async () => {
  const nodes = Array.from({ length: 30_000 }, (_, index) => ({ children: [index + 1] }));
  expect((await read(glb({ nodes: [...nodes, { mesh: 0 }] }))).summary.triangles).toBe(2);
});
