// A model's parts as ordinary draws, each named for its material.
import { rgbOf } from "../../../model/math";
import { onceEach } from "../../../model/objects";
import type { ModelMaterial, ModelPart, OwnModel } from "../../../model/pipeline/assets";
import { isOver } from "../../../model/pipeline/blend";
import type { Draw, Mesh, Texture } from "../../../model/pipeline/frame";
import type { Settings } from "../../../model/settings/settings";
import { type SceneContext, asBlended, opaqueDraw, withMaterial } from "../../draws";
import { mistAt, placement } from "../../shapes";

export type ShownModel = Pick<OwnModel, "parts" | "materials" | "foot">;

/** Fills the scene's view, and spans a sixth of the default fog's range. */
export const MODEL_RADIUS = 14.5;
const WORLD = placement([0, 0, 0], MODEL_RADIUS);
/** The book's lights give at most 0.7, so with this a surface that faces them shows its base colour. */
const GAIN = 1.45;

const meshOf = onceEach(({ mesh }: ModelPart): Mesh => {
  const fogFactors = new Uint8Array(mesh.positions.length / 3);
  for (let vertex = 0; vertex < fogFactors.length; vertex++)
    fogFactors[vertex] = mistAt(MODEL_RADIUS * mesh.positions[3 * vertex + 1]);
  return { ...mesh, fogFactors };
});

/** glTF's textures are straight. */
const premultiplied = onceEach((texture: Texture): Texture => ({
  ...texture,
  premultiplyOnUpload: true,
  id: `${texture.id}, premultiplied`,
}));

/**
 * Straight alpha would dim a glass's own light by the alpha that stands in for its refraction.
 * Premultiplied, the glass looks the same and its light is whole.
 */
function forGlowingGlass(context: SceneContext): SceneContext {
  const { blend, fog, premultiplied } = context.settings;
  if (premultiplied || !isOver(blend) || blend.src === "one") return context;
  const settings: Settings = {
    ...context.settings,
    premultiplied: true,
    blend: { ...blend, src: "one" },
    fog: fog.apply === "ramp" ? fog : { ...fog, apply: "blend-aware" },
  };
  return { ...context, settings };
}

function partDraw(context: SceneContext, part: ModelPart, material: ModelMaterial): Draw {
  const { settings } = context;
  const { name, color, texture, emissive, alphaMode, alphaCutoff, doubleSided, unlit, specular } = material;
  const blended = alphaMode === "BLEND";
  const plain = opaqueDraw(context, {
    object: name,
    mesh: meshOf(part),
    world: WORLD,
    center: rgbOf((axis) => MODEL_RADIUS * part.center[axis]),
    look: {
      texture: texture
        ? () => (blended && settings.premultiplied ? premultiplied(texture) : texture)
        : undefined,
      gloss: [specular, 32],
      unlit,
    },
    twoSided: doubleSided,
  });
  const draw = withMaterial(plain, {
    color,
    // Without its texture, what should glow in places would glow all over.
    ...(emissive && (settings.textures || !emissive.texture) && { emissive }),
    intensity: unlit || settings.lights === 0 ? 1 : GAIN,
    cutout: alphaMode === "MASK" ? { cutoff: alphaCutoff, coverage: false, ofMaterial: true } : null,
    opaque: !blended,
    litBothSides: doubleSided,
  });
  return blended ? asBlended(context, draw) : draw;
}

export const modelDraws = (context: SceneContext, { parts, materials }: ShownModel): Draw[] =>
  parts.map((part) => {
    const material = materials[part.material];
    return partDraw(material.glass && material.emissive ? forGlowingGlass(context) : context, part, material);
  });
