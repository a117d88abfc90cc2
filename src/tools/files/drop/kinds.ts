// oxlint-disable no-control-regex -- Signatures are bytes.
// What a file is, by its first bytes where they tell, and otherwise by its name.
import { InputError } from "../../../model/errors";
import { LIMITS } from "../../../model/limits";
import { looksLikeTga } from "../images/tga";
import { bytesOf } from "./bytes";

export interface DroppedFile {
  name: string;
  /** The name, after the folders above it if it came in one. */
  path: string;
  file: Blob;
}

export function checkFileCount(count: number): void {
  if (count > LIMITS.droppedFiles)
    throw new InputError(
      `There are more than ${LIMITS.droppedFiles.toLocaleString("en")} files. Drop the model's own folder.`,
    );
}

/** Whether a path within a folder or an archive leads through something that the system keeps there for itself. */
export const isHidden = (path: string): boolean => /(^|\/)(\.[^./]|__MACOSX\/)/.test(path);

/** Images that few browsers read, or none. */
const RARE_IMAGES = {
  KTX: /^\xabKTX/,
  TIFF: /^(II[*+]\0|MM\0[*+])/,
  PSD: /^8BPS/,
  XCF: /^gimp xcf/,
  OpenEXR: /^v\/1\x01/,
  "Radiance HDR": /^#\?(RADIANCE|RGBE)/,
  HEIF: /^.{4}ftyp(hei[cxms]|m[is]f1)/s,
  "JPEG XL": /^(\xff\n|.{4}JXL )/s,
  "JPEG 2000": /^(.{4}jP {2}|\xffO\xffQ)/s,
  QOI: /^qoif/,
  PVR: /^PVR\x03/,
  ASTC: /^\x13\xab\xa1\\/,
  VTF: /^VTF\0/,
  "Basis Universal": /^sB\x13\0/,
  Netpbm: /^P([1-6Ff]\s+[\d#]|7\nWIDTH)/,
  PCX: /^\n[\0\x02-\x05]\x01[\x01\x02\x04\x08]/,
  SGI: /^\x01\xda[\0\x01][\x01\x02]/,
  DPX: /^(SDPX|XPDS)/,
};

const SIGNATURES = {
  glb: /^glTF/,
  DDS: /^DDS /,
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  WebP: /^RIFF.{4}WEBP/s,
  GIF: /^GIF8[79]a/,
  AVIF: /^.{4}ftypavi[fs]/s,
  zip: /^PK(\x03\x04|\x05\x06)/,
  ...RARE_IMAGES,
};

/** "saved" is JSON that names one of the lab's formats. */
export type Kind =
  keyof typeof SIGNATURES | "BMP" | "TGA" | "SVG" | "image" | "gltf" | "saved" | "text" | "binary";

export const HEAD_BYTES = 4096;
const IMAGE_ENDINGS = ["png", "jpg", "jpeg", "webp", "gif", "avif", "bmp", "ico", "dds"];
const OTHER_MODELS = "fbx obj dae blend stl ply usd usda usdc usdz 3ds 3mf max c4d ma mb abc x m3d".split(
  " ",
);

export const endingOf = (name: string): string => /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";
export const isModel = (kind: Kind): boolean => kind === "glb" || kind === "gltf";
export const isImage = (kind: Kind): boolean =>
  !isModel(kind) && !["saved", "text", "binary", "zip"].includes(kind);
export const isRareImage = (kind: Kind): boolean => kind in RARE_IMAGES;
/** "image" is one by its name or type alone. */
export const isCommonImage = (kind: Kind): boolean => isImage(kind) && !isRareImage(kind) && kind !== "image";

/** Zeros alone prove nothing, since UTF-16 is full of them. */
function isBinary(head: Uint8Array): boolean {
  if (head[0] + head[1] === 0xff + 0xfe) return false;
  const letters = head.filter((byte) => byte !== 0);
  const controls = letters.filter((byte) => byte < 9 || (byte > 13 && byte < 26) || (byte > 27 && byte < 32));
  return controls.length > letters.length / 50 || letters.length < head.length / 5;
}

export const kindOf = async (file: Blob, name = ""): Promise<Kind> =>
  kindOfHead(await bytesOf(file.slice(0, HEAD_BYTES)), name, file.type);

export function kindOfHead(head: Uint8Array, name: string, type = ""): Kind {
  const text = String.fromCharCode(...head);
  const ending = endingOf(name);
  const signed = Object.entries(SIGNATURES).find(([, signature]) => signature.test(text));
  // USDZ and 3MF are zips too.
  if (signed?.[0] === "zip" && OTHER_MODELS.includes(ending)) return "binary";
  if (signed) return signed[0] as Kind;
  if (text.startsWith("BM") && head[7] === 0 && head[15] === 0) return "BMP";
  if (ending === "gltf" || ending === "glb") return ending;
  // TGA has no signature, so its header is believed only where the name has nothing else to say.
  if (ending === "tga" || (ending === "" && looksLikeTga(head))) return "TGA";
  if (ending === "svg" || type === "image/svg+xml") return "SVG";
  if (IMAGE_ENDINGS.includes(ending) || type.startsWith("image/")) return "image";
  if (isBinary(head)) return "binary";
  // The zeros are those of UTF-16.
  if (ending === "json" && /"format"\s*:\s*"blend-lab/i.test(text.replaceAll("\0", ""))) return "saved";
  return /^[^\w]*\{/.test(text) && /"asset"\s*:\s*\{/.test(text) ? "gltf" : "text";
}

/** A compiler's .obj is binary, and Wavefront's is text. */
export const isOtherModel = (kind: Kind, name: string): boolean =>
  OTHER_MODELS.includes(endingOf(name)) && !(endingOf(name) === "obj" && kind === "binary");

export const isOtherArchive = (name: string): boolean =>
  ["7z", "rar", "tar", "gz", "tgz", "xz"].includes(endingOf(name));

/** Why a file that is neither an image nor a model cannot be opened, unless it is text that may be. */
export function whyUnreadable(kind: Kind, name: string): string | null {
  const ending = endingOf(name);
  if (isOtherModel(kind, name)) return `Only glTF models can be opened, not .${ending}. Export it as .glb.`;
  if (kind !== "binary") return null;
  if (ending === "zip") return "The zip is damaged: it does not start as one.";
  if (isOtherArchive(name))
    return `Only zip archives can be opened, not .${ending}. Unpack it, and drop the folder.`;
  const hint = ending === "bin" ? " If it is a model's side file, drop it together with the .gltf." : "";
  return `It is a binary file of no known kind. Images may be PNG, JPEG, WebP, DDS or TGA, and models glTF.${hint}`;
}
