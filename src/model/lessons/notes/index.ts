import { hasWireCrate, isAntialiased, isOrderIndependent } from "../../settings/availability";
import { ignoresFactors, isOver, isUndefinedInDirect3D } from "../../pipeline/blend";
import { presetPatch } from "../../settings/blend-presets";
import { projectionOf } from "../../pipeline/camera";
import { ALL_FEATURES, type Features } from "../../pipeline/features";
import { CURVES } from "../../pipeline/fog";
import { fogTarget } from "../../pipeline/fog-target";
import { convertFigures } from "../../settings/fog-units";
import { significant, toHex } from "../../math";
import type { Patch, Settings } from "../../settings/settings";

export interface Diagnostic {
  /** Stable, so that programs can look for it. */
  id: string;
  title: string;
  cause: string;
  cure?: { label: string; patch: Patch };
}

type Check = (settings: Settings, features: Features) => Diagnostic | false;

const isLinear = ({ fog }: Settings): boolean => fog.enabled && fog.formula === "linear";

const hasWorldUnitsInDeviceZ = (settings: Settings): boolean => {
  const { start, range, distance } = settings.fog;
  return isLinear(settings) && distance === "device" && Math.max(start, start + range) > 2;
};

const fogPastFarPlane: Check = (settings) => {
  const { fog, camera } = settings;
  if (
    !fog.enabled ||
    fog.formula === "supplied" ||
    fog.medium !== "uniform" ||
    hasWorldUnitsInDeviceZ(settings)
  )
    return false;
  const far = fog.distance === "device" ? 1 : camera.far;
  const linear = fog.formula === "linear";
  // A reversed or empty range has its own note.
  if (far <= 0 || (linear && fog.range <= 0)) return false;
  const left = Math.min(CURVES[fog.formula].factor(far, fog), 1);
  if (left <= (linear ? 1e-9 : 0.01)) return false;
  const start = fog.start < far ? Math.max(fog.start, 0) : 0;
  const density = significant(CURVES[fog.formula].span({ ...fog, density: 1 })[1] / far, 3);
  return {
    id: "fog-past-far-plane",
    title: "The fog ends past the far plane",
    cause: `Things at the far plane keep ${Math.ceil(left * 100)}% of their colour, so they pop in and out there.`,
    cure: {
      label: "End the fog in time",
      patch: { fog: linear ? { start, range: far - start } : { density: Math.min(density, 1e6) } },
    },
  };
};

const FOG_CHECKS: Check[] = [
  ({ fog, background }) => {
    const sky = toHex(background.linked ? fog.color : background.color);
    const ramp = fog.apply === "ramp";
    return (
      fog.enabled &&
      sky !== (ramp ? "000000" : toHex(fog.color)) && {
        id: "fog-unlike-background",
        title: "The fog does not match the sky",
        cause: `Fully fogged things are ${ramp ? "black under the ramp" : "the fog colour"}, so their outlines stay visible.`,
        cure: ramp
          ? { label: "Make the sky black", patch: { background: { linked: false, color: [0, 0, 0] } } }
          : { label: "Match the sky", patch: { background: { linked: true } } },
      }
    );
  },
  fogPastFarPlane,
  (settings) =>
    isLinear(settings) &&
    settings.fog.range === 0 && {
      id: "empty-range",
      title: "Fog start equals end",
      cause:
        settings.fog.stage === "vertex"
          ? "With an empty range, Direct3D fogs every vertex fully, however near."
          : "With an empty range the fog is a wall: clear before the start, solid after it.",
      cure: {
        label: "Give it a range",
        patch: { fog: { range: settings.fog.distance === "device" ? 0.01 : 175 } },
      },
    },
  (settings) =>
    isLinear(settings) &&
    settings.fog.range < 0 && {
      id: "reversed-range",
      title: "The fog ends before it starts",
      cause: "The formula applies as written, so near things are fogged and far ones clear.",
      cure: {
        label: "Swap start and end",
        patch: {
          fog: { start: Math.max(settings.fog.start + settings.fog.range, -1e6), range: -settings.fog.range },
        },
      },
    },
  (settings) =>
    hasWorldUnitsInDeviceZ(settings) && {
      id: "world-units-in-device-z",
      title: "World units with device z",
      cause: "Device z never passes 1, so it does not reach this fog's start or end.",
      cure: {
        label: "Convert to 0..1",
        patch: {
          fog: convertFigures(settings.fog, projectionOf(settings.camera), settings.camera.radius, true),
        },
      },
    },
  ({ fog, blend }) => {
    const { color, timesCoverage } = fogTarget({ ...fog, apply: "blend-aware" }, blend);
    const differs = toHex(color) !== toHex(fog.color) || (timesCoverage && blend.dst !== "zero");
    const additive = blend.op === "add" && blend.dst === "one";
    return (
      fog.enabled &&
      fog.apply === "mix" &&
      differs && {
        id: additive ? "additive-under-mix" : "blend-under-mix",
        title: additive ? "Additive blending adds the fog colour" : "Fog does not hide this blend",
        cause: "Fog is mixed in before blending, so even a fully fogged draw changes the picture.",
        cure: { label: "Use blend-aware fog", patch: { fog: { apply: "blend-aware" } } },
      }
    );
  },
];

