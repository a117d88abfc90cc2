// Small pages in plain WebGL and OpenGL, each with one fault and a healthy twin. They are data: see plain-stage.js.
//
// `build(healthy)` gives the page: its `things` in the order in which they are drawn, and its clear colour and fog.
// The eye is at the origin and looks down -z. `fix` is the catalogue's id, and `finding` what the recorder must report.
// `slot` says where statements go: before the subject's draw (the default), before the "clear", after a "target" is
// made, in place of all "draws", or at the end of the frame with the subject "moved" there. A function goes into the
// subject's shader. With `fixedFunction`, OpenGL draws the page without shaders.

const ALPHA = ["SRC_ALPHA", "ONE_MINUS_SRC_ALPHA", "ONE", "ONE_MINUS_SRC_ALPHA"];
const PREMULTIPLIED = ALPHA.with(0, "ONE");
const ADD = ["SRC_ALPHA", "ONE", "ONE", "ONE"];
const MULTIPLY = ALPHA.with(0, "DST_COLOR");

export const FOG = { color: [0.4, 0.5, 0.6], start: 1, end: 8 };
/** What that fog leaves of a square at z = -5. */
const LEFT = 3 / 7;

const square = (z, more) => ({ center: [0, 0, z], size: [3, 3], color: [1, 0.25, 0.125, 1], ...more });
const subject = (more) => square(-5, { name: "subject", ...more });
const WALL = square(-7, { size: [7.5, 4.5], color: [0.2, 0.4, 0.6, 1] });
const FOGGED_WALL = { ...WALL, fog: "z" };
const GLASS = { color: [1, 0.25, 0.125, 0.5], blend: ALPHA };
const GREEN = { color: [0.125, 1, 0.25, 0.5], blend: ALPHA };
const GROUND = { center: [0, -1, -6], size: [24, 11], isLevel: true };

/** A square over the whole view, which shows what was drawn into a target. */
const layer = (things, more) =>
  square(-1, { size: [4, 4], color: [1, 1, 1, 1], depthTest: false, layer: { things }, ...more });
const before = (wall, ...things) => ({ things: [wall, ...things] });
const inOrder = (isRight, first, second) => (isRight ? [first, second] : [second, first]);

const texels = (texelAt) => Array.from({ length: 64 }, (_, at) => texelAt(at % 8, at >> 3)).flat();
const CUT_OUT = texels((x) => (x < 4 ? [0, 0, 0, 0] : [255, 255, 255, 255]));
const REINHARD = "color.rgb /= 1.0 + color.rgb;";
const ENCODE =
  "color.rgb = mix(1.055 * pow(color.rgb, vec3(1.0 / 2.4)) - 0.055, 12.92 * color.rgb, step(color.rgb, vec3(0.0031308)));";

/** The subject measures its fog wrongly. */
const measured = (fix, fault, page = {}, right = "z") => ({
  fix,
  build: (healthy) => ({
    ...page,
    things: [subject({ ...(!page.isOrthographic && GROUND), fog: healthy ? right : fault })],
  }),
});

const fogEnding = (fix, wrong, right) => ({
  fix,
  fixedFunction: true,
  build: (healthy) => ({ fog: { ...FOG, end: healthy ? right : wrong }, things: [subject({ fog: "z" })] }),
});

const nearGlassFirst = (fix, finding, depthWrite) => ({
  fix,
  finding,
  slot: "draws",
  build: (healthy) =>
    before(
      WALL,
      ...inOrder(healthy, subject({ ...GREEN, depthWrite }), square(-4, { ...GLASS, depthWrite })),
    ),
});

