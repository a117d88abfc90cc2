import { effect, signal, untracked } from "@preact/signals-core";
import { EXPORT_APIS } from "../../../exchange/code";
import { API_TITLES } from "../../../exchange/code/names/titles";
import type { ExportApi } from "../../../exchange/code/public";
import { el, fill } from "../../dom";
import type { Lab } from "../../lab";
import { mountRunningShader } from "../shader/running-shader";
import type { Tool } from "../tool";
import { Scope, segments } from "../widgets";
import { mountListings } from "./listings";
import { pasteBox } from "./paste-box";
import "./code.css";
import { pasted } from "./pasted";

const EXPORTS = Object.fromEntries(EXPORT_APIS.map((api) => [api, API_TITLES[api]])) as Record<
  ExportApi,
  string
>;
const TARGETS = { ...EXPORTS, webgl: "WebGL2", shaders: "Shaders" };
const target = signal<keyof typeof TARGETS>("d3d11");

export function showShaders(lab: Lab): void {
  target.value = "shaders";
  lab.tool.value = "code";
}

export const mount: Tool = (body, context) => {
  const scope = new Scope();
  const shown = el("div", { class: "target" });
  const heading = el("h3", {}, "This state as code");
  const choose = (name: keyof typeof TARGETS): void => {
    target.value = name;
    // The listing may lie below the pasted code, out of sight.
    body.scrollTop += heading.getBoundingClientRect().top - body.getBoundingClientRect().top;
  };
  fill(
    body,
    pasteBox(scope, context),
    heading,
    segments(scope, "Target", TARGETS, () => target.value, choose),
    shown,
  );
  scope.onStop(
    effect(() => {
      const name = target.value;
      return untracked(() =>
        name === "shaders" ? mountRunningShader(shown, context) : mountListings(shown, context.lab, name),
      );
    }),
  );
  if (target.peek() === "shaders" && !pasted.peek()) choose("shaders");
  return scope.stop;
};
