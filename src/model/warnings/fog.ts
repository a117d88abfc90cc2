import { significant, toHex } from "../math";
import { projectionOf } from "../pipeline/camera";
import { parseExpression } from "../pipeline/expression/parse";
import { CURVES, fogFactor, isFromDepthBuffer, measureAt, measureOf } from "../pipeline/fog";
import { convertFigures, switchDistance } from "../settings/fog-units";
import type { Key, Settings } from "../settings/settings";
import { type Check, fix } from "./warning";

const PLAIN_WIDTH = 2400;
const USE_CAMERA_Z = fix("Measure in world units", { fog: { distance: "eye" } });

/** f straight ahead, at camera z. Fog that depends on more than distance counts as clear. */
function factorAt({ fog, camera }: Settings, z: number): number {
  if (!fog.enabled || fog.formula === "supplied" || fog.medium !== "uniform") return 1;
  return fogFactor(fog, fog.formula, measureAt(fog, projectionOf(camera), z));
}

const reads = ({ fog, camera }: Settings, measure: string): boolean =>
  fog.enabled && fog.formula !== "supplied" && measureOf(fog, projectionOf(camera)) === measure;
const hasScaledW = (settings: Settings): boolean => reads(settings, "w") && settings.camera.wScale !== 1;
const hasRange = ({ fog }: Settings): boolean =>
  fog.enabled && ["linear", "smoothstep"].includes(fog.formula);
const hasDensity = ({ fog }: Settings): boolean => fog.enabled && fog.formula.startsWith("exp");
const figuresOf = (settings: Settings): Key[] =>
  hasDensity(settings) ? ["fog.density"] : ["fog.start", "fog.range", "fog.expression"];

function hasWorldUnitsInDeviceZ(settings: Settings): boolean {
  const { start, range, density } = settings.fog;
  if (!reads(settings, "device")) return false;
  return hasRange(settings)
    ? Math.max(start, start + range) > 2
    : hasDensity(settings) && density > 0 && density <= 0.2;
}

const risesWithDistance = (settings: Settings): boolean =>
  settings.fog.formula === "custom" &&
  settings.fog.range > 0 &&
  factorAt(settings, 1e-3) < factorAt(settings, 1e5) - 0.5;

/** Whether another warning names what is wrong with the fog's figures. */
const hasOddFigures = (settings: Settings): boolean =>
  hasScaledW(settings) ||
  risesWithDistance(settings) ||
  hasWorldUnitsInDeviceZ(settings) ||
  (hasRange(settings) && settings.fog.range <= 0);

export const notWFriendly: Check = (settings) =>
  hasScaledW(settings) && {
    id: "projection-not-w-friendly",
    title: "The projection is not w-friendly",
    cause: "A scaled matrix draws the same picture, but this fog reads its w.",
    keys: ["camera.wScale", "fog.distance"],
    fixes: [fix("Set the scale to 1", { camera: { wScale: 1 } }), USE_CAMERA_Z],
  };

export const worldUnitsInDeviceZ: Check = (settings) => {
  const { fog, camera } = settings;
  if (!hasWorldUnitsInDeviceZ(settings)) return false;
  const figures = convertFigures(fog, projectionOf(camera), camera.radius, true);
  return {
    id: "world-units-in-device-z",
    title: "World units with device z",
    cause: `Device z never passes 1, so ${hasRange(settings) ? "it does not reach this fog's start or end" : "this density makes almost no fog"}.`,
    keys: ["fog.distance", ...figuresOf(settings)],
    // Perspective crowds device z toward 1, so no density tells near from far.
    fixes: [...(hasRange(settings) ? [fix("Convert to 0..1", { fog: figures })] : []), USE_CAMERA_Z],
  };
};

export const allFog: Check = (settings, { depths }) => {
  const { camera } = settings;
  if (hasOddFigures(settings) || depths.some((z) => factorAt(settings, z) > 0.05)) return false;
  const device = reads(settings, "device");
  const end = Math.min(2.5 * camera.radius, camera.far);
  const figures = hasDensity(settings)
    ? { density: significant(1 / camera.radius, 2) }
    : { start: significant(end / 10, 2), range: significant(0.85 * end, 2) };
  return {
    id: "all-fog",
    title: "Nearly everything is fog",
    cause: device
      ? "Device z is almost 1 everywhere, so everything is fully fogged."
      : `The fog is complete within ${significant(depths[0], 2)} units, as with the APIs' default density and end of 1.`,
    keys: figuresOf(settings),
    fixes: [fix("Fit the fog to the scene", { fog: { ...figures, ...(device && { distance: "eye" }) } })],
  };
};

