import { messageOf } from "../model/errors";
import { type Child, byId, closeButton, el } from "./dom";

const BRIEF_MILLISECONDS = 3500;
const shown = new Map<string, HTMLElement>();

export function dismiss(topic: string): void {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

export function dismissErrors(): void {
  for (const [topic, notice] of shown) if (notice.classList.contains("error")) dismiss(topic);
}

/** Shows a message in place of any other on its topic. A "brief" one goes by itself; the others stay until closed. */
export function notify(
  topic: string,
  kind: "brief" | "info" | "error",
  content: Child | Child[],
  closable = true,
): void {
  dismiss(topic);
  const notice = el(
    "div",
    { class: `notice box ${kind}`, role: kind === "error" ? "alert" : undefined },
    el("div", {}, content),
    closable && kind !== "brief" && closeButton("Dismiss", () => dismiss(topic)),
  );
  shown.set(topic, notice);
  byId("notices").append(notice);
  if (kind === "brief") setTimeout(() => shown.get(topic) === notice && dismiss(topic), BRIEF_MILLISECONDS);
}

/** Runs something the user asked for, and shows why if it is refused. */
export function attempt(action: () => void): void {
  try {
    action();
    dismiss("input");
  } catch (error) {
    notify("input", "error", messageOf(error));
  }
}
