// One-click set-ups, as data. e2e/experiments.spec.ts checks the effect that each text claims.
import { type PresetName, presetPatch } from "../../settings/blend-presets";
import { DEFAULTS, type Patch, type Settings, applyPatch } from "../../settings/settings";
import { type Setup, compareWith } from "../../settings/setup";

export interface Experiment {
  id: string;
  title: string;
  text: string;
  tryThis: string;
  /** On top of the defaults. In a comparison these are B. */
  settings: Patch;
  /** What the two halves show, and how A differs from B. */
  sides?: { a: string; b: string; patch: Patch };
}

export function setupOf({ id, settings: patch, sides }: Experiment, { paused, adaptive }: Settings): Setup {
  const settings = applyPatch(DEFAULTS, { ...patch, paused, adaptive });
  return {
    experiment: id,
    settings,
    comparison: sides ? compareWith(applyPatch(settings, sides.patch)) : null,
  };
}

const versus = (a: string, b: string, patch: Patch): Experiment["sides"] => ({ a, b, patch });

/** A preset on the glass panes, beside ordinary alpha blending. */
const presetExperiment = (name: PresetName, title: string, text: string, tryThis: string): Experiment => ({
  id: name,
  title,
  text,
  tryThis,
  settings: { scene: "panes", camera: { yaw: -11 }, fog: { apply: "blend-aware" }, ...presetPatch(name) },
  sides: versus("alpha blending", title.split(":")[0].toLowerCase(), presetPatch("alpha")),
});

const MODES: Experiment[] = [
  {
    id: "lighting",
    title: "Mode 1: lighting",
    text: "Three grey lights shine on white materials, so all you see is shape. With no texture there is no alpha to clip, and the wire crate is a solid cube.",
    tryThis: "Open Light and sky, and turn the lights down one by one.",
    settings: { textures: false, fog: { enabled: false } },
  },
  {
    id: "textures",
    title: "Mode 2: textures",
    text: "Each texture multiplies the light that falls on it. The wire's texture has alpha too, and pixels with too little are dropped, which opens the crate.",
    tryThis: "Click a hole in the crate, and find the fragment that was clipped.",
    settings: { fog: { enabled: false } },
    sides: versus("lighting", "with textures", { textures: false }),
  },
  {
    id: "fog",
    title: "Mode 3: fog",
    text: "Each pixel is mixed with the fog colour by its distance. Far hills fade into the sky, and that is what tells your eye they are far.",
    tryThis: "Drag the two handles on the fog curve.",
    settings: {},
    sides: versus("no fog", "fog", { fog: { enabled: false } }),
  },
];

