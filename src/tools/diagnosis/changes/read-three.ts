// Reads the facts of a draw from the page's own three.js objects.
import type { Box3, Camera, Color, Fog, FogExp2, Material, Mesh, ShaderMaterial, Texture } from "three";
import type { Rgb } from "../../../model/math";
import type { ThreeObjects } from "./apply-three";
import type { MaterialKind, ThreeFacts } from "./three-facts";

const SAMPLED_SIDE = 64;
const cutOuts = new WeakMap<Texture, boolean | undefined>();

/** RGBA bytes. A compressed texture has none to read, and nor has an image from another origin. */
function texelsOf({ image }: Texture): ArrayLike<number> {
  try {
    const { data, width, height } = image as ImageData;
    if (data) return data.byteLength === 4 * width * height && data.BYTES_PER_ELEMENT === 1 ? data : [];
    const canvas = Object.assign(document.createElement("canvas"), {
      width: SAMPLED_SIDE,
      height: SAMPLED_SIDE,
    });
    const context = canvas.getContext("2d", { willReadFrequently: true })!;
    context.imageSmoothingEnabled = false;
    context.drawImage(image as CanvasImageSource, 0, 0, SAMPLED_SIDE, SAMPLED_SIDE);
    return context.getImageData(0, 0, SAMPLED_SIDE, SAMPLED_SIDE).data;
  } catch {
    return [];
  }
}

function isCutOut(map: Texture): boolean | undefined {
  if (!cutOuts.has(map)) {
    const texels = texelsOf(map);
    let [clear, soft, solid] = [0, 0, 0];
    for (let at = 3; at < texels.length; at += 4)
      if (texels[at] < 16) clear++;
      else if (texels[at] < 240) soft++;
      else solid++;
    cutOuts.set(map, texels.length > 0 ? clear > 0 && solid > 2 * soft : undefined);
  }
  return cutOuts.get(map);
}

function kindOf({ material, renderer }: ThreeObjects): MaterialKind {
  if ("isWebGPURenderer" in renderer) return "node";
  if ("isRawShaderMaterial" in material || (material as ShaderMaterial).glslVersion) return "raw";
  if ("isShaderMaterial" in material) return "shader";
  return "isSpriteMaterial" in material ? "sprite" : "isPointsMaterial" in material ? "points" : "mesh";
}

function hasHook(material: Material): boolean {
  // The inherited hook has an empty body.
  const hook = String(Reflect.get(material, "onBeforeCompile") ?? "{}");
  const nodes = ["outputNode", "fragmentNode", "opacityNode"];
  return (
    !/\{\s*\}$/.test(hook) ||
    Object.hasOwn(material, "setupFog") ||
    nodes.some((node) => Reflect.get(material, node))
  );
}

export function surroundsCamera(drawn: { object: object; camera?: object }): boolean | undefined {
  const { object, camera } = drawn as { object: Mesh; camera?: Camera };
  if (!camera) return undefined;
  // On a stand-in, since the page's raycasts would trust a box that was left on its geometry.
  const geometry = Object.assign(Object.create(object.geometry) as Mesh["geometry"], {
    boundingBox: null as Box3 | null,
  });
  geometry.computeBoundingBox();
  const toLocal = object.matrixWorld.clone().invert().multiply(camera.matrixWorld);
  return geometry.boundingBox?.containsPoint(camera.position.clone().setFromMatrixPosition(toLocal));
}

export function threeFactsOf(objects: ThreeObjects): ThreeFacts {
  const { material, scene } = objects;
  const { transparent, premultipliedAlpha, opacity, alphaTest, side } = material;
  const { map, fog, fragmentShader } = material as Material & Partial<ShaderMaterial & { map: Texture }>;
  const { near, far, density } = (scene.fog ?? {}) as Partial<
    Pick<Fog, "near" | "far"> & Pick<FogExp2, "density">
  >;
  const cutOut = map?.isTexture && transparent ? isCutOut(map) : undefined;
  return {
    kind: kindOf(objects),
    transparent: Boolean(transparent),
    premultipliedAlpha: Boolean(premultipliedAlpha),
    opacity: Number(opacity) || 0,
    alphaTest: Number(alphaTest) || 0,
    doubleSided: side === 2,
    fog: Boolean(fog),
    ...(fragmentShader && {
      hasFogCode: /fog/i.test(fragmentShader),
      hasFogChunks: fragmentShader.includes("<fog_fragment>"),
    }),
    hasHook: hasHook(material),
    map: map?.isTexture
      ? {
          premultiplyAlpha: Boolean(map.premultiplyAlpha),
          isSrgb: map.colorSpace === "srgb",
          isRendered: Boolean(map.isRenderTargetTexture),
          ...(cutOut !== undefined && { isCutOut: cutOut }),
        }
      : null,
    sceneFog: scene.fog
      ? { color: scene.fog.color.toArray() as Rgb, ...(density === undefined ? { near, far } : { density }) }
      : null,
    background: scene.background ? ((scene.background as Color).isColor ? "color" : "texture") : null,
  };
}
