// Fits the distances of someone's world to the lab's scene, so that their fog shows in the picture.
import { clamp, saturate, significant } from "../../model/math";
import { clipPlaneProblem, projectionOf } from "../../model/pipeline/camera";
import { EXPRESSION_LIMITS } from "../../model/pipeline/expression/parse";
import { CURVES, measureOf } from "../../model/pipeline/fog";
import { type Changes, type Key, type Settings, applyChanges } from "../../model/settings/settings";

export interface Fitted {
  changes: Changes;
  /** What differs from the program, in sentences. */
  remarks: string[];
}

const FIGURES: Key[] = ["fog.start", "fog.range", "fog.density", "fog.expression"];
/** Fog whose f changes by less than this across the scene looks like none, or like nothing else. */
const LEAST_CHANGE = 0.05;

/** The APIs' own density and end are 1. In a world of unknown size, that is likelier a slip than a choice. */
const hasDefaultFigures = ({ fog }: Settings): boolean =>
  fog.formula.startsWith("exp") ? fog.density === 1 : fog.start === 0 && fog.range === 1;

/** What to multiply distances by, for the fog to be half way a little beyond what the camera looks at. */
function scaleFor({ fog, camera }: Settings): number {
  const { formula } = fog;
  if (!fog.enabled || formula === "supplied" || measureOf(fog, projectionOf(camera)) === "device") return 1;
  const factorAt = (distance: number): number => saturate(CURVES[formula].factor(distance, fog));
  if (Math.abs(factorAt(camera.radius / 2) - factorAt(3 * camera.radius)) > LEAST_CHANGE) return 1;
  const [near, far] = [factorAt(0), factorAt(1e7)];
  if (Math.abs(near - far) <= LEAST_CHANGE) return 1;
  let halfWay = 1e-3;
  while (Math.abs(factorAt(halfWay) - near) < Math.abs(far - near) / 2 && halfWay < 1e7) halfWay *= 1.05;
  return halfWay > 1e-3 ? significant((1.2 * camera.radius) / halfWay, 1) : 1;
}

const times = (value: unknown, scale: number): number =>
  clamp(significant(Number(value) * scale, 6), -1e6, 1e6);

function scaledFog({ fog }: Settings, scale: number): Changes {
  if (fog.formula === "custom") {
    const expression = fog.expression.replace(/\bd\b/g, `(d / ${scale})`);
    return expression.length <= EXPRESSION_LIMITS.length ? { "fog.expression": expression } : {};
  }
  return fog.formula.startsWith("exp")
    ? { "fog.density": times(fog.density, 1 / scale) }
    : { "fog.start": times(fog.start, scale), "fog.range": times(fog.range, scale) };
}

/** Fog that is given a density and no end is not linear, whatever its formula is. */
export const guessedFormula = (given: Changes): Changes =>
  "fog.density" in given && !("fog.range" in given) ? { "fog.formula": "exp" } : {};

/** The changes that show a program's state in the scene of `settings`. */
export function fitToScene(given: Changes, settings: Settings): Fitted {
  const { "camera.near": near, "camera.far": far, ...changes } = { ...guessedFormula(given), ...given };
  const theirs = applyChanges(settings, changes);
  const keepsFigures =
    !FIGURES.some((key) => key in given) || (far === undefined && hasDefaultFigures(theirs));
  const scale = keepsFigures ? 1 : scaleFor(theirs);
  const remarks: string[] = [];
  if (given["fog.enabled"] === true && !("fog.formula" in given) && FIGURES.some((key) => key in given))
    remarks.push(`Your fog's formula is not known. The picture has ${theirs.fog.formula} fog in its place.`);
  if (scale !== 1) {
    Object.assign(changes, scaledFog(theirs, scale));
    remarks.push(
      `Your world is ${scale < 1 ? "larger" : "smaller"} than this scene, so the picture and the sliders have your distances × ${scale}.`,
    );
  }
  if (near === undefined && far === undefined) return { changes, remarks };
  const { camera } = theirs;
  const [nearest, farthest] = [
    near === undefined ? camera.near : times(near, scale),
    far === undefined ? camera.far : times(far, scale),
  ];
  const holdsScene = nearest < camera.radius / 2 && farthest > 1.2 * camera.radius;
  if (holdsScene && !clipPlaneProblem(camera.projection, nearest, farthest, "camera"))
    Object.assign(changes, { "camera.near": nearest, "camera.far": farthest });
  else remarks.push("Your near and far planes would cut this scene away, so the picture keeps its own.");
  return { changes, remarks };
}
