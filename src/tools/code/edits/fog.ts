// A change of the fog: of its figures, or of the colour that one draw fades to.
import { fogTarget } from "../../../model/pipeline/fog-target";
import type { Key } from "../../../model/settings/settings";
import { pascalCase } from "../../diagnosis/apis/names";
import { vec3 } from "../../export/write/shading/languages";
import { coverage } from "../../export/write/shading/source";
import { float, lines } from "../../export/write/text";
import { type Change, type Edit, sourceOf, withWord } from "./change";
import type { Figure } from "../../diagnosis/apis/statements";

/** The line with the shader's mix, after `rewrite` has had its three arguments. */
function withMix(change: Change, rewrite: (args: string[]) => string[] | undefined): Edit[] | undefined {
  const text = (change.hasShaderFog && sourceOf(change, "fog.enabled")) || "";
  const [head, inside, ...more] = text.split(/(?<=\b(?:mix|lerp) ?\()/);
  if (!inside || more.length > 0) return undefined;
  const args = [""];
  let depth = 0;
  for (const [index, letter] of inside.split("").entries()) {
    depth += Number(letter === "(") - Number(letter === ")");
    if (depth < 0) {
      const rewritten = args.length === 3 && rewrite(args.map((arg) => arg.trim()));
      const code = rewritten && head + rewritten.join(", ") + inside.slice(index);
      return code ? [{ code, line: change.sources["fog.enabled"] }] : undefined;
    }
    if (letter === "," && depth === 0) args.push("");
    else args[args.length - 1] += letter;
  }
  return undefined;
}

/** Only this draw's fog colour changes. The scene keeps its own. */
export function fogColorEdits(change: Change): Edit[] {
  const { api, dialect, owner, after, hasShaderFog } = change;
  const { language } = dialect;
  const target = fogTarget(after.fog, after.blend);
  // three.js premultiplies after its fog.
  const timesCoverage = target.timesCoverage && !(api === "threejs" && after.premultiplied);
  const isFogColor = String(target.color) === String(after.fog.color);
  const expression = (fogColor: string, color: string): string =>
    (isFogColor ? fogColor : vec3(language, target.color)) +
    (timesCoverage ? ` * ${coverage(language, after).replace("color.", `${color}.`)}` : "");

  const inPlace = withMix(change, (args) => {
    const at = args.slice(0, 2).findIndex((arg) => /fog/i.test(arg));
    const surface = /^(\w+)\.rgb$/.exec(args[1 - at] ?? "")?.[1];
    return at >= 0 && surface ? args.with(at, expression(args[at], surface)) : undefined;
  });
  if (inPlace) return [{ code: "// In this draw's shader only:" }, ...inPlace];
  if (api === "threejs" && !hasShaderFog) {
    const color = expression("fogColor", "gl_FragColor");
    const code = lines(
      `${owner}onBeforeCompile = (shader) => {`,
      `  const fog = THREE.ShaderChunk.fog_fragment.replace("fogColor", "${color}");`,
      '  shader.fragmentShader = shader.fragmentShader.replace("#include <fog_fragment>", fog);',
      "};",
    );
    return color === "fogColor" ? [] : [{ code }];
  }
  if (api === "unity" && !hasShaderFog)
    return [
      {
        code: `UNITY_APPLY_FOG_COLOR(i.fogCoord, color, float4(${expression("unity_FogColor.rgb", "color")}, 0.0));`,
      },
    ];
  if (dialect.fogColor && !hasShaderFog && !timesCoverage) {
    const restore = dialect.fogColor("saved", owner);
    return [
      {
        code: lines(
          dialect.fogColor(target.color, owner),
          restore !== "" && ["// Draw, and then put the fog's colour back.", restore],
        ),
      },
    ];
  }
  const mixed = `${language.mix}(${expression("fogColor", "color")}, color.rgb, f)`;
  return [
    {
      code: `// In this draw's shader, where f is the surface's share:\ncolor = ${language.types.vec4}(${mixed}, color.a);`,
    },
  ];
}

const FIGURE_KEYS: Record<Figure, Key> = {
  formula: "fog.formula",
  start: "fog.start",
  end: "fog.range",
  density: "fog.density",
};

/** Any way of writing a number: 0.5, .50 or 0.5f. */
const patternOf = (value: number): string =>
  `${String(value).replace(/^0\./, "0?.").replace(".", "\\.")}(?:\\.0*|(?<=\\.\\d+)0*)?f?`;

export function fogFigureEdits(change: Change): Edit[] {
  const { dialect, owner, before, after, sources, hasShaderFog, keys } = change;
  const [old, now] = [before, after].map(({ fog }) => ({
    ...fog,
    end: Number(float(fog.start + fog.range)),
  }));
  const figures = (["formula", "start", "end", "density"] as const).filter(
    (name) =>
      old[name] !== now[name] &&
      (name === "formula" ||
        (name === "density") === now.formula.startsWith("exp") ||
        now.formula === "custom"),
  );
  const isSwap =
    keys.includes("fog.expression") || (old.start === now.end && old.end === now.start && old.range !== 0);
  const swapped = isSwap && withMix(change, ([a, b, weight]) => [b, a, weight]);
  if (swapped) return swapped;
  if (keys.includes("fog.expression")) return [{ code: "f = 1.0 - f; // before the fog is mixed in" }];

  const statements = hasShaderFog ? undefined : dialect.fog?.(after.fog, owner);
  const reworded = new Map<number | undefined, string>();
  const added: string[] = [];
  for (const name of figures) {
    const [source, line] = [sourceOf(change, FIGURE_KEYS[name]), sources[FIGURE_KEYS[name]]];
    if (name === "formula") {
      added.push(statements?.formula ?? "");
      continue;
    }
    const literalOf = (value: number): string => float(value) + (/\d\.\d*f/.test(source ?? "") ? "f" : "");
    const renumber = (figure: "start" | "end" | "range" | "density"): string | undefined =>
      isSwap
        ? undefined
        : withWord(reworded.get(line) ?? source, patternOf(old[figure]), literalOf(now[figure]));
    // A shader may hold the range in place of the end.
    const code = renumber(name) ?? (name === "end" && hasShaderFog ? renumber("range") : undefined);
    if (code) reworded.set(line, code);
    else
      added.push(
        statements?.[name] ?? dialect.language.local("float", `fog${pascalCase(name)}`, literalOf(now[name])),
      );
  }
  return [
    ...[...reworded].map(([line, code]) => ({ line, code })),
    ...added.filter(Boolean).map((code) => ({ code })),
  ];
}
