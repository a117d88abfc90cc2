// Which of a material's textures the lab draws, and their images.
import { type Gltf, type GltfMaterial, type TextureUse, itemOf } from "../gltf/schema";

export type TextureRole = "base" | "specular" | "emissive" | "transmission" | "metal";
export type TextureUses = Partial<Record<TextureRole, TextureUse>>;

/** Those whose factor is zero do nothing, and are left out. */
export function textureUsesOf(material: GltfMaterial): TextureUses {
  const { KHR_materials_pbrSpecularGlossiness: older, KHR_materials_transmission: glass } =
    material.extensions;
  const pbr = material.pbrMetallicRoughness;
  const ifAny = (factors: number[], use?: TextureUse): TextureUse | undefined =>
    factors.some((factor) => factor > 0) ? use : undefined;
  return {
    base: older ? older.diffuseTexture : pbr.baseColorTexture,
    specular: older && ifAny(older.specularFactor, older.specularGlossinessTexture),
    emissive: ifAny(material.emissiveFactor, material.emissiveTexture),
    transmission: glass && ifAny([glass.transmissionFactor], glass.transmissionTexture),
    // It is read only to tell where the glass is, since metal transmits nothing.
    metal: glass && ifAny([glass.transmissionFactor * pbr.metallicFactor], pbr.metallicRoughnessTexture),
  };
}

/** A mesh has one set of coordinates, and this is the texture that says which. */
export const leadingUseOf = (material: GltfMaterial): TextureUse | undefined =>
  Object.values(textureUsesOf(material)).find(Boolean);

/** Equal for two uses that read the same coordinates. */
export function coordinatesOf({ texCoord, extensions }: TextureUse): string {
  const { offset, rotation, scale, texCoord: override } = extensions.KHR_texture_transform;
  return [override ?? texCoord, offset, rotation, scale].join();
}

/** Undefined if there is no texture, or only a KTX2 one. */
export function imageOf(gltf: Gltf, use: TextureUse | undefined): number | undefined {
  if (!use) return undefined;
  const { source, extensions } = itemOf(gltf, "textures", use.index);
  return source ?? extensions.EXT_texture_webp?.source ?? extensions.EXT_texture_avif?.source;
}

export function hasOnlyKtx2(gltf: Gltf, material: GltfMaterial): boolean {
  const { base } = textureUsesOf(material);
  const image = imageOf(gltf, base);
  return image === undefined ? base !== undefined : /\.ktx2?$/i.test(itemOf(gltf, "images", image).uri ?? "");
}
