import { writesDepth } from "../../model/settings/availability";
import { FACTORS, type Factor, type Operation, ignoresFactors } from "../../model/pipeline/blend";
import type { Settings } from "../../model/settings/settings";
import { fogFactorFunction, isPerVertex, isSupplied, sourceLines, usesSecondSource } from "./shader";
import { type CodeWriter, cannot, indent, lines, orderNotes } from "./text";

const EQUATIONS: Record<Operation, string> = {
  add: "Add",
  subtract: "Subtract",
  "rev-subtract": "ReverseSubtract",
  min: "Min",
  max: "Max",
};

const factor = (name: Factor, op: Operation): string => {
  const words = FACTORS[ignoresFactors(op) ? "one" : name].gl.split("_");
  return `THREE.${words.map((word) => word[0] + word.slice(1).toLowerCase()).join("")}Factor`;
};

const FOG_CALL =
  "fogFactor(vWorld, cameraPosition, -vec3(viewMatrix[0].z, viewMatrix[1].z, viewMatrix[2].z))";

function shaders(settings: Settings): [vertex: string, fragment: string] {
  const perVertex = isPerVertex(settings.fog);
  const varyings = lines(
    "varying vec3 vWorld;",
    "varying vec4 vColor;",
    perVertex && "varying float vFog;",
    "",
  );
  const vertex = lines(
    `attribute vec4 litColor; // alpha is the opacity: ${settings.opacity} in the lab`,
    isSupplied(settings.fog) && "attribute float suppliedFog; // a normalised byte",
    varyings,
    perVertex && fogFactorFunction(settings),
    "void main() {",
    "  vWorld = (modelMatrix * vec4(position, 1.0)).xyz;",
    "  vColor = litColor;",
    perVertex && `  vFog = ${isSupplied(settings.fog) ? "suppliedFog" : FOG_CALL};`,
    "  gl_Position = projectionMatrix * viewMatrix * vec4(vWorld, 1.0);",
    "}",
  );
  const fragment = lines(
    varyings,
    !perVertex && fogFactorFunction(settings),
    "void main() {",
    indent(
      lines(
        "vec4 color = vColor;",
        sourceLines(settings, perVertex ? "vFog" : FOG_CALL) || false,
        "gl_FragColor = color;",
      ),
    ),
    "}",
  );
  return [vertex, fragment];
}

function blendLines({ blend }: Settings): string[] {
  if (!blend.enabled) return ["blending: THREE.NoBlending,"];
  const [red, green, blue, alpha] = blend.constant;
  return [
    "blending: THREE.CustomBlending,",
    `blendSrc: ${factor(blend.src, blend.op)},`,
    `blendDst: ${factor(blend.dst, blend.op)},`,
    `blendEquation: THREE.${EQUATIONS[blend.op]}Equation,`,
    `blendSrcAlpha: ${factor(blend.srcAlpha, blend.opAlpha)},`,
    `blendDstAlpha: ${factor(blend.dstAlpha, blend.opAlpha)},`,
    `blendEquationAlpha: THREE.${EQUATIONS[blend.opAlpha]}Equation,`,
    `blendColor: new THREE.Color(${red}, ${green}, ${blue}),`,
    `blendAlpha: ${alpha},`,
  ];
}

function material(lab: Settings): string {
  const [x, y, z] = lab.fog.center;
  const settings: Settings = { ...lab, fog: { ...lab.fog, center: [x, y, -z] } };
  const mask = settings.blend.writeMask;
  const [vertex, fragment] = shaders(settings).map((code) => indent(code.replaceAll("`", "'")));
  return lines(
    'import * as THREE from "three";',
    "",
    "// scene.fog would not match: THREE.Fog is a smoothstep, not a straight ramp, and both kinds use camera z.",
    "// Colours are written as they are, with no sRGB conversion, as in the lab.",
    settings.fog.enabled &&
      settings.fog.medium === "volume" &&
      "// three.js is right-handed, so the sphere's z is negated.",
    orderNotes(settings),
    "export const material = new THREE.ShaderMaterial({",
    indent(
      lines(
        "transparent: true,",
        `depthWrite: ${writesDepth(settings)},`,
        "depthFunc: THREE.LessDepth,",
        mask === "" && "colorWrite: false,",
        mask !== "" &&
          mask !== "rgba" &&
          cannot(`the write mask "${mask}". three.js writes all channels or none.`),
        blendLines(settings),
        ["vertexShader: `", `${vertex}\`,`, "fragmentShader: `", `${fragment}\`,`],
      ),
    ),
    "});",
  );
}

export const writeThree: CodeWriter = (settings) => [
  {
    title: "JavaScript module",
    code: usesSecondSource(settings)
      ? cannot("three.js has no dual-source blend factors, so no material gives this picture.")
      : material(settings),
  },
];
