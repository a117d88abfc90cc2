// The present fog as one function, to drop into a shader that someone already has.
import { isPerVertex } from "../../../../model/pipeline/fog";
import type { Settings } from "../../../../model/settings/settings";
import { lines } from "../text";
import { fogFactorOf } from "./fog-factor";
import type { Language, Parameters } from "./languages";
import { fogColorOf } from "./source";

/** What a caller may have to pass, and what it usually calls that. */
const ARGUMENTS: [name: string, type: Parameters[string], usual: string][] = [
  ["color", "vec4", "color"],
  ["ray", "vec3", "worldPosition - eye"],
  ["eye", "vec3", "eye"],
  ["forward", "vec3", "forward"],
  ["toLight", "vec3", "toLight"],
  ["color1", "vec4", "color1"],
];

export function fogFunction(language: Language, settings: Settings): string {
  const { fog, premultiplied } = settings;
  const factor = fogFactorOf(language, settings);
  const color = fogColorOf(language, settings);
  const body = [
    ...(factor
      ? [...factor.steps, "// 1 is clear, 0 is all fog.", language.local("float", "f", factor.f)]
      : []),
    ...color.steps,
    `return ${language.types.vec4}(${language.mix}(${color.color}, color.rgb, f), color.a);`,
  ];
  const code = body.join("\n").replace(/\/\/.*/g, "");
  const used = ARGUMENTS.filter(([name]) => new RegExp(`\\b${name}\\b`).test(code));
  if (!factor) used.push(["f", "float", "suppliedFog"]);
  return lines(
    `// Call it last in your fragment shader${premultiplied ? ", on premultiplied colour" : ""}:`,
    `//   color = applyFog(${used.map(([, , usual]) => usual).join(", ")});`,
    used.some(([name]) => name === "forward") && "// forward is the camera's unit direction.",
    factor !== null &&
      isPerVertex(fog) &&
      "// This works per pixel. The whole program has the lab's per-vertex fog.",
    color.constants,
    factor?.constants ?? [],
    "",
    factor?.helpers.map((helper) => [helper, ""]) ?? [],
    language.define("vec4", "applyFog", Object.fromEntries(used.map(([name, type]) => [name, type])), body),
  );
}