const FOG: Experiment[] = [
  {
    id: "linear-exp",
    title: "Linear or exp",
    text: "Linear fog has a start and an end that you choose. Exp fog is how real air behaves: it begins at the eye, and never quite ends.",
    tryThis: "Raise the density until the far hills match, then compare the near shore.",
    settings: { fog: { formula: "exp", start: 60, range: 100 } },
    sides: versus("linear", "exp", { fog: { formula: "linear" } }),
  },
  {
    id: "exp-exp2",
    title: "Exp or exp2",
    text: "Squaring the exponent leaves near things clearer and closes in faster on far ones. The two agree at the distance 1 / density, here 100.",
    tryThis: "Click a near pixel and a far one, and watch the dot on the curve.",
    settings: { fog: { formula: "exp2" } },
    sides: versus("exp", "exp2", { fog: { formula: "exp" } }),
  },
  {
    id: "table-size",
    title: "A fog table",
    text: "Old hardware looked f up in a table and did not work it out. With only 8 entries there are only 8 amounts of fog, and they show as bands.",
    tryThis: "Under More fog, raise the table size until the bands go.",
    settings: {
      scene: "plain",
      camera: { phi: 76, radius: 95 },
      fog: { start: 40, range: 130, stage: "table", tableSize: 8 },
    },
    sides: versus("per pixel", "8 entries", { fog: { stage: "pixel" } }),
  },
  {
    id: "haze",
    title: "Haze on a clear day",
    text: "Even clear air scatters a little blue. Thin exp fog in the sky's colour leaves near things almost alone, and turns far ones pale and blue.",
    tryThis: "Give the fog a warm colour for an evening.",
    settings: { fog: { formula: "exp", density: 0.003, color: [0.64, 0.78, 0.94] }, camera: { far: 2000 } },
    sides: versus("no fog", "haze", { fog: { enabled: false } }),
  },
  {
    id: "layered",
    title: "A layer of mist",
    text: "Only the part of each ray that runs through the layer counts. The lake is lost in mist, while the hilltops stand clear above it.",
    tryThis: "Under More fog, move the top. Then orbit down into the layer.",
    settings: {
      fog: { formula: "exp", density: 0.12, medium: "layered", base: 1, top: 9, color: [0.86, 0.87, 0.9] },
    },
  },
  {
    id: "height",
    title: "Height fog",
    text: "The air thins smoothly with altitude, as the real atmosphere does. Low ground is foggier than a hilltop at the same distance.",
    tryThis: "Under More fog, lower the falloff toward uniform fog.",
    settings: { fog: { formula: "exp", density: 0.05, medium: "height", base: 0, falloff: 0.15 } },
  },
  {
    id: "volume",
    title: "A ball of fog",
    text: "The fog fills a sphere round the wire crate, and the rest of the valley is clear. A ray through the middle crosses the most fog, so the edge is soft.",
    tryThis: "Under More fog, move the centre, or zoom into the ball.",
    settings: { fog: { formula: "exp2", density: 0.065, medium: "volume", center: [8, 0, -8], radius: 24 } },
  },
  {
    id: "supplied",
    title: "Fog painted on the vertices",
    text: "Direct3D let a program give each vertex its own f, as a byte. Here it paints mist by altitude. It takes no notice of where you stand.",
    tryThis: "Zoom in and out: the mist stays as it is.",
    settings: { fog: { formula: "supplied" } },
  },
  {
    id: "ramp",
    title: "The legacy ramp",
    text: "The oldest Direct3D renderer had no fog colour. It multiplied by f, so things faded to black, which passes for fog only at night.",
    tryThis: "Take the note's cure, and make the sky black.",
    settings: { fog: { apply: "ramp" } },
    sides: versus("mix", "ramp", { fog: { apply: "mix" } }),
  },
];

const BLENDING: Experiment[] = [
  presetExperiment(
    "additive",
    "Additive: light on light",
    "The source is added to what is there, so it can only brighten. It suits fire and glows, and it needs no sorting.",
    "Under Draw order, choose Front to back: nothing changes.",
  ),
  presetExperiment(
    "subtractive",
    "Subtractive: taking light away",
    "The source is taken from what is there, so it can only darken. A red pane removes red, and leaves its opposite.",
    "Switch the operation to SUBTRACT, which turns the sum round.",
  ),
  presetExperiment(
    "multiply",
    "Multiply: a filter",
    "What is there is multiplied by the source. White changes nothing and every other colour darkens, as with slides laid on each other.",
    "Look where the red and green panes overlap.",
  ),
  presetExperiment(
    "screen",
    "Screen: soft light",
    "Screen brightens as additive does, but less where the picture is bright already. It nears white without ever clipping.",
    "Choose the Additive preset, and compare the overlaps.",
  ),
  presetExperiment(
    "max",
    "Max: the brighter wins",
    "Each channel keeps the larger of source and destination, so nothing gets darker. Both factors are ignored, and so is the opacity.",
    "Switch the operation to MIN.",
  ),
  presetExperiment(
    "tinted-glass",
    "Tinted glass: two sources",
    "Real glass adds its own reflection, and filters what is behind it by colour. One alpha cannot say both, so the shader writes a second colour for the destination's factor.",
    "Click a pane: its destination factor differs by channel.",
  ),
];

