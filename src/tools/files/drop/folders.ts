// Dropped folders and zips to the files in them.
import { type DroppedFile, checkFileCount, isHidden } from "./kinds";
import { shorten } from "../../../model/errors";
import { LIMITS } from "../../../model/limits";
import { inWorker } from "../worker/in-worker";
import { type KnownFile, withKinds, zipsToOpen } from "./sorting";

/** Model sites put the author's own zip inside theirs. */
const ZIP_DEPTH = 2;

/** A folder gives its entries a batch at a time, and then an empty one. */
async function* entriesOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return;
    yield* batch;
  }
}

export async function filesIn(entries: FileSystemEntry[]): Promise<DroppedFile[]> {
  const found: DroppedFile[] = [];
  const waiting = [...entries];
  for (const entry of waiting) {
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      );
      checkFileCount(found.push({ name: entry.name, path: entry.fullPath.slice(1), file }));
    } else {
      for await (const inner of entriesOf(entry as FileSystemDirectoryEntry))
        if (!isHidden(`${inner.name}/`)) waiting.push(inner);
    }
  }
  return found;
}

/** The files, with each zip replaced by what it holds. */
export async function withZipsOpened(dropped: KnownFile[]): Promise<KnownFile[]> {
  let [files, bytesLeft] = [dropped, LIMITS.modelBytes];
  for (let depth = 0; depth < ZIP_DEPTH; depth++) {
    const archives = zipsToOpen(files);
    if (archives.length === 0) break;
    const inside = await inWorker(`Unpacking ${shorten(archives[0].name)}`, "unzip", { archives, bytesLeft });
    bytesLeft -= inside.reduce((sum, { file }) => sum + file.size, 0);
    files = [...files.filter((file) => !archives.includes(file)), ...(await withKinds(inside))];
    checkFileCount(files.length);
  }
  return files;
}
