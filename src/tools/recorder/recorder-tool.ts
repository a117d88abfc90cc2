// The tool: how to make a recording, or the one that is open.
import { computed, signal, untracked } from "@preact/signals-core";
import type { Warning } from "../../model/warnings";
import type { OpenDiagnosis } from "../../model/warnings/diagnosis";
import { type Child, button, el, fill } from "../../ui/dom";
import { download } from "../../ui/download";
import { attempt, notify } from "../../ui/notices";
import { findingList } from "../diagnosis/finding-list";
import { closeDiagnosis, openDiagnosis, tryFix as tryInScene } from "../diagnosis/open";
import { stateList } from "../diagnosis/state-list";
import type { Tool, ToolContext } from "../../ui/dock/tool";
import { Lifetime, segments } from "../../ui/widgets/widgets";
import { heldControls } from "./held-controls";
import { frameCheck } from "./held/frame-check";
import { Workbench } from "./held/workbench";
import { savedTrials } from "./saved-trials";
import { RecordedHistory } from "./history";
import { instructions } from "./instructions";
import { type OpenRecording, recordingIn } from "./open";
import { mountPicture } from "./picture";
import { RECORDING_CONTENTS, RECORDING_FILE_NAME } from "./recording/format";
import { gapsOf } from "./recording/history";
import "./recorder.css";

const STAGES = { picture: "Your picture", scene: "Lab scene" };

function report(lifetime: Lifetime, context: ToolContext, file: OpenRecording): Child[] {
  const { lab } = context;
  const stage = signal<keyof typeof STAGES>("picture");
  // A control must change what is seen.
  for (const shown of [lab.settings, lab.card]) {
    const first = shown.peek();
    lifetime.onStop(shown.subscribe((now) => now !== first && (stage.value = "scene")));
  }

  const diagnosis = (): OpenDiagnosis => lab.diagnosisFrom("recording")!;
  const { states, warnings } = diagnosis();
  const choose = (chosen: number): void => {
    openDiagnosis(lab, { ...diagnosis(), chosen });
    stage.value = "scene";
  };
  const tryFix = (warning: Warning): void => {
    if (workbench?.showFix(warning)) return void (stage.value = "picture");
    const { draw = -1, cure } = warning;
    const state = states.findIndex(({ places }) => places.includes(draw));
    if (state >= 0) choose(state);
    tryInScene(lab, diagnosis(), cure?.patch ?? {});
  };
  const { recording, page } = file;
  const adjust = (draw: number): void => {
    workbench!.chosen.value = draw;
    stage.value = "picture";
  };
  const history = new RecordedHistory(file, warnings, file.frame && adjust);
  const picture = mountPicture(lifetime, context, file, () => stage.value === "picture", {
    pointed: history.pointed,
    faulty: warnings.at(0)?.draw,
  });
  const workbench = page && new Workbench(lifetime, context, file, picture);
  const gaps = recording.gaps ?? gapsOf(recording);
  const save = (): void => {
    download(RECORDING_FILE_NAME, new Blob([JSON.stringify(recording)], { type: "application/json" }));
    notify("saved recording", "info", `Saved ${RECORDING_FILE_NAME}. ${RECORDING_CONTENTS}`);
  };
  const label = (draw: number): string | undefined => recording.draws[draw].object && "Show it";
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
      button("Save", save, { class: "link save", "aria-label": "Save the recording" }),
      button("Close", () => closeDiagnosis(lab, "recording"), {
        class: "link",
        "aria-label": "Close the recording",
      }),
    ),
    page && heldControls(lifetime, page),
    file.frame && frameCheck(lifetime, file, picture.frame),
    workbench?.choice,
    recording.live && el("p", { class: "quiet" }, `${recording.live} It was measured as the page drew it.`),
    history.result,
    ...gaps.map((gap) => el("p", { class: "gap" }, gap)),
    findingList(lifetime, lab, "recording", { show: (draw) => history.reveal(draw), label, tryFix }),
    el(
      "p",
      { class: "quiet", hidden: warnings.length > 0 || gaps.length > 0 },
      file.frame
        ? "The measurements prove no fault at this pixel. Look at the trials under the picture."
        : "No fault was found at this pixel. Its history is below.",
    ),
    workbench ? workbench.untried : savedTrials(recording),
    el("h3", {}, "History"),
    history.list,
    stateList(lifetime, lab, "recording", (index) => attempt(() => choose(index))),
  ];
}

export const mount: Tool = (body, context) => {
  let lifetime = new Lifetime();
  const stop = computed(() => recordingIn(context.lab)).subscribe((file) => {
    const focused = document.activeElement?.id;
    lifetime.stop();
    lifetime = new Lifetime();
    untracked(() => fill(body, file ? report(lifetime, context, file) : instructions(context.lab)));
    // Each pixel builds the report anew, and the keys must go on working.
    if (file?.page)
      document.getElementById(focused === "next-frame" ? focused : "marker")?.focus({ preventScroll: true });
  });
  return () => {
    stop();
    lifetime.stop();
  };
};
