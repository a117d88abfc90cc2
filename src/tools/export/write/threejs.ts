import { type BlendState, withPlainFactors } from "../../../model/pipeline/blend";
import { projectionOf } from "../../../model/pipeline/camera";
import { measureTerms } from "../../../model/pipeline/fog";
import { toHex } from "../../../model/math";
import { writesDepth } from "../../../model/settings/availability";
import type { Settings } from "../../../model/settings/settings";
import { MATERIAL_MEMBERS, THREE } from "../../diagnosis/apis/engines";
import { EQUATION, type EquationPart, spell, spellPart } from "../../diagnosis/apis/names";
import { canvasAdvice, keepingAlpha, needsAlphaKept } from "./canvas";
import { ALL_SAMPLES, type Formats, preamble } from "./preamble";
import { fogFactorFunction } from "./shading/fog-factor";
import { AFFINE_BY_HAND, FLAT_IN_WEBGL } from "./shading/glsl";
import { GLSL } from "./shading/languages";
import { needsOf, opacityRemark, shadeFunction, targetOf } from "./shading/source";
import { type CodeWriter, block, cannot, indent, lines } from "./text";

const FORMATS: Formats = {
  rgba8: "the canvas, or a WebGLRenderTarget of UnsignedByteType",
  srgb8: "a WebGLRenderTarget with colorSpace: SRGBColorSpace",
  rgba16f: "a WebGLRenderTarget of HalfFloatType",
};

/** three.js's own fog is a smoothstep or exp2 of camera z, per pixel, toward one colour. */
function hasOwnFog(settings: Settings): boolean {
  const { fog, camera, linearLight } = settings;
  const isCameraZ = fog.distance !== "range" && measureTerms(fog, projectionOf(camera)).join() === "0,1,0";
  const hasFormula = fog.formula === "exp2" || (fog.formula === "smoothstep" && fog.range > 0);
  // The scene's fog is every material's, so it cannot take the colour that only this one should fade to.
  const { color, timesCoverage } = targetOf(settings);
  const keepsColor = !timesCoverage && String(color) === String(fog.color);
  const isPlain = fog.stage === "pixel" && fog.medium === "uniform" && fog.glow === 0 && !fog.dither;
  return fog.enabled && isCameraZ && hasFormula && isPlain && !linearLight && keepsColor;
}

function ownFog(settings: Settings): string {
  const { formula, density, start, range } = settings.fog;
  const color = `0x${toHex(targetOf(settings).color)}`;
  return formula === "exp2"
    ? `new THREE.FogExp2(${color}, ${density})`
    : `new THREE.Fog(${color}, ${start}, ${start + range})`;
}

const FOG_CALL =
  "fogFactor(vWorld - cameraPosition, cameraPosition, -vec3(viewMatrix[0].z, viewMatrix[1].z, viewMatrix[2].z))";

/** With `usesOwnFog`, three.js's chunks do the fog that `settings` then leave out. */
function shaders(settings: Settings, usesOwnFog: boolean): [vertex: string, fragment: string] {
  const { spread, isSupplied, glows } = needsOf(settings);
  const byHand = spread === "affine" ? AFFINE_BY_HAND : { vertex: "", fragment: "" };
  const chunk = (name: string): string | false => usesOwnFog && `#include <fog_${name}>`;
  const varyings = [
    "varying vec3 vWorld;",
    "varying vec4 vColor;",
    spread && `${spread === "flat" ? "flat " : ""}varying float vFog;`,
  ];
  const factor = fogFactorFunction(GLSL, settings);
  const vertex = lines(
    `attribute vec4 litColor; ${opacityRemark(settings)}`,
    isSupplied && "attribute float suppliedFog; // a normalised byte",
    [varyings, chunk("pars_vertex"), spread === "flat" && FLAT_IN_WEBGL, ""],
    spread && factor,
    block("void main()", [
      "vWorld = (modelMatrix * vec4(position, 1.0)).xyz;",
      "vColor = litColor;",
      "vec4 mvPosition = viewMatrix * vec4(vWorld, 1.0);",
      "gl_Position = projectionMatrix * mvPosition;",
      spread && `vFog = ${isSupplied ? "suppliedFog" : FOG_CALL}${byHand.vertex};`,
      chunk("vertex"),
    ]),
  );
  const f = spread ? `vFog${byHand.fragment}` : FOG_CALL;
  const shade = shadeFunction(GLSL, settings, {
    color: "vColor",
    f,
    ray: "vWorld - cameraPosition",
    toLight: "toLight",
    color1: "",
  });
  const fragment = lines(
    [glows && "uniform vec3 toLight;", varyings, chunk("pars_fragment"), ""],
    !spread && factor,
    shade.definition,
    block("void main()", [`gl_FragColor = ${shade.call};`, chunk("fragment")]),
  );
  return [vertex, fragment];
}

