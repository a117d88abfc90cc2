// The slow work on people's files. It runs in the worker.
import { chooseModel } from "../gltf/choose-model";
import { type AlphaFix, fixAlpha } from "../images/alpha-fixes";
import { writePng } from "../images/png";
import { readImage, readTexture } from "../images/read-image";
import type { DroppedFile } from "../drop/kinds";
import { type Report, readModel } from "../gltf/read-model";
import type { KnownFile } from "../drop/sorting";
import { withZipsOpened } from "../drop/unpack";
import type { OwnModel, OwnTexture } from "../../../model/pipeline/assets";
import type { Bitmap, Picture } from "../../../model/pipeline/frame";
import { DECODERS } from "./worker-decoders";

export const JOBS = {
  async picture({ name, file }: DroppedFile): Promise<Picture> {
    const [{ width, height, pixels }] = (await readImage(file, name, DECODERS)).levels;
    return { width, height, data: pixels };
  },
  texture: ({ name, file, drawnFrom }: DroppedFile & { drawnFrom?: "SVG" }): Promise<OwnTexture> =>
    readTexture(file, name, DECODERS, drawnFrom),
  model: (
    { main, others }: { main: DroppedFile; others: DroppedFile[] },
    report: Report,
  ): Promise<OwnModel> => readModel(main, others, DECODERS, report),
  chooseModel: ({ models, files }: { models: DroppedFile[]; files: DroppedFile[] }): Promise<number> =>
    chooseModel(models, files),
  unzip: (files: KnownFile[]): Promise<KnownFile[]> => withZipsOpened(files, navigator.language),
  fixAlpha: async ({ texture, fix }: { texture: OwnTexture; fix: AlphaFix }): Promise<OwnTexture> =>
    fixAlpha(texture, fix),
  png: async (bitmap: Bitmap): Promise<Blob> => writePng(bitmap),
};

export type JobName = keyof typeof JOBS;
export type Input<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Output<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
