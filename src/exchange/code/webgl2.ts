import { writesDepth } from "../../model/settings/availability";
import {
  FACTORS,
  type Factor,
  OPERATIONS,
  ignoresFactors,
  isUndefinedInDirect3D,
  writeMaskFlags,
} from "../../model/pipeline/blend";
import type { Settings } from "../../model/settings/settings";
import { fogFactorFunction, isPerVertex, isSupplied, sourceLines, usesSecondSource } from "./shader";
import { type CodeWriter, indent, lines, orderNotes } from "./text";

function vertexShader(settings: Settings): string {
  const { fog } = settings;
  return lines(
    "#version 300 es",
    "uniform mat4 viewProjection;",
    "uniform vec3 eye, forward; // the camera's place and unit direction, in world space",
    "in vec3 position; // in world space",
    `in vec4 litColor; // alpha is the opacity: ${settings.opacity} in the lab`,
    isSupplied(fog) && "in float suppliedFog; // a normalised byte",
    "out vec3 v_world;",
    "out vec4 v_color;",
    isPerVertex(fog) && "out float v_fog;",
    "",
    isPerVertex(fog) && fogFactorFunction(settings),
    "void main() {",
    "  gl_Position = viewProjection * vec4(position, 1.0);",
    "  v_world = position;",
    "  v_color = litColor;",
    isPerVertex(fog) && `  v_fog = ${isSupplied(fog) ? "suppliedFog" : "fogFactor(position, eye, forward)"};`,
    "}",
  );
}

function fragmentShader(settings: Settings): string {
  const perVertex = isPerVertex(settings.fog);
  const dual = usesSecondSource(settings);
  return lines(
    "#version 300 es",
    dual && "#extension GL_EXT_blend_func_extended : require",
    "precision highp float;",
    "uniform vec3 eye, forward;",
    dual && "uniform vec4 color1; // the second source",
    "in vec3 v_world;",
    "in vec4 v_color;",
    perVertex && "in float v_fog;",
    dual
      ? [
          "layout(location = 0, index = 0) out vec4 source;",
          "layout(location = 0, index = 1) out vec4 source1;",
        ]
      : "out vec4 source;",
    "",
    !perVertex && fogFactorFunction(settings),
    "void main() {",
    indent(
      lines(
        "vec4 color = v_color;",
        sourceLines(settings, perVertex ? "v_fog" : "fogFactor(v_world, eye, forward)") || false,
        "source = color;",
        dual && "source1 = color1;",
      ),
    ),
    "}",
  );
}

function stateLines(settings: Settings): string {
  const { blend } = settings;
  const factor = (name: Factor, ignored: boolean): string => {
    if (ignored) return "gl.ONE";
    return FACTORS[name].reads === "source1" ? `dual.${FACTORS[name].gl}_WEBGL` : `gl.${FACTORS[name].gl}`;
  };
  const factors = [
    ...[blend.src, blend.dst].map((name) => factor(name, ignoresFactors(blend.op))),
    ...[blend.srcAlpha, blend.dstAlpha].map((name) => factor(name, ignoresFactors(blend.opAlpha))),
  ];
  return lines(
    usesSecondSource(settings) && [
      'const dual = gl.getExtension("WEBGL_blend_func_extended");',
      'if (!dual) throw new Error("This browser has no dual-source blending.");',
    ],
    isUndefinedInDirect3D(blend) && "// Direct3D leaves dual-source factors undefined beside MIN and MAX.",
    blend.enabled
      ? [
          "gl.enable(gl.BLEND);",
          `gl.blendFuncSeparate(${factors.join(", ")});`,
          `gl.blendEquationSeparate(gl.${OPERATIONS[blend.op].gl}, gl.${OPERATIONS[blend.opAlpha].gl});`,
          `gl.blendColor(${blend.constant.join(", ")});`,
        ]
      : "gl.disable(gl.BLEND);",
    `gl.colorMask(${writeMaskFlags(blend.writeMask).join(", ")});`,
    `gl.depthMask(${writesDepth(settings)});`,
    "gl.disable(gl.DITHER);",
  );
}

export const writeWebGl2: CodeWriter = (settings) => [
  {
    title: "JavaScript module",
    code: lines(
      orderNotes(settings),
      "// Factors that read the destination's alpha need a target that has one.",
      usesSecondSource(settings) &&
        "// Call applyState before compiling: it turns on the extension that the shader needs.",
      "export function applyState(gl) {",
      indent(stateLines(settings)),
      "}",
      "",
      `export const vertexShader = \`${vertexShader(settings).replaceAll("`", "'")}\`;`,
      "",
      `export const fragmentShader = \`${fragmentShader(settings).replaceAll("`", "'")}\`;`,
    ),
  },
];
