// The catalogue's fixes for a warning, as edits of the pasted text.
import type { Api } from "../../../model/code-reading";
import { type Patch, applyPatch } from "../../../model/settings/settings";
import type { Fix, Warning } from "../../../model/warnings/warning";
import { DIALECTS, EFFECT_PASS } from "../../diagnosis/apis/statements";
import { type Facts, type StockFix, fixFrom, fixesFor } from "../../diagnosis/fixes";
import { customBlending } from "../../diagnosis/fixes/blending";
import { neutralOf } from "../../diagnosis/fixes/fog";
import { ALL_FIXES, type FixId } from "../../diagnosis/fixes/written";
import { type Edit, type Target, replacing, sourceOf } from "./edit";
import { figureEdits, neutralFogEdits } from "./fog";
import type { Layout } from "./layout";
import { stateEdits } from "./state";
import { threeEdits, threeFacts } from "./three";

export interface Proposal {
  label: string;
  patch: Patch;
  edits: Edit[];
}

/** Faults of a whole program, which the catalogue does not list under one draw. */
const WRITTEN: Partial<Record<string, FixId>> = {
  "world-units-in-device-z": "fog-by-w",
  "post-fog-on-blended": "fog-before-blending",
};

/** The names that the catalogue and the APIs' statements use for a program's own things. */
const STOCK_NAMES =
  /(?<![\w.>"/])(?:your(?:Material|Object)|scene|renderer|camera|gl|program|device|context|commands|targetView|(?:blend|depth)Desc|attachment|depthStencil|clearValue|fogColor|opaque|blended|[io](?=\.)|(?<=fogCoord, )color)(?![\w:"])/g;

export function targetOf(state: Omit<Target, "dialect" | "owner">): Target {
  const { api, layout, sources } = state;
  const isPass = api === "fx" && !/\bBlendState\b|\bBlendEnable/i.test(layout.text);
  const dialect = isPass ? EFFECT_PASS : DIALECTS[api];
  const [pattern, usual = ""] = dialect.owner ?? [];
  const owners = Object.values(sources).map(
    (line) => pattern?.exec(layout.lines[line - 1]?.slice(0, 240) ?? "")?.[1],
  );
  return { ...state, dialect, owner: owners.find(Boolean) ?? usual };
}

function factsOf(target: Target, { keys = [] }: Warning): Facts {
  const { api, changes, settings } = target;
  const { color, alpha } = settings.background;
  const isOfScene = keys[0]?.startsWith("background.");
  return {
    // The catalogue blames the clear colour where it is given no blend state.
    ...(keys[0] !== "background.alpha" && { blend: settings.blend }),
    depthWrite: settings.depthWrite,
    premultiplied: settings.premultiplied,
    ...("fog.color" in changes && { fogColor: settings.fog.color }),
    ...("background.color" in changes && { background: [...color, alpha] }),
    ...(api === "threejs" && { three: { ...threeFacts(target), ...(isOfScene && { fog: undefined }) } }),
  };
}

/** Only a fix that is a change of state can be placed. The rest are given as the catalogue prints them. */
function editsOf(target: Target, fix: StockFix, facts: Facts): Edit[] {
  const { api, hasShaderFog } = target;
  // A shader's fixes are the same in every API of its language.
  const apis: Partial<Record<Api, Api>> = {
    opengl: hasShaderFog ? "glsl" : api,
    d3d9: hasShaderFog ? "hlsl" : api,
  };
  const code = fix.print(apis[api] ?? api);
  const neutral =
    fix.id === "neutral-fog" &&
    (api !== "threejs" || hasShaderFog) &&
    neutralFogEdits(target, neutralOf(facts)?.level, code);
  if (neutral) return neutral;
  if (api === "threejs" && fix.three) return threeEdits(target, fix.three);
  if (api !== "threejs" && fix.state) return stateEdits(target, fix.state);
  return code ? [{ code }] : [];
}

/** For a fault that a value of the text's own ends: a figure of its fog, a factor, or the canvas's option. */
function ownValueEdits(target: Target, patch: Patch): Edit[] {
  const { api, settings, sources } = target;
  const { fog, blend } = applyPatch(settings, patch);
  if (patch.fog && !patch.fog.apply && !patch.fog.distance && !patch.fog.skips && !patch.fog.stage)
    return figureEdits(target, fog);
  if (patch.display) {
    const code = sourceOf(target, "display.alpha")?.replace(/(premultipliedAlpha\s*:\s*)false/, "$1true");
    return code ? [replacing(sources["display.alpha"], code)] : [];
  }
  if (!patch.blend) return [];
  return api === "threejs"
    ? threeEdits(target, [customBlending(blend)])
    : stateEdits(target, { blend: patch.blend });
}

/** A constant that a fix declares may be in the text already, or in the same fix for another draw. */
function withFreshNames(layout: Layout, edits: Edit[]): Edit[] {
  const taken = new Set<string>();
  return edits.map(({ code, ...edit }) => {
    for (const [, name] of code.matchAll(
      /^const (?:GLfloat )?(ownHook|ownKey|neutral|[a-z]\w*Material\d*)\b/gm,
    )) {
      const fresh = layout.freshName(name, taken);
      taken.add(fresh);
      code = code.replace(new RegExp(`\\b${name}\\b`, "g"), fresh);
    }
    return { ...edit, code };
  });
}

/** The likeliest first. */
export function proposalsFor(target: Target, warning: Warning, written = WRITTEN[warning.id]): Proposal[] {
  const { id, cure } = warning;
  const facts = factsOf(target, warning);
  // The catalogue's is for a layer that is drawn over the scene, and here the canvas's own option is at fault.
  const stock = written
    ? [fixFrom(written, ALL_FIXES[written], facts)]
    : id === "composited-twice"
      ? []
      : fixesFor(id, facts);
  return [
    ...stock.map((fix) => ({
      label: fix.label,
      // The warning's own patch has the text's colours.
      patch: ((written ?? fix.id === "premultiply-clear") && cure?.patch) || fix.patch,
      edits: withFreshNames(target.layout, editsOf(target, fix, facts)),
    })),
    ...(cure ? [{ ...cure, edits: ownValueEdits(target, cure.patch) }] : []),
  ].filter(({ edits }) => edits.length > 0);
}

/** The lines that go and the lines that come, with the names in them that the text does not have. */
export function listingOf(layout: Layout, edits: Edit[]): Pick<Fix, "code" | "replaces" | "placeholders"> {
  const code = edits
    .map(({ code, isRestore }) => (isRestore ? `// After the draw:\n${code}` : code))
    .join("\n");
  const replaced = edits.flatMap(({ place }) => (place ? layout.lines.slice(place.from - 1, place.to) : []));
  const used = code.replace(/"(?:[^"\\\n]|\\.)*"|\/\/(?! After the draw).*/g, "").match(STOCK_NAMES) ?? [];
  // A whole function has its inputs as parameters.
  const isDeclared = (name: string): boolean =>
    new RegExp(`\\b(?:vec3|float3) ${name}\\b|\\b${name}: vec3`).test(code);
  const placeholders = [...new Set(used)].filter((name) => !layout.has(name) && !isDeclared(name));
  return {
    code,
    ...(replaced.length > 0 && { replaces: replaced.map((line) => line.trim()).join("\n") }),
    ...(placeholders.length > 0 && { placeholders }),
  };
}
