import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SEED } from "../../e2e/support/arbitraries";
import { InputError } from "../model/errors";
import { readCard } from "./card";
import { readQuery } from "./link";
import { readFile } from "./open-file";

const fixture = (name) => readFileSync(`e2e/fixtures/version-1/${name}`, "utf8");
const open = (text) => readFile(Buffer.from(text));
const CARD = JSON.parse(fixture("card.json"));

// These files are what released versions wrote. They are never edited.
describe("version 1", () => {
  test.each(JSON.parse(fixture("links.json")))("the link $query opens whole", ({ query, ...expected }) => {
    expect(readQuery(query)).toMatchObject({ ...expected, problems: [] });
  });

  test("a settings file opens whole", () => {
    const { settings, comparison, time } = JSON.parse(fixture("settings.json"));
    expect(open(fixture("settings.json")).moment).toMatchObject({ settings, comparison, time });
  });

  test("a card opens whole", () => {
    const { size, frame } = open(fixture("card.json")).card;
    expect([size, frame.clear]).toEqual([{ width: 64, height: 48 }, CARD.clear]);
    expect(frame.draws).toMatchObject([
      {
        fog: { ...CARD.draws[0].fog, enabled: true },
        blend: { ...CARD.draws[0].blend, enabled: true },
        material: { color1: CARD.draws[0].color1 },
        depthWrite: false,
      },
    ]);
    expect([...frame.draws[0].mesh.fogFactors]).toEqual([51, 255, 255]);
  });
});

describe.each(["settings.json", "card.json"])("%s reads like the clean file", (name) => {
  const clean = fixture(name);
  test.each([
    ["with a byte-order mark", Buffer.from(`\ufeff${clean}`)],
    ["in UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["in big-endian UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le").swap16()],
    ["in UTF-16 without a mark", Buffer.from(clean, "utf16le")],
    ["in a code fence", Buffer.from(`\`\`\`json\r\n${clean}\`\`\`\r\n`)],
    ["with CRLF", Buffer.from(clean.replaceAll("\n", "\r\n"))],
    ["with comments", Buffer.from(`// [[[ mine\n${clean.replace("{", "{ /* } */")}`)],
    ["with trailing commas", Buffer.from(clean.replace(/(\S)(\n\s*[\]}])/g, "$1,$2"))],
    ["in capitals", Buffer.from(clean.replace(/"[^"]*"/g, (text) => text.toUpperCase()))],
    ["with typed numbers", Buffer.from(clean.replace(/: (0)\.(\d+)/g, ': " $1,$2"'))],
  ])("%s", (_, bytes) => expect(readFile(bytes)).toEqual(open(clean)));
});

test("the example cards open", () => {
  for (const name of readdirSync("cards")) expect(readFile(readFileSync(`cards/${name}`)).kind).toBe("card");
});

test.each([
  ["", "The file is empty"],
  ['{\n  "lights": 1\n  "opacity": 1 }', "comma expected at line 3, column 3"],
  ['{"lights": 1} {"lights": 2}', "not valid JSON"],
  ['{"opacity": NaN}', 'invalid symbol "NaN" at line 1, column 13'],
  ["[1, 2]", "The file must be a settings object or a card"],
  ['{"name": "some-package"}', "name is not a setting"],
  ['{"version": 2, "settings": {"new": 1}}', "version 2, from a newer Blend Lab"],
  ['{"settings": {}, "time": null}', "time must be a number"],
  ['{"fog": {"color": [1, "n/a", null]}}', 'not [1, "n/a", null]'],
  ['{"version": 1}', "It is JSON, but not a settings file"],
  ['{"settings": {}, "comparison": {"a": {"lights": 9}}}', "comparison.a.lights must be"],
  ['{"a":'.repeat(50), "the limit is 32 levels"],
  ["[}".repeat(50_000), "not valid JSON"],
])("a file is refused with the cause (%#)", (text, message) => expect(() => open(text)).toThrow(message));

test.each([
  [(card) => delete card.size, "size is missing."],
  [(card) => (card.size = [64, 5000]), "size[1] must be a whole number from 1 to 4096, not 5000."],
  [(card) => (card.projection.far = 0.5), "projection.far (0.5) must be greater than projection.near (1)."],
  [(card) => (card.projection.type = "orthographic"), "projection.height is missing."],
  [
    (card) => card.draws[0].vertices.pop(),
    "draws[0].vertices must be a list with three vertices for each triangle",
  ],
  [
    (card) => (card.draws[0].vertices[1].position[2] = null),
    "draws[0].vertices[1].position must be 3 numbers",
  ],
  [
    (card) => (card.draws[0].vertices[2].color = [255, 0, 0, 1]),
    "draws[0].vertices[2].color must be a colour of 4 numbers from 0 to 1",
  ],
  [(card) => (card.draws[0].fog.formula = "cubic"), "draws[0].fog.formula must be one of"],
  [(card) => (card.draws[0].fog.end = 9), "draws[0].fog.end is not known here"],
  [
    (card) => (card.draws[0].blend.op = "min"),
    "draws[0].blend: Direct3D leaves dual-source factors undefined",
  ],
  [(card) => delete card.draws[0].color1, "draws[0].color1 is missing"],
  [(card) => (card.draws = Array(1001).fill(card.draws[0])), "at most 1000 draws"],
  [(card) => (card.draws[0].vertices = Array(3e6).fill(null)), "the limit is 90000"],
])("a card is refused with the field's path (%#)", (spoil, message) => {
  const card = structuredClone(CARD);
  spoil(card);
  expect(() => readCard(card)).toThrow(message);
});

/** A valid document with one member, at any depth, replaced by anything. */
const spoiled = (document) =>
  fc.tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 6 }), fc.jsonValue()).map(([turns, junk]) => {
    const replace = (node, [turn, ...rest]) => {
      const names = node && typeof node === "object" ? Object.keys(node) : [];
      if (turn === undefined || names.length === 0) return junk;
      const name = names[turn % names.length];
      return Object.assign(structuredClone(node), { [name]: replace(node[name], rest) });
    };
    return replace(document, turns);
  });