const ORDER: Experiment[] = [
  {
    id: "draw-order",
    title: "Order matters",
    text: "Alpha blending lays each surface over what is already there. Drawn near to far, the farthest pane ends up on top and looks nearest.",
    tryThis: "Open Views, and build the frame draw by draw.",
    settings: { scene: "panes", camera: { yaw: -12 }, opacity: 0.7, order: "front-to-back" },
    sides: versus("back to front", "front to back", { order: "back-to-front" }),
  },
  {
    id: "crossing",
    title: "When no order is right",
    text: "Each of these two panes is in front on one side and behind on the other, so any order of objects is half wrong. Depth peeling sorts each pixel by itself.",
    tryThis: "Drag the divider across the crossing. Then try Triangles sorted.",
    settings: { scene: "panes", camera: { yaw: 9.5 }, opacity: 0.7, order: "peeled" },
    sides: versus("objects sorted", "depth peeling", { order: "back-to-front" }),
  },
  {
    id: "weighted",
    title: "Averaging instead of sorting",
    text: "Weighted transparency takes a mean of the layers, with more weight on near ones. It is exact for one layer and only close for more, but it takes one pass.",
    tryThis: "Raise the opacity: a mean cannot hide what is behind.",
    settings: { scene: "panes", opacity: 0.7, order: "weighted" },
    sides: versus("depth peeling", "weighted", { order: "peeled" }),
  },
];

