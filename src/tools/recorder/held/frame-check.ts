// "Check the whole frame": a numbered mark on their picture for each fault that a scan finds.
import { type Signal, signal } from "@preact/signals-core";
import { messageOf } from "../../../model/errors";
import { assign, button, el, fill } from "../../../ui/dom";
import type { Lifetime } from "../../../ui/widgets/widgets";
import type { OpenRecording } from "../open";
import { type Fault, scanFrame } from "../trials/scan";

interface Check {
  faults: Fault[];
  progress: number;
  error?: string;
}

/** By the frame's picture, so that the marks stay while one clicks about in it. */
const checks = new WeakMap<ImageBitmap, Signal<Check | undefined>>();

async function run({ recording, frame }: OpenRecording, check: Signal<Check | undefined>): Promise<void> {
  check.value = { faults: [], progress: 0 };
  let error: string | undefined;
  try {
    for await (const soFar of scanFrame(recording, frame!)) check.value = soFar;
  } catch (cause) {
    error = `The check was cut short. ${messageOf(cause)}`;
  }
  check.value = { faults: check.peek()!.faults, progress: 1, error };
}

export function frameCheck(lifetime: Lifetime, file: OpenRecording, picture: HTMLElement): HTMLElement {
  const { page, recording } = file;
  const check = checks.get(file.picture) ?? signal<Check | undefined>(undefined);
  checks.set(file.picture, check);
  const start = button("Check the whole frame", () => void run(file, check));
  const [status, list, marks] = [
    el("span", { class: "quiet", role: "status" }),
    el("ol", { "aria-label": "Faults in the frame" }),
    el("div"),
  ];
  picture.append(marks);
  const show =
    ({ at: [x, y] }: Fault) =>
    (): void =>
      page?.ask({ blendLab: "pixel", x, y });
  const markOf = (fault: Fault, index: number): HTMLElement => {
    const mark = button(String(index + 1), show(fault), {
      class: "fault-mark",
      title: fault.finding.title,
      "aria-label": `Fault ${index + 1}: ${fault.finding.title}`,
    });
    mark.style.left = `${(100 * (fault.at[0] + 0.5)) / recording.canvas.width}%`;
    mark.style.top = `${(100 * (fault.at[1] + 0.5)) / recording.canvas.height}%`;
    return mark;
  };
  lifetime.effect(() => {
    const { faults = [], progress, error } = check.value ?? {};
    const isRunning = progress !== undefined && progress < 1;
    assign(start, { disabled: isRunning || page?.state.value !== "held" });
    const verdict = progress === 1 && faults.length === 0 && "No fault at the pixels checked.";
    fill(status, error ?? (isRunning ? `${Math.round(100 * progress)}%` : verdict));
    fill(
      list,
      faults.map((fault) => el("li", {}, button(fault.finding.title, show(fault), { class: "link" }))),
    ).hidden = faults.length === 0;
    fill(marks, faults.map(markOf));
  });
  return el("div", { class: "frame-check" }, el("div", { class: "row" }, start, status), list);
}
