// Writes a page of plain-pages.js, with a fix in its slot, as C++ for opengl-stage.cpp.
import { PLAIN_PAGES } from "./plain-pages.js";
import { pageOf, partsOf, projectionOf, shadersOf, slotOf, verticesOf } from "./plain-shaders.js";

const braces = (values) => `{ ${values.join(", ")} }`;
const quoted = (text) => JSON.stringify(text);

/** The statements that show the page. Each distinct thing is a variable, since a page may draw one 300 times. */
export function statementsFor(name, { healthy = false, fix = "" } = {}) {
  const [page, parts] = [pageOf(name, healthy), partsOf(fix)];
  const [variables, declarations] = [new Map(), []];
  const listOf = (things = []) => braces(things.map((thing) => variables.get(thing) ?? declare(thing)));

  function declare(thing) {
    const { depthTest = true, depthWrite = true, writesColor = true, culls, isSmooth, fog, layer } = thing;
    const members = [
      quoted(thing.name ?? ""),
      ...[thing.center, verticesOf(thing), thing.color].map(braces),
      braces((thing.blend || []).map((factor) => `GL_${factor}`)),
      ...[depthTest, depthWrite, writesColor, culls, isSmooth, fog, layer?.isSrgb].map(Boolean),
      thing.cutoff ?? 0,
      braces(thing.texture ?? []),
      listOf(layer?.things),
      ...[...shadersOf(thing, parts, "330"), shadersOf({ ...thing, fog: "z" }, parts, "330")[1]].map(quoted),
    ];
    variables.set(thing, `thing${variables.size}`);
    declarations.push(`const Thing ${variables.get(thing)} = ${braces(members)};`);
    return variables.get(thing);
  }

  const { color, start, end } = page.fog;
  const members = [
    ...[page.clear, [...color, start, end], projectionOf(page)].map(braces),
    listOf(page.things),
    listOf(page.solids),
    Boolean(PLAIN_PAGES[name].fixedFunction),
    /Mask/.test(fix),
    fix.includes("water"),
    quoted(parts.subject && slotOf(name, "opengl")),
    ...[parts.subject, parts.second].map((statements) => `[] {\n${statements}\n}`),
  ];
  return `{\n${declarations.join("\n")}\nshow(${braces(members)});\n}`;
}
