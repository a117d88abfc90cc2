// Writes docs/settings.md from the declaration (`npm run docs`), and fails when the two differ.
import { expect, test } from "vitest";
import { describeField } from "./field";
import { SCENE_DEFAULTS } from "./scene-defaults";
import { FIELDS, readPatch } from "./settings";

const code = (value) => `\`${typeof value === "string" ? value : JSON.stringify(value)}\``;
const table = (...rows) =>
  [rows[0], rows[0].map(() => "---"), ...rows.slice(1)].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

const settings = Object.entries(FIELDS).map(([key, field]) => [
  code(key),
  field.kind === "choice" ? Object.keys(field.options).map(code).join(" ") : describeField(field),
  code(field.default),
  field.help,
]);

const scenes = Object.entries(SCENE_DEFAULTS)
  .filter(([scene]) => scene !== "valley")
  .map(([scene, patch]) => [
    code(scene),
    Object.entries(readPatch(patch))
      .map(([key, value]) => `${code(key)} ${JSON.stringify(value)}`)
      .join(", "),
  ]);

const page = `# Settings

<!-- Made from src/model/settings/schema.ts by \`npm run docs\`. -->

One plain object says everything about the picture. A dotted key is a nested member: \`fog.start\` is
\`{ fog: { start } }\`. Colours are lists of 0..1, and angles are degrees.

${table(["Key", "Values", "Default", "Meaning"], ...settings)}

The three modes are not stored. They are names for \`textures\` and \`fog.enabled\`: 1 is both off, 2 is textures alone,
and 3 is both on.

## What each scene brings

The defaults above are the valley's. Choosing a scene puts the camera in its place, sets the keys below, and returns
those that the last scene set to their defaults. Where that changes the fog's start or the far plane, the fog's distance
and density, or the near plane, are reset with it. Keys given together with \`scene\` win.

${table(["Scene", "Its own defaults"], ...scenes)}
`;

test("docs/settings.md follows the declaration", () =>
  expect(page).toMatchFileSnapshot("../../../docs/settings.md"));
