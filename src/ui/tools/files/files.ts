import { el, fill } from "../../dom";
import type { Tool } from "../tool";

export const mount: Tool = (body) => {
  fill(body, el("p", {}, "Drop an image on the page."));
  return () => {};
};
