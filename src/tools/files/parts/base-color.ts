// A material's base colour and alpha. The lab has no reflections and no refraction, so metal and glass go in here.
import { type Rgba, saturate } from "../../../model/math";
import { decodeSrgb, encodeSrgb } from "../../../model/pipeline/color";
import type { Bitmap } from "../../../model/pipeline/frame";
import type { GltfMaterial } from "../gltf/schema";
import type { TextureRole } from "./texture-uses";

/** What a surface that is no metal reflects. */
const DIELECTRIC = 0.04;
/** The alpha of glass that transmits everything. At 0 it would vanish. */
const CLEAR_GLASS = 0.3;

const LINEAR = Float32Array.from({ length: 256 }, (_, level) => decodeSrgb(level / 255));
const ENCODED = Uint8ClampedArray.from({ length: 4096 }, (_, step) => 255 * encodeSrgb(step / 4095));

type Maps = Partial<Record<TextureRole, Bitmap>>;

/** The most that any texel transmits. Metal transmits nothing, but a texture may say that parts are not metal. */
export function transmissionOf({ extensions, pbrMetallicRoughness: pbr }: GltfMaterial): number {
  const metal = pbr.metallicRoughnessTexture ? 0 : saturate(pbr.metallicFactor);
  return saturate(extensions.KHR_materials_transmission?.transmissionFactor ?? 0) * (1 - metal);
}

export const glassAlpha = (transmission: number): number => 1 - (1 - CLEAR_GLASS) * transmission;

/** How much of the specular colour to show: a metal has no diffuse colour, and other surfaces keep theirs alone. */
const metalShare = (red: number, green: number, blue: number): number =>
  saturate(1 - Math.max(red, green, blue) / DIELECTRIC);

const withMetal = (diffuse: number, specular: number, share: number): number =>
  Math.min(diffuse + share * Math.max((specular - DIELECTRIC) / (1 - DIELECTRIC), 0), 1);

const WHITE: Bitmap = { width: 1, height: 1, pixels: Uint8ClampedArray.of(255, 255, 255, 255) };

/** A copy of `base`, which `change` is given texel by texel, each with the nearest texel of `map`. */
function combine(
  base: Bitmap | undefined,
  map: Bitmap,
  change: (pixels: Uint8ClampedArray, at: number, mapAt: number) => void,
): Bitmap {
  const { width, height } = base ?? map;
  const pixels = base?.pixels.slice() ?? new Uint8ClampedArray(4 * width * height).fill(255);
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * map.height) / height) * map.width;
    for (let x = 0; x < width; x++, at += 4)
      change(pixels, at, 4 * (row + Math.floor(((x + 0.5) * map.width) / width)));
  }
  return { width, height, pixels };
}

interface BaseColor {
  /** Linear. */
  factor: number[];
  /** The base image itself, unless something had to be worked into it. */
  bitmap?: Bitmap;
}

function colorOf(material: GltfMaterial, base?: Bitmap, map?: Bitmap): BaseColor {
  const older = material.extensions.KHR_materials_pbrSpecularGlossiness;
  if (!older) return { factor: material.pbrMetallicRoughness.baseColorFactor, bitmap: base };
  const [[red, green, blue, alpha], specular] = [older.diffuseFactor, older.specularFactor];
  const diffuse = [red, green, blue];
  if (!map) {
    const share = metalShare(red, green, blue);
    const factor = diffuse.map((value, channel) => withMetal(value, specular[channel], share));
    return { factor: [...factor, alpha], bitmap: base };
  }
  const bitmap = combine(base, map, (pixels, at, mapAt) => {
    const share = metalShare(
      red * LINEAR[pixels[at]],
      green * LINEAR[pixels[at + 1]],
      blue * LINEAR[pixels[at + 2]],
    );
    for (let channel = 0; channel < 3; channel++) {
      const own = diffuse[channel] * LINEAR[pixels[at + channel]];
      const reflected = specular[channel] * LINEAR[map.pixels[mapAt + channel]];
      pixels[at + channel] = ENCODED[Math.round(4095 * withMetal(own, reflected, share))];
    }
  });
  return { factor: [1, 1, 1, alpha], bitmap };
}

/** In its red channel, each texel's share of the material's transmission. */
function transmissionMapOf(material: GltfMaterial, { transmission, metal }: Maps): Bitmap | undefined {
  if (!metal) return transmission;
  const metallic = saturate(material.pbrMetallicRoughness.metallicFactor);
  return combine(transmission, metal, (pixels, at, mapAt) => {
    pixels[at] *= 1 - (metallic * metal.pixels[mapAt + 2]) / 255;
  });
}

/** Glass is blended whatever its alpha mode, so what that mode does with the file's own alpha is done here. */
function asGlass(material: GltfMaterial, { factor, bitmap }: BaseColor, map?: Bitmap): BaseColor {
  const { alphaMode, alphaCutoff } = material;
  const transmission = transmissionOf(material);
  const coverage = (alpha: number): number =>
    alphaMode === "BLEND" ? alpha : Number(alphaMode === "OPAQUE" || factor[3] * alpha >= alphaCutoff);
  const alpha =
    (alphaMode === "BLEND" ? factor[3] : bitmap ? 1 : coverage(1)) * (map ? 1 : glassAlpha(transmission));
  if (map || (bitmap && alphaMode !== "BLEND"))
    bitmap = combine(bitmap, map ?? WHITE, (pixels, at, mapAt) => {
      const glass = map ? glassAlpha((transmission * map.pixels[mapAt]) / 255) : 1;
      pixels[at + 3] = 255 * coverage(pixels[at + 3] / 255) * glass;
    });
  return { factor: factor.with(3, alpha), bitmap };
}

/** glTF's factors are linear, and a frame's colours are encoded, like textures. */
export function baseColorOf(material: GltfMaterial, maps: Maps): { color: Rgba; bitmap?: Bitmap } {
  const plain = colorOf(material, maps.base, maps.specular);
  const { factor, bitmap } =
    transmissionOf(material) > 0 ? asGlass(material, plain, transmissionMapOf(material, maps)) : plain;
  const color = factor.map((value, channel) => (channel < 3 ? encodeSrgb(value) : saturate(value))) as Rgba;
  return { color, bitmap };
}
