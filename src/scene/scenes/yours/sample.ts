// A still life with all three alpha modes: an opaque stand, a masked fern and three blended glasses.
import type { Rgba, Vec3 } from "../../../model/math";
import type { ModelMaterial } from "../../../model/pipeline/assets";
import { nextTask } from "../../next-task";
import { type Part, merge, placement, toMesh } from "../../shapes";
import type { ShownModel } from "./model";
import { type Profile, fernTexture, frond, lathe } from "./sample-shapes";

const FOOT = -0.68;
const TOP = FOOT + 0.09;

// prettier-ignore
const PROFILES = {
  stand: [[0.74, 0], [0.74, 0.035], [0.8, 0.04], [0.8, 0.09], [0.74, 0.09], [0.4, 0.09], [0.001, 0.09]],
  vase: [[0.11, 0], [0.3, 0.16], [0.29, 0.42], [0.08, 0.58], [0.065, 0.7], [0.12, 0.78]],
  bottle: [[0.13, 0], [0.15, 0.04], [0.15, 0.42], [0.04, 0.52], [0.04, 0.7], [0.055, 0.72]],
  goblet: [[0.13, 0], [0.02, 0.025], [0.015, 0.1], [0.02, 0.19], [0.19, 0.23], [0.19, 0.38], [0.14, 0.48]],
} satisfies Record<string, Profile>;

const GLASSES: { name: string; color: Rgba; profile: Profile; at: Vec3 }[] = [
  { name: "turquoise glass", color: [0.05, 0.8, 0.85, 0.42], profile: PROFILES.vase, at: [0.02, TOP, 0.14] },
  { name: "amber glass", color: [1, 0.58, 0.02, 0.5], profile: PROFILES.bottle, at: [-0.3, TOP, -0.22] },
  { name: "red glass", color: [1, 0.12, 0.25, 0.45], profile: PROFILES.goblet, at: [0.29, TOP, -0.3] },
];

/** Each frond's bearing and arch in degrees, and its length. */
const FRONDS = [
  [66, 78, 1],
  [-64, 80, 1.05],
  [44, 58, 1.1],
  [-44, 60, 1.15],
  [14, 35, 1.08],
  [-16, 38, 1.15],
];

const PLAIN: Omit<ModelMaterial, "name"> = {
  color: [1, 1, 1, 1],
  texture: null,
  alphaMode: "OPAQUE",
  alphaCutoff: 0.4,
  doubleSided: false,
  unlit: false,
  specular: 0.1,
  alpha: "none",
  overlapsItself: false,
};

/** Makes it a part to a task, so that the page keeps answering. */
export async function buildSample(): Promise<ShownModel> {
  const model: ShownModel = { parts: [], materials: [], foot: FOOT };
  const add = (material: ModelMaterial, center: Vec3, ...meshes: Part[][]): void => {
    const index = model.materials.push(material) - 1;
    for (const shapes of meshes)
      model.parts.push({
        material: index,
        center,
        mesh: toMesh(`sample ${model.parts.length}`, merge(shapes)),
      });
  };

  const foot: Vec3 = [0, FOOT, 0];
  add({ ...PLAIN, name: "stand", color: [0.97, 0.94, 0.88, 1] }, foot, [
    [lathe(PROFILES.stand), placement(foot)],
  ]);
  await nextTask();
  const root: Vec3 = [0.02, TOP + 0.45, 0.14];
  add(
    { ...PLAIN, name: "fern", texture: fernTexture(), alphaMode: "MASK", alpha: "cutout", doubleSided: true },
    root,
    FRONDS.map(([bearing, arch, length]) => [frond(arch), placement(root, length, [0, bearing, 0])]),
  );
  // The inside, then the outside: they sort as one, so the far wall is always drawn first.
  for (const { name, color, profile, at } of GLASSES) {
    await nextTask();
    add(
      { ...PLAIN, name, color, alphaMode: "BLEND", alpha: "smooth", specular: 2.5 },
      at,
      ...[true, false].map((inside): Part[] => [[lathe(profile, inside), placement(at)]]),
    );
  }
  return model;
}
