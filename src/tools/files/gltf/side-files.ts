// A model's addresses are looked for among the files that came with it, and nowhere else. Nothing is fetched.
import { BufferUtils } from "@gltf-transform/core";
import { InputError } from "../../../model/errors";
import type { DroppedFile } from "../drop/kinds";
import { refuseDamaged } from "./schema";

const MOST_NAMED = 6;

function unescaped(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    // A bare % sign.
    return address;
  }
}

/** Exporters and file systems disagree on case, slashes and accents. */
function stepsOf(path: string): string[] {
  const steps: string[] = [];
  for (const step of path.normalize().toLowerCase().split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps;
}

function sharedEnding(first: string[], second: string[]): number {
  let count = 0;
  while (count < first.length && first.at(-1 - count) === second.at(-1 - count)) count++;
  return count;
}

function embedded(address: string): Blob {
  try {
    return new Blob([BufferUtils.createBufferFromDataURI(address)]);
  } catch {
    return refuseDamaged("one of its embedded files is not base64");
  }
}

export const isEmbedded = (address: string): boolean => address.startsWith("data:");

/** An address as people would look for it. Its end says the most. */
export function nameOfAddress(address: string): string {
  const name = unescaped(address);
  return name.length > 80 ? `…${name.slice(-80)}` : name;
}

export class SideFiles<File extends DroppedFile = DroppedFile> {
  private readonly byName = new Map<string | undefined, { steps: string[]; file: File }[]>();

  constructor(
    private readonly modelPath: string,
    files: File[],
  ) {
    for (const file of files) {
      const steps = stepsOf(file.path);
      this.byName.set(steps.at(-1), [...(this.byName.get(steps.at(-1)) ?? []), { steps, file }]);
    }
  }

  has(address: string): boolean {
    return isEmbedded(address) || this.find(address) !== undefined;
  }

  get(address: string): Blob {
    return isEmbedded(address) ? embedded(address) : (this.find(address)?.file ?? refuseMissing([address]));
  }

  /** Names all that are missing at once. */
  require(addresses: string[]): void {
    const missing = [...new Set(addresses)].filter((address) => !this.has(address));
    if (missing.length > 0) refuseMissing(missing);
  }

  /** Of the files with that name, the one whose folders agree best: chosen one by one, files have no folders. */
  find(address: string): File | undefined {
    for (const spelling of [unescaped(address), address]) {
      const wanted = stepsOf(`${this.modelPath}/../${spelling}`);
      const [best] = (this.byName.get(wanted.at(-1)) ?? []).toSorted(
        (a, b) => sharedEnding(b.steps, wanted) - sharedEnding(a.steps, wanted),
      );
      if (best) return best.file;
    }
    return undefined;
  }
}

function refuseMissing(addresses: string[]): never {
  const names = addresses.slice(0, MOST_NAMED).map(nameOfAddress).join(", ");
  const more = addresses.length > MOST_NAMED ? ` and ${addresses.length - MOST_NAMED} more` : "";
  const remote = addresses.some((address) => /^(https?:)?\/\//i.test(address));
  throw new InputError(
    `It needs ${names}${more}, which did not come with it.${remote ? " Addresses are never fetched." : ""} Drop the model together with its side files, or drop its folder.`,
  );
}
