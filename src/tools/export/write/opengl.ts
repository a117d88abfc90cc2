import { writesDepth } from "../../../model/settings/availability";
import type { Settings } from "../../../model/settings/settings";
import { spell } from "../../diagnosis/apis/names";
import { OPENGL } from "../../diagnosis/apis/opengl";
import { blendStatements, bool } from "../../diagnosis/apis/statements";
import { colorDuties, fixedFogColor, fixedFogGaps, fixedFogMode } from "./fixed-fog";
import { ALL_SAMPLES, type Formats, preamble, sampleMaskLiteral } from "./preamble";
import { glslListings } from "./shading/glsl";
import { needsOf } from "./shading/source";
import { type CodeWriter, block, cFloats, lines } from "./text";

const FORMATS: Formats = { rgba8: "GL_RGBA8", srgb8: "GL_SRGB8_ALPHA8", rgba16f: "GL_RGBA16F" };
const HEADERS = [
  "#define GL_GLEXT_PROTOTYPES // or include your loader, such as glad, in place of this line and the next",
  "#include <GL/gl.h>",
  "#include <string.h>",
];

const ONLY_IN_SHADERS = "// WARNING: only the shaders have ";

const toggle = (capability: string, isOn: boolean): string =>
  `gl${isOn ? "Enable" : "Disable"}(${capability});`;

function states(settings: Settings): string {
  const { blend, target } = settings;
  const [enabled, factors, operations, writeMask] = blendStatements("opengl", blend);
  const isMasked = blend.sampleMask !== ALL_SAMPLES;
  return block("void applyState(void)", [
    enabled,
    factors,
    operations,
    `glBlendColor(${cFloats(blend.constant)});`,
    writeMask,
    toggle("GL_SAMPLE_MASK", isMasked),
    isMasked && `glSampleMaski(0, ${sampleMaskLiteral(blend)}); // only on a multisampled target`,
    toggle("GL_FRAMEBUFFER_SRGB", target.format === "srgb8"),
    "glDisable(GL_DITHER);",
    needsOf(settings).spread === "flat" && "glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);",
    "glEnable(GL_DEPTH_TEST);",
    "glDepthFunc(GL_LESS);",
    `glDepthMask(${bool(writesDepth(settings), "GL_")}); // glClear obeys both masks`,
  ]);
}

/** Drivers disagree on an empty range, so it is written as the nearest range that is not. */
function rampOf({ fog: { start, range, stage, formula } }: Settings): [start: number, end: number] {
  if (range !== 0) return [start, start + range];
  return stage === "vertex" && formula === "linear"
    ? [-2, -1]
    : [start, start + Math.max(Math.abs(start), 1) / 1e4];
}

/** The shaders say it all, so what this cannot follow is a difference and no gap. */
function fixedFog(settings: Settings): string {
  const { fog } = settings;
  if (!fog.enabled) return "glDisable(GL_FOG);";
  const mode = fixedFogMode(settings);
  const parameter = (name: keyof typeof OPENGL.fogParameter.words): string =>
    spell(OPENGL.fogParameter, name);
  const [start, end] = rampOf(settings);
  const differences = [
    settings.intensity > 1 && "colours above 1, which fixed-function OpenGL clamps before the fog.",
    ...fixedFogGaps(settings),
    (fog.distance === "device" || fog.distance === "auto") &&
      `${fog.distance} distance. These states give camera z.`,
    fog.distance === "range" &&
      fog.stage !== "vertex" &&
      "range per pixel. These states measure it at the vertices.",
    fog.stage === "vertex" && "per-vertex fog for certain. The driver may ignore the hint, as Mesa does.",
  ];
  return lines(
    differences.map((reason) => reason && ONLY_IN_SHADERS + reason),
    colorDuties(settings),
    `const GLfloat fogColor[4] = { ${cFloats([...fixedFogColor(settings), 1])} };`,
    "glEnable(GL_FOG);",
    `glFogfv(${parameter("fogColor")}, fogColor);`,
    `glFogi(${parameter("formula")}, ${spell(OPENGL.fogMode, mode)});`,
    mode === "linear"
      ? [
          fog.range === 0 &&
            "// Start equals end, which Mesa turns inside out. These figures give the lab's picture.",
          `glFogf(${parameter("start")}, ${cFloats([start])});`,
          `glFogf(${parameter("end")}, ${cFloats([end])});`,
        ]
      : `glFogf(${parameter("density")}, ${cFloats([fog.density])});`,
    `glHint(GL_FOG_HINT, ${spell(OPENGL.hint, fog.stage === "vertex" ? "vertex" : "pixel")});`,
    "// Without this extension the distance is camera z. With it, the last choice stays until it is changed.",
    'if (strstr((const char*)glGetString(GL_EXTENSIONS), "GL_NV_fog_distance"))',
    `  glFogi(${parameter("distance")}, ${spell(OPENGL.fogDistance, fog.distance === "range" ? "range" : "eye")});`,
  );
}

export const writeOpenGl: CodeWriter = (settings) => {
  const code = lines(
    preamble(settings, FORMATS),
    HEADERS,
    "",
    states(settings),
    "",
    needsOf(settings).isSupplied
      ? `${ONLY_IN_SHADERS}supplied fog, so there is no fixed-function form.`
      : [
          "// For a compatibility profile, in place of the shaders.",
          block("void applyFixedFunctionFog(void)", [
            needsOf(settings).isDual && `${ONLY_IN_SHADERS}a second source, which these blend factors read.`,
            fixedFog(settings),
          ]),
        ],
  );
  return [{ title: "C states", syntax: "cpp", code }, ...glslListings("opengl", settings)];
};
