// Every setting, declared once. Checks, links, files, the panel and docs/settings.md all follow from this.
// Links leave out values that equal these defaults, so changing a default needs a new link version.
import type { Rgb, Rgba } from "../math";
import { keysOf, mapValues } from "../objects";
import { ALPHA_FACTORS, type AlphaFactor, FACTORS, OPERATIONS } from "../pipeline/blend";
import { BACKDROPS, COMPOSITES, FORMATS, TONE_MAPS } from "../pipeline/color";
import { APPLICATIONS, DISTANCES, FORMULAS, INTERPOLATIONS, STAGES } from "../pipeline/fog";
import { VIEWS } from "../pipeline/frame";
import { MEDIA } from "../pipeline/medium";
import { DAWN_FIELDS } from "./dawn";
import { ANY, POSITIVE, SHARE, choice, color, flag, logSpan, number, span, whole } from "./declare";
import type { ChoiceField, MaskField, PointField, TextField } from "./field";

const FACTOR_NAMES = mapValues(FACTORS, ({ d3d }) => d3d);
const OPERATION_NAMES = mapValues(OPERATIONS, ({ d3d }) => d3d);

const ALPHA_NAMES = Object.fromEntries(ALPHA_FACTORS.map((name) => [name, FACTOR_NAMES[name]]));
const NOT_FOR_ALPHA = keysOf(FACTORS)
  .filter((name) => !(name in ALPHA_NAMES))
  .map(
    (name) =>
      [name, `Direct3D forbids colour factors for alpha. Use ${name.replace("-color", "-alpha")}.`] as const,
  );

const alphaFactor = (label: string, value: AlphaFactor, help: string): ChoiceField<AlphaFactor> => ({
  ...choice(label, value, ALPHA_NAMES as Record<AlphaFactor, string>, help),
  forbidden: Object.fromEntries(NOT_FOR_ALPHA),
});

const SCENES = {
  valley: "Valley",
  book: "The book's demo",
  panes: "Glass panes",
  embers: "Embers",
  plain: "The plain",
  dawn: "Dawn",
  chart: "Test chart",
  yours: "Your own files",
};

const ORDERS = {
  "back-to-front": "Back to front",
  "front-to-back": "Front to back",
  submitted: "As submitted",
  "blended-first": "Blended first",
  triangles: "Triangles sorted",
  weighted: "Weighted (OIT)",
  peeled: "Depth peeling",
};