export const PLAIN_PAGES = {
  "blending is off": {
    fix: "blend",
    finding: "alpha-ignored",
    build: (healthy) => before(WALL, subject({ ...GLASS, blend: healthy && ALPHA })),
  },
  "ONE, ZERO": {
    fix: "blend",
    finding: "alpha-ignored",
    build: (healthy) =>
      before(WALL, subject({ ...GLASS, blend: healthy ? ALPHA : ["ONE", "ZERO", "ONE", "ONE"] })),
  },
  "a glow on black is blended": {
    fix: "add",
    build: (healthy) => before(WALL, subject({ ...GLASS, blend: healthy ? ADD : ALPHA })),
  },
  "glass is alpha tested": {
    fix: "blend-without-test",
    fixedFunction: true,
    build: (healthy) => before(WALL, subject({ ...GLASS, ...(!healthy && { blend: false, cutoff: 0.6 }) })),
  },
  "a stain multiplies an empty layer": {
    fix: "multiply-the-scene",
    finding: "empty-target",
    build(healthy) {
      const stain = subject({ color: [0.5, 0.75, 1, 1], blend: MULTIPLY });
      return before(WALL, healthy ? stain : layer([stain], { name: "second", blend: PREMULTIPLIED }));
    },
  },
  "no colour is written": {
    fix: "write-color",
    finding: "draw-invisible",
    build: (healthy) => before(WALL, subject({ ...GLASS, depthWrite: false, writesColor: healthy })),
  },
  "alpha takes the colour's factors": {
    fix: "separate-alpha",
    finding: "backdrop-shows-through",
    build: (healthy) =>
      before(WALL, subject({ ...GLASS, blend: healthy ? ALPHA : ALPHA.with(2, "SRC_ALPHA") })),
  },
  "an opaque shader writes its alpha": {
    fix: "keep-alpha",
    build: (healthy) => before(WALL, subject({ color: [1, 0.25, 0.125, healthy ? 1 : 0.5] })),
  },
  "the clear colour is above its alpha": {
    fix: "premultiply-clear",
    finding: "color-above-alpha",
    slot: "clear",
    build: (healthy) => ({
      clear: healthy ? [0, 0, 0, 0] : [0.1, 0.3, 0.9, 0],
      things: [subject({ center: [2, 0, -5] })],
    }),
  },
  "the background is clear": {
    fix: "solid-background",
    slot: "clear",
    build: (healthy) => ({ clear: [0, 0, 0, Number(healthy)], things: [subject(GLASS)] }),
  },
  "a layer is laid on as straight": {
    fix: "blend-premultiplied",
    build: (healthy) =>
      before(WALL, healthy ? subject(GLASS) : layer([square(-5, GLASS)], { name: "subject", blend: ALPHA })),
  },
  "straight colour under ONE": {
    fix: "premultiply-output",
    finding: "color-above-alpha",
    build: (healthy) => ({
      clear: [0, 0, 0, 0],
      things: [subject({ ...GLASS, blend: healthy ? ALPHA : PREMULTIPLIED })],
    }),
  },
  "dark fringes": {
    fix: "premultiply-map",
    build(healthy) {
      const clear = healthy ? [255, 200, 100, 0] : [0, 0, 0, 0];
      const texture = texels((x, y) => (x % 4 > 1 && y % 4 > 1 ? [255, 200, 100, 200] : clear));
      return before(WALL, subject({ color: [1, 1, 1, 1], blend: ALPHA, texture, isSmooth: true }));
    },
  },
  "a texture is encoded twice": {
    fix: "decode-map",
    build: (healthy) =>
      before(
        WALL,
        subject({
          color: [1, 1, 1, 1],
          texture: texels((x) => [30 * x, 100, 60, 255]),
          shade: healthy ? "" : ENCODE,
        }),
      ),
  },

  "sparks cut holes in each other": {
    fix: "no-depth-write",
    finding: "depth-write-hides",
    build: (healthy) =>
      before(
        WALL,
        subject({ ...GLASS, blend: ADD, depthWrite: !healthy }),
        square(-6, { ...GREEN, size: [5, 3], blend: ADD }),
      ),
  },
  "a cut-out is solid": {
    fix: "alpha-test",
    build: (healthy) => before(WALL, subject({ texture: CUT_OUT, blend: healthy && ALPHA })),
  },
  "an opaque thing writes no depth": {
    fix: "depth-write",
    build: (healthy) => ({ things: [subject({ depthWrite: healthy }), WALL] }),
  },
  "glass comes before the wall": {
    fix: "draw-later",
    finding: "blended-before-opaque",
    slot: "draws",
    build: (healthy) => ({ things: inOrder(healthy, WALL, subject({ ...GLASS, depthWrite: false })) }),
  },
  "far glass is drawn last": nearGlassFirst("sort-by-depth", "order-matters", false),
  "glass is drawn first, and writes depth": nearGlassFirst("sort-without-depth-write"),
  "a mesh's far part covers its near part": {
    fix: "prepass",
    finding: "order-matters",
    slot: "moved",
    build: (healthy) =>
      before(
        WALL,
        subject({
          ...GLASS,
          color: [1, 1, 1, 0.8],
          copies: healthy ? 1 : 2,
          shade: "color.g *= -viewPosition.z - 5.0;",
          depthWrite: false,
        }),
      ),
  },
  "a leaf is seen from behind": {
    fix: "both-sides",
    build: (healthy) => before(WALL, subject({ size: [healthy ? 3 : -3, 3], culls: true })),
  },
  "a sign has no depth test": {
    fix: "depth-test",
    build: (healthy) => before(WALL, subject({ center: [2, 0, -8], size: [6, 3], depthTest: healthy })),
  },
  "a label lies behind the wall": {
    fix: "no-depth-test",
    build: (healthy) => before(WALL, subject({ center: [0, 0, -8], depthTest: !healthy })),
  },

  "additive light in fog": {
    fix: "neutral-fog",
    finding: "additive-under-mix",
    fixedFunction: true,
    build: (healthy) =>
      before(
        FOGGED_WALL,
        subject({ color: [1, 0.25, 0.125, healthy ? 0.5 * LEFT : 0.5], blend: ADD, fog: !healthy && "z" }),
      ),
  },
  "a shader has no fog": {
    fix: "fog-on",
    finding: "fog-skipped",
    build: (healthy) => before(FOGGED_WALL, subject({ center: [0, 0, -6.5], fog: healthy && "z" })),
  },
  "the sky is fogged": {
    fix: "fog-off",
    fixedFunction: true,
    build: (healthy) => ({
      things: [subject({ center: [0, 0, -19], size: [40, 40], depthWrite: false, fog: !healthy && "z" })],
    }),
  },
  "the background is not the fog's colour": {
    fix: "background-like-fog",
    finding: "fog-unlike-background",
    slot: "clear",
    build: (healthy) => ({
      ...(!healthy && { clear: [0.25, 0.5, 1, 1] }),
      things: [subject({ center: [0, 0, -9], fog: "z" })],
    }),
  },
  "the fog is not the background's colour": {
    fix: "fog-like-background",
    build: (healthy) => ({
      ...(!healthy && { fog: { ...FOG, color: [0.8, 0.8, 0.8] } }),
      things: [subject({ center: [0, 0, -9], fog: "z" })],
    }),
  },

  "glass is sorted by camera z": {
    fix: "sort-by-distance",
    slot: "draws",
    // The long pane's centre is far to the side, but has the smaller z.
    build: (healthy) => ({
      things: inOrder(
        healthy,
        { ...GREEN, ...GROUND, center: [6, -1, -4.5], size: [18, 8], depthWrite: false },
        subject({ ...GLASS, center: [0, -0.4, -5], size: [3, 1.2], depthWrite: false }),
      ),
    }),
  },
  "the lake washes over glass": {
    fix: "split-at-water",
    slot: "draws",
    build(healthy) {
      const water = subject({ ...GREEN, ...GROUND, center: [0, -1, -4], size: [9, 6], depthWrite: false });
      const above = square(-5, { ...GLASS, center: [0, -0.3, -5], size: [3, 1.2], depthWrite: false });
      const under = square(-3.5, { ...GLASS, center: [0, -1.4, -3.5], size: [1.5, 0.6], depthWrite: false });
      return { things: healthy ? [under, water, above] : [above, water, under] };
    },
  },
  "a fog pass covers glass": {
    fix: "fog-before-blending",
    slot: "draws",
    build(healthy) {
      const shade =
        "color = vec4(fogColor, clamp((zOf(solidDepth) - fogStart) / (fogEnd - fogStart), 0.0, 1.0));";
      const pass = square(-1, { name: "second", size: [4, 4], blend: ALPHA, depthTest: false, shade });
      const glass = subject({ ...GLASS, depthWrite: false });
      return {
        solids: [WALL],
        things: healthy ? [FOGGED_WALL, { ...glass, fog: "z" }] : [WALL, glass, pass],
      };
    },
  },
  "smoke meets the wall in a hard line": {
    fix: "soft-particles",
    // The wall is 2 behind it, and it fades over 3.
    build: (healthy) => ({
      solids: [WALL],
      things: [WALL, subject({ ...GLASS, color: [1, 1, 1, healthy ? 0.6 : 0.9] })],
    }),
  },
  "fog at the ground's corners": measured("fog-each-pixel", "vertex"),
  "fog by camera z": measured("fog-by-range", "z", {}, "range"),
  "fog by device z": measured("fog-by-w", "device"),
  "fog by w, which is 1": measured("fog-without-w", "w", { isOrthographic: true }),
  "fog by w, which is doubled": measured("unscale-w", "w", { wScale: 2 }),
  "fog starts where it ends": fogEnding("end-after-start", 1.001, 176),
  "fog ends past the far plane": fogEnding("end-before-far-plane", 200, 20),
  "fog has bands": {
    fix: "dither",
    // The twin has a dither of its own, so only their means are alike.
    block: 8,
    leastFault: 0.3,
    tolerance: 0.15,
    build(healthy) {
      const ordered = "color.rgb += (mod(floor(pixel.x) * 3.0 + floor(pixel.y), 8.0) - 3.5) / 8.0 / 255.0;";
      const shade = `color.rgb = vec3(80.0 + viewPosition.x / 2.0) / 255.0; ${healthy ? ordered : ""}`;
      return { things: [subject({ size: [8, 8], shade })] };
    },
  },
  "a far fence is solid": {
    fix: "hashed-alpha",
    block: 32,
    tolerance: 4,
    // Its small mipmaps have one alpha throughout. The twin blends by that, which gives the right share of wire.
    build: (healthy) =>
      before(WALL, subject({ color: [1, 1, 1, 0.3], ...(healthy ? { blend: ALPHA } : { cutoff: 0.1 }) })),
  },
  "bright light is clipped": {
    fix: "float-and-tone-map",
    slot: "target",
    build(healthy) {
      const spark = square(-5, { color: [1.5, 0.6, 0.2, 1], blend: ADD, depthWrite: false });
      const shade = `${REINHARD} color.a = 1.0;`;
      const things = [
        healthy
          ? subject({ color: [3, 1.2, 0.4, 1], shade })
          : layer([spark, spark], { name: "subject", shade }),
      ];
      return { clear: [0, 0, 0, 1], things };
    },
  },
  "a slow fade stalls": {
    fix: "float-target",
    slot: "target",
    build(healthy) {
      const fade = square(-5, { color: [0, 0, 0, 0.025], blend: ALPHA, depthTest: false });
      const things = [square(-5), ...Array.from({ length: 300 }, () => fade)];
      return {
        clear: [0, 0, 0, 1],
        things: healthy ? [] : [layer(things, { name: "subject", shade: "color.a = 1.0;" })],
      };
    },
  },
  "an overlay is blended as light": {
    fix: "blend-encoded",
    slot: { webgl: "moved" },
    build(healthy) {
      const overlay = subject({ color: [1, 1, 1, 0.5], blend: ALPHA });
      const linear = layer([], {
        layer: { things: [overlay], isSrgb: true },
        shade: `${ENCODE} color.a = 1.0;`,
      });
      return { clear: [0, 0, 0, 1], things: [healthy ? overlay : linear] };
    },
  },
  "the fog is tone mapped, and the sky is not": {
    fix: "tone-map-alike",
    slot: "clear",
    build: (healthy) => ({
      things: [subject({ center: [0, 0, -9], size: healthy ? [40, 40] : [3, 3], fog: "z", shade: REINHARD })],
    }),
  },
};
