import { type Experiment, versus } from "./experiment";

export const ORDER: Experiment[] = [
  {
    id: "crossing",
    title: "When no order is right",
    subtitle: "Depth peeling",
    text: "Each of these two panes is in front on one side and behind on the other, so any order of objects is half wrong. Depth peeling sorts each pixel by itself.",
    tryThis: "Drag the divider across the crossing. Then try Triangles sorted.",
    phrases:
      "transparent/glass intersect, peeling, oit, transparent sort triangle/face/self/mesh, transparent overlap, transparent face/triangle, transparent self, transparent mesh back/front, sort triangle/face, sprite intersect sort/pop/flicker",
    faulty: "a",
    settings: { scene: "panes", camera: { yaw: 9.5 }, opacity: 0.7, order: "peeled" },
    sides: versus("objects sorted", "depth peeling", { order: "back-to-front" }),
  },
  {
    id: "weighted",
    title: "Averaging instead of sorting",
    subtitle: "Weighted blended OIT",
    text: "Weighted transparency takes a mean of the layers, with more weight on near ones. It is exact for one layer and only close for more, but it takes one pass.",
    tryThis: "Raise the opacity: a mean cannot hide what is behind.",
    phrases: "oit, weighted",
    settings: { scene: "panes", opacity: 0.7, order: "weighted" },
    sides: versus("depth peeling", "weighted", { order: "peeled" }),
  },
];