export const vertexFogTooCoarse: Check = (settings) => {
  const cell = PLAIN_WIDTH / settings.ground.tessellation;
  const [near, middle, far] = [0, cell / 2, cell].map((z) => factorAt(settings, z));
  return (
    settings.scene === "plain" &&
    settings.fog.stage === "vertex" &&
    !reads(settings, "device") &&
    Math.abs(middle - (near + far) / 2) > 0.2 && {
      id: "vertex-fog-too-coarse",
      title: "The ground has too few vertices for vertex fog",
      cause: "Its far corners' fog is spread over everything between, however near.",
      keys: ["fog.stage", "ground.tessellation"],
      fixes: [fix("Fog each pixel", { fog: { stage: "pixel" } })],
    }
  );
};

export const fogPastFarPlane: Check = (settings) => {
  const { fog, camera } = settings;
  if (!fog.enabled || fog.formula === "supplied" || fog.medium !== "uniform" || hasOddFigures(settings))
    return false;
  const far = reads(settings, "device") ? 1 : camera.far;
  const left = Math.min(CURVES[fog.formula].factor(far, fog), 1);
  if (far <= 0 || left <= (hasRange(settings) ? 1e-9 : 0.01)) return false;
  const start = fog.start < far ? Math.max(fog.start, 0) : 0;
  const density = Math.min(significant(CURVES[fog.formula].span({ ...fog, density: 1 })[1] / far, 3), 1e6);
  return {
    id: "fog-past-far-plane",
    title: "The fog ends past the far plane",
    cause: `Things at the far plane keep ${Math.ceil(left * 100)}% of their colour, so they pop in and out there.`,
    keys: [...figuresOf(settings), "camera.far"],
    fixes: [
      fix("End the fog in time", {
        fog: hasDensity(settings) ? { density } : { start, range: far - start },
      }),
      fix("Measure in world units", switchDistance(settings, "eye")),
    ],
  };
};

export const emptyRange: Check = (settings) => {
  const { range, stage, formula } = settings.fog;
  return (
    hasRange(settings) &&
    range === 0 && {
      id: "empty-range",
      title: "Fog start equals end",
      cause:
        stage === "vertex" && formula === "linear"
          ? "With an empty range, Direct3D fogs every vertex fully, however near."
          : "With an empty range the fog is a wall: clear before the start, solid after it.",
      keys: figuresOf(settings),
      fixes: [fix("Give it a range", { fog: { range: reads(settings, "device") ? 0.01 : 175 } })],
    }
  );
};

function isFormula(text: string): boolean {
  try {
    return Boolean(parseExpression(text));
  } catch {
    return false;
  }
}

export const reversedRange: Check = (settings) => {
  const { start, range, expression } = settings.fog;
  if (risesWithDistance(settings)) {
    const inverse = `1 - (${expression})`;
    return {
      id: "reversed-range",
      title: "The fog is the wrong way round",
      cause: "The surface's share rises with distance, so near things are fogged and far ones clear.",
      keys: ["fog.expression"],
      fixes: isFormula(inverse) ? [fix("Take 1 − f", { fog: { expression: inverse } })] : [],
    };
  }
  return (
    hasRange(settings) &&
    range < 0 && {
      id: "reversed-range",
      title: "The fog ends before it starts",
      cause: "The formula applies as written, so near things are fogged and far ones clear.",
      keys: figuresOf(settings),
      fixes: [
        fix("Swap start and end", { fog: { start: Math.max(start + range, -1e6), range: -range } }),
        fix("End it after the start", { fog: { range: -range } }),
      ],
    }
  );
};

export const fogUnlikeBackground: Check = ({ fog, background }) => {
  const sky = toHex(background.linked ? fog.color : background.color);
  const ramp = fog.apply === "ramp";
  return (
    fog.enabled &&
    !(isFromDepthBuffer(fog) && fog.sky) &&
    sky !== (ramp ? "000000" : toHex(fog.color)) && {
      id: "fog-unlike-background",
      title: "The fog does not match the sky",
      cause: `Fully fogged things are ${ramp ? "black under the ramp" : "the fog colour"}, so their outlines stay visible.`,
      keys: ["background.color", ramp ? "fog.apply" : "fog.color"],
      fixes: [
        ramp
          ? fix("Make the sky black", { background: { linked: false, color: [0, 0, 0] } })
          : fix("Match the sky", { background: { linked: true } }),
      ],
    }
  );
};
