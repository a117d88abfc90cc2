import { fill } from "../../ui/dom";
import type { Tool } from "../../ui/dock/tool";
import { Scope } from "../../ui/widgets/widgets";
import "./code.css";
import { pasteBox } from "./paste-box";

export const mount: Tool = (body, context) => {
  const scope = new Scope();
  fill(body, pasteBox(scope, context));
  return scope.stop;
};
