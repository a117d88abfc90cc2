// Shortens the recorder's minified script by an eighth, since a bookmarklet has to hold all of it and cannot unpack itself.
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type ESTree, Visitor, minifySync, parseSync } from "vite";

const withoutComments = (source: string): string => source.replace(/\/\*[^]*?\*\/|\/\/.*/g, "");

/** TypeScript's declarations of the language and the DOM, which have WebGL's constants too. */
function browserDeclarations(): string {
  const typescript = createRequire(import.meta.url).resolve("typescript/package.json");
  const compiler = `@typescript/typescript-${process.platform}-${process.arch}/package.json`;
  const folder = join(dirname(createRequire(typescript).resolve(compiler)), "lib");
  const files = readdirSync(folder).filter((name) => /^lib\.(dom|es).*\.d\.ts$/.test(name));
  return withoutComments(files.map((name) => readFileSync(join(folder, name), "utf8")).join("\n"));
}

const visit = (code: string, visitor: ConstructorParameters<typeof Visitor>[0]): void =>
  new Visitor(visitor).visit(parseSync("script.js", code).program);

/** Renames the members of the script's own classes, except those whose name occurs in `foreign` or as a string. */
function renameMembers(code: string, foreign: string): string {
  const reserved = new Set([...foreign.matchAll(/\w+/g), ...code.matchAll(/(?<=[`"'])\w+(?=[`"'])/g)].flat());
  const names = new Set<string>();
  const note = ({ key }: ESTree.MethodDefinition | ESTree.PropertyDefinition): void => {
    if (key.type === "Identifier" && !reserved.has(key.name)) names.add(key.name);
  };
  visit(code, { MethodDefinition: note, PropertyDefinition: note });
  const include = new RegExp(`^(${[...names].join("|")})$`);
  return minifySync("script.js", code, { mangleProps: { include } }).code;
}

/** Writes `gl.BLEND` as its number, and a long name that recurs, such as `gl.getParameter`, as `gl[$a]`. So too a string. */
function shortenAccesses(code: string, declarations: string): string {
  const contexts = declarations.match(/interface WebGL2?RenderingContextBase \{[^]*?\n\}/g)!.join();
  const constants = new Map(
    [...contexts.matchAll(/readonly (\w+): (0x\w+|\d+);/g)].map(([, name, value]) => [name, Number(value)]),
  );
  const edits: [start: number, end: number, text: string][] = [];
  const accesses = new Map<string, ESTree.StaticMemberExpression[]>();
  const strings = new Map<string, ESTree.TemplateLiteral[]>();
  visit(code, {
    // The minifier writes each string value as a template. The script has no tagged ones.
    TemplateLiteral(node) {
      const text = code.slice(node.start, node.end);
      if (node.expressions.length === 0) strings.set(text, [...(strings.get(text) ?? []), node]);
    },
    MemberExpression(node) {
      if (node.computed || node.property.type !== "Identifier") return;
      const { name } = node.property;
      if (constants.has(name) && node.object.type === "Identifier")
        edits.push([node.start, node.end, String(constants.get(name))]);
      else accesses.set(name, [...(accesses.get(name) ?? []), node as ESTree.StaticMemberExpression]);
    },
  });
  const variables: string[] = [];
  for (const [name, nodes] of accesses) {
    // Each use saves the name less three characters, and the declaration costs the name and six.
    if (nodes.length * (name.length - 3) <= name.length + 6) continue;
    const variable = `$$${variables.length}`;
    variables.push(`${variable}="${name}"`);
    for (const { property, optional } of nodes)
      edits.push([property.start - (optional ? 0 : 1), property.end, `[${variable}]`]);
  }
  for (const [text, nodes] of strings) {
    if (nodes.length * (text.length - 2) <= text.length + 4) continue;
    const variable = `$$${variables.length}`;
    variables.push(`${variable}=${text}`);
    for (const { start, end } of nodes) edits.push([start, end, `(${variable})`]);
  }
  const edited = edits
    .sort(([a], [b]) => b - a)
    .reduce((text, [start, end, put]) => text.slice(0, start) + put + text.slice(end), code);
  return minifySync("script.js", `(()=>{let ${variables.join()};${edited}})()`, { compress: false }).code;
}

/** `sharedFiles` have the names that the script shares with other code, such as the members of a recording. */
export function shortenScript(code: string, sharedFiles: string[]): string {
  const declarations = browserDeclarations();
  const shared = sharedFiles.map((file) => withoutComments(readFileSync(file, "utf8")));
  return shortenAccesses(renameMembers(code, [declarations, ...shared].join("\n")), declarations);
}
