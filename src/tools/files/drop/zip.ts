// A zip archive, opened as the folder that it holds.
import { type UnzipFileInfo, unzipSync } from "fflate";
import { InputError } from "../../../model/errors";
import { LIMITS, checkFileSize } from "../../../model/limits";
import { bytesOf } from "./bytes";
import { type DroppedFile, checkFileCount, isHidden } from "./kinds";

/** What Windows writes a zip's names in, by its language. */
const CODE_PAGES: [language: RegExp, encoding: string][] = [
  [/^zh-(TW|HK|Hant)/, "big5"],
  [/^zh/, "gbk"],
  [/^ja/, "shift_jis"],
  [/^ko/, "euc-kr"],
  [/^(ru|uk)/, "ibm866"],
];

/** The library takes a name that is not flagged as UTF-8 for Latin-1. On macOS it is UTF-8 all the same. */
function pathOf(stored: string, language: string): string {
  if (/[\u0100-\uffff]/.test(stored)) return stored.replaceAll("\\", "/");
  const bytes = Uint8Array.from(stored, (letter) => letter.charCodeAt(0));
  const encodings = ["utf-8", CODE_PAGES.find(([pattern]) => pattern.test(language))?.[1]];
  const readings = encodings.map((encoding) => new TextDecoder(encoding).decode(bytes));
  return (readings.find((path) => !path.includes("\ufffd")) ?? stored).replaceAll("\\", "/");
}

const refuseZip = (): never => {
  throw new InputError(
    "The zip is damaged, has a password, or is packed by another method than deflate. Unpack it, and drop the folder.",
  );
};

function unpack(bytes: Uint8Array, filter: (entry: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuseZip();
  }
}

/** The limits hold for all the archives together, and are checked from their lists before anything is unpacked. */
export async function unzip(
  archives: DroppedFile[],
  bytesLeft: number,
  language = "en",
): Promise<DroppedFile[]> {
  const isWanted = ({ name }: UnzipFileInfo): boolean => {
    const path = pathOf(name, language);
    return !path.endsWith("/") && !isHidden(path);
  };
  const found: DroppedFile[] = [];
  let [count, size] = [0, 0];
  for (const archive of archives) {
    checkFileSize(archive.file.size, LIMITS.modelBytes);
    const bytes = await bytesOf(archive.file);
    unpack(bytes, (entry) => {
      if (!isWanted(entry)) return false;
      checkFileCount(++count);
      // Encryption adds a header, and the library would hand the scrambled bytes over as they are.
      if (entry.compression === 0 && entry.size !== entry.originalSize) refuseZip();
      size += entry.originalSize;
      if (size > bytesLeft)
        throw new InputError(`It unpacks to more than the limit of ${LIMITS.modelBytes / 2 ** 20} MB.`);
      return false;
    });
    for (const [stored, content] of Object.entries(unpack(bytes, isWanted))) {
      const path = `${archive.path}/${pathOf(stored, language)}`;
      const name = path.slice(path.lastIndexOf("/") + 1);
      found.push({ name, path, file: new Blob([content as Uint8Array<ArrayBuffer>]) });
    }
  }
  return found;
}
