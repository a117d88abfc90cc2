import { mapValues } from "../../../../model/objects";
import { OPENGL, WEBGL } from "../../../diagnosis/apis/opengl";
import type { Value } from "../evaluate/values";
import { type Vocabulary, wordsOf } from "../vocabulary";

const OTHERS =
  /(?:^|\.)(?:GL_)?(?:NEVER|LESS|L?EQUAL|GREATER|NOTEQUAL|GEQUAL|ALWAYS|ALPHA|RGBA?|COLOR|ADD|SUBTRACT|MODULATE|REPLACE|DECAL|NEAREST|NONE|DEPTH_TEST|ALPHA_TEST|DEPTH_WRITEMASK|COLOR_WRITEMASK|SOURCE\d_\w+|SRC[02]_\w+|BLEND_(?:(?:SRC|DST|EQUATION)(?:_RGB|_ALPHA)?|COLOR))$/;
const BEYOND =
  /^GL_(?:MULTIPLY|SCREEN|OVERLAY|DARKEN|LIGHTEN|DIFFERENCE|EXCLUSION|\w+LIGHT|COLOR(?:DODGE|BURN)|HSL_\w+)_(?:KHR|NV)$/;
/** The namespaces and enumerations of bindings that drop the GL_ prefix. */
const BINDING = /^(?:gl\d*|glow|Blend\w+|EnableCap|GLEnum|Fog(?:Mode|Parameter)|Hint\w+)$/i;

/** GL_FOG_INDEX and GL_FOG_COORD_SRC, by number or by name. */
export const isOtherFogParameter = (value: Value): boolean =>
  value.kind === "number"
    ? [0xb61, 0x8450].includes(value.number)
    : /fog_?(?:index|coord)/i.test(wordsOf(value).join());

export const isSignedEyePlane = (value: Value): boolean =>
  value.kind === "number" ? value.number === 0x2502 : /eye_?plane$/i.test(wordsOf(value).join());

export const OPENGL_WORDS: Vocabulary = {
  title: "OpenGL",
  families: mapValues(OPENGL, (family) => ({ ...family, scope: BINDING })),
  claims: (path) =>
    path[path.length - 1].startsWith("GL_") ||
    (/^[A-Z]/.test(path.at(-1) ?? "") && BINDING.test(path.at(-2) ?? "")),
  plain: (word) => word.replace(/_(?:EXT|ARB|OES)$/, ""),
  others: OTHERS,
  beyond: BEYOND,
};

export const WEBGL_WORDS: Vocabulary = {
  title: "WebGL",
  families: WEBGL,
  claims: (path) =>
    /^(?:[_#]?gl2?|\w*(?:ctx|context)|WebGL\w+)$/i.test(path.at(-2) ?? "") ||
    (path.length > 1 && /^(?:GL|ONE|INV|FUNC)_|^[A-Z]+_(?:ALPHA|COLOU?R)$/.test(path[path.length - 1])),
  plain: (word) => word.replace(/_(?:EXT|WEBGL)$/, ""),
  others: OTHERS,
};
