import { expect, test } from "vitest";
import { UndoHistory } from "./undo";

test("a gesture is one step, and a new change drops what could be redone", () => {
  const history = new UndoHistory();
  const drag = {};
  history.record("start");
  history.record("clicked", drag);
  history.record("half dragged", drag);
  expect([history.undo("dragged"), history.undo("clicked"), history.undo("start")]).toEqual([
    "clicked",
    "start",
    undefined,
  ]);
  expect(history.redo("start")).toBe("clicked");
  history.record("clicked", drag);
  expect([history.canRedo, history.undo("dragged again")]).toEqual([false, "clicked"]);
});
