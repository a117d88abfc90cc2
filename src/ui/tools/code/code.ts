import { effect, signal, untracked } from "@preact/signals-core";
import { WRITERS } from "../../../exchange/code";
import { API_TITLES } from "../../../exchange/code/names/titles";
import { mapValues } from "../../../model/objects";
import { el, fill } from "../../dom";
import type { Tool } from "../tool";
import { Scope, segments } from "../widgets";
import { mountListings } from "./listings";
import { pasteBox } from "./paste-box";
import "./code.css";

const TARGETS = { ...mapValues(WRITERS, (_, api) => API_TITLES[api]), webgl: "WebGL2" };
const target = signal<keyof typeof TARGETS>("d3d11");

export const mount: Tool = (body, context) => {
  const scope = new Scope();
  const shown = el("div", { class: "target" });
  fill(
    body,
    pasteBox(scope, context),
    el("h3", {}, "This state as code"),
    segments(
      scope,
      "Target",
      TARGETS,
      () => target.value,
      (name) => (target.value = name),
    ),
    shown,
  );
  scope.onStop(
    effect(() => {
      const name = target.value;
      return untracked(() => mountListings(shown, context.lab, name));
    }),
  );
  return scope.stop;
};
