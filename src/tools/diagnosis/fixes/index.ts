// The catalogue of fixes to one draw. docs/fixes.md says how each is run.
import type { Api } from "../../../model/code-reading";
import { printState } from "../changes/print-state";
import { printThree } from "../changes/print-three";
import type { MaterialTest, ThreeChange } from "../changes/three-change";
import type { ThreeFacts } from "../changes/three-facts";
import { BLENDING_FIXES } from "./blending";
import { COLOR_FIXES } from "./color";
import { DEPTH_FIXES, isCutOut } from "./depth";
import { type Facts, type FixRule, type StockFix, addsLight, isBuiltIn } from "./fix";
import { FOG_FIXES } from "./fog";

export type { Facts, StockFix } from "./fix";

export const DRAW_FIXES = { ...BLENDING_FIXES, ...COLOR_FIXES, ...DEPTH_FIXES, ...FOG_FIXES };
type Candidates = (keyof typeof DRAW_FIXES | false | undefined)[];

/** Undefined where the facts do not tell. */
function passes(test: MaterialTest, material: ThreeFacts): boolean | undefined {
  const { kind, hasFogCode, map } = material;
  if (!kind) return undefined;
  return {
    node: kind === "node",
    glsl: kind !== "node",
    "built-in": kind !== "node" && isBuiltIn(material),
    "not-built-in": kind === "node" || !isBuiltIn(material),
    shader: !isBuiltIn(material),
    "shader-without-fog": !isBuiltIn(material) && (hasFogCode === undefined ? undefined : !hasFogCode),
    map: map ? true : undefined,
    "srgb-map": map?.isSrgb,
    "plain-map": map ? !map.isSrgb : undefined,
  }[test];
}

/** Settles the tests that the facts can, and joins edits of the shaders, since a material has one hook. */
function forMaterial(change: ThreeChange, material: ThreeFacts): ThreeChange {
  const steps: ThreeChange = [];
  for (const { when, ...action } of change) {
    const holds = when ? passes(when, material) : true;
    const last = steps.at(-1);
    if (holds === false) continue;
    if (holds === undefined) steps.push({ ...action, when });
    else if (action.do !== "edit-shaders") steps.push(action);
    else if (last?.do === "edit-shaders" && !last.when) last.edits = [...last.edits, ...action.edits];
    else steps.push({ ...action, ...(material.hasHook && { keepsHook: true }) });
  }
  return steps;
}

/** A rule as it applies to a draw that it fits. */
export function fixFrom(id: string, rule: FixRule, facts: Facts): StockFix {
  const material = facts.three ?? {};
  const steps = rule.three?.(facts, material);
  const three = steps ? forMaterial(steps, material) : undefined;
  const state = rule.state?.(facts) || undefined;
  const print = (api: Api): string =>
    (api === "threejs" ? three && printThree(three) : state && printState(state, api, facts)) ||
    rule.written?.(api, facts) ||
    "";
  const label = typeof rule.label === "string" ? rule.label : rule.label(facts);
  return { id, label, patch: rule.patch ?? {}, ...(three && { three }), ...(state && { state }), print };
}

const fitting = (ids: Candidates, facts: Facts): StockFix[] =>
  [...new Set(ids)].flatMap((id) => {
    if (!id) return [];
    const rule: FixRule = DRAW_FIXES[id];
    return (rule.fits?.(facts) ?? true) ? fixFrom(id, rule, facts) : [];
  });

const againstHiding = (facts: Facts): Candidates => [
  isCutOut(facts) && "alpha-test",
  // With depth write off alone, an opaque draw would cover it.
  facts.hidesOpaque && "draw-later",
  facts.hidesGlass && "draw-over",
  "no-depth-write",
  "draw-last",
];

