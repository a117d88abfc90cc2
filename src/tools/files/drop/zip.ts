// A zip archive's list of members. Each is unpacked only when it is asked for.
import {
  BlobWriter,
  type FileEntry,
  Uint8ArrayReader,
  ZipReader,
  configure,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import { InputError, shorten } from "../../../model/errors";
import { LIMITS, checkFileSize } from "../../../model/limits";
import { bytesOf } from "./bytes";
import { HEAD_BYTES, checkFileCount, isHidden } from "./kinds";

// Deflate can make a chunk a thousand times larger, so they are kept small.
configure({ useWebWorkers: false, chunkSize: 2 ** 15 });

export interface Member {
  path: string;
  /** Unpacked, as the list states it. */
  size: number;
  /** Enough of its start to tell its kind. */
  head(): Promise<Uint8Array>;
  unpack(): Promise<Blob>;
}

/** What Windows writes a zip's names in, by its language. Elsewhere it is taken to be CP437, the format's default. */
const CODE_PAGES: [language: RegExp, encoding: string][] = [
  [/^zh-(TW|HK|Hant)/, "big5"],
  [/^zh/, "gbk"],
  [/^ja/, "shift_jis"],
  [/^ko/, "euc-kr"],
  [/^(ru|uk)/, "ibm866"],
];

/** The library has read the name as UTF-8 if it is flagged or valid as such, and otherwise as CP437. */
function pathOf({ filename, filenameUTF8, rawFilename }: FileEntry, language: string): string {
  const encoding = !filenameUTF8 && CODE_PAGES.find(([pattern]) => pattern.test(language))?.[1];
  const local = encoding && new TextDecoder(encoding).decode(rawFilename);
  return (local && !local.includes("\ufffd") ? local : filename).replaceAll("\\", "/");
}

const UNPACK_IT = "Unpack it, and drop the folder.";

const [STORED, DEFLATED] = [0, 8];

async function headOf(entry: FileEntry): Promise<Uint8Array> {
  const head = new Uint8Array(HEAD_BYTES);
  let length = 0;
  const firstBytes = new WritableStream<Uint8Array>({
    write(chunk) {
      head.set(chunk.subarray(0, HEAD_BYTES - length), length);
      length += chunk.length;
      if (length >= HEAD_BYTES) throw new Error("The rest is not needed.");
    },
  });
  try {
    await entry.getData(firstBytes);
  } catch (error) {
    if (length < HEAD_BYTES) throw error;
  }
  return head.subarray(0, length);
}

/** Without folders, or what a system keeps for itself. */
export async function membersOf(archive: Blob, language: string): Promise<Member[]> {
  checkFileSize(archive.size, LIMITS.modelBytes);
  // Read at once: a read from a Blob takes milliseconds, and each member needs several.
  const bytes = new Uint8ArrayReader(await bytesOf(archive));
  // Nothing is written to a disk, so a name such as ../a.png does no harm.
  const reader = new ZipReader(bytes, { checkCrc32: true, filenameValidation: "tolerant" });
  const members: Member[] = [];
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      if (entry.directory) continue;
      const path = pathOf(entry, language);
      if (path.endsWith("/") || isHidden(path)) continue;
      if (entry.encrypted) throw new InputError(`The zip is locked: it has a password. ${UNPACK_IT}`);
      if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED)
        throw new InputError(`The zip is packed by another method than deflate. ${UNPACK_IT}`);
      const refuse = (): never => {
        throw new InputError(`The zip is damaged: ${shorten(path)} does not unpack to what was packed.`);
      };
      members.push({
        path,
        size: entry.uncompressedSize,
        head: () => headOf(entry).catch(refuse),
        unpack: () => entry.getData<Blob>(new BlobWriter()).catch(refuse),
      });
      checkFileCount(members.length);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("The zip is damaged: its list of files cannot be read. It may have been cut short.");
  }
  return members;
}
