// What happens to a colour in and after the blender.
import { type Experiment, versus } from "./experiment";

const LINEAR = { linearLight: true, target: { format: "rgba16f" } } as const;

export const COLOUR_TROUBLE: Experiment[] = [
  {
    id: "srgb-overlay",
    title: "The same overlay looks different on an sRGB target",
    subtitle: "Blending in gamma vs linear space",
    text: "The middle disc is half of white over black. A plain target mixes the bytes, and gets 128. An sRGB target mixes light, and half the light is encoded as 188.",
    tryThis: "Click the disc on each side. Then find the opacity that makes B match.",
    phrases:
      "blend/transparent gamma, blend/transparent linear, transparent/blend differ/match, transparent bright, transparent/blend photoshop, transparent too, gamma differ, overlay gamma/bright/dark, blend color, blend wrong",
    fixes: ["blend-encoded"],
    settings: { scene: "chart", linearLight: true, target: { format: "srgb8" } },
    sides: versus("RGBA8: 128", "sRGB8: 188", { linearLight: false, target: { format: "rgba8" } }),
  },
  {
    id: "clipped-light",
    title: "Bright light is clipped before it blends",
    subtitle: "LDR vs HDR target",
    text: "An 8-bit target clamps each spark to 1, and then the sum, so the fire is one flat patch. A float target keeps it all, and a tone map brings it back into range.",
    tryThis: "Under Light, sky and colour, drag the exposure. Then click the fire's heart.",
    phrases:
      "hdr, additive bright/white/clamp, overexposed, bright/color/glow clamp/cut, sprite/fire/glow bright/white, bloom, tonemap, additive/sprite overlap bright/white, additive white background",
    faulty: "a",
    fixes: ["float-and-tone-map"],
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
    subtitle: "8-bit rounding in repeated blends",
    text: "The strip is white under layers of black at alpha 0.025: 400 in its middle. At level 20 a layer takes off only half a level, which rounds back up, so 8 bits stall there.",
    tryThis: "Click the strip on each side of the divider.",
    phrases:
      "trail, fade not, fade not dark/zero, fade stuck/grey, blend/transparent/fade rounding, accumulate, fade grey, fade background not, blend 8 bit",
    faulty: "a",
    fixes: ["float-target", "fade-by-subtraction"],
    settings: { scene: "chart", opacity: 0.025, camera: { radius: 56 }, target: { format: "rgba16f" } },
    sides: versus("RGBA8", "RGBA16F", { target: { format: "rgba8" } }),
  },
  {
    id: "render-target",
    title: "Translucent things darken after a render target",
    subtitle: "Alpha multiplied twice",
    text: "Half of white over clear black stores 128, 128, 128, 128: blending has multiplied the colour by alpha already. Composited as straight alpha, it is multiplied again.",
    tryThis: "Click the disc in B, and read what was stored. Then set Canvas alpha to premultiplied.",
    phrases:
      "rendertarget transparent/blend, rendertarget dark, transparent dark, premultiplied, premultiplied/transparent twice, rendertarget premultiplied, transparent/blend grey, transparent screenshot, rendertarget transparent dark/wrong, rendertarget, target blend/transparent, sprite/text transparent rendertarget",
    faulty: "b",
    fixes: ["blend-premultiplied"],
    settings: {
      scene: "chart",
      background: { alpha: 0 },
      blend: { dstAlpha: "inv-src-alpha" },
      display: { alpha: "straight" },
    },
    sides: versus("composited as premultiplied", "composited as straight", {
      display: { alpha: "premultiplied" },
    }),
  },
  {
    id: "empty-target",
    title: "Multiply turns black inside a layer",
    subtitle: "Multiplying an empty render target",
    text: "Multiply reads its own target, and not what that is laid over later. In B the sky is an empty layer on a white page. Glass tints the ground, which is in the layer, but against the sky it multiplies 0, and comes out black.",
    tryThis: "Click a pane against the sky in B, and read its destination.",
    phrases:
      "multiply dark, multiply filter/layer/rendertarget/mask/group/container, multiply not work, multiply transparent/empty background/canvas, multiply wrong, blend filter/layer dark, blend mode filter/layer/container",
    faulty: "b",
    fixes: ["multiply-the-scene"],
    settings: {
      scene: "panes",
      camera: { phi: 88, radius: 70, yaw: -11 },
      fog: { enabled: false },
      opacity: 1,
      premultiplied: true,
      blend: { src: "dest-color", dst: "inv-src-alpha", dstAlpha: "inv-src-alpha" },
      background: { linked: false, color: [0, 0, 0], alpha: 0 },
      display: { alpha: "premultiplied", backdrop: "white" },
    },
    sides: versus("on the scene", "in an empty layer", { background: { color: [1, 1, 1], alpha: 1 } }),
  },
  {
    id: "page-shows-through",
    title: "The page shows through the scene",
    subtitle: "Destination alpha on a canvas",
    text: "With the colour's factors applied to alpha too, the water leaves 0.75 in the target, and a browser lets the page shine through. The wire's clipped edges leave less still.",
    tryThis: "Under Views, look at the alpha. Then give alpha the factors ONE and INV_SRC_ALPHA.",
    phrases:
      "page through, canvas transparent/through, page/canvas background transparent/blend/through/visible, background through, transparent white, transparent rendertarget/screenshot, separate blend, destination transparent, blend/transparent page, solid become transparent, webgl transparent/blend, backbuffer transparent/blend, background transparent, blend overwrite/write transparent, rendertarget blend, canvas blend/page",
    faulty: "b",
    fixes: ["separate-alpha"],
    settings: {
      blend: { srcAlpha: "src-alpha", dstAlpha: "inv-src-alpha" },
      display: { alpha: "premultiplied" },
    },
    sides: versus("alpha ignored", "laid over the page", { display: { alpha: "ignored" } }),
  },
  {
    id: "clear-alpha",
    title: "The canvas glows over the page",
    subtitle: "A clear colour above its alpha",
    text: "A browser takes a canvas as premultiplied: it adds the colour to what alpha lets through of the page. So blue at alpha 0 is not clear, but blue light. Clear to 0, 0, 0, 0.",
    tryThis: "Click the sky on each side. Then make the backdrop white, and the glow hides.",
    phrases:
      "clear transparent, canvas glow/bright/additive, canvas premultiplied, canvas background transparent, canvas transparent, background transparent not/wrong/color, page glow/additive, additive background transparent, webgl/backbuffer transparent, transparent background, clear color canvas/page",
    faulty: "b",
    fixes: ["premultiply-clear"],
    settings: {
      scene: "panes",
      camera: { phi: 82, yaw: -11 },
      fog: { enabled: false },
      background: { linked: false, color: [0.1, 0.3, 0.9], alpha: 0 },
      blend: { dstAlpha: "inv-src-alpha" },
      display: { alpha: "premultiplied" },
    },
    closeUp: { fovY: 60 },
    sides: versus("cleared to 0, 0, 0, 0", "blue at alpha 0", { background: { color: [0, 0, 0] } }),
  },
  {
    id: "sky-skips",
    title: "Equal fog and sky colours come out unequal",
    subtitle: "Tone mapping and the clear colour",
    text: "Fog is mixed into surfaces, which are then tone mapped. Some engines clear to the same colour and skip that step, or the decoding. The numbers match, and the pixels do not.",
    tryThis:
      "Under Light, sky and colour, set “Sky colour is” to Not sRGB-decoded, and then to Like surfaces.",
    phrases:
      "fog color differ/match, fog tonemap/gamma, sky/background tonemap/gamma, fog sky/background color/match, fog color wrong, background color differ/match, fog color postprocess, fog color",
    faulty: "b",
    fixes: ["tone-map-alike"],
    settings: {
      ...LINEAR,
      camera: { phi: 78 },
      fog: { color: [0.95, 0.72, 0.5], start: 40, range: 110 },
      display: { toneMap: "reinhard" },
      background: { skips: "tone-map" },
    },
    sides: versus("both tone-mapped", "sky not tone-mapped", { background: { skips: "nothing" } }),
  },
  {
    id: "washed-out",
    title: "Everything is pale and washed out",
    subtitle: "sRGB encoded twice",
    text: "Textures and colours are sRGB already. An sRGB target encodes what it is given, so unless they were decoded on the way in, they are encoded twice.",
    tryThis: "Turn Linear light on, or choose the plain RGBA8 target.",
    phrases:
      "pale, gamma, gamma twice/wrong, color/texture/everything bright, color/texture gamma, contrast, color/texture too dark, grey/dark/bright gamma, color differ gamma/linear",
    faulty: "b",
    fixes: ["decode-map"],
    settings: { target: { format: "srgb8" } },
    sides: versus("encoded once", "encoded twice", { linearLight: true }),
  },
];
