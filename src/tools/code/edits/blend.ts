// A change of the blend state, made in the program's own lines where that is safe.
import { withPlainFactors } from "../../../model/pipeline/blend";
import type { Key } from "../../../model/settings/settings";
import { EQUATION, type EquationPart, spellPart } from "../../diagnosis/apis/names";
import { type Change, type Edit, sourceOf, withWord } from "./change";
import type { BlendPart } from "../../diagnosis/apis/statements";

const keyOf = (part: BlendPart): Key => `blend.${part}`;
const PARTS: BlendPart[] = ["enabled", ...EQUATION, "writeMask"];

/** Changes single words. That cannot part alpha from the colour, where one word stands for both. */
function reworded(change: Change, parts: BlendPart[]): Edit[] | undefined {
  const { dialect, sources, before, after } = change;
  const edits = new Map<number, string>();
  for (const part of parts) {
    const line = sources[keyOf(part)];
    if (!dialect.names || !line || part === "enabled" || part === "writeMask") return undefined;
    const twin = part.replace("Alpha", "") as EquationPart;
    if (twin !== part && sources[keyOf(twin)] === line) return undefined;
    const { names } = dialect;
    const [old, word] = [before, after].map(({ blend }) => spellPart(names, blend, part));
    const code = withWord(edits.get(line) ?? sourceOf(change, keyOf(part)), old, word);
    if (!code) return undefined;
    edits.set(line, code);
  }
  return [...edits].map(([line, code]) => ({ line, code }));
}

/** Whether the new statement can take a line's place: it is the same call or member, and stands alone. */
function canReplace(old: string | undefined, code: string): boolean {
  const head = /^[\w.>[\]-]+(?:\(D3DRS_\w+)?/.exec(code)?.[0].replace(/Separate$/, "") ?? code;
  const isWhole =
    old?.split("(").length === old?.split(")").length && old?.split("{").length === old?.split("}").length;
  if (old === undefined || !isWhole || /;\s*[^\s/]/.test(old)) return false;
  return old.startsWith(head) && /^(?:Separate)?\W/.test(old.slice(head.length));
}

export function blendEdits(change: Change): Edit[] {
  const { dialect, keys, sources, owner, after } = change;
  const parts = PARTS.filter((part) => keys.includes(keyOf(part)));
  if (parts.length === 0 || !dialect.blend) return [];
  return (
    reworded(change, parts) ??
    dialect
      .blend(change.api === "webgpu" ? withPlainFactors(after.blend) : after.blend, owner)
      .flatMap(([code, own]) => {
        const part = own.find((each) => parts.includes(each));
        if (!part) return [];
        return canReplace(sourceOf(change, keyOf(part)), code)
          ? { code, line: sources[keyOf(part)] }
          : { code };
      })
  );
}
