// Faults that show in how a text is written, and not in the state that it sets.
import type { Key } from "../../model/settings/settings";
import type { Warning } from "../../model/warnings";
import { asked } from "../diagnosis/evidence";
import { setMaterial } from "../diagnosis/fixes/fix";
import type { FixId } from "../diagnosis/fixes/written";
import type { Proposal } from "./edits";
import { type Target, after, replacing } from "./edits/edit";
import { threeEdits } from "./edits/three";

export interface Cause extends Warning {
  /** The catalogue's fix, where it does not depend on the state. */
  fix?: FixId;
  /** Where the catalogue has none. */
  proposals?: () => Proposal[];
  /** Whether it makes every other warning on the fog beside the point. */
  meansNoFog?: boolean;
}

type Rule = (target: Target) => Cause | false;

const question = (words: string, assumed: Key, cause: Cause): Cause =>
  asked(words, { ...cause, assumes: [assumed] });

/**
 *     const haze = new THREE.FogExp2(0xdddddd);
 *     scene.add(haze);
 */
const fogNeverAttached: Rule = ({ log, layout, changes }) => {
  const [line] = log.where(({ remark }) => remark?.kind === "unattachedFog");
  const made = "fog.enabled" in changes && !/\.fog\s*=[^=]/.test(layout.text) && layout.statementAt(line);
  if (!made) return false;
  const name = /^(?:(?:const|let|var)\s+)?([\w.]+)\s*=/.exec(made.source)?.[1];
  const added = new RegExp(
    String.raw`^\s*([\w$.]+)\.add\(\s*(${name ?? String.raw`new [\w.]*Fog\w*\(.*\)`})\s*\);?\s*$`,
  );
  const at = layout.lines.findIndex((each, index) => index + 1 >= line && added.test(each.slice(0, 240)));
  const scene = /([\w$.]+)\s*=\s*new [\w.]*Scene\(/.exec(
    layout.lines.slice(0, line).join("\n").slice(0, 20_000),
  )?.[1];
  if (at < 0 && !(scene && name)) return false;
  const edit =
    at < 0
      ? after(made, `${scene}.fog = ${name};`)
      : replacing(at + 1, layout.lines[at].replace(added, "$1.fog = $2;"));
  const cause: Cause = {
    id: "fog-never-attached",
    title: "The scene has no fog",
    cause:
      at < 0
        ? "Nothing has fog, since three.js reads it only from scene.fog."
        : "A fog is not an object to add. three.js reads it only from scene.fog.",
    line: at < 0 ? line : at + 1,
    assumes: [],
    meansNoFog: true,
    proposals: () => [{ label: "Put it in scene.fog", patch: { fog: { enabled: true } }, edits: [edit] }],
  };
  return at < 0 ? question("Does no other code put this fog in scene.fog?", "fog.enabled", cause) : cause;
};

/**
 *     renderer.render(scene, camera);
 *     button.onclick = () => { paint.transparent = true; };
 */
const transparentSetLate: Rule = (target) => {
  const { layout, materials, changes } = target;
  const late = materials.filter(({ type, line, members: { transparent = 0, needsUpdate } }) => {
    const [made, set] = [layout.statementAt(line), layout.statementAt(transparent)];
    if (!type || !made || transparent <= made.last || needsUpdate) return false;
    const between = layout.lines.slice(made.last, transparent).join("\n");
    return (
      /\.render\(/.test(between) ||
      (set?.block !== made.block && /addEventListener|\bon[A-Za-z]+\b|setTimeout/.test(between))
    );
  });
  const edits = (): Proposal["edits"] =>
    threeEdits({ ...target, materials: late }, [setMaterial({ needsUpdate: true })]);
  return (
    late.length > 0 &&
    changes["blend.enabled"] === true &&
    question("Has the material been drawn before this line runs?", "blend.enabled", {
      id: "transparent-set-late",
      title: "The material stays opaque",
      cause: "Its shader was built to write alpha 1, and is not built again when transparent changes.",
      line: late[0].members.transparent,
      proposals: () => [{ label: "Have its shader built again", patch: {}, edits: edits() }],
    })
  );
};

/** `new THREE.MeshBasicMaterial({ blending: THREE.MultiplyBlending })` */
const blendingRefused: Rule = (target) => {
  const { layout, materials, changes } = target;
  const { type, members = {} } = materials.at(0) ?? {};
  const mode = /\b(?:Multiply|Subtractive)Blending\b/.exec(
    layout.lines[(members.blending ?? 0) - 1] ?? "",
  )?.[0];
  if (!mode || changes.premultiplied === true || changes["blend.src"] !== "zero") return false;
  const edits = (): Proposal["edits"] => threeEdits(target, [setMaterial({ premultipliedAlpha: true })]);
  const cause: Cause = {
    id: "blending-needs-premultiplied",
    title: `${mode} needs premultipliedAlpha`,
    cause: `Current three.js refuses ${mode} without it: it logs an error, and draws with the last blend state.`,
    line: members.blending,
    assumes: [],
    proposals: () => [{ label: "Set premultipliedAlpha", patch: { premultiplied: true }, edits: edits() }],
  };
  const isWhole = type !== "" && (changes.premultiplied === false || !members.premultipliedAlpha);
  return isWhole
    ? cause
    : question("Is premultipliedAlpha off, as it is by default?", "premultiplied", cause);
};

/** A ShaderLab pass with its own vertex and fragment programs, and no word of fog. Its own includes could have some. */
const unityShaderWithoutFog: Rule = ({ api, layout: { lines } }) => {
  const code = lines.map((line) => line.replace(/\/\/.*/, ""));
  const line = code.findIndex((each) => /^\s*#pragma\s+fragment\b/.test(each)) + 1;
  const mayHaveFog = /fog|#pragma\s+surface|#include\s+"(?!(?:UnityCG|Lighting|AutoLight)\.cginc)/i;
  return (
    api === "unity" &&
    line > 0 &&
    code.some((each) => /\bENDCG\b/.test(each)) &&
    !code.some((each) => mayHaveFog.test(each)) &&
    question("Does your scene have fog?", "fog.enabled", {
      id: "fog-skipped",
      fix: "fog-on",
      title: "This shader has no fog",
      cause: "It stays sharp while everything round it fades, since no pass has Unity's fog macros.",
      line,
      meansNoFog: true,
    })
  );
};

/**
 *     glEnable(GL_FOG);
 *     glUseProgram(hullProgram);
 */
const fixedFogWithShader: Rule = ({ api, layout, changes, hasShaderFog }) => {
  if (api !== "opengl" || changes["fog.enabled"] !== true || hasShaderFog || layout.text.includes("gl_Fog"))
    return false;
  const use = layout.tokens.find(
    ({ text }, at) => /^glUseProgram/.test(text) && layout.tokens[at + 2]?.text !== "0",
  );
  return (
    use !== undefined &&
    question("Does this program have a fragment shader, with no fog of its own?", "fog.skips", {
      id: "fog-skipped",
      fix: "fog-on",
      title: "A shader takes the place of glFog",
      cause: "What it draws has no fog: glFog does nothing while a fragment shader is bound.",
      line: use.line,
    })
  );
};

/** Alpha blending with ONE and ZERO for alpha. On the web the canvas raises this by itself. */
const alphaReplaced: Rule = ({ api, changes, sources }) =>
  api !== "webgl" &&
  api !== "threejs" &&
  ["enabled", "dst", "srcAlpha", "dstAlpha"].map((part) => changes[`blend.${part}` as Key]).join() ===
    "true,inv-src-alpha,one,zero" &&
  String(changes["blend.writeMask"] ?? "a").includes("a") &&
  question(
    "Is this target laid over something else later, as an overlay or a window with alpha is?",
    "display.alpha",
    {
      id: "backdrop-shows-through",
      title: "The draw replaces the target's alpha",
      cause:
        "What lies behind it shows through solid things, since ONE and ZERO leave only the last draw's alpha.",
      line: sources["blend.dstAlpha"],
    },
  );

const RULES = [
  fogNeverAttached,
  blendingRefused,
  transparentSetLate,
  unityShaderWithoutFog,
  fixedFogWithShader,
  alphaReplaced,
];

export const causesIn = (target: Target): Cause[] => RULES.flatMap((rule) => rule(target) || []);
