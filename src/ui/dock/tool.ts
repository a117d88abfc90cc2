import type { Lab } from "../lab";
import type { LiveView } from "../stage/live-view";

export interface ToolContext {
  lab: Lab;
  view: LiveView;
}

/** Fills `body`, and returns what stops it: a closed tool costs nothing. */
export type Tool = (body: HTMLElement, context: ToolContext) => () => void;
