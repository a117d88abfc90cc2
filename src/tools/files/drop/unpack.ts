// Opens the zips of a drop as folders. It sorts their lists first, and unpacks only the files that will be read.
import { InputError } from "../../../model/errors";
import { LIMITS, checkFileSize } from "../../../model/limits";
import { chooseModel } from "../gltf/choose-model";
import { sideFilesOf } from "../gltf/read-model";
import { checkFileCount, isImage, kindOfHead, whyUnreadable } from "./kinds";
import { type KnownFile, sortDrop, zipsToOpen } from "./sorting";
import { type Member, membersOf } from "./zip";

/** Model sites put the author's own zip inside theirs. */
const ZIP_DEPTH = 2;

const EMPTY = new Blob();

const limitOf = ({ kind }: KnownFile): number =>
  isImage(kind) ? LIMITS.imageFileBytes : LIMITS.packedTextBytes;

/** The files, with each zip replaced by what it holds. A member that will not be read is left empty. */
export async function withZipsOpened(dropped: KnownFile[], language: string): Promise<KnownFile[]> {
  const packed = new Map<KnownFile, Member>();
  let [files, bytesLeft] = [dropped, LIMITS.modelBytes];

  async function unpack(wanted: KnownFile[]): Promise<void> {
    for (const file of wanted) bytesLeft -= packed.get(file)?.size ?? 0;
    if (bytesLeft < 0)
      throw new InputError(`It unpacks to more than the limit of ${LIMITS.modelBytes / 2 ** 20} MB.`);
    for (const file of wanted) {
      file.file = (await packed.get(file)?.unpack()) ?? file.file;
      packed.delete(file);
    }
  }

  for (let depth = 0; depth < ZIP_DEPTH; depth++) {
    const archives = zipsToOpen(files);
    await unpack(archives);
    files = files.filter((file) => !archives.includes(file));
    for (const archive of archives) {
      const members = await membersOf(archive.file, language);
      checkFileCount(files.length + members.length);
      for (const member of members) {
        const name = member.path.slice(member.path.lastIndexOf("/") + 1);
        const kind = kindOfHead(await member.head(), name);
        const file = { name, path: `${archive.path}/${member.path}`, kind, file: EMPTY };
        files.push(file);
        packed.set(file, member);
      }
    }
  }

  // The place for an unnamed image changes nothing about which images are read.
  const { models, textures, others } = sortDrop(files, "yours");
  const singles = [...textures.values(), ...others.filter(({ kind, name }) => !whyUnreadable(kind, name))];
  for (const file of singles) checkFileSize(packed.get(file)?.size ?? 0, limitOf(file));
  await unpack([...singles, ...models]);
  if (models.length > 0) await unpack(await sideFilesOf(models[await chooseModel(models, files)], files));
  return files;
}