const BLEND_CHECKS: Check[] = [
  ({ blend }) => {
    const color = ignoresFactors(blend.op) && (blend.src !== "one" || blend.dst !== "one");
    const alpha = ignoresFactors(blend.opAlpha) && (blend.srcAlpha !== "one" || blend.dstAlpha !== "one");
    return (
      blend.enabled &&
      (color || alpha) && {
        id: "factors-ignored",
        title: "MIN and MAX ignore their factors",
        cause: "They compare source and destination as they are, whatever the factors say.",
        cure: {
          label: "Set both to ONE",
          patch: {
            blend: {
              ...(color && { src: "one", dst: "one" }),
              ...(alpha && { srcAlpha: "one", dstAlpha: "one" }),
            },
          },
        },
      }
    );
  },
  ({ blend }) =>
    isUndefinedInDirect3D(blend) && {
      id: "dual-source-undefined",
      title: "Direct3D leaves this undefined",
      cause:
        "Dual-source factors are defined only with ADD and the two subtractions. A driver may draw anything.",
      cure: { label: "Use ADD", patch: { blend: { op: "add", opAlpha: "add" } } },
    },
  ({ blend, premultiplied }) => {
    const twice = premultiplied && blend.src === "src-alpha";
    const never = !premultiplied && blend.src === "one" && blend.dst === "inv-src-alpha";
    return (
      blend.enabled &&
      !ignoresFactors(blend.op) &&
      (twice || never) && {
        id: "premultiplied-mismatch",
        title: twice ? "Alpha is applied twice" : "Alpha is never applied",
        cause: twice
          ? "The colour is premultiplied and SRC_ALPHA multiplies it again, so it comes out dark."
          : "These factors expect premultiplied colour but get straight colour, so it comes out bright.",
        cure: twice
          ? { label: "Use ONE", patch: { blend: { src: "one" } } }
          : { label: "Premultiply", patch: { premultiplied: true } },
      }
    );
  },
];

const ORDER_CHECKS: Check[] = [
  ({ order, depthWrite, scene, cutout }) => {
    // The other scenes submit their blended things last, and in a good order.
    const hasSeveral = scene === "panes" || scene === "embers" || cutout.method === "blend";
    const wrong =
      order === "blended-first" || order === "front-to-back" || (order === "submitted" && hasSeveral);
    return (
      depthWrite &&
      wrong && {
        id: "depth-write-wrong-order",
        title: "Depth writes in the wrong order",
        cause: "A near blended surface that writes depth first hides whatever is drawn behind it later.",
        cure: { label: "Sort back to front", patch: { order: "back-to-front" } },
      }
    );
  },
  ({ order }, { floatTargets }) =>
    order === "weighted" &&
    !floatTargets && {
      id: "weighted-unsupported",
      title: "This device cannot do weighted transparency",
      cause: "It has no float render targets (EXT_color_buffer_float), so objects are sorted back to front.",
      cure: { label: "Use depth peeling", patch: { order: "peeled" } },
    },
  ({ order, blend }) =>
    order === "weighted" &&
    !isOver(blend) && {
      id: "weighted-needs-over",
      title: "Weighted transparency cannot honour this blend state",
      cause:
        "It averages ordinary alpha blending only. Other draws are sorted back to front and drawn before it.",
      cure: {
        label: "Use alpha blending",
        patch: { ...presetPatch("alpha"), blend: { ...presetPatch("alpha").blend, writeMask: "rgba" } },
      },
    },
  (settings) =>
    hasWireCrate(settings) &&
    settings.textures &&
    settings.cutout.enabled &&
    settings.cutout.method === "coverage" &&
    !isAntialiased(settings) && {
      id: "coverage-needs-antialiasing",
      title: "Alpha to coverage needs antialiasing",
      cause: "With one sample a pixel there is no coverage to share out, so the crate is clipped instead.",
      cure: {
        label: "Turn antialiasing on",
        patch: { antialias: true, ...(isOrderIndependent(settings) && { order: "back-to-front" }) },
      },
    },
];

/** Short notes on what is likely to be a mistake in these settings. */
export const diagnose = (settings: Settings, features = ALL_FEATURES): Diagnostic[] =>
  [...FOG_CHECKS, ...BLEND_CHECKS, ...ORDER_CHECKS].flatMap((check) => check(settings, features) || []);
