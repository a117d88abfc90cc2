// A change of the fog: of its figures, or of the colour that one draw fades to.
import type { FogState } from "../../../model/pipeline/fog";
import type { Key } from "../../../model/settings/settings";
import { pascalCase } from "../../diagnosis/apis/names";
import type { Figure } from "../../diagnosis/apis/statements";
import { vec3 } from "../../export/write/shading/languages";
import { float } from "../../export/write/text";
import { type Edit, type Target, after, replacing, sourceOf, withWord } from "./edit";
import { afterSources, roundDraws } from "./state";
import { sceneFogIn } from "./three";

/** The line with the shader's mix, after `rewrite` has had its three arguments. */
function withMix(target: Target, rewrite: (args: string[]) => string[] | undefined): Edit[] | undefined {
  const text = (target.hasShaderFog && sourceOf(target, "fog.enabled")) || "";
  const [head, inside, ...more] = text.split(/(?<=\b(?:mix|lerp) ?\()/);
  if (!inside || more.length > 0) return undefined;
  const args = [""];
  let depth = 0;
  for (const [index, letter] of inside.split("").entries()) {
    depth += Number(letter === "(") - Number(letter === ")");
    if (depth < 0) {
      const rewritten = args.length === 3 && rewrite(args.map((arg) => arg.trim()));
      return rewritten
        ? [replacing(target.sources["fog.enabled"], head + rewritten.join(", ") + inside.slice(index))]
        : undefined;
    }
    if (letter === "," && depth === 0) args.push("");
    else args[args.length - 1] += letter;
  }
  return undefined;
}

/** The catalogue's line, with the names from the pass's own `UNITY_APPLY_FOG(i.fogCoord, col);` */
function inUnityPass({ layout, draws: [start = 1] }: Target, stock: string): Edit[] | undefined {
  const rest = layout.lines.slice(start);
  const at = rest.findIndex((line) => /\bUNITY_APPLY_FOG\b|\bEND(?:CG|HLSL)\b/.test(line));
  const [, coord, color] =
    /^\s*UNITY_APPLY_FOG\(\s*([\w.]+),\s*([\w.]+)\s*\);\s*$/.exec(rest[at] ?? "") ?? [];
  const code = stock
    .replace(/ \/\/.*/, "")
    .replace("i.fogCoord", coord)
    .replace(/\bcolor\b/g, color);
  return color ? [replacing(start + at + 1, code)] : undefined;
}

/** Makes one draw fade to a level of grey, or else to the fog's colour times its alpha. `stock` is the catalogue's. */
export function neutralFogEdits(
  target: Target,
  level: number | undefined,
  stock: string,
): Edit[] | undefined {
  const { api, dialect, owner, layout, hasShaderFog } = target;
  if (hasShaderFog)
    return withMix(target, (args) => {
      const at = args.slice(0, 2).findIndex((arg) => /fog/i.test(arg));
      const surface = /^(\w+)\.rgb$/.exec(args[1 - at] ?? "")?.[1];
      const color =
        level === undefined ? `${args[at]} * ${surface}.a` : vec3(dialect.language, [level, level, level]);
      return at >= 0 && surface ? args.with(at, color) : undefined;
    });
  if (api === "unity") return inUnityPass(target, stock);
  if (!dialect.fogColor || level === undefined) return undefined;
  const set = dialect.fogColor([level, level, level], owner);
  if (api === "fx") return [afterSources(target, /^(?:blend|fog)\./, set)];
  // The text's own statement puts its colour back. Java has no `const GLfloat`.
  const own = layout.statementAt(target.sources["fog.color"]);
  const restore = own?.source.match(/^(?:glFogfv|[\w.>-]+SetRenderState)\([^;{]*\);/m)?.[0];
  if (!restore || /\bfloat\s*\[\]/.test(layout.text)) return undefined;
  return roundDraws(target, set, restore);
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

/** A statement that sets one figure, after the lines that set the fog up. */
function addedFigure(target: Target, fog: FogState, name: Figure, literal: string): Edit[] {
  const { api, dialect, owner, hasShaderFog } = target;
  const code = hasShaderFog ? undefined : dialect.fog?.(fog, owner)[name];
  if (!code)
    return name === "formula"
      ? []
      : [{ code: dialect.language.local("float", `fog${pascalCase(name)}`, literal) }];
  if (api !== "threejs") return [afterSources(target, /^fog\./, code)];
  const [statement, scene = "scene"] = sceneFogIn(target);
  return [
    after(
      statement,
      code.replace("scene", () => scene),
    ),
  ];
}

/** The new figures are in the text's own units, and take the place of its numbers where they can. */
export function figureEdits(target: Target, fog: FogState): Edit[] {
  const { sources, hasShaderFog, settings } = target;
  const [old, now] = [settings.fog, fog].map((each) => ({
    ...each,
    end: Number(float(each.start + each.range)),
  }));
  const isInverse = old.expression !== now.expression;
  const isSwap = old.start === now.end && old.end === now.start && old.range !== 0;
  const swapped = (isSwap || isInverse) && withMix(target, ([a, b, weight]) => [b, a, weight]);
  if (swapped || isInverse) return swapped || [];

  const isUsed = (name: Figure): boolean =>
    name === "formula" || now.formula === "custom" || (name === "density") === now.formula.startsWith("exp");
  const reworded = new Map<number | undefined, string>();
  const literals: Record<string, string> = {};
  const added: Edit[] = [];
  for (const name of (["formula", "start", "end", "density"] as const).filter(
    (each) => old[each] !== now[each] && isUsed(each),
  )) {
    const [source, line] = [sourceOf(target, FIGURE_KEYS[name]), sources[FIGURE_KEYS[name]]];
    const literalOf = (value: number): string => float(value) + (/\d\.\d*f/.test(source ?? "") ? "f" : "");
    // The figure's name stands in for it until all are found, since a new start may equal the old end.
    const renumber = (figure: Exclude<Figure, "formula"> | "range"): string | undefined => {
      literals[figure] = literalOf(now[figure]);
      return withWord(reworded.get(line) ?? source, patternOf(old[figure]), `‹${figure}›`);
    };
    // A shader may hold the range in place of the end.
    const code =
      name !== "formula" && (renumber(name) ?? (name === "end" && hasShaderFog && renumber("range")));
    if (code) reworded.set(line, code);
    else added.push(...addedFigure(target, fog, name, name === "formula" ? "" : literalOf(now[name])));
  }
  const filled = (code: string): string =>
    code.replace(/‹(\w+)›/g, (all, figure: string) => literals[figure] ?? all);
  return [...[...reworded].map(([line, code]) => replacing(line, filled(code))), ...added];
}
