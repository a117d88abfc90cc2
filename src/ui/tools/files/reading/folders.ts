// Dropped folders to the files in them.
import type { DroppedFile } from "../../../../exchange/assets/kinds";
import { InputError } from "../../../../model/errors";
import { LIMITS } from "../../../../model/limits";

export function checkFileCount(count: number): void {
  if (count > LIMITS.droppedFiles)
    throw new InputError(`There are more than ${LIMITS.droppedFiles} files. Drop the model's own folder.`);
}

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
      found.push({ name: entry.name, path: entry.fullPath.slice(1), file });
    } else {
      for await (const inner of entriesOf(entry as FileSystemDirectoryEntry))
        if (!inner.name.startsWith(".")) checkFileCount(waiting.push(inner));
    }
  }
  return found;
}