export const SCHEMA = {
  scene: choice("Scene", "valley", SCENES, "What to look at. Each scene brings its own camera."),
  camera: {
    theta: number("Azimuth (θ)", 286, ANY, span(0, 360), "The eye's angle round the centre, in degrees."),
    phi: number(
      "Polar angle (φ)",
      68,
      span(0, 180),
      span(6, 174),
      "The eye's angle from straight above, in degrees.",
    ),
    radius: number(
      "Orbit radius",
      84,
      span(0.1, 1e5),
      logSpan(20, 500),
      "The eye's distance from the centre.",
    ),
    yaw: number("Yaw", 0, ANY, span(-180, 180), "Turns the view on the spot, in degrees to the right."),
    travel: number("Travel", 0, span(-1e4, 1e4), span(0, 600), "Moves the camera along the plain's avenue."),
    projection: choice(
      "Projection",
      "perspective",
      { perspective: "Perspective", orthographic: "Orthographic" },
      "Orthographic makes device z linear in distance.",
    ),
    fovY: number("Field of view", 45, span(1, 179), span(10, 120), "The vertical angle of view, in degrees."),
    near: number(
      "Near plane",
      1,
      ANY,
      logSpan(0.1, 100),
      "Nothing nearer is drawn. Above 0 under perspective.",
    ),
    far: number(
      "Far plane",
      1000,
      ANY,
      logSpan(20, 3000),
      "Nothing farther is drawn. Beyond the near plane.",
    ),
    wScale: number(
      "Clip w scale",
      1,
      span(Number.MIN_VALUE, 1e6),
      logSpan(0.01, 100),
      "Multiplies the whole projection matrix. Only fog that reads w notices.",
    ),
  },
  paused: flag("Paused", false, "Stops the clock."),
  lights: number("Lights", 3, whole(0, 3), whole(0, 3), "How many directional lights shine. 0 is unlit."),
  textures: flag("Textures", true, "Whether surfaces use their textures."),
  antialias: flag("Antialiasing", true, "Smooths edges with four samples a pixel."),
  adaptive: flag("Adapt quality", true, "Lets a slow device lower the live view's quality while it moves."),
  background: {
    linked: flag("Sky follows fog", true, "Clears the picture to the fog colour."),
    color: color<Rgb>("Sky colour", [0.75, 0.75, 0.75], "The clear colour when it does not follow the fog."),
    alpha: number("Sky alpha", 1, SHARE, SHARE, "The alpha that the target is cleared to."),
    skips: choice(
      "Sky colour is",
      "nothing",
      { nothing: "Like surfaces", decoding: "Not sRGB-decoded", "tone-map": "Not tone-mapped" },
      "Some engines leave the clear colour out of sRGB decoding or tone mapping.",
    ),
  },
  fog: {
    enabled: flag("Fog on", true, "Fades surfaces toward the fog colour with distance."),
    formula: choice(
      "Formula",
      "linear",
      mapValues(FORMULAS, ({ label }) => label),
      "How distance becomes the fog factor f: 1 is clear, and 0 is all fog.",
    ),
    expression: {
      kind: "text",
      label: "f =",
      default: "1 - smoothstep(start, end, d + 30 * sin(d / 7))",
      help: "Arithmetic on d, start, end, range and density, spelt as in HLSL or GLSL.",
    } as TextField,
    start: number("Start", 15, ANY, span(0, 300), "The distance at which linear and smoothstep fog begin."),
    range: number(
      "Range",
      175,
      ANY,
      span(0, 500),
      "The fog is complete at start + range. Zero and negative are legal.",
    ),
    density: number(
      "Density",
      0.01,
      POSITIVE,
      logSpan(0.0005, 0.2),
      "How thick exp and exp2 fog are, per unit of distance.",
    ),
    color: color<Rgb>("Colour", [0.75, 0.75, 0.75], "The colour that far surfaces fade to."),
    stage: choice("Computed", "pixel", STAGES, "The stage of the pipeline that works out the fog factor."),
    sky: flag(
      "Fog the sky",
      false,
      "Whether the fog pass treats pixels with no depth as lying on the far plane.",
    ),
    skips: choice(
      "No fog on",
      "nothing",
      { nothing: "Nothing", blended: "Blended draws" },
      "Draws whose shader has no fog, as a custom material often has not.",
    ),
    tableSize: number(
      "Table size",
      1024,
      whole(2, 2048),
      logSpan(2, 2048),
      "Entries in the lookup table. Few entries show as steps.",
    ),
    interpolation: choice(
      "Interpolation",
      "perspective",
      INTERPOLATIONS,
      "How the fog factor spreads over a triangle. Flat takes the first vertex's.",
    ),
    distance: choice("Distance", "range", DISTANCES, "Which distance the formula is given."),
    medium: choice("Distribution", "uniform", MEDIA, "Where in the world the fog is dense."),
    base: number("Base height", 4, ANY, span(-20, 60), "The altitude at which the fog has full density."),
    top: number(
      "Top height",
      20,
      ANY,
      span(-20, 60),
      "The altitude at which layered fog has thinned to nothing.",
    ),
    falloff: number(
      "Falloff",
      0.1,
      span(0, 1000),
      logSpan(0.005, 1),
      "How fast height fog thins, per unit of altitude.",
    ),
    center: {
      kind: "point",
      label: "Centre",
      default: [0, 0, 0],
      ...ANY,
      slider: span(-100, 100),
      help: "The centre of the sphere of fog.",
    } as PointField,
    radius: number("Sphere radius", 45, POSITIVE, span(0, 150), "The radius of the sphere of fog."),
    apply: choice(
      "Fades to",
      "mix",
      APPLICATIONS,
      "What surfaces fade to: the fog colour, black, or the colour that blending ignores.",
    ),
    dither: flag("Dither", false, "Adds less than one level of noise, to break up bands."),
    glow: number(
      "Glow",
      0,
      SHARE,
      SHARE,
      "How far the fog's colour turns to the glow's toward the first light.",
    ),
    glowColor: color<Rgb>("Glow colour", [1, 0.9, 0.7], "The fog's colour straight toward the first light."),
  },
  blend: {
    enabled: flag("Blending on", true, "Combines the source, which is being drawn, with the destination."),
    src: choice("Source", "src-alpha", FACTOR_NAMES, "The factor for the source: the colour being drawn."),
    dst: choice(
      "Destination",
      "inv-src-alpha",
      FACTOR_NAMES,
      "The factor for the destination: the colour in the render target.",
    ),
    op: choice("Operation", "add", OPERATION_NAMES, "Joins the two products."),
    srcAlpha: alphaFactor("Alpha source", "one", "The factor for the source's alpha."),
    dstAlpha: alphaFactor("Alpha dest.", "zero", "The factor for the destination's alpha."),
    opAlpha: choice("Alpha operation", "add", OPERATION_NAMES, "Joins the two alpha products."),
    constant: color<Rgba>("Blend factor", [1, 1, 1, 1], "The constant K, which BLEND_FACTOR reads."),
    writeMask: {
      kind: "mask",
      label: "Write mask",
      default: "rgba",
      help: "The channels that blended draws may change.",
    } as MaskField,
    sampleMask: number(
      "Sample mask",
      15,
      { ...whole(0, 15), bits: true },
      whole(0, 15),
      "A bit for each of four samples that blended draws reach. Without antialiasing only bit 0 counts.",
    ),
  },
  opacity: number("Opacity", 0.5, SHARE, SHARE, "The material alpha of what is blended."),
  intensity: number("Intensity", 1, POSITIVE, span(0, 8), "Multiplies the lit colour of what is blended."),
  premultiplied: flag("Premultiplied", false, "Blended draws and sprite textures carry colour times alpha."),
  depthWrite: flag("Depth write", true, "Whether blended draws hide what is later drawn behind them."),
  depthPrepass: flag(
    "Depth pre-pass",
    false,
    "Each blended object first draws its depth alone, so that only its nearest surface shows.",
  ),
  order: choice("Draw order", "back-to-front", ORDERS, "The order in which blended things are drawn."),
  sortKey: choice(
    "Sort by",
    "distance",
    { distance: "Distance to the eye", "camera-z": "Camera z" },
    "What sorting measures. Camera z changes as the camera turns.",
  ),
  peelLayers: number(
    "Peeled layers",
    8,
    whole(2, 16),
    whole(2, 16),
    "How many of a pixel's nearest layers depth peeling sorts exactly.",
  ),
  target: {
    format: choice("Render target", "rgba8", FORMATS, "The format that the blender reads and writes."),
    keepAlpha: flag(
      "No alpha writes",
      false,
      "Masks alpha for every draw, so that the target keeps the alpha it was cleared to.",
    ),
  },
  linearLight: flag(
    "Linear light",
    false,
    "Decodes textures and colours from sRGB, and encodes the finished picture.",
  ),
  display: {
    exposure: number(
      "Exposure",
      1,
      POSITIVE,
      logSpan(0.1, 10),
      "Multiplies the finished target, before the tone map.",
    ),
    toneMap: choice("Tone map", "none", TONE_MAPS, "Bends values of any size into 0..1."),
    alpha: choice(
      "Canvas alpha",
      "ignored",
      COMPOSITES,
      "How the finished target is laid over the backdrop.",
    ),
    backdrop: choice(
      "Backdrop",
      "checker",
      BACKDROPS,
      "What lies behind the target, as a page lies behind a canvas.",
    ),
  },
  cutout: {
    enabled: flag("Cut holes", true, "Cuts the wire crate's holes by its texture's alpha."),
    method: choice(
      "Method",
      "clip",
      { clip: "Alpha test (clip)", blend: "Alpha blending", coverage: "Alpha to coverage" },
      "How the holes are made.",
    ),
    cutoff: number("Cutoff", 0.1, SHARE, SHARE, "Texels with less alpha than this are dropped."),
    mipmaps: choice(
      "Mipmaps",
      "plain",
      { plain: "Plain", coverage: "Keep coverage" },
      "Whether small mipmaps keep the share of texels above the cutoff.",
    ),
  },
  sprites: {
    count: number(
      "Sprites",
      1200,
      whole(0, 10_000),
      logSpan(100, 10_000),
      "Sparks and puffs of smoke, over all fires.",
    ),
    softness: number(
      "Soft particles",
      0,
      POSITIVE,
      span(0, 10),
      "The distance over which a sprite fades as it nears what is opaque behind it.",
    ),
    groundSmoke: flag("Ground smoke", false, "Low puffs that cut into the ground, to try soft particles on."),
  },
  ground: {
    tessellation: number(
      "Tessellation",
      64,
      whole(1, 200),
      logSpan(1, 200),
      "Cells along each side of the plain. 1 is two triangles.",
    ),
  },
  dawn: DAWN_FIELDS,
  view: choice("View", "color", VIEWS, "Shows the picture, or one of the quantities behind it."),
  drawLimit: number(
    "Draws",
    -1,
    whole(-1, 1e6),
    whole(0, 100),
    "Stops the frame after this many draws. −1 draws all.",
  ),
};

type ValuesOf<Node> = Node extends { kind: string; default: infer V }
  ? V
  : { [Name in keyof Node]: ValuesOf<Node[Name]> };

/** Everything about the picture. Never changed in place. */
export type Settings = ValuesOf<typeof SCHEMA>;
export type SceneName = Settings["scene"];
export type Patch = {
  [Name in keyof Settings]?: Settings[Name] extends object ? Partial<Settings[Name]> : Settings[Name];
};
