// Reading binary files.
import { InputError } from "../../../model/errors";

export function checkLength(length: number, needed: number): void {
  if (length < needed) throw new InputError(`The file is cut short: it has ${length} bytes of ${needed}.`);
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const bytesOf = async (file: Blob): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await file.arrayBuffer());