/** Each fault's fixes, the likeliest first. */
const BY_FAULT: Record<string, (facts: Facts) => Candidates> = {
  "alpha-ignored": () => ["blend", "blend-premultiplied", "alpha-test"],
  "draw-invisible": ({ depthTest }) => [depthTest === "never" && "depth-test", "write-color", "blend"],
  "visible-at-alpha-zero": () => ["blend"],
  "premultiplied-mismatch": ({ premultiplied }) =>
    premultiplied ? ["blend-premultiplied", "straight-upload"] : ["premultiply-output", "blend"],
  "composited-twice": () => ["blend-premultiplied"],
  "depth-write-hides": againstHiding,
  "depth-write-wrong-order": againstHiding,
  "blended-before-opaque": () => ["draw-later"],
  "order-matters": (facts) =>
    (facts.fragments ?? 1) > 1
      ? [isCutOut(facts) && "alpha-test", "prepass"]
      : ["sort-by-depth", "draw-first"],
  "shows-own-inside": () => ["prepass"],
  "additive-under-mix": () => ["neutral-fog"],
  "blend-under-mix": () => ["neutral-fog"],
  "fog-skipped": () => ["fog-on"],
  "sky-fogged": () => ["fog-off"],
  "fog-unlike-background": ({ three }) =>
    three?.background === "texture"
      ? ["fog-like-background"]
      : ["background-like-fog", "fog-like-background"],
  "backdrop-shows-through": () => ["separate-alpha", "keep-alpha"],
  // Without a blend state, the clear is to blame.
  "color-above-alpha": ({ blend, isPass }) =>
    !blend || isPass
      ? [!isPass && "premultiply-clear", "solid-background"]
      : [
          (blend.srcAlpha !== "one" || blend.dstAlpha === "zero") && "separate-alpha",
          "premultiply-output",
          "solid-background",
        ],
  "empty-target": () => ["multiply-the-scene"],
};

/** The fixes for a fault that fit this draw, the likeliest first. */
export const fixesFor = (fault: string, facts: Facts): StockFix[] =>
  Object.hasOwn(BY_FAULT, fault) ? fitting(BY_FAULT[fault](facts), facts) : [];

const FOR_MISSED: Record<NonNullable<Facts["missed"]>, Candidates> = {
  culled: ["both-sides"],
  discarded: ["lower-alpha-test", "blend-without-test", "no-alpha-test"],
  hidden: ["depth-test", "draw-first", "no-depth-test"],
};

function forDrawn(facts: Facts): Candidates {
  const { blend, three } = facts;
  const isBlended = blend?.enabled;
  const isOver = isBlended && blend.src === "one" && blend.dst === "inv-src-alpha";
  return [
    "write-color",
    addsLight(facts) && "neutral-fog",
    Boolean(three?.alphaTest) && "blend-without-test",
    isBlended && isCutOut(facts) && "alpha-test",
    // ONE, INV_SRC_ALPHA expects premultiplied colour, which few shaders and textures give.
    isOver && "premultiply-upload",
    isOver && "premultiply-output",
    "blend",
    isBlended && "no-depth-write",
    isBlended && facts.depthWrite && "draw-over",
    "fog-on",
    "neutral-fog",
    "straight-upload",
    "separate-alpha",
    (facts.background?.[3] ?? 1) < 1 && "solid-background",
    "fog-off",
    "background-like-fog",
    "fog-like-background",
    "depth-write",
    "prepass",
    "alpha-test",
    "sort-by-depth",
    "draw-first",
    "draw-last",
    isBlended && "premultiply-output",
    Boolean(three?.map) && "premultiply-map",
    isBlended && "premultiply-upload",
    "blend-premultiplied",
    "both-sides",
    "depth-test",
    "no-alpha-test",
    "keep-alpha",
    Boolean(three?.map) && "decode-map",
    "add",
    "skip",
  ];
}

/** Every fix that could change this draw, with its place in the order of likelihood. One with neither `three` nor `state` cannot be tried. */
export function fixesToTry(facts: Facts): { fix: StockFix; place: number }[] {
  const ids = facts.missed ? FOR_MISSED[facts.missed] : forDrawn(facts);
  return fitting(ids, facts)
    .filter((fix) => fix.print(facts.three ? "threejs" : "webgl") !== "")
    .map((fix) => ({ fix, place: ids.findIndex((id) => id === fix.id) }));
}
