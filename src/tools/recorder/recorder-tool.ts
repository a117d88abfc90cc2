// The tool: how to make a recording, or the one that is open.
import { computed, signal, untracked } from "@preact/signals-core";
import type { Warning } from "../../model/warnings";
import { button, el, fill } from "../../ui/dom";
import { attempt } from "../../ui/notices";
import { findingList } from "../diagnosis/finding-list";
import { closeDiagnosis, openDiagnosis } from "../diagnosis/open";
import { stateList } from "../diagnosis/state-list";
import type { Tool, ToolContext } from "../../ui/dock/tool";
import { Lifetime, segments } from "../../ui/widgets/widgets";
import { RecordedHistory } from "./history";
import { instructions } from "./instructions";
import { type OpenRecording, recordingIn } from "./open";
import { mountPicture } from "./picture";
import "./recorder.css";

const STAGES = { picture: "Your picture", scene: "Lab scene" };

function report(lifetime: Lifetime, context: ToolContext, file: OpenRecording): HTMLElement[] {
  const { lab } = context;
  const stage = signal<keyof typeof STAGES>("picture");
  mountPicture(lifetime, context, file, () => stage.value === "picture");
  // A control must change what is seen.
  for (const shown of [lab.settings, lab.card]) {
    const first = shown.peek();
    lifetime.onStop(shown.subscribe((now) => now !== first && (stage.value = "scene")));
  }

  const diagnosis = lab.diagnosisFrom("recording")!;
  const { states, warnings } = diagnosis;
  const choose = (chosen: number): void => {
    openDiagnosis(lab, { ...diagnosis, chosen });
    stage.value = "scene";
  };
  const tryFix = ({ draw = -1, cure }: Warning): void => {
    const state = states.findIndex(({ places }) => places.includes(draw));
    if (state >= 0) choose(state);
    lab.patch(cure?.patch ?? {});
  };
  const history = new RecordedHistory(file.recording, warnings);
  return [
    el(
      "div",
      { class: "row" },
      segments(
        lifetime,
        "Shown",
        STAGES,
        () => stage.value,
        (value) => (stage.value = value),
      ),
      button("Close", () => closeDiagnosis(lab, "recording"), {
        class: "link",
        "aria-label": "Close the recording",
      }),
    ),
    history.result,
    findingList(lifetime, lab, "recording", { show: (draw) => history.reveal(draw), tryFix }),
    el(
      "p",
      { class: "quiet", hidden: warnings.length > 0 },
      "No fault was found at this pixel. Its history is below.",
    ),
    el("h3", {}, "History"),
    history.list,
    stateList(lifetime, lab, "recording", (index) => attempt(() => choose(index))),
  ];
}

export const mount: Tool = (body, context) => {
  let lifetime = new Lifetime();
  const stop = computed(() => recordingIn(context.lab)).subscribe((file) => {
    lifetime.stop();
    lifetime = new Lifetime();
    untracked(() => fill(body, file ? report(lifetime, context, file) : instructions(context.lab)));
  });
  return () => {
    stop();
    lifetime.stop();
  };
};
