import type { Key } from "../../model/settings/settings";

export interface Folder {
  title: string;
  open?: boolean;
  keys: Key[];
}

/** Shown under the scene's name, and only in the scene they belong to. */
export const SCENE_KEYS: Key[] = ["sprites.count", "ground.tessellation", "camera.travel"];

/** The open folders hold the few controls that the demo is about. */
export const FOLDERS: Folder[] = [
  {
    title: "Fog",
    open: true,
    keys: ["fog.enabled", "fog.formula", "fog.start", "fog.range", "fog.density", "fog.color"],
  },
  { title: "Blending", open: true, keys: ["blend.src", "blend.dst", "blend.op", "opacity"] },
  {
    title: "More fog",
    keys: [
      "fog.stage",
      "fog.tableSize",
      "fog.distance",
      "fog.apply",
      "fog.dither",
      "fog.medium",
      "fog.base",
      "fog.top",
      "fog.falloff",
      "fog.center",
      "fog.radius",
    ],
  },
  {
    title: "More blending",
    keys: [
      "blend.enabled",
      "blend.srcAlpha",
      "blend.dstAlpha",
      "blend.opAlpha",
      "blend.constant",
      "blend.writeMask",
      "premultiplied",
    ],
  },
  { title: "Draw order", keys: ["order", "depthWrite", "peelLayers"] },
  { title: "Cut-out", keys: ["cutout.enabled", "cutout.method", "cutout.cutoff", "cutout.mipmaps"] },
  {
    title: "Light and sky",
    keys: ["lights", "textures", "background.linked", "background.color", "background.alpha"],
  },
  {
    title: "Camera and quality",
    keys: [
      "camera.theta",
      "camera.phi",
      "camera.radius",
      "camera.yaw",
      "camera.projection",
      "camera.fovY",
      "camera.near",
      "camera.far",
      "antialias",
      "adaptive",
    ],
  },
];
