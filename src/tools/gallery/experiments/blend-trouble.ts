import { type Experiment, versus } from "./experiment";

export const BLEND_TROUBLE: Experiment[] = [
  {
    id: "alpha-ignored",
    title: "Transparency does not work",
    subtitle: "Blending off, or ONE, ZERO",
    text: "Alpha does nothing by itself: only a blend factor reads it. With ONE and ZERO, the default in Direct3D and OpenGL, the source replaces the destination, just as if blending were off.",
    tryThis: "Drag the opacity: B stays solid. Then choose SRC_ALPHA and INV_SRC_ALPHA.",
    phrases:
      "transparent/blend not, transparent/blend not work, transparent/blend solid, transparent dark, transparent dark/white background/box, transparent/blend wrong, transparent lost/vanish, texture transparent not, sprite/glass/water solid, blend enable, glass/water not transparent, transparent not work change/set/value, transparent, transparent texture",
    faulty: "b",
    settings: { scene: "panes", camera: { yaw: -11 }, blend: { src: "one", dst: "zero" } },
    sides: versus("SRC_ALPHA, INV_SRC_ALPHA", "ONE, ZERO", {
      blend: { src: "src-alpha", dst: "inv-src-alpha" },
    }),
  },
  {
    id: "glowing-rectangles",
    title: "Sprites become glowing rectangles",
    subtitle: "Fog on additive blending",
    text: "A spark is a glow on a black square, and adding black changes nothing. Fog turns that black into fog colour, so the whole square is added. Blend-aware fog fades toward black instead.",
    tryThis: "Click the corner of a square, and read its fogged colour.",
    phrases:
      "fog additive, fog box, sprite fog box, sprite fog wrong, fog transparent box/part/area, sprite glow box, additive box, fog fire/glow/decal, fog blend, sprite box, fog transparent bright/visible/color, fog sprite bright/color/visible, fog cutout, fog transparent texture, sprite fire",
    faulty: "a",
    settings: { scene: "embers", sprites: { count: 480 } },
    sides: versus("mix", "blend-aware", { fog: { apply: "mix" } }),
  },
  {
    id: "square-holes",
    title: "Sprites cut square holes in each other",
    subtitle: "Depth write on particles",
    text: "The clear corners of a sprite write depth like the rest of it, so whatever is drawn behind them later is dropped. Blended sprites should test depth, and not write it.",
    tryThis: "Click a hole, and find the spark that failed the depth test.",
    phrases:
      "sprite box, sprite/cutout hide/cut/hole, transparent box, transparent part/area/texture hide/cut, depthwrite, transparent/sprite depthwrite/depth, sprite overlap, sprite/cutout sort, transparent hole/cut, sprite behind vanish/not, sprite each other, transparent overlap, sprite transparent/blend, sprite wrong/dark",
    faulty: "b",
    settings: { scene: "embers", camera: { radius: 42, yaw: -12 }, depthWrite: true },
    sides: versus("no depth write", "depth write", { depthWrite: false }),
  },
  {
    id: "dark-fringes",
    title: "Dark fringes round sprites",
    subtitle: "Straight vs premultiplied alpha",
    text: "The smoke's texture is black where it is clear. Filtering mixes that black into the edge, and alpha then dims it a second time. Premultiply before filtering, and the edge is right.",
    tryThis: "Drag the divider across the smoke.",
    phrases:
      "fringe, dark/white/grey edge, edge transparent/sprite/texture/cutout, premultiplied, premultiplied edge, bleed, filter transparent/edge, dark/white/grey around, sprite/texture transparent dark, dark/white/grey line around/transparent, text transparent/blend/edge/dark, sprite/texture transparent/blend wrong, edge jagged/wrong transparent/sprite/texture, sprite wrong, edge sprite/texture line, line around sprite/texture",
    faulty: "a",
    settings: {
      scene: "embers",
      camera: { theta: 243, phi: 88, radius: 56, yaw: 2 },
      fog: { color: [0.5, 0.58, 0.72], range: 200 },
      sprites: { count: 720 },
      opacity: 1,
    },
    closeUp: { fovY: 45 },
    sides: versus("straight", "premultiplied", { premultiplied: false, blend: { src: "src-alpha" } }),
  },
  {
    id: "wrong-side-of-water",
    title: "Things draw on the wrong side of water",
    subtitle: "Sorting by object centre",
    text: "The lake is sorted by one point, its centre. From this side that is nearer than the panes, so the water is drawn last and washes over glass that stands in front of it.",
    tryThis: "Orbit half way round, and watch the order flip.",
    phrases:
      "transparent/water/glass/sprite sort, transparent/water/glass/sprite front/top, water behind/through, transparent behind, sort wrong, transparent wrong, transparent depth, transparent overlap, water sprite/glass/transparent, water/glass wrong, transparent, transparent other",
    faulty: "b",
    settings: {
      scene: "panes",
      camera: { theta: 90, phi: 62, radius: 72 },
      fog: { start: 70 },
      opacity: 0.7,
    },
    sides: versus("depth peeling", "objects sorted", { order: "peeled" }),
  },
  {
    id: "sort-key",
    title: "Transparent things swap as the camera turns",
    subtitle: "Sorting by camera z vs distance",
    text: "Many engines sort by camera z, which changes when the camera only turns. Here that has put the lake in front of the glass. Distance to the eye stays the same however you turn.",
    tryThis: "Under Camera and quality, drag the yaw toward 0, and watch B flip back.",
    phrases:
      "transparent/sprite/water/glass turn, transparent/sprite/water/glass flicker/pop, sort turn/camera/flicker/distance/pop, transparent camera, transparent vanish turn/camera, transparent sort, transparent/glass/water/sprite camera/move vanish, transparent depend camera",
    faulty: "b",
    settings: {
      scene: "panes",
      camera: { theta: 10, phi: 60, radius: 45, yaw: -40 },
      opacity: 0.7,
      sortKey: "camera-z",
    },
    closeUp: { fovY: 55 },
    sides: versus("by distance", "by camera z", { sortKey: "distance" }),
  },
  {
    id: "water-behind-glass",
    title: "Water vanishes behind glass",
    subtitle: "Depth write and draw order",
    text: "The glass is drawn first and writes depth. The water behind it then fails the depth test, and you look through to a dry lake bed.",
    tryThis: "Click a pane and find the water. Then turn depth write off.",
    phrases:
      "vanish behind/through, not behind/through, transparent/glass/water behind/through, transparent/glass/water hide, transparent/glass/water vanish, transparent/glass/water not visible/draw, glass water, depthwrite, transparent depthwrite/depth, transparent wrong, transparent each other, transparent multiple, xray, transparent, transparent other",
    faulty: "b",
    settings: { scene: "panes", camera: { phi: 66 }, order: "submitted", depthWrite: true },
    sides: versus("back to front", "glass first", { order: "back-to-front" }),
  },
  {
    id: "depth-prepass",
    title: "A fading object shows its own inside",
    subtitle: "Depth pre-pass",
    text: "Each of a mesh's surfaces is blended, so its far side shows through its near one. A pre-pass first draws the object's depth alone. Only its nearest surface then passes the depth test.",
    tryThis: "Click the vase on each side, and count its layers.",
    phrases:
      "prepass, transparent/fade/glass inside, transparent/fade self, transparent/fade/glass backface, fade character, transparent character, transparent/fade overlap part/mesh/face, character inside, character see through, inside visible/through, transparent face, backface, transparent mesh back/front, transparent/fade mesh part, fade mesh through/overlap, transparent self overlap",
    faulty: "b",
    settings: { scene: "yours", camera: { phi: 56, radius: 38 }, depthWrite: true },
    closeUp: { fovY: 34 },
    sides: versus("depth pre-pass", "every surface", { depthPrepass: true }),
  },
  {
    id: "soft-particles",
    title: "Smoke has a hard line where it meets the ground",
    subtitle: "Soft particles",
    text: "A sprite is flat, and the depth test cuts it off sharply where it enters something solid. A soft particle reads the depth buffer, and fades as it nears what is behind it.",
    tryThis: "Click the foot of the smoke in A, and read how far each sprite has faded.",
    phrases:
      "soft sprite, sprite hard, sprite intersect, sprite cut ground/wall/mesh, sprite ground/wall, hard line/edge intersect/ground, depth fade, water shore edge/hard/soft, sprite depth fade, sprite smooth blend/edge/ground, sprite cut, sprite/fog hard edge/line, sprite cut mesh/ground",
    faulty: "b",
    settings: {
      scene: "embers",
      camera: { theta: 243, phi: 76, radius: 40 },
      sprites: { count: 480, groundSmoke: true },
    },
    sides: versus("soft", "hard", { sprites: { softness: 3 } }),
  },
  {
    id: "cutout-distance",
    title: "Cut-outs thicken with distance",
    subtitle: "Alpha test and mipmaps",
    text: "Small mipmaps average wire and hole, and the average passes a low cutoff, so the far crate fills in. Mipmaps that keep the coverage leave it as open as it is up close.",
    tryThis: "Under Cut-out, choose plain mipmaps and a cutoff of 0.8: the wire dissolves.",
    phrases:
      "cutout distance, cutout mipmap, transparent mipmap, cutout vanish/thin/thick/fade/solid, transparent vanish/solid/thin distance, coverage, cutout flicker, cutout/transparent vanish distance, mipmap, cutout near, cutout thin/thick",
    faulty: "a",
    settings: {
      camera: { theta: 298, phi: 50, radius: 240 },
      fog: { enabled: false },
      cutout: { mipmaps: "coverage" },
    },
    closeUp: { fovY: 14 },
    sides: versus("plain mipmaps", "coverage kept", { cutout: { mipmaps: "plain" } }),
  },
];
