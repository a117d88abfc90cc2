// What window.blendLab is given, checked.
import { type DroppedFile, isHidden } from "./kinds";
import { refuse } from "../../../model/errors";
import { keysOf } from "../../../model/objects";
import type { Picture } from "../../../model/pipeline/frame";
import type { Lab } from "../../../ui/lab";
import { SLOTS, withTexture, withoutTexture } from "../slots";
import { readImageAs } from "../worker/textures";

function asDropped(file: unknown, what = "The file"): DroppedFile {
  if (!(file instanceof Blob)) refuse(what, "a File or a Blob", file);
  if (!(file instanceof File)) return { name: "image", path: "image", file };
  return { name: file.name, path: file.webkitRelativePath || file.name, file };
}

export function allDropped(files: unknown): DroppedFile[] {
  if (!Array.isArray(files) && !(files instanceof FileList)) refuse("files", "a list of Files", files);
  const all = Array.from(files, (file, index) => asDropped(file, `files[${index}]`));
  // A chosen folder brings its hidden files along.
  return all.filter(({ name, path }) => name === path || !isHidden(path.slice(path.indexOf("/"))));
}

export const readPicture = (file: unknown): Promise<Picture> => readImageAs("picture", asDropped(file));

export async function setTexture(lab: Lab, name: unknown, file: unknown): Promise<void> {
  const slot =
    keysOf(SLOTS).find((known) => known === name) ??
    refuse("The slot", `one of ${keysOf(SLOTS).join(", ")}`, name);
  const texture = file === null ? null : await readImageAs("texture", asDropped(file));
  const assets = lab.assets.peek();
  lab.assets.value = texture ? withTexture(assets, slot, texture) : withoutTexture(assets, slot);
}
