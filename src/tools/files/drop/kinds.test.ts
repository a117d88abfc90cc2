import { expect, test } from "vitest";
import { bitmap, glb, gltfParts, gltfText, png, tga } from "../../../../e2e/support/made-files";
import { kindOf } from "./kinds";

const noise = Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 7919 + 5) % 251));

test.each([
  ["PNG", "misnamed.dds", png(bitmap(1, 1, () => [0, 0, 0, 0]))],
  ["TGA", "", tga({ width: 1, height: 1 }, [0, 0, 0, 0])],
  ["glb", "download", glb()],
  ["gltf", "model.json", gltfText(gltfParts(), "a.bin")],
  ["image", "broken.PNG", "not a picture"],
  ["Netpbm", "a.ppm", "P6\n1 1\n255\n\0\0\0"],
  ["PCX", "a.pcx", Buffer.from([10, 5, 1, 8, 0, 0])],
  ["SGI", "a.rgb", Buffer.from([1, 218, 0, 1, 0, 3])],
  ["text", "P1.cpp", "P1 = 3; glEnable(GL_BLEND);"],
  ["text", "BM.hlsl", "BMState { BlendEnable[0] = TRUE; };"],
  ["text", "wide.json", Buffer.from('{"opacity": 1}', "utf16le")],
  ["text", "marked.fx", Buffer.from("\ufeff// 霧の色", "utf16le")],
  ["text", "empty.json", ""],
  ["binary", "noise.json", noise],
  ["binary", "zeros.bin", Buffer.alloc(64)],
])("%s: %s", async (kind, name, bytes) => {
  expect(await kindOf(new Blob([bytes]), name)).toBe(kind);
});
