import { fill } from "../../ui/dom";
import type { Tool } from "../../ui/dock/tool";
import { Lifetime } from "../../ui/widgets/widgets";
import "./code.css";
import { pasteBox } from "./paste-box";

export const mount: Tool = (body, context) => {
  const lifetime = new Lifetime();
  fill(body, pasteBox(lifetime, context));
  return lifetime.stop;
};
