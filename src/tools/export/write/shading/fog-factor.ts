// The present fog's f, as a plain function with its figures as named constants.
import { projectionOf } from "../../../../model/pipeline/camera";
import { parseExpression } from "../../../../model/pipeline/expression/parse";
import { printExpression } from "../../../../model/pipeline/expression/print";
import {
  CURVES,
  type CurveName,
  type FogState,
  measureOf,
  measureTerms,
} from "../../../../model/pipeline/fog";
import type { Settings } from "../../../../model/settings/settings";
import { float, lines } from "../text";
import type { Language } from "./languages";
import { MEDIA } from "./media";

function distanceLines({ local }: Language, { fog, camera }: Settings): string[] {
  const projection = projectionOf(camera);
  const measure = measureOf(fog, projection);
  const d = (value: string, remark = ""): string => local("float", "d", value, true) + remark;
  if (measure === "range") return [d("length(ray)")];
  if (measure === "eye") return [d("abs(dot(ray, forward))")];
  const [offset, perZ, perInverseZ] = measureTerms(fog, projection);
  const terms = [
    offset && float(offset),
    perZ && `${float(perZ)} * z`,
    perInverseZ && `${float(perInverseZ)} / max(z, 1e-6)`,
  ];
  const meaning =
    measure === "w"
      ? `clip w, with the ${camera.projection} matrix scaled by ${camera.wScale}`
      : `device z, for ${camera.projection} planes at ${camera.near} and ${camera.far}`;
  return [
    local("float", "z", "abs(dot(ray, forward))"),
    d(`max(${terms.filter(Boolean).join(" + ")}, 0.0)`, ` // ${meaning}`),
  ];
}

const SHARE = "(d - FOG_START) / (FOG_END - FOG_START)";

const FORMULAS: Record<CurveName, string> = {
  linear: `clamp(1.0 - ${SHARE}, 0.0, 1.0)`,
  exp: "exp(-FOG_DENSITY * d)",
  exp2: "exp(-FOG_DENSITY * FOG_DENSITY * d * d)",
  smoothstep: `1.0 - smoothstep(0.0, 1.0, ${SHARE})`,
  custom: "customFog(d, FOG_START, FOG_END, FOG_END - FOG_START, FOG_DENSITY)",
};

/** The steps that lead to f, and f itself. */
function formulaOf(language: Language, fog: FogState, formula: CurveName): [steps: string[], f: string] {
  // As 32-bit floats, which is how the shader gets them.
  const isEmpty = Math.fround(fog.start) === Math.fround(fog.start + fog.range);
  if ((formula === "linear" || formula === "smoothstep") && isEmpty) {
    return fog.stage === "vertex" && formula === "linear"
      ? [["// Start equals end: Direct3D fogs every vertex fully."], "0.0"]
      : [["// Start equals end."], language.expression.choose("d < FOG_START", "1.0", "0.0")];
  }
  if (fog.stage !== "table") return [[], FORMULAS[formula]];
  const [from, to] = CURVES[formula].span(fog);
  const [start, width, last] = [from, Math.max(to - from, 1e-9), fog.tableSize - 1].map(float);
  const steps = [
    `// The nearest of a ${fog.tableSize}-entry table's distances gives the table's value without a texture.`,
    `d = ${start} + ${width} * floor(clamp((d - ${start}) / ${width}, 0.0, 1.0) * ${last} + 0.5) / ${last};`,
  ];
  return [steps, FORMULAS[formula]];
}

export interface FogFactor {
  /** The constants and functions that the steps use. */
  constants: string[];
  helpers: string[];
  /** They read `ray`, and may read `eye` and `forward`. */
  steps: string[];
  f: string;
}

/** Null if the fog is off or supplied. */
export function fogFactorOf(language: Language, settings: Settings): FogFactor | null {
  const { fog } = settings;
  if (!fog.enabled || fog.formula === "supplied") return null;
  const medium = MEDIA[fog.medium]?.(language, fog);
  const [steps, f] = formulaOf(language, fog, fog.formula);
  const typed =
    fog.formula === "custom"
      ? printExpression(parseExpression(fog.expression), language.expression)
      : undefined;
  const figures = { FOG_START: fog.start, FOG_END: fog.start + fog.range, FOG_DENSITY: fog.density };
  return {
    constants: Object.entries(figures).flatMap(([name, value]) =>
      f.includes(name) ? language.constant("float", name, float(value)) : [],
    ),
    helpers: [medium?.definition, typed].filter((helper) => helper !== undefined),
    steps: [...distanceLines(language, settings), ...(medium ? [`d *= ${medium.call};`] : []), ...steps],
    f,
  };
}

/** Defines `fogFactor(ray, eye, forward)` and what it uses, unless the fog is off or supplied. */
export function fogFactorFunction(language: Language, settings: Settings): string | false {
  const factor = fogFactorOf(language, settings);
  if (!factor) return false;
  return lines(
    factor.constants.length > 0 && [factor.constants, ""],
    factor.helpers.map((helper) => [helper, ""]),
    "// f at eye + ray: 1 is clear, 0 is all fog.",
    language.define("float", "fogFactor", { ray: "vec3", eye: "vec3", forward: "vec3" }, [
      factor.steps,
      `return ${factor.f};`,
    ]),
    "",
  );
}
