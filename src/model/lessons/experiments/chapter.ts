// The path through the chapter: blending, order, clipping, fog.
import { type Experiment, versus } from "./experiment";

const CLOSE = { theta: 140, phi: 60, radius: 60 };

export const CHAPTER: Experiment[] = [
  {
    id: "alpha-blending",
    title: "The blending equation",
    text: "The water is the source, and what is already drawn is the destination. Each is multiplied by a factor, and the two are added. With alpha and one minus alpha, the lake bed shows through.",
    tryThis: "Drag the opacity. Then click the water, and follow the sum.",
    settings: { fog: { enabled: false }, camera: CLOSE },
    sides: versus("no blending", "alpha blending", { blend: { enabled: false } }),
  },
  {
    id: "operations",
    title: "Other factors and operations",
    text: "The equation need not add. With ONE, ONE and REV_SUBTRACT the water's colour is taken away from what is there. With ADD it is light, laid on top.",
    tryThis: "Try each operation. Then multiply, with ZERO and SRC_COLOR.",
    settings: {
      fog: { enabled: false },
      camera: CLOSE,
      blend: { src: "one", dst: "one", op: "rev-subtract" },
    },
    sides: versus("ADD", "REV_SUBTRACT", { blend: { op: "add" } }),
  },
  {
    id: "write-mask",
    title: "A write mask",
    text: "The mask says which channels a draw may change. Here the water may not write red or green, so the lake bed keeps its own, and only blue is blended.",
    tryThis: "Under More blending, tick the channels one by one.",
    settings: { fog: { enabled: false }, camera: CLOSE, blend: { writeMask: "ba" } },
    sides: versus("every channel", "no red or green", { blend: { writeMask: "rgba" } }),
  },
  {
    id: "sample-mask",
    title: "A sample mask",
    text: "With antialiasing a pixel has four samples, and the mask has a bit for each. Neither side blends. But B's water reaches only two samples, and their mean looks half clear.",
    tryThis: "Under More blending, try masks 1, 7 and 14. Then turn antialiasing off.",
    settings: { fog: { enabled: false }, camera: CLOSE, blend: { enabled: false, sampleMask: 3 } },
    sides: versus("mask 15", "mask 3", { blend: { sampleMask: 15 } }),
  },
  {
    id: "water-first",
    title: "Draw the water first",
    text: "Blending can only mix with what is already there. Drawn first, the water mixes with the sky and writes its depth, so the lake bed is never drawn. Opaque things must go first.",
    tryThis: "Click the water in B, and see what became of the lake bed.",
    settings: { fog: { enabled: false }, camera: CLOSE, order: "blended-first" },
    sides: versus("water last", "water first", { order: "back-to-front" }),
  },
  {
    id: "draw-order",
    title: "Order matters",
    text: "Alpha blending lays each surface over what is already there. Drawn near to far, the farthest pane ends up on top and looks nearest.",
    tryThis: "Open Views, and build the frame draw by draw.",
    settings: { scene: "panes", camera: { yaw: -12 }, opacity: 0.7, order: "front-to-back" },
    sides: versus("back to front", "front to back", { order: "back-to-front" }),
  },
  {
    id: "clipping",
    title: "Clipping pixels",
    text: "A texel that is either there or not needs no blending. The shader drops those with too little alpha, before they write colour or depth, so the crate can be drawn in any order.",
    tryThis: "Under Cut-out, raise the cutoff. Then click a hole.",
    settings: { fog: { enabled: false }, camera: { theta: 298, phi: 66, radius: 52 } },
    sides: versus("no clip", "clip", { cutout: { enabled: false } }),
  },
  {
    id: "fog",
    title: "Mode 3: fog",
    text: "Each pixel is mixed with the fog colour by its distance. Far hills fade into the sky, and that is what tells your eye they are far.",
    tryThis: "Drag the two handles on the fog curve.",
    settings: {},
    sides: versus("no fog", "fog", { fog: { enabled: false } }),
  },
  {
    id: "fog-by-hand",
    title: "Check the fog by hand",
    text: "The book's s is (distance − start) / range, and the colour is lit + s × (fog − lit). With start 20 and range 100, a point 70 away is half fog. The lab shows Direct3D's f, which is 1 − s.",
    tryThis: "Click a hill. Work out f from its distance, and then its red.",
    settings: { fog: { start: 20, range: 100 } },
    next: { label: "Explain a pixel", tool: "inspector" },
  },
  {
    id: "three-modes",
    title: "Why there are three modes",
    text: "All three come from one shader source. Each is compiled with its own switches, and the compiler drops what is switched off, so mode 1 pays nothing for textures or fog.",
    tryThis: "Read the shader as you press 1, 2 and 3. Then time the three.",
    settings: {},
    sides: versus("mode 1", "mode 3", { textures: false, fog: { enabled: false } }),
    next: { label: "Show the shaders", tool: "shaders" },
  },
];
