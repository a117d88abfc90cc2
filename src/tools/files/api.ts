import { enqueue } from "../../ui/input/drops";
import type { Lab } from "../../ui/lab";
import type { FilesApi } from "./api-types";

export const filesApi = (lab: Lab): FilesApi => ({
  openFiles(files) {
    // The caller may change the list while the readers load.
    const list: unknown = Array.isArray(files) ? [...files] : files;
    return enqueue((readers) => readers.openListed(lab, list));
  },
  readImage: (file) => enqueue((readers) => readers.readPicture(file)),
  setTexture: (slot, file) => enqueue((readers) => readers.setTexture(lab, slot, file)),
  getModel: () => structuredClone(lab.assets.peek().model?.summary ?? null),
});
