import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { unzip } from "./zip";

const text = (words) => Buffer.from(words);
const open = (bytes, bytesLeft = 2 ** 30, language = "en") =>
  unzip([{ name: "a.zip", path: "a.zip", file: new Blob([bytes]) }], bytesLeft, language);
const emptyFiles = (count) =>
  zipSync(Object.fromEntries(Array.from({ length: count }, (_, index) => [`m/${index}`, text("")])));

test("a zip gives its files under their paths, without folders or what a system keeps for itself", async () => {
  const files = await open(
    zipSync({
      "m/": text(""),
      "m\\maps\\雾.png": text("fog"),
      "m/stored.bin": [text("as it is"), { level: 0 }],
      "m/.DS_Store": text(""),
      "__MACOSX/m/._a.gltf": text(""),
    }),
  );
  expect(
    await Promise.all(files.map(async ({ name, path, file }) => [name, path, await file.text()])),
  ).toEqual([
    ["雾.png", "a.zip/m/maps/雾.png", "fog"],
    ["stored.bin", "a.zip/m/stored.bin", "as it is"],
  ]);
});

test("names in UTF-8 are read as such without their flag", async () => {
  const bytes = Buffer.from(zipSync({ "café.png": text("") }));
  bytes.writeUInt16LE(0, bytes.indexOf("PK\x01\x02") + 8);
  expect((await open(bytes))[0].name).toBe("café.png");
});

test("the limits on files and bytes hold before anything is unpacked", async () => {
  expect(await open(emptyFiles(5000))).toHaveLength(5000);
  await expect(open(emptyFiles(5001))).rejects.toThrow("more than 5,000 files");
  const bytes = Buffer.from(zipSync({ a: Buffer.alloc(999) }));
  const size = bytes.indexOf("PK\x01\x02") + 24;
  expect(await open(bytes, 999)).toHaveLength(1);
  await expect(open(bytes, 998)).rejects.toThrow("It unpacks to more than the limit of 1024 MB");
  // Deflate cannot make this much of so few bytes.
  bytes.writeUInt32LE(2 ** 31, size);
  await expect(open(bytes)).rejects.toThrow("The zip is damaged");
  // A list that understates a size gets no more than it stated.
  bytes.writeUInt32LE(10, size);
  expect((await open(bytes))[0].file.size).toBe(10);
});

test("a zip that is cut short is refused, with what to do", async () => {
  await expect(open(zipSync({ a: text("words") }).subarray(0, 50))).rejects.toThrow("Unpack it, and drop");
});

test("names that Windows wrote in its own code page are read by the browser's language", async () => {
  const bytes = Buffer.from(zipSync({ "##.png": text("") }));
  bytes.set([0xce, 0xed], bytes.lastIndexOf("##"));
  expect((await open(bytes, 999, "zh-CN"))[0].name).toBe("雾.png");
  expect((await open(bytes, 999, "en-GB"))[0].name).toBe("Îí.png");
});

test("a stored file with a password is refused, and not taken for its contents", async () => {
  const bytes = Buffer.from(zipSync({ a: Buffer.alloc(20) }, { level: 0 }));
  bytes.writeUInt32LE(8, bytes.indexOf("PK\x01\x02") + 24);
  await expect(open(bytes)).rejects.toThrow("has a password");
});
