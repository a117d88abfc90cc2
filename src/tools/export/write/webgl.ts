import { type BlendState, withPlainFactors } from "../../../model/pipeline/blend";
import { isAntialiased, writesDepth } from "../../../model/settings/availability";
import type { Settings } from "../../../model/settings/settings";
import { blendStatements } from "../../diagnosis/apis/statements";
import { canvasAdvice, keepingAlpha, needsAlphaKept } from "./canvas";
import { ALL_SAMPLES, type Formats, preamble } from "./preamble";
import { glslListings } from "./shading/glsl";
import { needsOf } from "./shading/source";
import { type CodeWriter, block, gaps, lines } from "./text";

const FORMATS: Formats = {
  rgba8: "RGBA8",
  srgb8: "a texture of SRGB8_ALPHA8",
  rgba16f: "a texture of RGBA16F (EXT_color_buffer_float)",
};

/** All but the write mask. */
const blendLines = (blend: BlendState): string[] =>
  blendStatements("webgl", withPlainFactors(blend), "gl.").slice(0, blend.enabled ? 3 : 1);

/** WebGL has no sample mask, but a coverage reaches as many samples. */
function sampleLines(settings: Settings): string[] {
  const { sampleMask } = settings.blend;
  if (sampleMask === ALL_SAMPLES || !isAntialiased(settings))
    return gaps(sampleMask % 2 === 0 && "a sample mask on one sample. The lab draws nothing.");
  const count = sampleMask.toString(2).replaceAll("0", "").length;
  return [
    "gl.enable(gl.SAMPLE_COVERAGE); // in place of a sample mask",
    `gl.sampleCoverage(${count / 4}, false);`,
  ];
}

function module(settings: Settings): string {
  const { blend } = settings;
  const { isDual } = needsOf(settings);
  const [vertex, fragment] = glslListings("webgl", settings).map(({ code }) => code);
  const keepsAlpha = needsAlphaKept(settings);
  const dual = isDual && 'const dual = gl.getExtension("WEBGL_blend_func_extended");';
  return lines(
    preamble(settings, FORMATS),
    "",
    canvasAdvice(settings),
    keepsAlpha && block("function keepAlpha(gl)", [dual, blendLines(keepingAlpha(blend))], "}\n"),
    `// Call this before you draw${isDual ? ", and before you compile: it turns on the shader's extension" : ""}.`,
    block("export function applyState(gl)", [
      dual && [dual, 'if (!dual) throw new Error("This browser has no dual-source blending.");'],
      blendLines(blend),
      blend.enabled && `gl.blendColor(${blend.constant.join(", ")});`,
      blendStatements("webgl", blend, "gl.")[3],
      sampleLines(settings),
      "gl.disable(gl.DITHER);",
      "gl.enable(gl.DEPTH_TEST);",
      "gl.depthFunc(gl.LESS);",
      `gl.depthMask(${writesDepth(settings)}); // gl.clear obeys both masks`,
      keepsAlpha && "if (gl.canvas.isConnected && !gl.getParameter(gl.FRAMEBUFFER_BINDING)) keepAlpha(gl);",
    ]),
    "",
    `export const vertexShader = /* glsl */ \`${vertex}\`;`,
    "",
    `export const fragmentShader = /* glsl */ \`${fragment}\`;`,
  );
}

export const writeWebGl: CodeWriter = (settings) => [
  { title: "JavaScript module", syntax: "javascript", code: module(settings) },
];
