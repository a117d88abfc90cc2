import { FIELDS, KEYS, type Key, type SceneName } from "../../model/settings/settings";

export interface Folder {
  title: string;
  open?: boolean;
  /** The one scene in which it is shown. */
  scene?: SceneName;
  keys: Key[];
}

/** Shown under the scene's name, and only in the scene they belong to. */
export const SCENE_KEYS: Key[] = [
  "sprites.count",
  "sprites.groundSmoke",
  "ground.tessellation",
  "camera.travel",
];

/** Shown only while they have an effect, so that the first screen stays calm. */
export const HIDDEN_WHEN_IDLE: Key[] = [...SCENE_KEYS, "fog.expression"];

/** The open folders hold the few controls that the demo is about. */
export const FOLDERS: Folder[] = [
  {
    title: "Fog",
    open: true,
    keys: [
      "fog.enabled",
      "fog.formula",
      "fog.expression",
      "fog.start",
      "fog.range",
      "fog.density",
      "fog.color",
    ],
  },
  { title: "Blending", open: true, keys: ["blend.src", "blend.dst", "blend.op", "opacity"] },
  { title: "Dawn's effects", scene: "dawn", keys: KEYS.filter((key) => key.startsWith("dawn.")) },
  {
    title: "More fog",
    keys: [
      "fog.stage",
      "fog.sky",
      "fog.skips",
      "fog.tableSize",
      "fog.interpolation",
      "fog.distance",
      "fog.apply",
      "fog.dither",
      "fog.glow",
      "fog.glowColor",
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
      "blend.sampleMask",
      "premultiplied",
    ],
  },
  {
    title: "Draw order and depth",
    keys: ["order", "sortKey", "depthWrite", "depthPrepass", "sprites.softness", "peelLayers"],
  },
  { title: "Cut-out", keys: ["cutout.enabled", "cutout.method", "cutout.cutoff", "cutout.mipmaps"] },
  {
    title: "Light, sky and colour",
    keys: [
      "lights",
      "textures",
      "background.linked",
      "background.color",
      "background.alpha",
      "linearLight",
      "intensity",
      "target.format",
      "display.exposure",
      "display.toneMap",
      "background.skips",
      "target.keepAlpha",
      "display.alpha",
      "display.backdrop",
    ],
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
      "camera.wScale",
      "antialias",
      "adaptive",
    ],
  },
];

/** A setting as the panel names it, with its folder where the label alone is also another's. */
export function labelOf(key: Key): string {
  const { label } = FIELDS[key];
  const isShared = KEYS.some((other) => other !== key && FIELDS[other].label === label);
  const folder = FOLDERS.find(({ keys }) => keys.includes(key));
  return isShared && folder ? `${folder.title} › ${label}` : label;
}

/** The model's errors name keys: "camera.near must be less than camera.far" becomes "Near plane must be…". */
export const withLabels = (message: string): string =>
  message.replace(/\b\w+\.\w+/g, (name) => {
    const key = KEYS.find((known) => known === name);
    return key ? labelOf(key) : name;
  });
