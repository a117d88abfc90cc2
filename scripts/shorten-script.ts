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

type Edit = [start: number, end: number, text: string];

/** From the last to the first, so that each one's place still holds. */
const withEdits = (code: string, edits: Edit[]): string =>
  edits
    .sort((a, b) => b[0] - a[0] || b[1] - a[1])
    .reduce((text, [start, end, put]) => text.slice(0, start) + put + text.slice(end), code);

const GLOBALS =
  /\b(Math|Reflect|Object|Number|Error|Promise|Map|String|Array|Boolean|(Uint8|Float32)Array|AbortController|document|window)\b/g;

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
  const edits: Edit[] = [];
  const accesses = new Map<string, [start: number, end: number][]>();
  const note = (name: string, place: [number, number]): void =>
    void accesses.set(name, [...(accesses.get(name) ?? []), place]);
  const strings = new Map<string, ESTree.TemplateLiteral[]>();
  visit(code, {
    // The minifier writes each string value as a template. The script has no tagged ones.
    TemplateLiteral(node) {
      const text = code.slice(node.start, node.end);
      if (node.expressions.length === 0) strings.set(text, [...(strings.get(text) ?? []), node]);
    },
    UnaryExpression({ start, end }) {
      if (code.slice(start, end) === "void 0") edits.push([start, end, "$$undefined"]);
    },
    // A key that recurs is shortened as an access is: `{ target: a }` becomes `{ [$a]: a }`.
    Property({ key, computed, shorthand }) {
      if (!computed && !shorthand && key.type === "Identifier") note(key.name, [key.start, key.end]);
    },
    MemberExpression(node) {
      if (node.computed || node.property.type !== "Identifier") return;
      const { name } = node.property;
      if (constants.has(name) && node.object.type === "Identifier")
        edits.push([node.start, node.end, String(constants.get(name))]);
      else note(name, [node.property.start - (node.optional ? 0 : 1), node.property.end]);
    },
  });
  const variables: string[] = [];
  for (const [name, nodes] of accesses) {
    // Each use saves the name less three characters, and the declaration costs the name and six.
    if (nodes.length * (name.length - 3) <= name.length + 6) continue;
    const variable = `$$${variables.length}`;
    variables.push(`${variable}="${name}"`);
    for (const [start, end] of nodes) edits.push([start, end, `[${variable}]`]);
  }
  for (const [text, nodes] of strings) {
    if (nodes.length * (text.length - 2) <= text.length + 4) continue;
    const variable = `$$${variables.length}`;
    variables.push(`${variable}=${text}`);
    for (const { start, end } of nodes) edits.push([start, end, `(${variable})`]);
  }
  const edited = withEdits(code, edits);
  // As parameters, the globals get short names too.
  const globals = [...new Set(code.match(GLOBALS))].join();
  const whole = `((${globals})=>{let $$undefined,${variables.join()};${edited}})(${globals})`;
  return minifySync("script.js", whole, { compress: false }).code;
}

/** In a method that says `this` often, a variable stands for it. */
function shortenThis(code: string): string {
  const edits: Edit[] = [];
  /** For each function or class that is being visited, its own uses. */
  const uses: ESTree.ThisExpression[][] = [[]];
  const enter = (): void => void uses.push([]);
  const leave = (): void => void uses.pop();
  visit(code, {
    ThisExpression: (node) => void uses.at(-1)!.push(node),
    ClassBody: enter,
    "ClassBody:exit": leave,
    FunctionDeclaration: enter,
    "FunctionDeclaration:exit": leave,
    FunctionExpression: enter,
    "FunctionExpression:exit"({ body }) {
      const own = uses.pop()!.filter(({ start }) => start > body!.start);
      if (own.length < 4 || code.slice(body!.start, body!.end).includes("super(")) return;
      edits.push([body!.start + 1, body!.start + 1, "let $$this=this;"]);
      for (const { start, end } of own) edits.push([start, end, "$$this"]);
    },
  });
  return withEdits(code, edits);
}

/** `sharedFiles` have the names that the script shares with other code, such as the members of a recording. */
export function shortenScript(code: string, sharedFiles: string[]): string {
  const declarations = browserDeclarations();
  const shared = sharedFiles.map((file) => withoutComments(readFileSync(file, "utf8")));
  return shortenAccesses(
    shortenThis(renameMembers(code, [declarations, ...shared].join("\n"))),
    declarations,
  );
}