function blendOf({ blend, target }: Settings): BlendState {
  // three.js cannot mask alpha alone, but factors can keep it.
  if (target.keepAlpha && blend.writeMask === "rgb")
    return withPlainFactors({ ...keepingAlpha(blend), writeMask: "rgba" });
  // Factors that are not in use may be ones that three.js lacks.
  return blend.enabled ? withPlainFactors(blend) : { ...keepingAlpha(blend), enabled: false };
}

const blendingOf = ({ enabled }: BlendState): string =>
  `THREE.${spell(THREE.blending, enabled ? "custom" : "none")}`;
const partOf = (blend: BlendState, part: EquationPart): string => `THREE.${spellPart(THREE, blend, part)}`;

/** What differs between the page's canvas and a render target. */
function beforeRender(settings: Settings, blend: BlendState, usesOwnFog: boolean): string | false {
  const kept = keepingAlpha(blend);
  const switches = [
    ["blending", blendingOf(kept), blendingOf(blend)],
    ...EQUATION.map((part) => [MATERIAL_MEMBERS[part], partOf(kept, part), partOf(blend, part)]),
  ]
    .filter(([, onPage, offPage]) => needsAlphaKept(settings) && onPage !== offPage)
    .map(([member, onPage, offPage]) => `this.${member} = onPage ? ${onPage} : ${offPage};`);
  const fogLines = usesOwnFog && [
    "scene.fog ??= fog;",
    "// three.js converts the fog's colour for the canvas alone, and the lab converts nothing.",
    `fog.color.setRGB(${targetOf(settings).color.join(", ")}, onPage ? renderer.outputColorSpace : THREE.LinearSRGBColorSpace);`,
  ];
  const body = ["const onPage = renderer.getRenderTarget() === null;", switches, fogLines];
  return (
    (switches.length > 0 || usesOwnFog) &&
    block(`material.onBeforeRender = function (renderer${usesOwnFog ? ", scene" : ""})`, body, "};")
  );
}

function module(lab: Settings): string {
  const { fog } = lab;
  const usesOwnFog = hasOwnFog(lab);
  const [x, y, z] = fog.center;
  const settings: Settings = {
    ...lab,
    fog: { ...fog, center: [x, y, -z], enabled: fog.enabled && !usesOwnFog },
  };
  const blend = blendOf(lab);
  const [red, green, blue, alpha] = blend.constant;
  const [vertex, fragment] = shaders(settings, usesOwnFog).map(indent);
  return lines(
    preamble(lab, FORMATS),
    'import * as THREE from "three";',
    "",
    usesOwnFog && ["// The engine's own fog is exact here.", `export const fog = ${ownFog(lab)};`, ""],
    settings.fog.enabled &&
      "// scene.fog would not match: it is a smoothstep or exp2 of camera z, per pixel, in one colour.",
    settings.fog.enabled &&
      fog.medium === "volume" &&
      "// three.js is right-handed, so the sphere's z is negated.",
    block(
      "export const material = new THREE.ShaderMaterial(",
      [
        "transparent: true,",
        `depthWrite: ${writesDepth(lab)},`,
        "depthFunc: THREE.LessDepth,",
        blend.writeMask === "" || blend.writeMask === "rgba"
          ? `colorWrite: ${blend.writeMask === "rgba"},`
          : cannot(`the write mask "${blend.writeMask}". three.js writes all channels or none.`),
        blend.sampleMask !== ALL_SAMPLES && cannot("the sample mask, which three.js lacks."),
        `blending: ${blendingOf(blend)},`,
        EQUATION.map((part) => `${MATERIAL_MEMBERS[part]}: ${partOf(blend, part)},`),
        `blendColor: new THREE.Color(${red}, ${green}, ${blue}),`,
        `blendAlpha: ${alpha},`,
        usesOwnFog && ["fog: true,", "uniforms: THREE.UniformsUtils.clone(THREE.UniformsLib.fog),"],
        needsOf(settings).glows &&
          "uniforms: { toLight: { value: new THREE.Vector3(-1, 1, 1).normalize() } }, // toward the first light",
        ["vertexShader: /* glsl */ `", `${vertex}\`,`, "fragmentShader: /* glsl */ `", `${fragment}\`,`],
      ],
      "});\n",
    ),
    canvasAdvice(lab),
    beforeRender(lab, blend, usesOwnFog),
  );
}

export const writeThree: CodeWriter = (settings) => [
  {
    title: "JavaScript module",
    syntax: "javascript",
    code: needsOf(settings).isDual
      ? cannot("three.js has no dual-source blend factors, so no material gives this picture.")
      : module(settings),
  },
];
