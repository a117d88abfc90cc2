// What a model holds beyond colour on still triangles.
import { InputError, shorten } from "../../../model/errors";
import { MODES } from "./placements";
import type { Gltf } from "./schema";

const UNDERSTOOD = [
  "KHR_draco_mesh_compression",
  "KHR_meshopt_compression",
  "EXT_meshopt_compression",
  "KHR_mesh_quantization",
  "EXT_mesh_gpu_instancing",
  "KHR_texture_transform",
  "EXT_texture_webp",
  "EXT_texture_avif",
  // Named apart, where a texture has no other image.
  "KHR_texture_basisu",
  "KHR_materials_unlit",
  "KHR_materials_pbrSpecularGlossiness",
  "KHR_materials_transmission",
  "KHR_materials_emissive_strength",
  "KHR_xmp_json_ld",
];

/** These change only the look, so a model that requires them can still be shown. */
const COSMETIC = /^KHR_(materials_|lights_|animation_)/;

function plainName(extension: string): string {
  if (extension === "KHR_lights_punctual") return "its own lights";
  if (extension === "KHR_animation_pointer") return "animation";
  return shorten(/^KHR_materials_(.+)/.exec(extension)?.[1].replaceAll("_", " ") ?? extension);
}

export function checkRequiredExtensions({ extensionsRequired }: Gltf): void {
  const unknown = extensionsRequired.find((name) => !UNDERSTOOD.includes(name) && !COSMETIC.test(name));
  if (unknown !== undefined)
    throw new InputError(`It requires ${shorten(unknown)}, which cannot be read here.`);
}

/** What spoils the picture most comes first. `textures` are the kinds that the reader had to do without. */
export function notDrawn({ animations, meshes, materials, ...gltf }: Gltf, textures: string[]): string[] {
  const primitives = meshes.flatMap((mesh) => mesh.primitives);
  const features = {
    "points and lines": primitives.some(({ mode }) => mode < MODES.triangles),
    "specular-glossiness reflections": materials.some(
      ({ extensions }) => extensions.KHR_materials_pbrSpecularGlossiness,
    ),
    animation: animations.length > 0,
    "morph targets": primitives.some(({ targets }) => targets),
    "normal maps": materials.some(({ normalTexture }) => normalTexture),
    "occlusion maps": materials.some(({ occlusionTexture }) => occlusionTexture),
    "metal and roughness maps": materials.some(
      (material) => material.pbrMetallicRoughness.metallicRoughnessTexture,
    ),
  };
  const extensions = [...gltf.extensionsUsed, ...gltf.extensionsRequired].filter(
    (name) => !UNDERSTOOD.includes(name),
  );
  const present = Object.entries(features).flatMap(([name, has]) => (has ? name : []));
  return [...new Set([...textures, ...present, ...extensions.map(plainName)])];
}
