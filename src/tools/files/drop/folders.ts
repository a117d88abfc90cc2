// Dropped folders to the files in them.
import { type DroppedFile, checkFileCount, isHidden } from "./kinds";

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
