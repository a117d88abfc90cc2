// A folder often holds one model in several forms. This picks one that can be drawn.
import { InputError } from "../../../model/errors";
import { LIMITS, checkFileSize } from "../../../model/limits";
import { readContainer } from "./container";
import { checkRequiredExtensions } from "./not-drawn";
import { SideFiles } from "./side-files";
import type { DroppedFile } from "../drop/kinds";
import { hasOnlyKtx2 } from "../parts/texture-uses";
import { neededAddresses } from "./read-model";

const [WHOLE, UNTEXTURED, REFUSED] = [0, 1, 2];

/** Judged from its JSON alone. */
async function gradeOf({ path, file }: DroppedFile, files: DroppedFile[]): Promise<number> {
  try {
    checkFileSize(file.size, LIMITS.modelBytes);
    const { gltf } = await readContainer(file);
    checkRequiredExtensions(gltf);
    new SideFiles(path, files).require(neededAddresses(gltf, gltf.materials));
    return gltf.materials.some((material) => hasOnlyKtx2(gltf, material)) ? UNTEXTURED : WHOLE;
  } catch (error) {
    if (error instanceof InputError) return REFUSED;
    throw error;
  }
}

/** The index of the first of the best. */
export async function chooseModel(models: DroppedFile[], files: DroppedFile[]): Promise<number> {
  const grades: number[] = [];
  for (const model of models) {
    grades.push(await gradeOf(model, files));
    if (grades.at(-1) === WHOLE) break;
  }
  return grades.indexOf(Math.min(...grades));
}
