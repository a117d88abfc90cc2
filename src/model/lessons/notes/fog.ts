import { significant, toHex } from "../../math";
import { projectionOf } from "../../pipeline/camera";
import { CURVES } from "../../pipeline/fog";
import { fogTarget } from "../../pipeline/fog-target";
import { convertFigures } from "../../settings/fog-units";
import type { Settings } from "../../settings/settings";
import type { Check } from "./note";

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

export const FOG_CHECKS: Check[] = [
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
