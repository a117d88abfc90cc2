// A .gltf or .glb file to its JSON. The binary chunk stays on disk until the JSON has been found sound.
import { InputError, messageOf } from "../../../model/errors";
import { bytesOf, checkLength, viewOf } from "../drop/bytes";
import { type Gltf, parseGltf, refuseDamaged } from "./schema";

const [GLB, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
const JSON_START = 20;

export interface Container {
  gltf: Gltf;
  binary?: Blob;
}

async function wordsAt(file: Blob, start: number, count: number): Promise<number[]> {
  checkLength(file.size, start + 4 * count);
  const view = viewOf(await bytesOf(file.slice(start, start + 4 * count)));
  return Array.from({ length: count }, (_, word) => view.getUint32(4 * word, true));
}

async function readJson(text: Blob): Promise<Gltf> {
  let json: unknown;
  try {
    json = JSON.parse(await text.text());
  } catch (error) {
    throw new InputError(
      `It is not a glTF model, or is damaged: its JSON cannot be read. ${messageOf(error)}.`,
    );
  }
  return parseGltf(json);
}

export async function readContainer(file: Blob): Promise<Container> {
  if (file.size === 0) throw new InputError("The file is empty.");
  if (file.size < 4 || (await wordsAt(file, 0, 1))[0] !== GLB) return { gltf: await readJson(file) };

  const [, version, length, jsonLength, type] = await wordsAt(file, 0, 5);
  if (version !== 2) throw new InputError(`It is glTF ${version}, and only 2.0 can be read.`);
  checkLength(file.size, length);
  const jsonEnd = JSON_START + jsonLength;
  if (type !== JSON_CHUNK || jsonEnd > length) refuseDamaged("its first chunk is not whole JSON");
  const gltf = await readJson(file.slice(JSON_START, jsonEnd));
  if (jsonEnd + 8 > length) return { gltf };
  const [binaryLength, binaryType] = await wordsAt(file, jsonEnd, 2);
  const start = jsonEnd + 8;
  return { gltf, binary: binaryType === BINARY_CHUNK ? file.slice(start, start + binaryLength) : undefined };
}
