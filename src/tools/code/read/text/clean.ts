// Takes off what forums, mail and web pages put round code. Every line keeps its number.

const ENTITIES: Partial<Record<string, string>> = {
  lt: "<",
  gt: ">",
  amp: "&",
  quot: '"',
  apos: "'",
  nbsp: " ",
};

function decodeEntity(entity: string, name: string): string {
  if (!name.startsWith("#")) return ENTITIES[name] ?? entity;
  const code = Number(`0${name.slice(1)}`);
  return code >= 32 && code <= 0xffff ? String.fromCharCode(code) : " ";
}

const plainCharacters = (text: string): string =>
  text
    .replace(
      /<\/?(?:script|pre|code|span|br|p|div|b|i)(?: [^<>\n]{0,200}|\/)?>(?![\w ]*[(;=])|<\/?(?:script|pre|code)>/g,
      " ",
    )
    .replace(/&(?:amp;)?(lt|gt|amp|quot|apos|nbsp|#\d{1,5}|#x[\da-fA-F]{1,4});/g, decodeEntity)
    .replace(/[‘’]/g, "'")
    .replace(/[“”„]/g, '"')
    .replace(/[–−]/g, "-")
    .replace(/[\u200b-\u200d\u00ad]/g, "")
    .replace(/[^\S\n\t ]/g, " ");

const LINE_NUMBER = /^[ \t]{0,12}(\d{1,6})(?:[.:|](?!\d|[fF]\b)|(?=\s|$))/;

/** A leading number is a line number if its neighbours count on from it, or if a word follows: "12 glEnable(". */
function withoutLineNumbers(lines: string[]): string[] {
  const numbered = lines.flatMap((line, index) => {
    const match = LINE_NUMBER.exec(line);
    return match ? [{ index, number: Number(match[1]), rest: line.slice(match[0].length) }] : [];
  });
  const result = [...lines];
  for (const [at, { index, number, rest }] of numbered.entries()) {
    const counts = numbered[at - 1]?.number === number - 1 || numbered[at + 1]?.number === number + 1;
    if (counts || /^\s+[A-Za-z_#]/.test(rest)) result[index] = rest;
  }
  return result;
}

const isDiff = (lines: string[]): boolean => lines.some((line) => /^(?:@@ |```diff)/.test(line));

/** The lines that a diff takes out, with every other line blank. */
export function removedBy(text: string): string {
  const lines = splitLines(text);
  return isDiff(lines) ? lines.map((line) => (/^-(?!--)/.test(line) ? line.slice(1) : "")).join("\n") : "";
}

/** A diff reads as the code that it leaves. */
const afterDiff = (lines: string[]): string[] =>
  isDiff(lines)
    ? lines.map((line) => (/^(?:-|@@|\+\+\+)/.test(line) ? "" : line.replace(/^\+/, " ")))
    : lines;

export const splitLines = (text: string): string[] => text.split(/\r\n|\r|\n/);

/** A fence (which `clean` turns into ";"), a heading, a list item, or a lead-in such as "I also tried this:". */
const BEGINS_QUOTE =
  /^;$|^#{2,6} |^[-*] +`|^(?!if |elif |for |while |with |except )(?:[A-Za-z']+ ){2,12}[a-z]+:(?!:)/;

/** Numbers the pieces of code that a post quotes. By line of the cleaned text, from 1. */
export function quotesOf(text: string): number[] {
  let count = 0;
  return [0, ...text.split("\n").map((line) => (count += Number(BEGINS_QUOTE.test(line))))];
}

export function clean(text: string): string {
  const lines = splitLines(text).map((line) => plainCharacters(line).replace(/^ {0,3}(?:> ?){1,9}/, ""));
  return withoutLineNumbers(afterDiff(lines))
    .map((line) => (/^\s*(?:`{3,9}|~~~)[\w+#-]*\s*$/.test(line) ? ";" : line.replace(/`{3,}/g, ";")))
    .join("\n");
}
