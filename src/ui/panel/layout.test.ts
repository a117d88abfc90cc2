import { expect, test } from "vitest";
import { KEYS } from "../../model/settings/settings";
import { FOLDERS, SCENE_KEYS } from "./layout";

test("every setting has one control", () => {
  const elsewhere = ["scene", "paused", "view", "drawLimit"];
  expect([...elsewhere, ...SCENE_KEYS, ...FOLDERS.flatMap(({ keys }) => keys)].sort()).toEqual(
    KEYS.toSorted(),
  );
});
