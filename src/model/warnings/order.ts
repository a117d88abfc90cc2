import { isOver } from "../pipeline/blend";
import { hasWireCrate, isAntialiased, isOrderIndependent, writesDepth } from "../settings/availability";
import type { Settings } from "../settings/settings";
import { dependsOnOrder, hidesDest } from "./blend-facts";
import { USE_ALPHA } from "./blending";
import { type Check, fix } from "./warning";
import type { Subject } from "./subject";

const SORT = fix("Sort back to front", { order: "back-to-front" });

/** The plain and Dawn submit their layers from far to near, and the chart's layers all sort by one point. */
const isUnsorted = ({ order, scene }: Settings, { layered }: Subject): boolean =>
  layered &&
  scene !== "chart" &&
  (order === "front-to-back" || (order === "submitted" && scene !== "plain" && scene !== "dawn"));

/** The wire crate is submitted before the hills. */
const comesBeforeOpaque = (settings: Settings, { holed }: Subject): boolean =>
  settings.order === "blended-first" || (settings.order === "submitted" && holed && hasWireCrate(settings));

export const depthWriteHides: Check = (settings, subject) => {
  if (!writesDepth(settings) || (!subject.holed && hidesDest(settings.blend, subject))) return false;
  const wrongOrder = isUnsorted(settings, subject) || comesBeforeOpaque(settings, subject);
  const noOrderIsRight = subject.holed || settings.scene === "panes" || settings.scene === "chart";
  const stop = fix("Turn depth write off", { depthWrite: false });
  const both = fix("Sort, and turn depth write off", { ...SORT.patch, ...stop.patch });
  if (wrongOrder)
    return {
      id: "depth-write-wrong-order",
      title: "Depth writes in the wrong order",
      cause: "A near blended surface that writes depth first hides whatever is drawn behind it later.",
      keys: ["depthWrite", "order"],
      fixes: noOrderIsRight ? [stop, both] : [SORT],
    };
  return (
    noOrderIsRight && {
      id: "depth-write-hides",
      title: "Depth writes cut holes",
      cause: subject.holed
        ? "Even the clear parts of a blended surface write depth, and hide whatever is drawn behind it later."
        : "Surfaces that cross have no right order, so the first hides part of the other.",
      keys: ["depthWrite"],
      fixes: [stop],
    }
  );
};

export const wrongOrder: Check = (settings, subject) => {
  if (writesDepth(settings)) return false;
  if (comesBeforeOpaque(settings, subject))
    return {
      id: "blended-before-opaque",
      title: "Opaque things hide the blended draw",
      cause:
        "The blended draw comes first and writes no depth, so whatever is drawn behind it later covers it.",
      keys: ["order", "depthWrite"],
      fixes: [SORT],
    };
  return (
    isUnsorted(settings, subject) &&
    (settings.scene === "dawn" || dependsOnOrder(settings.blend, subject)) && {
      id: "order-matters",
      title: "This blend needs its draws in order",
      cause: "A far layer is drawn last, so it looks nearest.",
      keys: ["order"],
      fixes: [SORT],
    }
  );
};

export const weightedFails: Check = ({ order, blend }, _, { floatTargets }) => {
  if (order !== "weighted") return false;
  if (!floatTargets)
    return {
      id: "weighted-unsupported",
      title: "This device cannot do weighted transparency",
      cause: "It has no float render targets (EXT_color_buffer_float), so objects are sorted back to front.",
      keys: ["order"],
      fixes: [fix("Use depth peeling", { order: "peeled" })],
    };
  return (
    !isOver(blend) && {
      id: "weighted-needs-over",
      title: "Weighted transparency cannot honour this blend state",
      cause:
        "It averages ordinary alpha blending only. Other draws are sorted back to front and drawn before it.",
      keys: ["order", "blend.src", "blend.dst"],
      fixes: [USE_ALPHA],
    }
  );
};

export const coverageNeedsAntialiasing: Check = (settings) =>
  (hasWireCrate(settings) || settings.scene === "dawn") &&
  settings.textures &&
  settings.cutout.enabled &&
  settings.cutout.method === "coverage" &&
  !isAntialiased(settings) && {
    id: "coverage-needs-antialiasing",
    title: "Alpha to coverage needs antialiasing",
    cause: "With one sample a pixel there is no coverage to share out, so cut-outs are clipped instead.",
    keys: ["cutout.method", "antialias"],
    fixes: [
      fix("Turn antialiasing on", { antialias: true, ...(isOrderIndependent(settings) && SORT.patch) }),
    ],
  };
