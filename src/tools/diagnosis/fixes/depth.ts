// Fixes to what hides what: depth, order, the alpha test and culling.
import { lines } from "../../export/write/text";
import { printState } from "../changes/print-state";
import { type Facts, type FixRule, addsLight, byApi, isBuiltIn, mayBlend, setMaterial } from "./fix";
import { discardIf, shaderFunction } from "./shader-functions";
import { sortedDraws } from "./sorting";

const DOUBLE_SIDE = 2;
const LESS_EQUAL_DEPTH = 3;

/** Where the texture was not read, a point that is wholly clear at the pixel is taken for one. */
export function isCutOut(facts: Facts): boolean {
  const { kind, map, opacity = 1 } = facts.three ?? {};
  return (
    !addsLight(facts) && opacity > 0.99 && (map?.isCutOut ?? (kind === "points" && facts.source?.[3] === 0))
  );
}

const prepass = byApi({
  webgl: lines(
    "gl.depthMask(true);",
    "gl.colorMask(false, false, false, false);",
    "draw(object);",
    "gl.colorMask(true, true, true, true);",
    "gl.depthFunc(gl.LEQUAL);",
    "draw(object);",
  ),
  opengl: lines(
    "glDepthMask(GL_TRUE);",
    "glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);",
    "draw(object);",
    "glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);",
    "glDepthFunc(GL_LEQUAL);",
    "draw(object);",
  ),
  unity: "Pass { ZWrite On ColorMask 0 } // before the pass that blends",
});

export const DEPTH_FIXES = {
  "no-depth-write": {
    label: "Turn depth write off",
    patch: { depthWrite: false },
    fits: ({ depthWrite, depthTest }) => depthWrite !== false && depthTest !== null,
    three: () => [setMaterial({ depthWrite: false })],
    state: () => ({ depthWrite: false }),
  },
  "depth-write": {
    label: "Turn depth write on",
    patch: { depthWrite: true },
    fits: ({ depthWrite, depthTest }) => !depthWrite && depthTest !== null,
    three: () => [setMaterial({ depthWrite: true })],
    state: () => ({ depthWrite: true }),
  },
  "draw-later": {
    label: "Draw it after the opaque draws",
    patch: { order: "back-to-front", depthWrite: false },
    // A material that is transparent already comes after opaque ones, so only its order is left to change.
    three: (_, { transparent }) => [
      ...(transparent ? [] : [setMaterial({ transparent: true })]),
      ...(transparent === false ? [] : [{ do: "reorder", place: "last" } as const]),
    ],
    written: sortedDraws,
  },
  "draw-over": {
    label: "Draw it last, with no depth write",
    patch: { order: "back-to-front", depthWrite: false },
    three: () => [setMaterial({ depthWrite: false }), { do: "reorder", place: "last" }],
  },
  "sort-by-depth": {
    label: "Sort the blended draws from far to near",
    patch: { order: "back-to-front" },
    fits: mayBlend,
    three: (_, { transparent }) => [
      ...(transparent ? [] : [setMaterial({ transparent: true })]),
      { do: "reorder", place: "by-depth" },
    ],
    written: sortedDraws,
  },
  "draw-first": {
    label: "Draw it before the others",
    patch: { order: "back-to-front" },
    three: () => [{ do: "reorder", place: "first" }],
  },
  "draw-last": {
    label: "Draw it after the others",
    patch: { order: "back-to-front" },
    three: () => [{ do: "reorder", place: "last" }],
  },
  prepass: {
    label: "Draw its depth first",
    patch: { depthWrite: true, depthPrepass: true },
    fits: (facts) => mayBlend(facts) && facts.fragments !== 1 && facts.depthTest !== null,
    three: () => [{ do: "add-prepass" }],
    written: (api) =>
      prepass(api) ??
      lines(
        "// Draw the object first with this state. Then draw it blended, with the depth test less-or-equal.",
        printState({ blend: { writeMask: "" }, depthWrite: true }, api),
      ),
  },
  "alpha-test": {
    label: "Discard its clear texels",
    patch: { cutout: { method: "clip" } },
    fits: ({ three }) => (three?.alphaTest ?? 0) < 0.5,
    three: ({ depthWrite }, material) =>
      isBuiltIn(material) && [
        setMaterial({ alphaTest: 0.5, ...(depthWrite === false && { depthWrite: true }) }),
      ],
    written: (api) =>
      shaderFunction(api, {
        name: "cutOut",
        inputs: {},
        body: (language) => [discardIf(language, "color.a < 0.5"), "return color;"],
      }),
  },
  "lower-alpha-test": {
    label: "Lower the alpha test",
    fits: ({ three }) => (three?.alphaTest ?? 0) > 0.1,
    three: (_, { alphaTest = 1 }) => [setMaterial({ alphaTest: alphaTest > 0.5 ? 0.5 : 0.1 })],
  },
  "no-alpha-test": {
    label: "Turn the alpha test off",
    fits: ({ three }) => (three?.alphaTest ?? 0) > 0,
    three: () => [setMaterial({ alphaTest: 0 })],
  },
  "both-sides": {
    label: "Draw both sides",
    fits: ({ three }) => !three?.doubleSided,
    three: () => [setMaterial({ side: DOUBLE_SIDE })],
    state: () => ({ cull: false }),
  },
  "depth-test": {
    label: "Test depth with LEQUAL",
    fits: ({ depthTest, isPass }) => depthTest !== "lequal" && !isPass,
    three: () => [setMaterial({ depthTest: true, depthFunc: LESS_EQUAL_DEPTH })],
    state: () => ({ depthTest: "lequal" }),
  },
  "no-depth-test": {
    label: "Turn the depth test off",
    fits: ({ missed }) => missed === "hidden",
    three: () => [setMaterial({ depthTest: false })],
    state: () => ({ depthTest: null }),
  },
  skip: {
    label: "Leave it out",
    three: () => [{ do: "set", on: "object", values: { visible: false } }],
    state: () => ({ skip: true }),
  },
} satisfies Record<string, FixRule>;
