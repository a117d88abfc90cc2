import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { SQUARE, bitmap, gltfParts, gltfText, material, png } from "../../../../e2e/support/made-files";
import { withZipsOpened } from "./unpack";

const text = (words) => Buffer.from(words);
const zip = (members, options) => Buffer.from(zipSync(members, options));
const open = (bytes, language = "en") =>
  withZipsOpened([{ name: "a.zip", path: "a.zip", kind: "zip", file: new Blob([bytes]) }], language);
const unpacked = async (bytes) =>
  (await open(bytes)).flatMap(({ name, file }) => (file.size > 0 ? name : []));
const IMAGE = png(bitmap(2, 2, () => [1, 2, 3, 4]));

/** Sets a field of the last member, in its own header and in the list. */
function withField(bytes, field, value) {
  const [at, length] = { flags: [6, 2], method: [8, 2], size: [22, 4] }[field];
  bytes.writeUIntLE(value, bytes.lastIndexOf("PK\x03\x04") + at, length);
  bytes.writeUIntLE(value, bytes.lastIndexOf("PK\x01\x02") + at + 2, length);
  return bytes;
}

test("a zip gives its files under their paths, without folders or what a system keeps for itself", async () => {
  const files = await open(
    zip({
      "m/": text(""),
      "m\\src\\雾.js": text("fog"),
      "m/.DS_Store": text(""),
      "__MACOSX/m/._a.gltf": text(""),
    }),
  );
  expect(files).toMatchObject([{ name: "雾.js", path: "a.zip/m/src/雾.js", kind: "text" }]);
  expect(await files[0].file.text()).toBe("fog");
});

test.each(["en", "de", "ru", "zh-CN"])(
  "under %s, names in UTF-8 are read, flagged or not",
  async (language) => {
    const bytes = zip({ "Bäume.png": IMAGE });
    expect((await open(bytes, language))[0].name).toBe("Bäume.png");
    expect((await open(withField(bytes, "flags", 0), language))[0].name).toBe("Bäume.png");
  },
);

test.each([
  ["zh-CN", "\xce\xed.png", "雾.png"],
  ["ru", "\x92\xe3\xac\xa0\xad.png", "Туман.png"],
  ["de", "B\x84ume.png", "Bäume.png"],
])("under %s, other names are read in Windows' code page", async (language, stored, name) => {
  const blank = "#".repeat(stored.length);
  const bytes = Buffer.from(
    zip({ [blank]: IMAGE })
      .toString("latin1")
      .replaceAll(blank, stored),
    "latin1",
  );
  expect((await open(bytes, language))[0].name).toBe(name);
});

test.each([0, 6])(
  "at level %s, whichever byte is changed, it is refused or its data are right",
  async (level) => {
    const words = "glEnable(GL_BLEND); glEnable(GL_FOG);";
    const bytes = zip({ "a.c": text(words) }, { level });
    const outcomes = new Set();
    for (let at = 0; at < bytes.length; at++) {
      const reading = open(bytes.with(at, bytes[at] ^ 1)).then(([first]) => first?.file.text() ?? "no file");
      outcomes.add(
        await reading.catch(
          ({ message }) => /^The zip is (damaged|locked|packed)|limit/.test(message) || message,
        ),
      );
    }
    // A changed count or attribute leaves a sound zip with no file in it.
    expect(outcomes).toEqual(new Set([words, true, "no file"]));
  },
);

test("damage beyond a member's first bytes is found too", async () => {
  const bytes = zip({ "a.c": text("fog ".repeat(50_000)) }, { level: 0 });
  bytes[150_000] ^= 1;
  await expect(open(bytes)).rejects.toThrow("The zip is damaged: a.c does not unpack");
});

test("a password, another method and a lost end are each named", async () => {
  const sound = () => zip({ "a.png": IMAGE });
  await expect(open(withField(sound(), "flags", 1))).rejects.toThrow("The zip is locked");
  await expect(open(withField(sound(), "method", 9))).rejects.toThrow("another method than deflate");
  await expect(open(sound().subarray(0, 50))).rejects.toThrow("cut short");
});

test("only what will be read is unpacked", async () => {
  const parts = gltfParts({
    meshes: [{ ...SQUARE, material: 0 }],
    materials: [material("", [1, 1, 1, 1], { textured: true, normalTexture: { index: 1 } })],
    images: ["skin.png", "bumps.png"],
  });
  const images = { "skin.png": IMAGE, "bumps.png": IMAGE };
  const model = { "a.gltf": gltfText(parts, "a.bin"), "a.bin": parts.binary, ...images };
  const blend = { "a.blend": Buffer.alloc(99_999) };
  expect(await unpacked(zip({ ...model, ...blend }))).toEqual(["a.gltf", "a.bin", "skin.png"]);
  expect(await unpacked(zip({ ...images, ...blend }))).toEqual([]);
  expect(await unpacked(zip({ "inner.zip": zip(images) }))).toEqual(["bumps.png"]);
});

test("the limits on files and bytes are held from the list", async () => {
  const empty = Object.fromEntries(Array.from({ length: 5001 }, (_, index) => [`m/${index}`, text("")]));
  await expect(open(zip(empty))).rejects.toThrow("more than 5,000 files");
  const stating = (name, size) => open(withField(zip({ [name]: text("a".repeat(99_999)) }), "size", size));
  await expect(stating("a.glb", 2 ** 31)).rejects.toThrow("It unpacks to more than the limit of 1024 MB");
  await expect(stating("a.log", 2 ** 29)).rejects.toThrow("The file is 512 MB, and the limit is 100 MB");
  await expect(stating("a.log", 10)).rejects.toThrow("The zip is damaged");
});
