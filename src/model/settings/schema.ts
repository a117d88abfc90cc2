// Every setting, declared once. Checks, links, files, the panel and docs/settings.md all follow from this.
// Links leave out values that equal these defaults, so changing a default needs a new link version.
import { ALPHA_FACTORS, type AlphaFactor, FACTORS, OPERATIONS } from "../pipeline/blend";
import type {
  BooleanField,
  ChoiceField,
  ColorField,
  Limits,
  MaskField,
  NumberField,
  PointField,
  Slider,
} from "./field";
import { APPLICATIONS, DISTANCES, FORMULAS, STAGES } from "../pipeline/fog";
import type { Rgb, Rgba } from "../math";
import { MEDIA } from "../pipeline/medium";
import { keysOf, mapValues } from "../objects";
import { VIEWS } from "../pipeline/frame";

const flag = (label: string, value: boolean, help: string): BooleanField => ({
  kind: "boolean",
  label,
  default: value,
  help,
});

const number = (label: string, value: number, limits: Limits, slider: Slider, help: string): NumberField => ({
  kind: "number",
  label,
  default: value,
  ...limits,
  slider,
  help,
});

const choice = <Value extends string>(
  label: string,
  value: NoInfer<Value>,
  options: Record<Value, string>,
  help: string,
): ChoiceField<Value> => ({ kind: "choice", label, default: value, options, help });

const color = <Value extends Rgb | Rgba>(label: string, value: Value, help: string): ColorField<Value> => ({
  kind: "color",
  label,
  default: value,
  help,
});

const span = (min: number, max: number): Limits & Slider => ({ min, max });
const whole = (min: number, max: number): Limits & Slider => ({ min, max, integer: true });
const logSpan = (min: number, max: number): Slider => ({ min, max, log: true });

const ANY = span(-1e6, 1e6);
const POSITIVE = span(0, 1e6);
const SHARE = span(0, 1);

const FACTOR_NAMES = mapValues(FACTORS, ({ d3d }) => d3d);
const OPERATION_NAMES = mapValues(OPERATIONS, ({ d3d }) => d3d);

const alphaFactor = (label: string, value: AlphaFactor, help: string): ChoiceField<AlphaFactor> => ({
  ...choice(
    label,
    value,
    Object.fromEntries(ALPHA_FACTORS.map((name) => [name, FACTOR_NAMES[name]])) as Record<
      AlphaFactor,
      string
    >,
    help,
  ),
  forbidden: Object.fromEntries(
    keysOf(FACTORS)
      .filter((name) => name.endsWith("-color"))
      .map((name) => [
        name,
        `Direct3D forbids colour factors for alpha. Use ${name.replace("-color", "-alpha")}.`,
      ]),
  ),
});

const SCENES = {
  valley: "Valley",
  book: "The book's demo",
  panes: "Glass panes",
  embers: "Embers",
  plain: "The plain",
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
    theta: number("Around (θ)", 286, ANY, span(0, 360), "The eye's angle round the centre, in degrees."),
    phi: number(
      "Down (φ)",
      68,
      span(0, 180),
      span(6, 174),
      "The eye's angle from straight above, in degrees.",
    ),
    radius: number("Radius", 84, span(0.1, 1e5), logSpan(20, 500), "The eye's distance from the centre."),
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
  },
  fog: {
    enabled: flag("Fog on", true, "Fades surfaces toward the fog colour with distance."),
    formula: choice(
      "Formula",
      "linear",
      mapValues(FORMULAS, ({ label }) => label),
      "How distance becomes f, the share of the surface's own colour.",
    ),
    start: number("Start", 15, ANY, span(0, 300), "The distance at which linear fog begins."),
    range: number(
      "Range",
      175,
      ANY,
      span(0, 500),
      "Linear fog is complete at start + range. Zero and negative are legal.",
    ),
    density: number(
      "Density",
      0.01,
      POSITIVE,
      logSpan(0.0005, 0.2),
      "How thick exp and exp2 fog are, per unit of distance.",
    ),
    color: color<Rgb>("Colour", [0.75, 0.75, 0.75], "The colour that far surfaces fade to."),
    stage: choice("Stage", "pixel", STAGES, "Where the formula is worked out."),
    tableSize: number(
      "Table size",
      1024,
      whole(2, 2048),
      logSpan(2, 2048),
      "Entries in the lookup table. Few entries show as steps.",
    ),
    distance: choice("Distance", "range", DISTANCES, "Which distance the formula is given."),
    medium: choice("Medium", "uniform", MEDIA, "Where in the world the fog is dense."),
    base: number("Base", 4, ANY, span(-20, 60), "The altitude at which the medium has full density."),
    top: number("Top", 20, ANY, span(-20, 60), "The altitude at which layered fog has thinned to nothing."),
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
    radius: number("Radius", 45, POSITIVE, span(0, 150), "The radius of the sphere of fog."),
    apply: choice(
      "Apply",
      "mix",
      APPLICATIONS,
      "What surfaces fade to: the fog colour, black, or what blending ignores.",
    ),
    dither: flag("Dither", false, "Adds less than one level of noise, to break up bands."),
  },
  blend: {
    enabled: flag("Blending on", true, "Combines what is drawn with what is already there."),
    src: choice("Source", "src-alpha", FACTOR_NAMES, "Multiplies the colour being drawn."),
    dst: choice("Destination", "inv-src-alpha", FACTOR_NAMES, "Multiplies the colour already there."),
    op: choice("Operation", "add", OPERATION_NAMES, "Joins the two products."),
    srcAlpha: alphaFactor("Alpha source", "one", "Multiplies the alpha being drawn."),
    dstAlpha: alphaFactor("Alpha dest.", "zero", "Multiplies the alpha already there."),
    opAlpha: choice("Alpha operation", "add", OPERATION_NAMES, "Joins the two alpha products."),
    constant: color<Rgba>("Constant", [1, 1, 1, 1], "K, which the BLEND_FACTOR factors read."),
    writeMask: {
      kind: "mask",
      label: "Write mask",
      default: "rgba",
      help: "The channels that blended draws may change.",
    } as MaskField,
  },
  opacity: number("Opacity", 0.5, SHARE, SHARE, "The material alpha of what is blended."),
  premultiplied: flag("Premultiplied", false, "Blended draws and sprite textures carry colour times alpha."),
  depthWrite: flag("Depth write", true, "Whether blended draws hide what is later drawn behind them."),
  order: choice("Order", "back-to-front", ORDERS, "The order in which blended things are drawn."),
  peelLayers: number(
    "Peeled layers",
    8,
    whole(2, 16),
    whole(2, 16),
    "How many of a pixel's nearest layers depth peeling sorts exactly.",
  ),
  cutout: {
    enabled: flag("Alpha clip", true, "Cuts the wire crate's holes by its texture's alpha."),
    method: choice(
      "Method",
      "clip",
      { clip: "Clip", blend: "Blend", coverage: "Alpha to coverage" },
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
