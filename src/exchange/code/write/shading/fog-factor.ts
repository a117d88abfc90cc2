// The present fog's f, as a plain function with its figures written in.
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

const share = ({ start, range }: FogState): string => `(d - ${float(start)}) / ${float(range)}`;

const FORMULAS: Record<CurveName, (fog: FogState, language: Language) => string[]> = {
  linear: (fog) => [`return clamp(1.0 - ${share(fog)}, 0.0, 1.0);`],
  exp: ({ density }) => [`return exp(-${float(density)} * d);`],
  exp2: ({ density }, { local }) => [
    local("float", "thickness", `${float(density)} * d`),
    "return exp(-thickness * thickness);",
  ],
  smoothstep: (fog) => [`return 1.0 - smoothstep(0.0, 1.0, ${share(fog)});`],
  custom: ({ start, range, density }) => [
    `return customFog(d, ${[start, start + range, range, density].map(float).join(", ")});`,
  ],
};

function formulaLines(language: Language, fog: FogState, formula: CurveName): string[] {
  if ((formula === "linear" || formula === "smoothstep") && float(fog.range) === "0.0") {
    return fog.stage === "vertex" && formula === "linear"
      ? ["return 0.0; // start equals end: Direct3D fogs every vertex fully"]
      : [
          `return ${language.expression.choose(`d < ${float(fog.start)}`, "1.0", "0.0")}; // start equals end`,
        ];
  }
  if (fog.stage !== "table") return FORMULAS[formula](fog, language);
  const [from, to] = CURVES[formula].span(fog);
  const [start, width, last] = [from, Math.max(to - from, 1e-9), fog.tableSize - 1].map(float);
  return [
    `// The nearest of a ${fog.tableSize}-entry table's distances gives the table's value without a texture.`,
    `d = ${start} + ${width} * floor(clamp((d - ${start}) / ${width}, 0.0, 1.0) * ${last} + 0.5) / ${last};`,
    ...FORMULAS[formula](fog, language),
  ];
}

/** Defines `fogFactor(ray, eye, forward)` and what it calls, unless the fog is off or supplied. */
export function fogFactorFunction(language: Language, settings: Settings): string | false {
  const { fog } = settings;
  if (!fog.enabled || fog.formula === "supplied") return false;
  const medium = MEDIA[fog.medium]?.(language, fog) ?? false;
  return lines(
    medium && [medium.definition, ""],
    fog.formula === "custom" && [printExpression(parseExpression(fog.expression), language.expression), ""],
    "// f at eye + ray: 1 is clear, 0 is all fog.",
    language.define("float", "fogFactor", { ray: "vec3", eye: "vec3", forward: "vec3" }, [
      distanceLines(language, settings),
      medium && `d *= ${medium.call};`,
      formulaLines(language, fog, fog.formula),
    ]),
    "",
  );
}
