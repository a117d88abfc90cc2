import { writesDepth } from "../../model/settings/availability";
import { FACTORS, type Factor, OPERATIONS, isUndefinedInDirect3D } from "../../model/pipeline/blend";
import { CURVES } from "../../model/pipeline/fog";
import { fogTarget } from "../../model/pipeline/fog-target";
import { toByte } from "../../model/math";
import type { Settings } from "../../model/settings/settings";
import { cppBool, maskFlags } from "./direct3d11";
import { type CodeWriter, cannot, float, lines, orderNotes } from "./text";

const set = (state: string, value: string): string => `device->SetRenderState(D3DRS_${state}, ${value});`;
const setFloat = (state: string, value: number): string =>
  set(state, `std::bit_cast<DWORD>(${float(value)}f)`);
const color = ([red, green, blue, alpha = 1]: readonly number[]): string =>
  `D3DCOLOR_RGBA(${[red, green, blue, alpha].map(toByte).join(", ")})`;

/** Where fixed-function fog cannot follow the settings, and what the states give instead. */
function fogGaps({ fog, camera, blend }: Settings): string[] {
  const computed = fog.formula !== "supplied";
  const perPixel = computed && fog.stage !== "vertex";
  const tableDistance = camera.projection === "perspective" ? "eye" : "device";
  const gaps: [boolean, string][] = [
    [
      perPixel && fog.distance !== tableDistance,
      `${fog.distance} distance per pixel. Under this projection table fog always uses ${tableDistance === "eye" ? "w" : "device z"}, so these states give another picture. Use a pixel shader.`,
    ],
    [computed && !perPixel && fog.distance === "device", "device z per vertex. These states give camera z."],
    [computed && fog.stage === "table", "the table's size, which is the driver's choice."],
    [
      computed && fog.medium !== "uniform",
      `the ${fog.medium} medium. These states give uniform fog; supply your own factors instead.`,
    ],
    [
      fogTarget(fog, blend).timesCoverage && blend.dst !== "zero",
      "blend-aware fog for this blend state, whose fog colour varies by pixel.",
    ],
    [
      fog.dither,
      "dither. D3DRS_DITHERENABLE is the driver's own, and usually does nothing on 8-bit targets.",
    ],
  ];
  return gaps.filter(([applies]) => applies).map(([, gap]) => cannot(gap));
}

function fogStates(settings: Settings): string {
  const { fog, blend } = settings;
  if (!fog.enabled) return set("FOGENABLE", "FALSE");
  const mode = fog.formula === "supplied" ? "D3DFOG_NONE" : `D3DFOG_${CURVES[fog.formula].d3d}`;
  const perVertex = fog.stage === "vertex";
  return lines(
    fogGaps(settings),
    set("FOGENABLE", "TRUE"),
    fog.apply !== "mix" && `// For ${fog.apply} fog, the fog colour is the colour to fade toward.`,
    set("FOGCOLOR", color(fogTarget(fog, blend).color)),
    fog.formula === "supplied" && "// With both modes NONE, the factor is each vertex's specular alpha.",
    set("FOGVERTEXMODE", perVertex ? mode : "D3DFOG_NONE"),
    set("FOGTABLEMODE", perVertex ? "D3DFOG_NONE" : mode),
    set("RANGEFOGENABLE", cppBool(perVertex && fog.distance === "range")),
    fog.formula === "linear" && [setFloat("FOGSTART", fog.start), setFloat("FOGEND", fog.start + fog.range)],
    (fog.formula === "exp" || fog.formula === "exp2") && setFloat("FOGDENSITY", fog.density),
  );
}

function setFactor(state: string, name: Factor): string {
  if (name.endsWith("src1-alpha")) return cannot(`D3DRS_${state}. Direct3D 9 has no ${FACTORS[name].d3d}.`);
  const value = FACTORS[name].d3d.replace("SRC1_COLOR", "SRCCOLOR2").replaceAll("_", "");
  return set(state, `D3DBLEND_${value}`) + (name.endsWith("src1-color") ? " // Direct3D 9Ex only" : "");
}

function blendStates(settings: Settings): string {
  const { blend } = settings;
  const operation = (name: keyof typeof OPERATIONS): string =>
    `D3DBLENDOP_${OPERATIONS[name].d3d.replace("_", "")}`;
  return lines(
    isUndefinedInDirect3D(blend) &&
      "// UNDEFINED: Direct3D does not define dual-source factors beside MIN and MAX.",
    settings.premultiplied && "// Your colours and textures must be premultiplied by alpha.",
    set("ALPHABLENDENABLE", cppBool(blend.enabled)),
    blend.enabled && [
      setFactor("SRCBLEND", blend.src),
      setFactor("DESTBLEND", blend.dst),
      set("BLENDOP", operation(blend.op)),
      set("SEPARATEALPHABLENDENABLE", "TRUE"),
      setFactor("SRCBLENDALPHA", blend.srcAlpha),
      setFactor("DESTBLENDALPHA", blend.dstAlpha),
      set("BLENDOPALPHA", operation(blend.opAlpha)),
      set("BLENDFACTOR", color(blend.constant)),
    ],
    set("COLORWRITEENABLE", maskFlags(blend.writeMask, "D3DCOLORWRITEENABLE_")),
    set("ZFUNC", "D3DCMP_LESS"),
    set("ZWRITEENABLE", cppBool(writesDepth(settings))),
  );
}

export const writeDirect3D9: CodeWriter = (settings) => [
  {
    title: "C++20 render states",
    code: lines(orderNotes(settings), "", fogStates(settings), "", blendStates(settings)),
  },
];
