// glTF's materials to ours: base colour, its texture, and how alpha is used.
import { type Rgba, saturate } from "../../../model/math";
import type { ModelMaterial, OwnTexture } from "../../../model/pipeline/assets";
import { encodeSrgb } from "../../../model/pipeline/color";
import type { Texture, Wrap } from "../../../model/pipeline/frame";
import { DEFAULT_MATERIAL, type Gltf, type GltfMaterial, type TextureUse, itemOf } from "../gltf/schema";

const WRAPS = { 10497: "repeat", 33071: "clamp", 33648: "mirror" } satisfies Record<number, Wrap>;
const NEAREST = 9728;
/** Alpha from here up passes for opaque. */
export const NEARLY_OPAQUE = 0.985;

export const materialAt = (gltf: Gltf, index: number | undefined): GltfMaterial =>
  index === undefined ? DEFAULT_MATERIAL : itemOf(gltf, "materials", index);

export function baseColorOf({ pbrMetallicRoughness: base, extensions }: GltfMaterial): {
  factor: number[];
  use?: TextureUse;
} {
  const older = extensions.KHR_materials_pbrSpecularGlossiness;
  return older
    ? { factor: older.diffuseFactor, use: older.diffuseTexture }
    : { factor: base.baseColorFactor, use: base.baseColorTexture };
}

/** Undefined if there is no texture, or only a KTX2 one. */
export function imageOf(gltf: Gltf, material: GltfMaterial): number | undefined {
  const { use } = baseColorOf(material);
  if (!use) return undefined;
  const { source, extensions } = itemOf(gltf, "textures", use.index);
  return source ?? extensions.EXT_texture_webp?.source ?? extensions.EXT_texture_avif?.source;
}

/** Materials that sample one image in one way share a texture, and so the GPU's copy. */
export function materialReader(
  gltf: Gltf,
  images: Map<number | undefined, OwnTexture>,
): (index: number | undefined) => ModelMaterial {
  const textures = new Map<string, Texture>();
  const textureOf = (image: OwnTexture, use: TextureUse): Texture => {
    const { sampler } = itemOf(gltf, "textures", use.index);
    const {
      wrapS = 10497,
      wrapT = 10497,
      magFilter,
    } = sampler === undefined ? {} : itemOf(gltf, "samplers", sampler);
    const key = [image.id, wrapS, wrapT, magFilter === NEAREST].join();
    const texture = textures.get(key) ?? {
      ...image,
      id: `model texture ${textures.size}`,
      wrap: WRAPS[wrapS],
      wrapV: WRAPS[wrapT],
      nearest: magFilter === NEAREST,
    };
    textures.set(key, texture);
    return texture;
  };

  return (index) => {
    const material = materialAt(gltf, index);
    const { factor, use } = baseColorOf(material);
    const image = images.get(imageOf(gltf, material));
    // glTF's factors are linear, and a frame's colours are encoded, like textures.
    const color = factor.map((value, channel) => (channel < 3 ? encodeSrgb(value) : saturate(value))) as Rgba;
    // Of a texture that is not drawn nothing is known, so nothing is held against it.
    const textureAlpha = use ? (image?.alpha.kind ?? "smooth") : "none";
    return {
      name: material.name || (index === undefined ? "default material" : `material ${index}`),
      color,
      texture: image && use ? textureOf(image, use) : null,
      alphaMode: material.alphaMode,
      alphaCutoff: material.alphaCutoff,
      doubleSided: material.doubleSided,
      unlit: material.extensions.KHR_materials_unlit !== undefined,
      // The smoothest surface shines as the book's water does.
      specular: 0.8 * saturate(1 - material.pbrMetallicRoughness.roughnessFactor) ** 2,
      alpha: color[3] < NEARLY_OPAQUE ? "smooth" : textureAlpha,
      overlapsItself: false,
    };
  };
}
