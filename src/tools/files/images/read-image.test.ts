import { expect, test } from "vitest";
import {
  NODE_DECODERS,
  bitmap,
  colorBlock,
  dds,
  flatDds,
  png,
  tga,
} from "../../../../e2e/support/made-files";
import { fixAlpha } from "./alpha-fixes";
import { readImage, readTexture } from "./read-image";

const read = (bytes, name = "") => readImage(new Blob([bytes]), name, NODE_DECODERS);
const texelsOf = ({ pixels }) =>
  Array.from({ length: pixels.length / 4 }, (_, at) => [...pixels.subarray(4 * at, 4 * at + 4)]);
const top = async (bytes) => texelsOf((await read(bytes)).levels[0]);

const [RED, BLUE] = [0xf800, 0x001f];
/** The four choices, from left to right. */
const EACH = 0b11100100;
const TEN_BITS = [0x3ff00000, 0xffc00, 0x3ff, 0xc0000000];
const ROW = { width: 4, height: 1 };
/** Three bits a texel: choices 0, 1, 2 and 7. */
const ramp = (from, to) => [from, to, 0b10001000, 0b1110, 0, 0, 0, 0];

test.each([
  [
    "BC1",
    { fourCC: "DXT1" },
    colorBlock(RED, BLUE, EACH),
    "255,0,0,255 0,0,255,255 170,0,85,255 85,0,170,255",
  ],
  [
    "BC1 with holes",
    { dxgi: 71 },
    colorBlock(BLUE, RED, EACH),
    "0,0,255,255 255,0,0,255 128,0,128,255 0,0,0,0",
  ],
  [
    "BC2, which never has BC1's holes",
    { fourCC: "DXT3" },
    [0x50, 0xfa, 0, 0, 0, 0, 0, 0, ...colorBlock(BLUE, RED, EACH)],
    "0,0,255,0 255,0,0,85 85,0,170,170 170,0,85,255",
  ],
  [
    "BC3",
    { fourCC: "DXT5" },
    [...ramp(210, 0), ...colorBlock(RED, 0)],
    "255,0,0,210 255,0,0,0 255,0,0,180 255,0,0,30",
  ],
  [
    "BC4 with its short ramp",
    { fourCC: "ATI1" },
    ramp(0, 100),
    "0,0,0,255 100,100,100,255 20,20,20,255 255,255,255,255",
  ],
  ["signed BC4", { dxgi: 81 }, ramp(127, 0x80), "255,255,255,255 0,0,0,255 219,219,219,255 36,36,36,255"],
  [
    "BC5",
    { dxgi: 83 },
    [...ramp(210, 0), ...ramp(0, 100)],
    "210,0,0,255 0,100,0,255 180,20,0,255 30,255,0,255",
  ],
])("DDS %s", async (_, format, block, texels) => {
  expect((await top(dds({ ...ROW, ...format }, block))).join(" ")).toBe(texels);
});

test.each([
  [
    "A8R8G8B8",
    { flags: 0x41, bits: 32, masks: [0xff0000, 0xff00, 0xff, 0xff000000] },
    [1, 2, 3, 0],
    [3, 2, 1, 0],
  ],
  [
    "X8R8G8B8",
    { flags: 0x40, bits: 32, masks: [0xff0000, 0xff00, 0xff, 0xff000000] },
    [1, 2, 3, 0],
    [3, 2, 1, 255],
  ],
  [
    "A1R5G5B5",
    { flags: 0x41, bits: 16, masks: [0x7c00, 0x3e0, 0x1f, 0x8000] },
    [0x1f, 0xc0],
    [132, 0, 255, 255],
  ],
  ["A8L8", { flags: 0x20001, bits: 16, masks: [0xff, 0, 0, 0xff00] }, [9, 200], [9, 9, 9, 200]],
  ["A8", { flags: 2, bits: 8, masks: [0, 0, 0, 0xff] }, [77], [0, 0, 0, 77]],
  [
    "R10G10B10A2 from D3DX",
    { flags: 0x41, bits: 32, masks: TEN_BITS },
    [0xff, 0x03, 0, 0x80],
    [255, 0, 0, 170],
  ],
  [
    "B10G10R10A2 from D3DX",
    { flags: 0x41, bits: 32, masks: [0x3ff, 0xffc00, 0x3ff00000, 0xc0000000] },
    [0xff, 0x03, 0, 0x80],
    [0, 0, 255, 170],
  ],
  [
    "B10G10R10A2 from NVIDIA's tools",
    { flags: 0x41, bits: 32, masks: TEN_BITS, writer: "NVTT" },
    [0xff, 0x03, 0, 0x80],
    [0, 0, 255, 170],
  ],
  ["R10G10B10A2", { dxgi: 24 }, [0xff, 0x03, 0, 0x80], [255, 0, 0, 170]],
])("DDS %s, by its masks", async (_, format, bytes, texel) => {
  expect(await top(dds({ width: 1, height: 1, ...format }, bytes))).toEqual([texel]);
});

