import { isOver } from "../../pipeline/blend";
import { hasWireCrate, isAntialiased, isOrderIndependent } from "../../settings/availability";
import { presetPatch } from "../../settings/blend-presets";
import type { Check } from "./note";

export const ORDER_CHECKS: Check[] = [
  ({ order, depthWrite, scene, cutout }) => {
    // The other scenes submit their blended things last, and in a good order.
    const hasSeveral = scene === "panes" || scene === "embers" || cutout.method === "blend";
    const wrong =
      order === "blended-first" || order === "front-to-back" || (order === "submitted" && hasSeveral);
    return (
      depthWrite &&
      wrong && {
        id: "depth-write-wrong-order",
        title: "Depth writes in the wrong order",
        cause: "A near blended surface that writes depth first hides whatever is drawn behind it later.",
        cure: { label: "Sort back to front", patch: { order: "back-to-front" } },
      }
    );
  },
  ({ order }, { floatTargets }) =>
    order === "weighted" &&
    !floatTargets && {
      id: "weighted-unsupported",
      title: "This device cannot do weighted transparency",
      cause: "It has no float render targets (EXT_color_buffer_float), so objects are sorted back to front.",
      cure: { label: "Use depth peeling", patch: { order: "peeled" } },
    },
  ({ order, blend }) =>
    order === "weighted" &&
    !isOver(blend) && {
      id: "weighted-needs-over",
      title: "Weighted transparency cannot honour this blend state",
      cause:
        "It averages ordinary alpha blending only. Other draws are sorted back to front and drawn before it.",
      cure: {
        label: "Use alpha blending",
        patch: { ...presetPatch("alpha"), blend: { ...presetPatch("alpha").blend, writeMask: "rgba" } },
      },
    },
  (settings) =>
    hasWireCrate(settings) &&
    settings.textures &&
    settings.cutout.enabled &&
    settings.cutout.method === "coverage" &&
    !isAntialiased(settings) && {
      id: "coverage-needs-antialiasing",
      title: "Alpha to coverage needs antialiasing",
      cause: "With one sample a pixel there is no coverage to share out, so the crate is clipped instead.",
      cure: {
        label: "Turn antialiasing on",
        patch: { antialias: true, ...(isOrderIndependent(settings) && { order: "back-to-front" }) },
      },
    },
];
