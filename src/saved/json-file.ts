// Bytes to a JSON value, for files as editors save them: byte-order marks, UTF-16, comments and trailing commas.
import {
  type ParseError,
  createScanner,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  visit,
} from "jsonc-parser";
import { InputError, describe, messageOf } from "../model/errors";
import { LIMITS, checkFileSize } from "../model/limits";

const OPTIONS = { allowTrailingComma: true };

/** JSON starts with an ASCII character, so UTF-16 without a mark shows by its zero byte. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  const isUtf32 = (first === 0 && second === 0) || (third === 0 && fourth === 0);
  if (isUtf32) throw new InputError("The file is binary data or UTF-32, not UTF-8 or UTF-16 text.");
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

export function decodeText(bytes: Uint8Array): { text: string; warning?: string } {
  const encoding = encodingOf(bytes);
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const count = (letters: RegExp): number => text.split(letters).length;
    // A stray byte leaves most letters whole. A legacy code page does not, and Windows' Western one is the commonest.
    const isLegacy = encoding === "utf-8" && bytes[0] !== 0xef && count(/\ufffd/) > count(/[\x80-\ufffc]/);
    return {
      text: isLegacy ? new TextDecoder("windows-1252").decode(bytes) : text,
      warning: `The file is not valid ${encoding.toUpperCase()}${isLegacy ? " and was read as Windows-1252" : ""}, so some letters may be wrong. Save it as UTF-8.`,
    };
  }
}

/** Control characters other than white space, and what could not be decoded. */
const NOT_TEXT = /[^\s -\ufffc]/;

/** The parser recurses, so depth is checked before it runs. */
function checkNesting(text: string): void {
  const scanner = createScanner(text, true);
  for (let depth = 0; scanner.getPosition() < text.length;) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === "{" || first === "[") depth++;
    if (first === "}" || first === "]") depth = Math.max(depth - 1, 0);
    if (depth > LIMITS.nesting)
      throw new InputError(`The file is nested too deeply: the limit is ${LIMITS.nesting} levels.`);
  }
}

function refuseSyntax(text: string, error: ParseError["error"], offset: number): never {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const fault = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const symbol = fault === "invalid symbol" ? ` ${describe(/[^\s,\]}]*/.exec(text.slice(offset))?.[0])}` : "";
  throw new InputError(
    `The file is not valid JSON: ${fault}${symbol} at line ${lines.length}, column ${lines[lines.length - 1].length + 1}.`,
  );
}

/** Drops a code fence that was copied along with the JSON. The line breaks stay, for the line numbers in messages. */
export const withoutFences = (text: string): string => text.replace(/^```\w*[ \t]*$/gm, "");

export function readJson(bytes: Uint8Array): { json: unknown; warning?: string } {
  checkFileSize(bytes.length, LIMITS.textFileBytes);
  const { text: decoded, warning } = decodeText(bytes);
  // Text pasted from a web page brings no-break spaces, and DOS tools end a file with Ctrl-Z.
  const text = withoutFences(decoded.replace(/[\u00a0\ufeff]/g, " ").replaceAll("\x1a", ""));
  if (text.trim() === "") throw new InputError("The file is empty.");
  try {
    checkNesting(text);
    // Stops at the first fault, since recovering from faults can recurse without any nesting.
    visit(text, { onError: (error, offset) => refuseSyntax(text, error, offset) }, OPTIONS);
  } catch (error) {
    if (NOT_TEXT.test(text))
      throw new InputError("The file is binary data, not the text of settings or a card.");
    throw warning ? new InputError(`${messageOf(error)} ${warning}`) : error;
  }
  const tree = parseTree(text, [], OPTIONS);
  return { json: tree ? getNodeValue(tree) : null, warning };
}
