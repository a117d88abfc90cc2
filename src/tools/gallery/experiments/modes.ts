import { type Experiment, versus } from "./experiment";

export const MODES: Experiment[] = [
  {
    id: "lighting",
    title: "Mode 1: lighting",
    subtitle: "Directional lights",
    text: "Three grey lights shine on white materials, so all you see is shape. With no texture there is no alpha to clip, and the wire crate is a solid cube.",
    tryThis: "Open Light, sky and colour, and turn the lights down one by one.",
    settings: { textures: false, fog: { enabled: false } },
  },
  {
    id: "textures",
    title: "Mode 2: textures",
    subtitle: "Texture modulation",
    text: "Each texture multiplies the light that falls on it. The wire's texture has alpha too, and pixels with too little are dropped, which opens the crate.",
    tryThis: "Click a hole in the crate, and find the fragment that was clipped.",
    settings: { fog: { enabled: false } },
    sides: versus("lighting", "with textures", { textures: false }),
  },
];