const TROUBLE: Experiment[] = [
  {
    id: "glowing-rectangles",
    title: "Sprites become glowing rectangles",
    text: "A spark is a glow on a black square, and adding black changes nothing. Fog turns that black into fog colour, so the whole square is added. Blend-aware fog fades toward black instead.",
    tryThis: "Click the corner of a square, and read its fogged colour.",
    settings: { scene: "embers", sprites: { count: 480 } },
    sides: versus("mix", "blend-aware", { fog: { apply: "mix" } }),
  },
  {
    id: "range-eye",
    title: "Turning clears the fog",
    text: "The red posts are all equally far away. Camera z is less toward the edge of the view, so with it a post comes out of the fog when you only turn. Range treats them all alike.",
    tryThis: "Under Camera and quality, drag the yaw.",
    settings: { scene: "plain", camera: { fovY: 90 }, fog: { start: 80, range: 52 } },
    sides: versus("eye-relative z", "range", { fog: { distance: "eye" } }),
  },
  {
    id: "vertex-pixel",
    title: "The whole ground is fogged",
    text: "This ground is two triangles, and all four corners are deep in the fog. Vertex fog blends between the corners, so the grass at your feet is fogged as well.",
    tryThis: "Raise the tessellation until the two sides match.",
    settings: { scene: "plain", ground: { tessellation: 1 }, fog: { stage: "vertex" } },
    sides: versus("per pixel", "per vertex", { fog: { stage: "pixel" } }),
  },
  {
    id: "w-z",
    title: "An old game has no fog",
    text: "The start and end are in world units, which is right for w. Measured as device z, no distance passes 1, so the fog never starts.",
    tryThis: "Take the note's cure, and see how near to 1 the figures are.",
    settings: { fog: { distance: "device" } },
    sides: versus("w", "device z", { fog: { distance: "eye" } }),
  },
  {
    id: "start-equals-end",
    title: "Everything is the fog colour",
    text: "With start equal to end, the linear formula divides by zero. Direct3D then makes a wall of pixel fog, but fogs every vertex fully, however near.",
    tryThis: "Give the range any value above 0.",
    settings: { fog: { start: 90, range: 0, stage: "vertex" } },
    sides: versus("per pixel", "per vertex", { fog: { stage: "pixel" } }),
  },
  {
    id: "sky-mismatch",
    title: "Fogged hills stand out against the sky",
    text: "Fog colours surfaces, and the empty sky is no surface. If it is cleared to another colour, fully fogged hills stay as flat cut-outs.",
    tryThis: "Under Light and sky, let the sky follow the fog.",
    settings: {
      camera: { phi: 78 },
      fog: { range: 110 },
      background: { linked: false, color: [0.35, 0.58, 0.88] },
    },
    sides: versus("sky in the fog colour", "blue sky", { background: { linked: true } }),
  },
  {
    id: "popping",
    title: "Things pop in at the far plane",
    text: "The far plane cuts the avenue off at 200. If the fog ends later, each gateway appears all at once as it crosses. End the fog first, and it has faded by then.",
    tryThis: "Drag Travel, and watch the end of the avenue.",
    settings: { scene: "plain", camera: { far: 200 }, fog: { range: 500 } },
    sides: versus("fog ends at 200", "fog ends at 515", { fog: { range: 185 } }),
  },
  {
    id: "bands",
    title: "Bands in dark fog",
    text: "Between this ground and this dark fog there are only a dozen 8-bit levels, so each is a wide band. Dither mixes neighbouring levels, and the steps melt.",
    tryThis: "Look closely in a dark room, or zoom into a saved PNG.",
    settings: {
      scene: "plain",
      camera: { phi: 70, yaw: 90 },
      lights: 1,
      textures: false,
      fog: { color: [0.33, 0.33, 0.36], start: 30, range: 120, dither: true },
    },
    sides: versus("no dither", "dither", { fog: { dither: false } }),
  },
  {
    id: "wrong-side-of-water",
    title: "Things draw on the wrong side of water",
    text: "The lake is sorted by one point, its centre. From this side that is nearer than the panes, so the water is drawn last and washes over glass that stands in front of it.",
    tryThis: "Orbit half way round, and watch the order flip.",
    settings: {
      scene: "panes",
      camera: { theta: 90, phi: 62, radius: 72 },
      fog: { start: 70 },
      opacity: 0.7,
    },
    sides: versus("depth peeling", "objects sorted", { order: "peeled" }),
  },
  {
    id: "water-behind-glass",
    title: "Water vanishes behind glass",
    text: "The glass is drawn first and writes depth. The water behind it then fails the depth test, and you look through to a dry lake bed.",
    tryThis: "Click a pane and find the water. Then turn depth write off.",
    settings: { scene: "panes", camera: { phi: 66 }, order: "submitted", depthWrite: true },
    sides: versus("back to front", "glass first", { order: "back-to-front" }),
  },
  {
    id: "page-shows-through",
    title: "The page shows through the scene",
    text: "This is the alpha channel. With the colour's factors applied to alpha too, water leaves 0.75 there, and a browser would let the page shine through. ONE and INV_SRC_ALPHA keep it at 1.",
    tryThis: "Under More blending, set the alpha source to ONE.",
    settings: { view: "alpha", blend: { srcAlpha: "src-alpha", dstAlpha: "inv-src-alpha" } },
    sides: versus("ONE, INV_SRC_ALPHA", "the colour's factors", { blend: { srcAlpha: "one" } }),
  },
  {
    id: "dark-fringes",
    title: "Dark fringes round sprites",
    text: "The smoke's texture is black where it is clear. Filtering mixes that black into the edge, and alpha then dims it a second time. Premultiply before filtering, and the edge is right.",
    tryThis: "Drag the divider across the smoke.",
    settings: {
      scene: "embers",
      camera: { theta: 243, phi: 88, radius: 56, yaw: 2 },
      fog: { color: [0.5, 0.58, 0.72], range: 200 },
      sprites: { count: 720 },
      opacity: 1,
    },
    sides: versus("straight", "premultiplied", { premultiplied: false, blend: { src: "src-alpha" } }),
  },
  {
    id: "cutout-distance",
    title: "Cut-outs thicken with distance",
    text: "Small mipmaps average wire and hole, and the average passes a low cutoff, so the far crate fills in. Mipmaps that keep the coverage leave it as open as it is up close.",
    tryThis: "Under Cut-out, choose plain mipmaps and a cutoff of 0.8: the wire dissolves.",
    settings: {
      camera: { theta: 298, phi: 50, radius: 240 },
      fog: { enabled: false },
      cutout: { mipmaps: "coverage" },
    },
    sides: versus("plain mipmaps", "coverage kept", { cutout: { mipmaps: "plain" } }),
  },
];

export const EXPERIMENTS: Record<string, Experiment[]> = {
  "The three modes": MODES,
  "Kinds of fog": FOG,
  "Kinds of blending": BLENDING,
  "Draw order": ORDER,
  "What goes wrong": TROUBLE,
};
