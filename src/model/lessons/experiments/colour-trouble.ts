// What happens to a colour in and after the blender.
import { type Experiment, versus } from "./experiment";

const LINEAR = { linearLight: true, target: { format: "rgba16f" } } as const;

export const COLOUR_TROUBLE: Experiment[] = [
  {
    id: "srgb-overlay",
    title: "The same overlay looks different on an sRGB target",
    text: "The middle disc is half of white over black. A plain target mixes the bytes, and gets 128. An sRGB target mixes light, and half the light is encoded as 188.",
    tryThis: "Click the disc on each side. Then find the opacity that makes B match.",
    words: "gamma linear brighter lighter washed ui photoshop color",
    settings: { scene: "chart", linearLight: true, target: { format: "srgb8" } },
    sides: versus("RGBA8: 128", "sRGB8: 188", { linearLight: false, target: { format: "rgba8" } }),
  },
  {
    id: "clipped-light",
    title: "Bright light is clipped before it blends",
    text: "An 8-bit target clamps each spark to 1, and then the sum, so the fire is one flat patch. A float target keeps it all, and a tone map brings it back into range.",
    tryThis: "Under Light, sky and colour, drag the exposure. Then click the fire's heart.",
    words: "hdr additive particles bloom intensity blown saturated yellow white emissive color",
    settings: {
      scene: "embers",
      camera: { radius: 42, yaw: -14 },
      intensity: 4,
      target: { format: "rgba16f" },
      display: { toneMap: "reinhard", exposure: 1.4 },
    },
    sides: versus("RGBA8", "RGBA16F, tone mapped", {
      target: { format: "rgba8" },
      display: { toneMap: "none", exposure: 1 },
    }),
  },
  {
    id: "slow-fade",
    title: "A slow fade never reaches black",
    text: "The strip is white under layers of black at alpha 0.025: 400 in its middle. At level 20 a layer takes off only half a level, which rounds back up, so 8 bits stall there.",
    tryThis: "Click the strip on each side of the divider.",
    words: "trail ghost residue smear burn feedback accumulate grey gray stuck",
    settings: { scene: "chart", opacity: 0.025, camera: { radius: 56 }, target: { format: "rgba16f" } },
    sides: versus("RGBA8", "RGBA16F", { target: { format: "rgba8" } }),
  },
  {
    id: "render-target",
    title: "Translucent things darken after a render target",
    text: "Half of white over clear black stores 128, 128, 128, 128: blending has multiplied the colour by alpha already. Laid on as straight, it is multiplied again.",
    tryThis: "Click the disc in B, and read what was stored. Then take the note's cure.",
    words: "framebuffer fbo offscreen texture composite premultiplied dark grey gray dull ui",
    settings: {
      scene: "chart",
      background: { alpha: 0 },
      blend: { dstAlpha: "inv-src-alpha" },
      display: { alpha: "straight" },
    },
    sides: versus("laid on premultiplied", "laid on straight", { display: { alpha: "premultiplied" } }),
  },
  {
    id: "page-shows-through",
    title: "The page shows through the scene",
    text: "With the colour's factors applied to alpha too, the water leaves 0.75 in the target, and a browser lets the page shine through. The wire's clipped edges leave less still.",
    tryThis: "Take the note's cure. Under Views, look at the alpha before and after.",
    words: "canvas html background backdrop transparent see webgl alpha white checker",
    settings: {
      blend: { srcAlpha: "src-alpha", dstAlpha: "inv-src-alpha" },
      display: { alpha: "premultiplied" },
    },
    sides: versus("alpha ignored", "laid over the page", { display: { alpha: "ignored" } }),
  },
  {
    id: "sky-skips",
    title: "Equal fog and sky colours come out unequal",
    text: "Fog is mixed into surfaces, which are then tone mapped. Some engines clear to the same colour and skip that step, or the decoding. The numbers match, and the pixels do not.",
    tryThis: "Under Light, sky and colour, let the sky skip the decoding instead, and then nothing.",
    words: "background clear horizon seam mismatch tone mapping gamma srgb color three.js",
    settings: {
      ...LINEAR,
      camera: { phi: 78 },
      fog: { color: [0.95, 0.72, 0.5], start: 40, range: 110 },
      display: { toneMap: "reinhard" },
      background: { skips: "tone-map" },
    },
    sides: versus("one path for both", "the sky skips the tone map", { background: { skips: "nothing" } }),
  },
  {
    id: "washed-out",
    title: "Everything is pale and washed out",
    text: "Textures and colours are sRGB already. An sRGB target encodes what it is given, so unless they were decoded on the way in, they are encoded twice.",
    tryThis: "Take the note's cure, or choose the plain RGBA8 target.",
    words: "gamma bright milky faded contrast double color",
    settings: { target: { format: "srgb8" } },
    sides: versus("encoded once", "encoded twice", { linearLight: true }),
  },
];
