// A zip archive's list of members. Each is unpacked only when it is asked for.
import {
  BlobReader,
  BlobWriter,
  ERR_UNSUPPORTED_COMPRESSION,
  type FileEntry,
  ZipReader,
  configure,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import { InputError, messageOf, shorten } from "../../../model/errors";
import { HEAD_BYTES, checkFileCount, isHidden } from "./kinds";

// Deflate can make a chunk a thousand times larger, so they are kept small.
configure({ useWebWorkers: false, chunkSize: 2 ** 15 });

export interface Member {
  path: string;
  /** Unpacked, as the list states it. */
  size: number;
  /** Enough of its start to tell its kind. */
  head(): Promise<Blob>;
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

function refuseMember(path: string, error: unknown): never {
  throw new InputError(
    messageOf(error) === ERR_UNSUPPORTED_COMPRESSION
      ? `The zip is packed by another method than deflate. ${UNPACK_IT}`
      : `The zip is damaged: ${shorten(path)} does not unpack to what was packed.`,
  );
}

async function headOf(entry: FileEntry): Promise<Blob> {
  let head = new Blob();
  const firstBytes = new WritableStream<Uint8Array<ArrayBuffer>>({
    write(chunk) {
      head = new Blob([head, chunk.subarray(0, HEAD_BYTES - head.size)]);
      if (head.size === HEAD_BYTES) throw new Error("The rest is not needed.");
    },
  });
  try {
    await entry.getData(firstBytes);
  } catch (error) {
    if (head.size < HEAD_BYTES) throw error;
  }
  return head;
}

/** Without folders, or what a system keeps for itself. */
export async function membersOf(archive: Blob, language: string): Promise<Member[]> {
  // Nothing is written to a disk, so a name such as ../a.png does no harm.
  const reader = new ZipReader(new BlobReader(archive), { checkCrc32: true, filenameValidation: "tolerant" });
  const members: Member[] = [];
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      if (entry.directory) continue;
      const path = pathOf(entry, language);
      if (path.endsWith("/") || isHidden(path)) continue;
      if (entry.encrypted) throw new InputError(`The zip is locked: it has a password. ${UNPACK_IT}`);
      const refuse = (error: unknown): never => refuseMember(path, error);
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
