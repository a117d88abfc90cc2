// Small images and models, written byte by byte, so that the readers are not tested against themselves.
import { PNG } from "pngjs";

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);

/** `texel(x, y)` gives RGBA. */
export function bitmap(width, height, texel) {
  const pixels = new Uint8ClampedArray(4 * width * height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) pixels.set(texel(x, y), 4 * (y * width + x));
  return { width, height, pixels };
}

export function png({ width, height, pixels }) {
  const image = new PNG({ width, height });
  image.data.set(pixels);
  return PNG.sync.write(image);
}

/** Bytes from pairs of a value and its width in bits, lowest bit first. */
export function packBits(length, ...fields) {
  const all = fields.reduceRight((sum, [value, bits]) => (sum << BigInt(bits)) | BigInt(value), 0n);
  return Buffer.from(Array.from({ length }, (_, at) => Number((all >> BigInt(8 * at)) & 255n)));
}

/** A lossless WebP of one texel. Each channel's code has a single symbol, so the texel itself takes no bits. */
export function webp([red, green, blue, alpha]) {
  const codes = [green, red, blue, alpha, 0].flatMap((symbol) => [
    [0b101, 3],
    [symbol, 8],
  ]);
  const body = packBits(14, [0x2f, 8], [0, 28], [1, 1], [0, 6], ...codes);
  return Buffer.concat([Buffer.from("RIFF"), words(26), Buffer.from("WEBPVP8L"), words(14), body]);
}

/** The format is a `fourCC`, a `dxgi` number, or `bits` with `masks` and `flags`. */
export function dds({ width, height, levels = 1, fourCC = "", dxgi = 0, alphaMode = 0, ...rest }, ...body) {
  const { bits = 0, masks = [0, 0, 0, 0], flags = 4, depth = 0, writer = "" } = rest;
  const header = Buffer.alloc(128);
  header.write("DDS ");
  words(124, 0x21007, height, width, 0, depth, levels).copy(header, 4);
  words(32, flags, 0, bits, ...masks, 0x1000, depth ? 0x200000 : 0).copy(header, 76);
  header.write(writer, 68);
  header.write(dxgi ? "DX10" : fourCC, 84);
  const more = dxgi ? [words(dxgi, 3, 0, 1, alphaMode)] : [];
  return Buffer.concat([header, ...more, ...body.map((part) => Buffer.from(part))]);
}

/** A BC1 block of two 5:6:5 colours. Each row is `row`, of two bits a texel. */
export const colorBlock = (first, second, row = 0) => [
  first & 255,
  first >> 8,
  second & 255,
  second >> 8,
  row,
  row,
  row,
  row,
];

/** A square DXT1 or DXT5 file, with one flat 5:6:5 colour to each level. */
export function flatDds(fourCC, side, colorOfLevel) {
  const levels = Math.log2(side) + 1;
  const alpha = fourCC === "DXT5" ? [255, 255, 0, 0, 0, 0, 0, 0] : [];
  const body = Array.from({ length: levels }, (_, level) => {
    const block = Buffer.from([...alpha, ...colorBlock(colorOfLevel(level), 0)]);
    return Buffer.alloc(block.length * Math.ceil((side >> level) / 4) ** 2, block);
  });
  return dds({ width: side, height: side, levels, fourCC }, ...body);
}

export function tga({ width, height, type = 2, bits = 32, descriptor = 0x28, map = null }, body) {
  const header = Buffer.alloc(18);
  header[2] = type;
  if (map) header.set([1, type, map.first, 0, map.count, 0, 24], 1);
  header.writeUInt16LE(width, 12);
  header.writeUInt16LE(height, 14);
  header.set([bits, descriptor], 16);
  return Buffer.concat([header, Buffer.from(body)]);
}

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const padded = (bytes, filler) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, filler)]);

/** Anticlockwise from +z, with the image's top left at its own. */
export const SQUARE = {
  POSITION: [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0],
  TEXCOORD_0: [0, 1, 1, 1, 1, 0, 0, 0],
  indices: [0, 1, 2, 0, 2, 3],
};

/**
 * glTF's JSON and its one buffer. Each of `meshes` is a primitive with arrays in place of accessors,
 * and has a node of its own unless `rest` brings nodes. `images` are bytes, or addresses.
 */
