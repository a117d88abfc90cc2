// Damaged files are read, or refused with a cause. Nothing else may come of them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "../../../../e2e/support/arbitraries";
import {
  NODE_DECODERS,
  SQUARE,
  bitmap,
  compressed,
  dds,
  flatDds,
  glb,
  gltfParts,
  material,
  packGlb,
  png,
  tga,
} from "../../../../e2e/support/made-files";
import { InputError } from "../../../model/errors";
import { readTexture } from "../images/read-image";
import { readModel } from "../gltf/read-model";

const ramp = (length) => Array.from({ length }, (_, at) => (37 * at) % 256);
const PICTURE = png(bitmap(3, 2, (x, y) => [x, y, 0, 99]));
const MODEL = {
  meshes: [
    { ...SQUARE, NORMAL: Array(4).fill([0, 0, 1]).flat(), COLOR_0: Array(16).fill(0.5), material: 0 },
    { POSITION: SQUARE.POSITION, JOINTS_0: Array(16).fill(0), WEIGHTS_0: Array(16).fill(0.25), mode: 6 },
  ],
  materials: [material("leaf", [1, 1, 1, 1], { textured: true, alphaMode: "MASK" })],
  images: [PICTURE],
  nodes: [
    { mesh: 0, children: [1], scale: [1, 2, 3] },
    { mesh: 1, skin: 0, translation: [1, 0, 0] },
  ],
  skins: [{ joints: [0] }],
  scenes: [{ nodes: [0] }],
};
const PACKABLE = glb({ meshes: [{ ...SQUARE, NORMAL: MODEL.meshes[0].NORMAL }] });

const FILES = {
  "blocks.dds": flatDds("DXT5", 8, () => 0x1234),
  "masks.dds": dds({ width: 3, height: 2, levels: 2, dxgi: 87 }, ramp(28)),
  "raw.tga": tga({ width: 3, height: 2 }, ramp(24)),
  "runs.tga": tga({ width: 4, height: 2, type: 10, bits: 24 }, [0x83, 1, 2, 3, 3, ...ramp(12)]),
  "picture.png": PICTURE,
  "plain.glb": glb(MODEL),
  "draco.glb": await compressed(PACKABLE, "draco"),
  "meshopt.glb": await compressed(PACKABLE, "meshopt"),
};

/** Returns whether it was read. What is read must be safe to draw. */
async function survives(name, bytes) {
  const file = new Blob([bytes]);
  try {
    if (name.endsWith(".glb")) {
      for (const { mesh } of (await readModel({ path: name, file }, [], NODE_DECODERS)).parts) {
        expect(Math.max(...mesh.indices)).toBeLessThan(mesh.positions.length / 3);
        expect([...mesh.positions, ...mesh.normals].every((value) => Math.abs(value) < 1.001)).toBe(true);
      }
    } else {
      const texture = await readTexture(file, name, NODE_DECODERS);
      for (const { width, height, pixels } of [texture, ...(texture.mipmaps ?? [])])
        expect(pixels.length).toBe(4 * width * height);
    }
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return false;
  }
}

test.each(Object.entries(FILES))("%s is read whole, and refused when cut anywhere", async (name, bytes) => {
  expect(await survives(name, bytes)).toBe(true);
  // A PNG's last four bytes are only the checksum of an empty chunk.
  const end = name.endsWith(".png") ? bytes.length - 4 : bytes.length;
  for (let length = 0; length < end; length++)
    expect(await survives(name, bytes.subarray(0, length))).toBe(false);
});

test.each(Object.entries(FILES))("%s survives changed bytes", async (name, bytes) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 48, 57, 127, 128, 255));
  // Half the changes fall in the last bytes, where a model keeps its geometry.
  const place = fc.oneof(
    fc.nat(bytes.length - 1),
    fc.integer({ min: Math.max(bytes.length - 150, 0), max: bytes.length - 1 }),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.noBias(place), byte), { minLength: 1, maxLength: 4 }),
      async (changes) => {
        const changed = Buffer.from(bytes);
        for (const [at, value] of changes) changed[at] = value;
        await survives(name, changed);
      },
    ),
    { seed: SEED, numRuns: 300 },
  );
});

function* membersOf(node) {
  for (const [key, value] of Object.entries(node)) {
    yield [node, key];
    if (typeof value === "object" && value) yield* membersOf(value);
  }
}

test("a model survives any member of its JSON being wrong", async () => {
  const parts = gltfParts(structuredClone(MODEL));
  for (const [node, key] of Array.from(membersOf(parts.json))) {
    const right = node[key];
    for (const wrong of [undefined, null, -1, 0, 1, 3, 0.5, 2 ** 31, 1e300, "x", [], {}]) {
      node[key] = wrong;
      await survives("model.glb", packGlb(parts));
    }
    node[key] = right;
  }
});
