// Fixes to a draw's blend state.
import { type Rgba, rgbOf } from "../../../model/math";
import type { BlendState } from "../../../model/pipeline/blend";
import { lines } from "../../export/write/text";
import { MATERIAL_MEMBERS, THREE } from "../apis/engines";
import { EQUATION, type EquationPart } from "../apis/names";
import type { StateChange } from "../changes/gl-change";
import { printState } from "../changes/print-state";
import type { ThreeStep } from "../changes/three-change";
import type { ThreeFacts } from "../changes/three-facts";
import { type Facts, type FixRule, addsLight, editShaders, byApi, mayBlend, setMaterial } from "./fix";

type Equation = Pick<BlendState, EquationPart>;

const OVER_ALPHA = { srcAlpha: "one", dstAlpha: "inv-src-alpha", opAlpha: "add" } as const;
const STRAIGHT: Equation = { src: "src-alpha", dst: "inv-src-alpha", op: "add", ...OVER_ALPHA };
export const PREMULTIPLIED: Equation = { ...STRAIGHT, src: "one" };
const { normal, additive, custom } = THREE.blending.numbers;

/** three.js's members for these parts of an equation. */
const membersOf = (equation: Partial<Equation>): Record<string, number> =>
  Object.fromEntries(
    EQUATION.filter((part) => equation[part]).map((part) => [
      MATERIAL_MEMBERS[part],
      (part.startsWith("op") ? THREE.operation : THREE.factor).numbers[equation[part]!],
    ]),
  );

/** The colour's factors go too, since a named mode's do not carry over into CustomBlending. */
export const customBlending = (equation: Equation): ThreeStep =>
  setMaterial({ blending: custom, ...membersOf(equation) });

const blending = (mode: number, { transparent }: ThreeFacts): ThreeStep =>
  setMaterial({ ...(!transparent && { transparent: true }), blending: mode });

const alphaBlending = ({ premultiplied }: Facts): StateChange => ({
  blend: { enabled: true, ...(premultiplied ? PREMULTIPLIED : STRAIGHT) },
});

const withoutAlphaTest = byApi({
  d3d9: "device->SetRenderState(D3DRS_ALPHATESTENABLE, FALSE);",
  opengl: "glDisable(GL_ALPHA_TEST); // or take the discard out of the shader",
  webgl:
    'gl.uniform1f(gl.getUniformLocation(program, "alphaCutoff"), 0); // or take the discard out of the shader',
  unity: 'Tags { "Queue" = "Transparent" } // and take clip() out of the shader',
});

export const BLENDING_FIXES = {
  blend: {
    label: "Use alpha blending",
    patch: { blend: { enabled: true, ...STRAIGHT } },
    three: (_, material) => [blending(normal, material)],
    state: alphaBlending,
  },
  add: {
    label: "Add its light",
    patch: { blend: { enabled: true, src: "src-alpha", dst: "one", op: "add" }, depthWrite: false },
    fits: (facts) => !addsLight(facts),
    three: (_, material) => [blending(additive, material), setMaterial({ depthWrite: false })],
    state: () => ({ blend: { enabled: true, ...STRAIGHT, dst: "one", dstAlpha: "one" }, depthWrite: false }),
  },
  "blend-without-test": {
    label: "Blend its alpha, and do not test it",
    patch: { cutout: { method: "blend" } },
    fits: ({ three }) => three?.alphaTest !== 0,
    three: (_, material) => [setMaterial({ alphaTest: 0 }), blending(normal, material)],
    written: (api, facts) =>
      lines(
        withoutAlphaTest(api) ?? "// Take the discard or clip out of the shader.",
        printState(alphaBlending(facts), api),
      ),
  },
  "multiply-the-scene": {
    label: "Multiply the scene, and not the empty layer",
    written: (api) =>
      api === "threejs"
        ? "scene.attach(object); // scene is the one that the layer is laid over"
        : lines(
            "// For the draw in the layer:",
            printState(alphaBlending({}), api),
            "// For the draw that lays the layer over the scene:",
            printState({ blend: { enabled: true, ...PREMULTIPLIED, src: "dest-color" } }, api),
          ),
  },
  "write-color": {
    label: "Write every channel",
    patch: { blend: { writeMask: "rgba" } },
    fits: ({ blend }) => !blend?.writeMask.startsWith("rgb"),
    three: () => [setMaterial({ colorWrite: true })],
    state: () => ({ blend: { writeMask: "rgba" } }),
  },
  "separate-alpha": {
    label: "Use ONE, ONE_MINUS_SRC_ALPHA for alpha",
    patch: { blend: OVER_ALPHA },
    fits: (facts) =>
      mayBlend(facts) &&
      Object.entries(OVER_ALPHA).some(([part, to]) => facts.blend?.[part as EquationPart] !== to),
    // Where the state is unknown it is CustomBlending, since the named modes keep alpha.
    three: ({ blend }) => [
      blend ? customBlending({ ...blend, ...OVER_ALPHA }) : setMaterial(membersOf(OVER_ALPHA)),
    ],
    state: ({ blend }) => ({
      blend: blend?.opAlpha === "add" ? { srcAlpha: "one", dstAlpha: "inv-src-alpha" } : OVER_ALPHA,
    }),
  },
  "keep-alpha": {
    label: "Leave the canvas's alpha alone",
    patch: { target: { keepAlpha: true } },
    fits: ({ blend, source }) => blend?.writeMask !== "rgb" && source?.[3] !== 1,
    // three.js cannot mask alpha alone, but a shader can give 1, and factors can keep it.
    three({ blend }, { kind }) {
      if (!blend?.enabled && kind !== "node" && kind !== "raw") return [editShaders({ name: "opaque" })];
      const color = blend?.enabled ? blend : ({ src: "one", dst: "zero", op: "add" } as const);
      return [customBlending({ ...color, srcAlpha: "zero", dstAlpha: "one", opAlpha: "add" })];
    },
    state: () => ({ blend: { writeMask: "rgb" } }),
  },
  "premultiply-clear": {
    label: "Premultiply the clear colour",
    patch: { background: { linked: false, color: [0, 0, 0] } },
    // three.js does that by itself.
    fits: ({ three }) => !three,
    state({ background = [0, 0, 0, 0] }) {
      const clear: Rgba = [...rgbOf((channel) => background[channel] * background[3]), background[3]];
      return { clear };
    },
  },
  "solid-background": {
    label: "Give the picture a solid background",
    patch: { background: { alpha: 1 } },
    state: ({ background: [red, green, blue] = [0, 0, 0, 0] }) => ({ clear: [red, green, blue, 1] }),
    written: byApi({ threejs: "renderer.setClearAlpha(1);" }),
  },
} satisfies Record<string, FixRule>;
