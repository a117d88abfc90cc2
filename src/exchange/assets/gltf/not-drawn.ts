// What a model holds beyond base colour on still triangles.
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
  "KHR_materials_unlit",
  "KHR_materials_pbrSpecularGlossiness",
  "KHR_xmp_json_ld",
];

/** These change only the look, so a model that requires them can still be shown. */
const COSMETIC = /^KHR_(materials_|lights_|animation_|texture_basisu)/;

function plainName(extension: string): string {
  if (extension === "KHR_texture_basisu") return "KTX2 textures";
  if (extension === "KHR_lights_punctual") return "its own lights";
  if (extension === "KHR_animation_pointer") return "animation";
  return shorten(/^KHR_materials_(.+)/.exec(extension)?.[1].replaceAll("_", " ") ?? extension);
}

export function checkRequiredExtensions({ extensionsRequired }: Gltf): void {
  const unknown = extensionsRequired.find((name) => !UNDERSTOOD.includes(name) && !COSMETIC.test(name));
  if (unknown !== undefined)
    throw new InputError(`It requires ${shorten(unknown)}, which cannot be read here.`);
}

export function notDrawn({ animations, meshes, materials, ...gltf }: Gltf): string[] {
  const primitives = meshes.flatMap((mesh) => mesh.primitives);
  const features = {
    animation: animations.length > 0,
    "morph targets": primitives.some(({ targets }) => targets),
    "points and lines": primitives.some(({ mode }) => mode < MODES.triangles),
    "normal maps": materials.some(({ normalTexture }) => normalTexture),
    "occlusion maps": materials.some(({ occlusionTexture }) => occlusionTexture),
    "metal and roughness maps": materials.some(
      (material) => material.pbrMetallicRoughness.metallicRoughnessTexture,
    ),
    emission: materials.some(({ emissiveFactor }) => emissiveFactor.some((value) => value > 0)),
  };
  const extensions = [...gltf.extensionsUsed, ...gltf.extensionsRequired].filter(
    (name) => !UNDERSTOOD.includes(name),
  );
  const present = Object.entries(features).flatMap(([name, has]) => (has ? name : []));
  return [...new Set([...present, ...extensions.map(plainName)])];
}
