import type { Patch, SceneName } from "./schema";

/** Where each scene departs from the schema's defaults, which are the valley's. Links depend on these too. */
export const SCENE_DEFAULTS: Record<SceneName, Patch> = {
  valley: {},
  book: { camera: { theta: 234, phi: 72, radius: 80 }, antialias: false },
  panes: { camera: { theta: 270, phi: 72, radius: 78 }, depthWrite: false },
  embers: {
    camera: { theta: 270, phi: 79, radius: 60 },
    fog: { color: [0.2, 0.22, 0.32], start: 5, range: 170, apply: "blend-aware" },
    blend: { src: "one", dst: "one" },
    opacity: 0.8,
    premultiplied: true,
    depthWrite: false,
  },
  plain: { camera: { theta: 270, phi: 84, radius: 80, far: 400 }, fog: { start: 15, range: 285 } },
  dawn: {
    camera: { theta: 270, phi: 86, radius: 60, far: 3000 },
    fog: {
      formula: "exp2",
      density: 0.0048,
      color: [0.45, 0.49, 0.61],
      distance: "range",
      medium: "height",
      base: 0,
      falloff: 0.036,
      glow: 1,
      glowColor: [1, 0.64, 0.34],
      dither: true,
    },
    opacity: 0.25,
    depthWrite: false,
    cutout: { method: "coverage", cutoff: 0.3 },
    linearLight: true,
    target: { format: "rgba16f" },
    display: { toneMap: "aces" },
  },
  yours: {
    camera: { theta: 270, phi: 78, radius: 46 },
    fog: { color: [0.46, 0.54, 0.66] },
    depthWrite: false,
  },
  chart: {
    camera: { theta: 270, phi: 90, radius: 72 },
    fog: { enabled: false, color: [0, 0, 0] },
    antialias: false,
    depthWrite: false,
  },
};
