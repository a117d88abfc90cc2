import { refuse } from "../../model/errors";
import type { Settings } from "../../model/settings/settings";
import { writeDirect3D11 } from "./direct3d11";
import { writeDirect3D9 } from "./direct3d9";
import type { CodeWriter } from "./text";
import { writeThree } from "./threejs";
import { writeWebGl2 } from "./webgl2";

const SHADERS = import.meta.glob<string>("../../../shaders/*", {
  query: "?raw",
  import: "default",
  eager: true,
});
const READING_ORDER = [
  "fog.glsl",
  "medium.glsl",
  "camera.glsl",
  "surface.vert",
  "surface.frag",
  "varyings.glsl",
  "sampling.glsl",
  "lighting.glsl",
  "blend.glsl",
];

const ownShaders: CodeWriter = () =>
  READING_ORDER.map((title) => ({ title, code: SHADERS[`../../../shaders/${title}`] }));

export const CODE_TARGETS = {
  "Direct3D 11": writeDirect3D11,
  "Direct3D 9": writeDirect3D9,
  WebGL2: writeWebGl2,
  "three.js": writeThree,
  "The lab's shaders": ownShaders,
} satisfies Record<string, CodeWriter>;

const WRITERS: Record<string, CodeWriter> = {
  d3d9: writeDirect3D9,
  d3d11: writeDirect3D11,
  webgl: writeWebGl2,
  threejs: writeThree,
};

/** All of an API's listings, as one text. */
export function exportCode(api: unknown, settings: Settings): string {
  if (typeof api !== "string" || !Object.hasOwn(WRITERS, api))
    refuse("api", `one of ${Object.keys(WRITERS).join(", ")}`, api);
  return WRITERS[api](settings)
    .map(({ code }) => code)
    .join("\n\n");
}
