// A change to a three.js program, in the text's own names and imports.
import { printThree, printValue } from "../../diagnosis/changes/print-three";
import type { ThreeChange } from "../../diagnosis/changes/three-change";
import type { MaterialKind, ThreeFacts } from "../../diagnosis/changes/three-facts";
import type { Material } from "../read/states/state";
import type { Item } from "../read/syntax/groups";
import { type Edit, type Target, after, replacing } from "./edit";
import { type Layout, type Statement, isBlock } from "./layout";

/** `glass`, `this.sparks.material`, `materials[2]` */
const PLACE = String.raw`[\w$#]+(?:\.[\w$#]+|\[[\w$."']+\])*`;
const ASSIGNED = new RegExp(
  String.raw`(?:^|[;,]|\b(?:const|let|var)\b)\s*(${PLACE})(?:\s*:[\w.<> ]+)?\s*=\s*$`,
);
const OBJECT_CLASS = /^(?:\w*Mesh|Points|Line(?:Segments|Loop)?|Sprite)$/;
const NAMED_IMPORT =
  /^(\s*import\s*\{)(?=[^}]*\}\s*from\s*["'](?:three(?:\/webgpu)?|[^"']*\/three[^"'/]*)["'])(\s*)/m;

export function threeFacts({ layout, changes, settings, materials }: Target): ThreeFacts {
  const { type = "", members = {} } = materials.at(0) ?? {};
  const isNode =
    type.endsWith("NodeMaterial") || layout.has("WebGPURenderer") || layout.text.includes("three/webgpu");
  const kinds: [MaterialKind, RegExp][] = [
    ["raw", /^RawShader/],
    ["shader", /^Shader/],
    ["sprite", /^Sprite/],
    ["points", /^Points/],
  ];
  const isUnfogged = settings.fog.skips === "blended";
  // `fog = true` throws on a ShaderMaterial, so for a material from elsewhere the fix has to test its kind.
  const other = type === "" && isUnfogged ? undefined : "mesh";
  return {
    kind: isNode ? "node" : (kinds.find(([, name]) => name.test(type))?.[0] ?? other),
    premultipliedAlpha: changes.premultiplied === true,
    transparent: "transparent" in members && changes["blend.enabled"] === true,
    fog: !isUnfogged,
    hasHook: "onBeforeCompile" in members,
    // A material that the text makes, and gives no map.
    ...(type !== "" && !("map" in members) && { map: null }),
  };
}

/** How the text reaches three.js's exports. `missing` gets those that it has yet to import by name. */
function exportsIn(layout: Layout, missing: Set<string>): (name: string) => string {
  const namespace = /\bimport\s*\*\s*as\s+([\w$]+)\s+from\s*["'][^"']*three(?:\/webgpu|[\w.@]*)["']/.exec(
    layout.text,
  )?.[1];
  const hasBareClasses = /\bnew\s+(?:\w+Material|Fog\w*)\b/.test(layout.text);
  const prefix =
    namespace ?? (layout.has("THREE") || !(hasBareClasses || NAMED_IMPORT.test(layout.text)) ? "THREE" : "");
  return (name) => {
    if (!prefix && !layout.has(name)) missing.add(name);
    return prefix ? `${prefix}.${name}` : name;
  };
}

function importEdit({ lines }: Layout, names: string[]): Edit {
  const text = lines.join("\n");
  const match = NAMED_IMPORT.exec(text);
  if (!match) return { code: `import { ${names.join(", ")} } from "three";` };
  const line = text.slice(0, match.index + match[1].length).split("\n").length;
  const added = match[2].includes("\n") ? `{\n  ${names.join(",\n  ")},` : `{ ${names.join(", ")},`;
  return replacing(line, lines[line - 1].trim().replace("{", added));
}

interface Construction {
  /** The items from `new` to the closing bracket, with what stands before and after them in the same brackets. */
  items: Item[];
  start: number;
  end: number;
  /** The `new Mesh(…)` whose argument it is. */
  object?: Construction;
  depth: number;
}

/** Each `new Type(…)` in these items, other than in a function's body. */
function constructions(items: Item[], depth = 0, object?: Construction): Construction[] {
  return items.flatMap((item, at) => {
    if (item.kind !== "group" || isBlock(items, at)) return [];
    const start = [at - 2, at - 4].find((index) => item.text === "(" && items[index]?.text === "new");
    const own = start === undefined ? undefined : { items, start, end: at, object, depth };
    const inner = constructions(
      item.items,
      depth + 1,
      own && OBJECT_CLASS.test(items[at - 1].text) ? own : undefined,
    );
    return own ? [own, ...inner] : inner;
  });
}

/** A statement's source, split before, at and after a construction. */
function split(layout: Layout, { source, first }: Statement, { items, start, end }: Construction): string[] {
  const lines = source.split("\n");
  const [from, to] = [items[start].first, items[end].last].map((index) => {
    const { line, column } = layout.tokens[index];
    const indent = layout.lines[line - 1].length - lines[line - first].length;
    return lines.slice(0, line - first).reduce((sum, { length }) => sum + length + 1, column - 1 - indent);
  });
  return [source.slice(0, from), source.slice(from, to + 1), source.slice(to + 1)];
}

/** `glass` for `const glass = new …(…);` */
function assignedName(
  layout: Layout,
  statement: Statement,
  made: Construction | undefined,
): string | undefined {
  if (made?.depth !== 0 || !/^[;,]?$/.test(made.items[made.end + 1]?.text ?? "")) return undefined;
  return ASSIGNED.exec(split(layout, statement, made)[0])?.[1];
}

/** Puts the lines after the material is made, and first gives a name to one that has none. */
function afterConstruction(
  layout: Layout,
  { type, line }: Material,
  print: (name: string) => string,
): Edit | undefined {
  const statement = layout.statementAt(line);
  const found = constructions(statement?.items ?? []).filter(
    ({ items, end }) => items[end - 1].text === type && items[end - 1].line === line,
  );
  if (!statement || found.length !== 1) return undefined;
  const object = assignedName(layout, statement, found[0].object);
  const name = assignedName(layout, statement, found[0]) ?? (object && `${object}.material`);
  if (name) return after(statement, print(name));
  const [head, made, tail] = split(layout, statement, found[0]);
  // It moves to a line above, which is safe only if it always runs, and needs nothing that its statement defines.
  const declarators = statement.items.filter(({ text }) => text === ",");
  if (declarators.length > 0 || /=>|[?;]|&&|\|\||\b(?:if|else|for|while|case|class|function)\b/.test(head))
    return undefined;
  const fresh = layout.freshName(type[0].toLowerCase() + type.slice(1));
  return replacing(
    statement.first,
    `const ${fresh} = ${made};\n${print(fresh)}\n${head}${fresh}${tail}`,
    statement.last,
  );
}

/** Puts the lines after the last `material.member = …` of these members. */
function afterAssignment(layout: Layout, lines: number[], print: (name: string) => string): Edit | undefined {
  const statement = layout.statementAt(Math.max(...lines, 0));
  const name = new RegExp(String.raw`^(${PLACE})\.(?!material\b)\w+\s*=[^=]`).exec(
    statement?.source ?? "",
  )?.[1];
  return name && !/\bnew\s+[\w.]*Material\b/.test(statement!.source)
    ? after(statement, print(name))
    : undefined;
}

/** Changes the values in the material's options, if it has them all there: `{ depthWrite: true }`. */
function inOptions(
  layout: Layout,
  material: Material,
  values: object,
  exported: (name: string) => string,
): Edit[] | undefined {
  const statement = layout.statementAt(material.line);
  const edits = new Map<number, string>();
  for (const [member, value] of Object.entries(values)) {
    const line = material.members[member];
    if (!statement || !(line >= statement.first && line <= statement.last)) return undefined;
    const parts = (edits.get(line) ?? layout.lines[line - 1].trim()).split(
      new RegExp(String.raw`(?<=\b${member}: ?)[\w.]+(?= *(?:[,}]|$))`),
    );
    if (parts.length !== 2) return undefined;
    edits.set(line, parts.join(printValue(member, value, { exported })));
  }
  return [...edits].map(([line, code]) => replacing(line, code));
}

function materialEdits(
  { layout }: Target,
  material: Material,
  change: ThreeChange,
  exported: (name: string) => string,
): Edit[] {
  const values = change.flatMap((step) => (step.do === "set" ? Object.entries(step.values) : []));
  const isPlain = change.every((step) => step.do === "set");
  const reworded = isPlain && inOptions(layout, material, Object.fromEntries(values), exported);
  if (reworded) return reworded;
  const print = (name: string): string =>
    printThree(change, { material: name, object: "yourObject", exported });
  // The lines go after any that would undo them. `needsUpdate` goes after the change that it is for.
  const rivals = [
    ...values.map(([member]) => (member === "needsUpdate" ? "transparent" : member)),
    ...(isPlain ? [] : ["onBeforeCompile"]),
  ];
  const lines = material.type
    ? rivals.flatMap((member) => material.members[member] ?? [])
    : Object.values(material.members);
  const edit = afterAssignment(layout, lines, print) ?? afterConstruction(layout, material, print);
  return [edit ?? { code: print("yourMaterial") }];
}

/** The statement that gives the scene its fog, and the scene's name there. */
export function sceneFogIn({ layout, sources }: Target): [Statement, string] | [] {
  const assignment = new RegExp(String.raw`^\s*(${PLACE})\.fog\s*=[^=]`);
  const line = layout.lines.findLastIndex((each) => assignment.test(each.slice(0, 240))) + 1;
  const statement = layout.statementAt(line >= (sources["fog.enabled"] ?? 0) - 1 ? line : 0);
  const name = statement && assignment.exec(statement.source)?.[1];
  return name ? [statement, name] : [];
}

/** A change of the background goes after both the fog and the old background. */
function sceneEdits(target: Target, change: ThreeChange, exported: (name: string) => string): Edit[] {
  const [fog, scene = "scene"] = sceneFogIn(target);
  const old = target.layout.statementAt(target.sources["background.color"]);
  const code = printThree(change, { scene, exported });
  if (!fog || old?.block !== fog.block) return [{ code }];
  const isAssignment = old.source.startsWith(`${scene}.background`) && !/;\s*[^\s/]/.test(old.source);
  if (old.first < fog.first) return [after(fog, code)];
  return [
    isAssignment && change[0].do === "color-background"
      ? replacing(old.first, code, old.last)
      : after(old, code),
  ];
}

/** A state may stand for several materials that are set up alike, and each gets the change. */
export function threeEdits(target: Target, change: ThreeChange): Edit[] {
  const missing = new Set<string>();
  const exported = exportsIn(target.layout, missing);
  const edits = change.some((step) => step.do.startsWith("color-"))
    ? sceneEdits(target, change, exported)
    : target.materials.flatMap((material) => materialEdits(target, material, change, exported));
  return missing.size > 0 ? [importEdit(target.layout, [...missing]), ...edits] : edits;
}