test("a DDS keeps its own mipmaps, at any shape, and a volume's are its first slices", async () => {
  const { levels } = await read(flatDds("DXT1", 8, (level) => (level === 0 ? RED : BLUE)));
  expect(levels.map((level) => `${level.width} ${texelsOf(level).at(-1).join()}`)).toEqual([
    "8 255,0,0,255",
    "4 0,0,255,255",
    "2 0,0,255,255",
    "1 0,0,255,255",
  ]);
  const odd = await read(dds({ width: 5, height: 2, levels: 9, dxgi: 61 }, Array(10).fill(1), [2, 2], [3]));
  expect(odd.levels.map(({ width, height, pixels }) => [width, height, pixels[0]])).toEqual([
    [5, 2, 1],
    [2, 1, 2],
    [1, 1, 3],
  ]);
  const volume = await read(dds({ width: 2, height: 1, depth: 2, levels: 2, dxgi: 61 }, [1, 1, 2, 2], [3]));
  expect(volume.levels.map(({ pixels }) => pixels[0])).toEqual([1, 3]);
});

test("a DDS header can say that it is premultiplied", async () => {
  const says = async (format) => (await read(dds({ ...ROW, ...format }, Array(16).fill(0)))).premultiplied;
  const formats = [
    { fourCC: "DXT4" },
    { dxgi: 77, alphaMode: 2 },
    { fourCC: "DXT5" },
    { dxgi: 77, alphaMode: 1 },
  ];
  expect(await Promise.all(formats.map(says))).toEqual([true, true, false, false]);
});

test.each([
  [
    "from the bottom up, with colour under alpha 0",
    { descriptor: 8 },
    [1, 2, 3, 0, 4, 5, 6, 7],
    "6,5,4,7 3,2,1,0",
  ],
  ["in runs", { type: 10, bits: 24, descriptor: 0x20 }, [0x81, 1, 2, 3], "3,2,1,255 3,2,1,255"],
  ["with one bit of alpha", { bits: 16, descriptor: 0x21 }, [0x1f, 0x80, 0x1f, 0], "0,0,255,255 0,0,255,0"],
  ["with that bit unused", { bits: 16, descriptor: 0x21 }, [0x1f, 0, 0x1f, 0], "0,0,255,255 0,0,255,255"],
  [
    "with a colour map that it does not use",
    { bits: 24, descriptor: 0x20, map: { first: 0, count: 2 } },
    [9, 9, 9, 9, 9, 9, 1, 2, 3, 4, 5, 6],
    "3,2,1,255 6,5,4,255",
  ],
  [
    "with a colour map that starts at entry 40",
    { type: 1, bits: 8, descriptor: 0x20, map: { first: 40, count: 2 } },
    [1, 2, 3, 4, 5, 6, 41, 40],
    "6,5,4,255 3,2,1,255",
  ],
])("TGA %s", async (_, header, body, texels) => {
  expect((await top(tga({ width: 1, height: 2, ...header }, body))).join(" ")).toBe(texels);
});