export function gltfParts({ meshes = [SQUARE], images = [], ...rest } = {}) {
  const [chunks, bufferViews, accessors] = [[], [], []];
  let byteLength = 0;
  const view = (bytes) => {
    bufferViews.push({ buffer: 0, byteOffset: byteLength, byteLength: bytes.length });
    chunks.push(padded(bytes, 0));
    byteLength += chunks.at(-1).length;
    return bufferViews.length - 1;
  };
  const accessor = (values, size) =>
    accessors.push({
      bufferView: view(Buffer.from(values.buffer)),
      componentType: COMPONENT_TYPES[values.constructor.name],
      normalized: size > 1 && !(values instanceof Float32Array),
      count: values.length / size,
      type: size === 1 ? "SCALAR" : `VEC${size}`,
    }) - 1;
  const primitiveOf = ({ indices, material, mode, ...arrays }) => {
    const attributes = Object.entries(arrays).map(([name, values]) => [
      name,
      accessor(
        Array.isArray(values) ? Float32Array.from(values) : values,
        (3 * values.length) / arrays.POSITION.length,
      ),
    ]);
    return {
      attributes: Object.fromEntries(attributes),
      indices: indices && accessor(Uint16Array.from(indices), 1),
      material,
      mode,
    };
  };
  const json = {
    asset: { version: "2.0" },
    meshes: meshes.map((mesh) => ({ primitives: [primitiveOf(mesh)] })),
    nodes: meshes.map((_, mesh) => ({ mesh })),
    images: images.map((image) => (typeof image === "string" ? { uri: image } : { bufferView: view(image) })),
    textures: images.map((_, source) => ({ source })),
    bufferViews,
    accessors,
    buffers: [{ byteLength }],
    ...rest,
  };
  return { json, binary: Buffer.concat(chunks) };
}

export function packGlb({ json, binary }) {
  const text = padded(Buffer.from(JSON.stringify(json)), " ");
  const length = 28 + text.length + binary.length;
  return Buffer.concat([
    words(0x46546c67, 2, length, text.length, 0x4e4f534a),
    text,
    words(binary.length, 0x004e4942),
    binary,
  ]);
}

export const glb = (description?) => packGlb(gltfParts(description));

/** A .gltf whose buffer is at `uri`. */
export const gltfText = ({ json, binary }, uri) =>
  Buffer.from(JSON.stringify({ ...json, buffers: [{ uri, byteLength: binary.length }] }));

/** A material with a base colour, and perhaps the first texture. */
export const material = (name, baseColorFactor, { textured = false, ...rest } = {}) => ({
  name,
  pbrMetallicRoughness: {
    baseColorFactor,
    metallicFactor: 0,
    ...(textured && { baseColorTexture: { index: 0 } }),
  },
  ...rest,
});

/** The model again, compressed with "draco" or "meshopt". */
export async function compressed(bytes, method) {
  const { NodeIO } = await import("@gltf-transform/core");
  const { EXTMeshoptCompression, KHRDracoMeshCompression } = await import("@gltf-transform/extensions");
  const extension = method === "draco" ? KHRDracoMeshCompression : EXTMeshoptCompression;
  const io = new NodeIO().registerExtensions([extension]);
  if (method === "draco") {
    const { default: draco } = await import("draco3dgltf");
    io.registerDependencies({ "draco3d.encoder": await draco.createEncoderModule() });
  } else {
    const { MeshoptEncoder } = await import("meshoptimizer/encoder");
    await MeshoptEncoder.ready;
    io.registerDependencies({ "meshopt.encoder": MeshoptEncoder });
  }
  const document = await io.readBinary(bytes);
  document.createExtension(extension).setRequired(true);
  return Buffer.from(await io.writeBinary(document));
}

/** Stands in for the browser in unit tests. */
export const NODE_DECODERS = {
  async image(file) {
    const { InputError } = await import("../../src/model/errors");
    try {
      const { width, height, data } = PNG.sync.read(Buffer.from(await file.arrayBuffer()));
      return { width, height, pixels: new Uint8ClampedArray(data) };
    } catch {
      throw new InputError("It is not a PNG.");
    }
  },
  checkFits: async () => {},
  bc7: async (_, { width, height }) => bitmap(width, height, () => [7, 7, 7, 7]),
};
