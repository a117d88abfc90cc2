import { byId, el } from "../dom";
import { messageOf } from "../../model/errors";

export const NO_WEBGL_ADVICE = [
  "Turn on hardware acceleration in the browser's settings, then restart it.",
  "Update the browser and the graphics driver.",
  "Try a current Chrome, Edge, Firefox or Safari.",
];

function clearFailure(): void {
  document.getElementById("failure")?.remove();
}

/** Says why there is no picture, in the picture's place. */
export function showFailure(message: string, advice: string[] = []): void {
  if (document.getElementById("failure")?.firstChild?.textContent === message) return;
  clearFailure();
  const tips =
    advice.length > 0 &&
    el(
      "ul",
      {},
      advice.map((tip) => el("li", {}, tip)),
    );
  byId("stage").append(
    el("div", { id: "failure", class: "failure box", role: "alert" }, el("p", {}, message), tips),
  );
}

/** Reports how each attempt to draw ended: on the page, and for the first of them through `first`. */
export class Outcome {
  private settle: (error?: unknown) => void = () => {};
  readonly first = new Promise<void>((resolve, reject) => {
    this.settle = (error) => (error ? reject(error) : resolve());
  });

  drawn(): void {
    clearFailure();
    this.settle();
  }

  failed(error: unknown): void {
    showFailure(messageOf(error));
    this.settle(error);
  }
}
