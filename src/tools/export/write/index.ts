// The present state as code, for each API. docs/code.md says what each export holds.
import { refuse } from "../../../model/errors";
import { keysOf } from "../../../model/objects";
import type { Settings } from "../../../model/settings/settings";
import type { ExportApi } from "../../../model/code-reading";
import { writeDirect3D11, writeDirect3D12 } from "./direct3d";
import { writeDirect3D9 } from "./direct3d9";
import { writeOpenGl } from "./opengl";
import { fogFunction } from "./shading/fog-function";
import { GLSL, HLSL, WGSL } from "./shading/languages";
import { type CodeWriter, type Listing, NOT_EXPRESSED } from "./text";
import { writeThree } from "./threejs";
import { writeUnity } from "./unity";
import { writeVulkan } from "./vulkan";
import { writeWebGl } from "./webgl";
import { writeWebGpu } from "./webgpu";

export const WRITERS: Record<ExportApi, CodeWriter> = {
  d3d9: writeDirect3D9,
  d3d11: writeDirect3D11,
  d3d12: writeDirect3D12,
  opengl: writeOpenGl,
  vulkan: writeVulkan,
  webgl: writeWebGl,
  webgpu: writeWebGpu,
  threejs: writeThree,
  unity: writeUnity,
};

export const EXPORT_APIS = keysOf(WRITERS);

/** The settings as a blended draw gets them. */
function ofBlendedDraw(settings: Settings): Settings {
  const { blend, target, fog } = settings;
  const writeMask = target.keepAlpha ? blend.writeMask.replace("a", "") : blend.writeMask;
  return {
    ...settings,
    blend: { ...blend, writeMask },
    fog: { ...fog, enabled: fog.enabled && fog.skips === "nothing" },
  };
}

export const listingsOf = (api: ExportApi, settings: Settings): Listing[] =>
  WRITERS[api](ofBlendedDraw(settings));

/** Null if blended draws have no fog. */
export function fogFunctionOf(api: ExportApi, lab: Settings): Listing | null {
  const settings = ofBlendedDraw(lab);
  if (!settings.fog.enabled) return null;
  const syntax = api === "webgpu" ? "wgsl" : /^d3d|unity/.test(api) ? "hlsl" : "glsl";
  const code = fogFunction({ glsl: GLSL, hlsl: HLSL, wgsl: WGSL }[syntax], settings);
  return { title: `The fog function, in ${syntax.toUpperCase()}`, syntax, code };
}

/** What the listings say that they cannot express. */
export const gapsOf = (listings: Listing[]): string[] =>
  listings.flatMap(({ code }) => code.split(NOT_EXPRESSED).slice(1)).map((rest) => rest.split("\n", 1)[0]);

/** All of an API's listings, as one text. */
export function exportCode(api: unknown, settings: Settings): string {
  const name =
    EXPORT_APIS.find((known) => known === api) ?? refuse("api", `one of ${EXPORT_APIS.join(", ")}`, api);
  const listings = listingsOf(name, settings);
  return `${listings.map(({ title, code }) => (listings.length > 1 ? `// ---- ${title} ----\n${code}` : code)).join("\n\n")}\n`;
}
