// The tool: how to make a recording, or the one that is open.
import { signal, untracked } from "@preact/signals-core";
import type { Diagnostic } from "../../model/warnings";
import { button, el, fill } from "../../ui/dom";
import { attempt } from "../../ui/notices";
import { findingList } from "../diagnosis/finding-list";
import { openProgram } from "../diagnosis/open";
import { stateList } from "../diagnosis/state-list";
import type { Tool, ToolContext } from "../../ui/dock/tool";
import { Scope, segments } from "../../ui/widgets/widgets";
import { RecordedHistory } from "./history";
import { instructions } from "./instructions";
import { type OpenRecording, opened } from "./open";
import { mountPicture } from "./picture";
import "./recorder.css";

const STAGES = { picture: "Your picture", scene: "Lab scene" };

function report(scope: Scope, context: ToolContext, file: OpenRecording): HTMLElement[] {
  const { lab } = context;
  const stage = signal<keyof typeof STAGES>("picture");
  mountPicture(scope, context, file, () => stage.value === "picture");
  // A control must change what is seen.
  for (const shown of [lab.settings, lab.card]) {
    const first = shown.peek();
    scope.onStop(shown.subscribe((now) => now !== first && (stage.value = "scene")));
  }

  const { states, notes } = lab.program.peek()!;
  const choose = (chosen: number): void => {
    openProgram(lab, { ...lab.program.peek()!, chosen });
    stage.value = "scene";
  };
  const tryCure = ({ draw = -1, cure }: Diagnostic): void => {
    const state = states.findIndex(({ places }) => places.includes(draw));
    if (state >= 0) choose(state);
    lab.patch(cure?.patch ?? {});
  };
  const history = new RecordedHistory(file.recording, notes);
  return [
    el(
      "div",
      { class: "row" },
      segments(
        scope,
        "Shown",
        STAGES,
        () => stage.value,
        (value) => (stage.value = value),
      ),
      button("Close", () => (lab.program.value = null), {
        class: "link",
        "aria-label": "Close the recording",
      }),
    ),
    history.result,
    findingList(scope, lab, "recording", { show: (draw) => history.reveal(draw), tryCure }),
    el(
      "p",
      { class: "quiet", hidden: notes.length > 0 },
      "No fault was found at this pixel. Its history is below.",
    ),
    el("h3", {}, "History"),
    history.list,
    stateList(scope, lab, "recording", (index) => attempt(() => choose(index))),
  ];
}

export const mount: Tool = (body, context) => {
  let scope = new Scope();
  const stop = opened.subscribe((file) => {
    scope.stop();
    scope = new Scope();
    untracked(() => fill(body, file ? report(scope, context, file) : instructions(context.lab)));
  });
  return () => {
    stop();
    scope.stop();
  };
};