test("a TGA's extension area is still found after a colour map that is not used", async () => {
  const extension = Buffer.alloc(495);
  extension.writeUInt16LE(495);
  extension[494] = 4;
  const footer = [25, 0, 0, 0, 0, 0, 0, 0, ...Buffer.from("TRUEVISION-XFILE.\0")];
  const file = tga({ width: 1, height: 1, map: { first: 0, count: 1 } }, [
    9,
    9,
    9,
    1,
    2,
    3,
    4,
    ...extension,
    ...footer,
  ]);
  expect([(await read(file)).premultiplied, await top(file)]).toEqual([true, [[3, 2, 1, 4]]]);
});

test.each([
  ["TIFF", "II*\0"],
  ["TIFF", "MM\0*"],
  ["PSD", "8BPS"],
  ["OpenEXR", "v/1\x01"],
  ["Radiance HDR", "#?RADIANCE"],
])("a %s that the browser cannot read is named, and not called damaged", async (format, start) => {
  await expect(read(start.padEnd(99, "\0"))).rejects.toThrow(
    `It is in ${format} format, which this browser cannot read. Save it as PNG`,
  );
});

test("a GIF or a drawing has no colour where it is clear, and is given none that would fringe", async () => {
  const decoded = bitmap(4, 4, (x) => (x < 2 ? [250, 160, 20, 255] : [0, 0, 0, 0]));
  const decoders = { ...NODE_DECODERS, image: async () => decoded };
  const facts = async (bytes, drawnFrom?) => {
    const { format, alpha, pixels } = await readTexture(new Blob([bytes]), "", decoders, drawnFrom);
    return [format, alpha.darkUnderClear, ...pixels.subarray(-4)];
  };
  expect(await facts("GIF89a\x04\0\x04\0")).toEqual(["GIF", false, 250, 160, 20, 0]);
  expect(await facts(png(decoded), "SVG")).toEqual(["SVG", false, 250, 160, 20, 0]);
  expect(await facts(png(decoded))).toEqual(["PNG", true, 0, 0, 0, 0]);
});

test("a TGA whose alpha is all zero is wholly clear, and can be made opaque", async () => {
  const texture = await readTexture(
    new Blob([tga({ width: 1, height: 1 }, [1, 2, 3, 0])]),
    "",
    NODE_DECODERS,
  );
  expect(texture.alpha.kind).toBe("clear");
  const { pixels, alpha } = fixAlpha(texture, "opaque");
  expect([...pixels, alpha.kind]).toEqual([3, 2, 1, 255, "none"]);
});

const RED_PNG = png(bitmap(9, 9, () => [255, 0, 0, 255]));

test.each([
  [dds({ width: 9000, height: 4, fourCC: "DXT1" }), "The image is 9000×4, and the limit is 8192"],
  [dds({ width: 8192, height: 8192, fourCC: "DXT1" }), "cut short: it has 128 bytes of 33554560"],
  [dds({ width: 0, height: 4, fourCC: "DXT1" }), "has no texels"],
  [dds({ ...ROW, dxgi: 95 }), "in BC6H"],
  [dds({ ...ROW, fourCC: "q" }), "in A16B16G16R16F, which cannot be read. Save it as PNG"],
  [dds({ ...ROW, dxgi: 26 }), "in R11G11B10_FLOAT"],
  [dds({ ...ROW, dxgi: 10 }), "in R16G16B16A16_FLOAT"],
  [dds({ ...ROW, dxgi: 134 }), "in ASTC (DXGI 134)"],
  [tga({ width: 8192, height: 8192, type: 10 }, [0]), "cut short"],
  [tga({ width: 20000, height: 1 }, []), "20000×1"],
  [RED_PNG.subarray(0, -14), "cut short"],
  [Buffer.concat([RED_PNG.subarray(0, 16), Buffer.from([0, 1, 0, 0]), RED_PNG.subarray(20)]), "65536×9"],
  [Buffer.from("\xabKTX 20", "latin1"), "KTX2 cannot be read"],
  [Buffer.alloc(0), "empty"],
])("refusal %# names its cause from the header", async (bytes, cause) => {
  await expect(readImage(new Blob([bytes]), "", {})).rejects.toThrow(cause);
});
