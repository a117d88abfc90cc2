// What a file is, by its first bytes where they tell, and otherwise by its name.
import { looksLikeTga } from "./images/tga";

export interface DroppedFile {
  name: string;
  /** The name, after the folders above it if it came in one. */
  path: string;
  file: Blob;
}

const SIGNATURES = {
  glb: /^glTF/,
  DDS: /^DDS /,
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  WebP: /^RIFF.{4}WEBP/s,
  GIF: /^GIF8[79]a/,
  AVIF: /^.{4}ftypavi[fs]/s,
  KTX: /^\xabKTX/,
};

export type Kind = keyof typeof SIGNATURES | "BMP" | "TGA" | "SVG" | "image" | "gltf" | "text" | "binary";

const HEAD_BYTES = 4096;
const IMAGE_ENDINGS = ["png", "jpg", "jpeg", "webp", "gif", "avif", "bmp", "ico", "dds"];

export const endingOf = (name: string): string => /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";
export const isModel = (kind: Kind): boolean => kind === "glb" || kind === "gltf";
export const isImage = (kind: Kind): boolean => !isModel(kind) && kind !== "text" && kind !== "binary";

/** Zeros alone prove nothing, since UTF-16 is full of them. */
function isBinary(head: Uint8Array): boolean {
  if (head[0] + head[1] === 0xff + 0xfe) return false;
  const letters = head.filter((byte) => byte !== 0);
  const controls = letters.filter((byte) => byte < 9 || (byte > 13 && byte < 26) || (byte > 27 && byte < 32));
  return controls.length > letters.length / 50 || letters.length < head.length / 5;
}

export async function kindOf(file: Blob, name = ""): Promise<Kind> {
  const head = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const text = String.fromCharCode(...head);
  const ending = endingOf(name);
  const signed = Object.entries(SIGNATURES).find(([, signature]) => signature.test(text));
  if (signed) return signed[0] as Kind;
  if (text.startsWith("BM") && head[7] === 0 && head[15] === 0) return "BMP";
  if (ending === "gltf" || ending === "glb") return ending;
  // TGA has no signature, so its header is believed only where the name has nothing else to say.
  if (ending === "tga" || (ending === "" && looksLikeTga(head))) return "TGA";
  if (ending === "svg" || file.type === "image/svg+xml") return "SVG";
  if (IMAGE_ENDINGS.includes(ending) || file.type.startsWith("image/")) return "image";
  if (isBinary(head)) return "binary";
  return /^[^\w]*\{/.test(text) && /"asset"\s*:\s*\{/.test(text) ? "gltf" : "text";
}

const OTHER_MODELS = ["fbx", "obj", "dae", "blend", "stl", "ply", "usdz", "3ds", "x", "m3d"];

/** Why a file that is neither an image nor a model cannot be opened, unless it is text that may be. */
export function whyUnreadable(kind: Kind, name: string): string | null {
  const ending = endingOf(name);
  if (OTHER_MODELS.includes(ending))
    return `Only glTF models can be opened, not .${ending}. Export it as .glb.`;
  if (kind !== "binary") return null;
  if (ending === "zip") return "It is a zip archive. Unpack it, and drop the folder.";
  const hint = ending === "bin" ? " If it is a model's side file, drop it together with the .gltf." : "";
  return `It is a binary file of no known kind. Images may be PNG, JPEG, WebP, DDS or TGA, and models glTF.${hint}`;
}
