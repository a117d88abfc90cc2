// glTF's materials to ours: base colour, emission, their textures, and how alpha is used.
import { rgbOf, saturate } from "../../../model/math";
import { keysOf } from "../../../model/objects";
import type { ModelMaterial, OwnTexture } from "../../../model/pipeline/assets";
import { encodeSrgb } from "../../../model/pipeline/color";
import type { Bitmap, Texture, Wrap } from "../../../model/pipeline/frame";
import {
  DEFAULT_MATERIAL,
  DEFAULT_SAMPLER,
  type Gltf,
  type GltfMaterial,
  type TextureUse,
  itemOf,
} from "../gltf/schema";
import { alphaKindOf } from "../images/alpha";
import { baseColorOf, glassAlpha, transmissionOf } from "./base-color";
import { type TextureRole, coordinatesOf, imageOf, leadingUseOf, textureUsesOf } from "./texture-uses";

const WRAPS = { 10497: "repeat", 33071: "clamp", 33648: "mirror" } satisfies Record<number, Wrap>;
const NEAREST = 9728;

export const materialAt = (gltf: Gltf, index: number | undefined): GltfMaterial =>
  index === undefined ? DEFAULT_MATERIAL : itemOf(gltf, "materials", index);

export class MaterialReader {
  /** The kinds of texture that some material has, and is drawn without. */
  readonly skipped = new Set<TextureRole>();
  private readonly textures = new Map<Bitmap, Map<string, Texture>>();
  private textureCount = 0;

  constructor(
    private readonly gltf: Gltf,
    private readonly images: Map<number | undefined, OwnTexture>,
  ) {}

  read(index: number | undefined): ModelMaterial {
    const material = materialAt(this.gltf, index);
    const [uses, images] = [textureUsesOf(material), this.imagesOf(material)];
    const { color, bitmap } = baseColorOf(material, images);
    const unlit = material.extensions.KHR_materials_unlit !== undefined;
    const glass = transmissionOf(material) > 0;
    // Without its texture, what should glow in places would glow all over.
    const emits =
      !unlit && (!uses.emissive || images.emissive) && material.emissiveFactor.some((value) => value > 0);
    const strength = material.extensions.KHR_materials_emissive_strength.emissiveStrength;
    // Of a texture that is not drawn nothing is known, so nothing is held against it.
    const storedAlpha = uses.base ? (images.base?.alpha.kind ?? "smooth") : "none";
    return {
      name: material.name || (index === undefined ? "default material" : `material ${index}`),
      color,
      texture: this.textureOf(bitmap, uses.base ?? uses.specular ?? uses.transmission ?? uses.metal),
      ...(emits && {
        emissive: {
          color: rgbOf((channel) => encodeSrgb(strength * material.emissiveFactor[channel])),
          texture: this.textureOf(images.emissive, uses.emissive),
          ...(glass && { fullAlpha: glassAlpha(transmissionOf(material)) }),
        },
      }),
      alphaMode: glass ? "BLEND" : material.alphaMode,
      alphaCutoff: material.alphaCutoff,
      glass,
      doubleSided: material.doubleSided,
      unlit,
      // The smoothest surface shines as the book's water does.
      specular: 0.8 * saturate(1 - material.pbrMetallicRoughness.roughnessFactor) ** 2,
      alpha: bitmap && bitmap !== images.base ? alphaKindOf(bitmap) : storedAlpha,
      overlapsItself: false,
    };
  }

  private imagesOf(material: GltfMaterial): Partial<Record<TextureRole, OwnTexture>> {
    const [uses, leading] = [textureUsesOf(material), leadingUseOf(material)];
    const images: Partial<Record<TextureRole, OwnTexture>> = {};
    for (const role of keysOf(uses)) {
      const use = uses[role];
      if (!use || !leading) continue;
      if (coordinatesOf(use) === coordinatesOf(leading))
        images[role] = this.images.get(imageOf(this.gltf, use));
      if (!images[role]) this.skipped.add(role);
    }
    return images;
  }

  /** Materials that sample one image in one way share a texture, and so the GPU's copy. */
  private textureOf(bitmap: Bitmap | undefined, use: TextureUse | undefined): Texture | null {
    if (!bitmap || !use) return null;
    const { sampler } = itemOf(this.gltf, "textures", use.index);
    const { wrapS, wrapT, magFilter } =
      sampler === undefined ? DEFAULT_SAMPLER : itemOf(this.gltf, "samplers", sampler);
    const sampling = { wrap: WRAPS[wrapS], wrapV: WRAPS[wrapT], nearest: magFilter === NEAREST };
    const key = Object.values(sampling).join();
    const known = this.textures.get(bitmap) ?? new Map<string, Texture>();
    const texture = known.get(key) ?? { ...bitmap, ...sampling, id: `model texture ${this.textureCount++}` };
    this.textures.set(bitmap, known.set(key, texture));
    return texture;
  }
}