test("any bytes, text or JSON give a result or a clear error", () => {
  const json = fc.oneof(fc.jsonValue(), spoiled(CARD), spoiled(JSON.parse(fixture("settings.json"))));
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc.string({ unit: "binary" }).map((text) => Buffer.from(text)),
    json.map((value) => Buffer.from(JSON.stringify(value))),
  );
  const expectResultOrRefusal = (read) => {
    try {
      expect(read()).toBeTypeOf("object");
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  };
  fc.assert(
    fc.property(
      bytes,
      fc.oneof(
        fc.anything({ withBigInt: true, withNullPrototype: true, withSparseArray: true }),
        spoiled(CARD),
      ),
      (file, card) => {
        expectResultOrRefusal(() => readFile(file));
        expectResultOrRefusal(() => readCard(card));
      },
    ),
    { seed: SEED, numRuns: 3000 },
  );
});

test("a card in a legacy code page opens, with a warning that names the cause", () => {
  const text = JSON.stringify({ ...CARD, about: "Brume légère" });
  expect(readFile(Buffer.from(text, "latin1"))).toMatchObject({
    card: { about: "Brume légère" },
    warning: expect.stringContaining("not valid UTF-8 and was read as Windows-1252"),
  });
  expect(open(text)).not.toHaveProperty("warning");
  const damaged = Buffer.concat([Buffer.from("\ufeff"), Buffer.from(text, "latin1")]);
  expect(readFile(damaged).warning).toContain("not valid UTF-8, so");
  const [before, after] = text.split("Brume").map((part) => Buffer.from(part));
  expect(readFile(Buffer.concat([before, Buffer.of(0xeb), after])).card.about).toBe("\ufffd légère");
  // In Shift JIS, the second byte of a letter can be a backslash.
  expect(() =>
    readFile(Buffer.concat([before, Buffer.of(0x95, 0x5c), after]).filter((byte) => byte !== 0xc3)),
  ).toThrow("Save it as UTF-8");
});

test.each([
  ["a picture", readFileSync("public/icon-192.png")],
  ["a photograph", readFileSync("public/preview.jpg")],
  ["an archive", gzipSync(fixture("card.json"))],
  ["zeros", Buffer.alloc(64)],
])("%s is called binary", (_, bytes) => expect(() => readFile(bytes)).toThrow("The file is binary data"));
