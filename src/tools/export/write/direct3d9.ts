import { toByte } from "../../../model/math";
import { FACTORS, type Factor } from "../../../model/pipeline/blend";
import { isAntialiased, writesDepth } from "../../../model/settings/availability";
import type { Settings } from "../../../model/settings/settings";
import { DIRECT3D_9 } from "../../diagnosis/apis/direct3d";
import { EQUATION, type EquationPart, has, spell, spellMask, spellPart } from "../../diagnosis/apis/names";
import { DIALECTS, bool, renderState } from "../../diagnosis/apis/statements";
import { colorDuties, fixedFogColor, fixedFogGaps, fixedFogMode } from "./fixed-fog";
import { type Formats, preamble, sampleMaskLiteral } from "./preamble";
import { direct3D9Shaders } from "./shading/hlsl";
import { needsOf } from "./shading/source";
import { type CodeWriter, block, cannot, gaps, lines } from "./text";

const FORMATS: Formats = {
  rgba8: "D3DFMT_A8R8G8B8",
  srgb8: "D3DFMT_A8R8G8B8, written as sRGB",
  rgba16f: "D3DFMT_A16B16G16R16F",
};

const set = (state: keyof typeof DIRECT3D_9.state.words, value: string): string =>
  renderState("device->", state, value);
const color = ([red, green, blue, alpha = 1]: readonly number[]): string =>
  `D3DCOLOR_RGBA(${[red, green, blue, alpha].map(toByte).join(", ")})`;

function distanceGaps({ fog, camera }: Settings): (string | false)[] {
  if (fog.formula === "supplied") return [];
  if (fog.stage === "vertex")
    return [fog.distance === "device" && "device z per vertex. These states give camera z."];
  const isScaled = camera.wScale !== 1;
  const given = isScaled ? "auto" : camera.projection === "perspective" ? "eye" : "device";
  return [
    fog.distance !== given &&
      fog.distance !== "auto" &&
      `${fog.distance} distance per pixel. Under this projection table fog always uses ${given === "device" ? "device z" : "w"}, so these states give another picture. The shaders below give this one.`,
  ];
}

function fogStates(settings: Settings): string {
  const { fog, camera } = settings;
  if (!fog.enabled) return set("fog", "FALSE");
  const isSupplied = fog.formula === "supplied";
  const mode = isSupplied ? "none" : fixedFogMode(settings);
  const { start, end, density } = DIALECTS.d3d9.fog!(fog, "device->");
  const perVertex = fog.stage === "vertex";
  return lines(
    gaps(...distanceGaps(settings), ...fixedFogGaps(settings)),
    !isSupplied &&
      !perVertex && [
        "// Table fog uses w only if D3DTS_PROJECTION is set, even with a vertex shader. Otherwise it uses z.",
        camera.wScale !== 1 && `// The lab's projection matrix is scaled by ${camera.wScale}, and w with it.`,
        "device->SetTransform(D3DTS_PROJECTION, &projection);",
      ],
    set("fog", "TRUE"),
    fog.apply !== "mix" && `// For ${fog.apply} fog, the fog colour is the colour to fade toward.`,
    set("fogColor", color(fixedFogColor(settings))),
    isSupplied && "// With both modes NONE, the factor is each vertex's specular alpha.",
    set("vertexMode", spell(DIRECT3D_9.fogMode, perVertex ? mode : "none")),
    set("tableMode", spell(DIRECT3D_9.fogMode, perVertex ? "none" : mode)),
    set("rangeFog", bool(perVertex && fog.distance === "range")),
    mode === "linear" && [start, end],
    (mode === "exp" || mode === "exp2") && density,
  );
}

function setPart({ blend }: Settings, part: EquationPart): string {
  const name = blend[part] as Factor;
  if (part.startsWith("op") || has(DIRECT3D_9.factor, name))
    return (
      set(part, spellPart(DIRECT3D_9, blend, part)) + (name.includes("src1") ? " // Direct3D 9Ex only" : "")
    );
  // The state is set all the same, or whatever was there before would stay in force.
  const standIn = spell(DIRECT3D_9.factor, name.replace("src1", "src") as Factor);
  const reason = `Direct3D 9 has no ${FACTORS[name].d3d}, and ${standIn} stands in.`;
  return lines(cannot(`${spell(DIRECT3D_9.state, part)}. ${reason}`), set(part, standIn));
}

function blendStates(settings: Settings): string {
  const { blend } = settings;
  return lines(
    colorDuties(settings),
    needsOf(settings).isDual &&
      "// Dual source needs a pixel shader, which writes the second source to COLOR1.",
    set("enabled", bool(blend.enabled)),
    blend.enabled && [
      set("separateAlpha", "TRUE"),
      EQUATION.map((part) => setPart(settings, part)),
      set("constant", color(blend.constant)),
    ],
    set("writeMask", spellMask(DIRECT3D_9, blend.writeMask)),
    !isAntialiased(settings) &&
      blend.sampleMask % 2 === 0 &&
      cannot("a sample mask on one sample, which Direct3D 9 ignores."),
    set("sampleMask", sampleMaskLiteral(blend)),
    `device->SetRenderState(D3DRS_SRGBWRITEENABLE, ${bool(settings.target.format === "srgb8")});`,
    settings.target.format === "srgb8" &&
      "// Some Direct3D 9 hardware blends the encoded values, unlike the lab.",
    "device->SetRenderState(D3DRS_ZENABLE, D3DZB_TRUE);",
    "device->SetRenderState(D3DRS_ZFUNC, D3DCMP_LESS);",
    set("depthWrite", bool(writesDepth(settings))),
  );
}

export const writeDirect3D9: CodeWriter = (settings) => [
  {
    title: "C++20 render states",
    syntax: "cpp",
    code: lines(
      preamble(settings, FORMATS),
      "#include <bit>",
      "#include <d3d9.h>",
      "",
      block("void applyState(IDirect3DDevice9* device, [[maybe_unused]] const D3DMATRIX& projection)", [
        fogStates(settings),
        "",
        blendStates(settings),
      ]),
    ),
  },
  { title: "HLSL, for shader model 3", syntax: "hlsl", code: direct3D9Shaders(settings) },
];
