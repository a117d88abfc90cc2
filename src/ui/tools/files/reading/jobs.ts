// The slow work on people's files. It runs in the worker.
import type { Decoders } from "../../../../exchange/assets/images/image";
import { type Mending, mend, writePng } from "../../../../exchange/assets/images/mend";
import { readImage, readTexture } from "../../../../exchange/assets/images/read-image";
import type { DroppedFile } from "../../../../exchange/assets/kinds";
import type { Report } from "../../../../exchange/assets/read-model";
import type { OwnModel, OwnTexture } from "../../../../model/pipeline/assets";
import type { Bitmap, Picture } from "../../../../model/pipeline/frame";
import { checkFitsDevice, decodeBc7, decodeImage } from "../../../../render/decode/decoders";

const DECODERS: Decoders = { image: decodeImage, bc7: decodeBc7 };

export const JOBS = {
  async picture({ name, file }: DroppedFile): Promise<Picture> {
    const [{ width, height, pixels }] = (await readImage(file, name, DECODERS)).levels;
    return { width, height, data: pixels };
  },
  async texture({ name, file }: DroppedFile): Promise<OwnTexture> {
    const texture = await readTexture(file, name, DECODERS);
    checkFitsDevice(texture);
    return texture;
  },
  async model(
    { main, others }: { main: DroppedFile; others: DroppedFile[] },
    report: Report,
  ): Promise<OwnModel> {
    const { readModel } = await import("../../../../exchange/assets/read-model");
    const model = await readModel(main, others, DECODERS, report);
    for (const { texture } of model.materials) if (texture) checkFitsDevice(texture);
    return model;
  },
  mend: async ({ texture, how }: { texture: OwnTexture; how: Mending }): Promise<OwnTexture> =>
    mend(texture, how),
  png: (bitmap: Bitmap): Promise<Blob> => writePng(bitmap),
};

export type JobName = keyof typeof JOBS;
export type Input<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Output<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export type Reply = { doing: string; share: number } | { result: unknown } | { failure: string };
