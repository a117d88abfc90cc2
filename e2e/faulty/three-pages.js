// Small three.js pages, each with one fault and a healthy twin. three.js is what draws them: see three-stage.js.
//
// `build(stage, healthy)` makes the page. Its subject is what the fix calls `object`, and covers the recorder's pixel.
// `fix` is the catalogue's id, `finding` what the recorder must report, and `kinds` the materials that it is built with.

const BUILT_IN = ["mesh", "points", "sprite", "node"];
const ALL = [...BUILT_IN, "shader"];
/** For a change of state alone, which differs by renderer and not by material. */
const RENDERERS = ["mesh", "node"];
const MESHES = ["mesh", "shader", "node"];

const GLASS = { transparent: true, opacity: 0.5, depthWrite: false };
const GREEN = { ...GLASS, color: 0x20ff40 };
const OVER_ALPHA = { blendSrcAlpha: "One", blendDstAlpha: "OneMinusSrcAlpha" };
const PREMULTIPLIED = { blendSrc: "One", blendDst: "OneMinusSrcAlpha", ...OVER_ALPHA };
const MULTIPLY = { blendSrc: "Zero", blendDst: "SrcColor", ...OVER_ALPHA };

/** Texels by column and row. The recorder's pixel lies in the left half. */
const CUT_OUT = (x) => (x < 4 ? [0, 0, 0, 0] : [255, 255, 255, 255]);
const SOFT = (x) => [255, 200, 100, 60 + 20 * x];
const isSpot = (x, y) => x % 4 > 1 && y % 4 > 1;

const fringes = (colorSpace) => ({
  fix: "premultiply-map",
  kinds: ["mesh", "points", "sprite"],
  build({ subject, texture, fog }, healthy) {
    fog();
    const texel = (x, y) =>
      isSpot(x, y) ? [255, 200, 100, 255] : healthy ? [255, 200, 100, 0] : [0, 0, 0, 0];
    subject({ ...GLASS, color: 0xffffff, opacity: 0.9, map: texture(texel, { smooth: true, colorSpace }) });
  },
});

const swapped = (fix, subjectIsNear, finding) => ({
  fix,
  finding,
  kinds: RENDERERS,
  build({ subject, pane }, healthy) {
    const [near, far] = subjectIsNear ? [subject, pane] : [pane, subject];
    near({ ...GLASS, z: 1, order: healthy ? 0 : 1 });
    far({ ...GREEN, order: healthy ? 0 : 2 });
  },
});

const againstSky = (fix, finding) => ({
  fix,
  finding,
  kinds: RENDERERS,
  build({ subject, fog, scene, wall, THREE }, healthy) {
    scene.remove(wall);
    fog(1, 4);
    if (!healthy && fix === "fog-like-background") scene.fog.color.set(0xc0c0c0);
    if (!healthy && fix === "background-like-fog") scene.background = new THREE.Color(0x4080f0);
    subject({});
  },
});

export const THREE_PAGES = {
  "blending is off": {
    fix: "blend",
    finding: "alpha-ignored",
    kinds: ALL,
    build: ({ subject }, healthy) => subject({ opacity: 0.5, transparent: healthy }),
  },
  "transparent under NoBlending": {
    fix: "blend",
    finding: "alpha-ignored",
    kinds: RENDERERS,
    build: ({ subject, THREE }, healthy) =>
      subject({ ...GLASS, ...(!healthy && { blending: THREE.NoBlending }) }),
  },
  "ONE, ZERO": {
    fix: "blend",
    finding: "alpha-ignored",
    kinds: RENDERERS,
    build: ({ subject }, healthy) =>
      subject({
        ...GLASS,
        ...(!healthy && { factors: { blendSrc: "One", blendDst: "Zero", ...OVER_ALPHA } }),
      }),
  },
  "made transparent after the first frame": {
    fix: "blend",
    finding: "alpha-ignored",
    kinds: ["mesh", "points"],
    // Taking a change back builds the shader again, which is this fault's cure.
    staysCured: true,
    build({ subject, render }, healthy) {
      const { material } = subject({ transparent: healthy });
      render();
      Object.assign(material, { transparent: true, opacity: 0.3 });
    },
  },
  "a glow on black is blended": {
    fix: "add",
    kinds: RENDERERS,
    build: ({ subject, THREE }, healthy) =>
      subject({ ...GLASS, ...(healthy && { blending: THREE.AdditiveBlending }) }),
  },
  "glass is alpha tested": {
    fix: "blend-without-test",
    kinds: BUILT_IN,
    build: ({ subject }, healthy) =>
      subject({ opacity: 0.4, ...(healthy ? { transparent: true } : { alphaTest: 0.5 }) }),
  },
  "a stain multiplies an empty layer": {
    fix: "multiply-the-scene",
    finding: "empty-target",
    kinds: ["mesh", "sprite", "shader"],
    build({ subject, layer }, healthy) {
      const stain = subject({ transparent: true, color: 0x80c0ff, factors: MULTIPLY });
      layer(healthy ? [] : [stain], { transparent: true, factors: PREMULTIPLIED });
    },
  },
  "no colour is written": {
    fix: "write-color",
    finding: "draw-invisible",
    kinds: RENDERERS,
    build: ({ subject }, healthy) => subject({ ...GLASS, colorWrite: healthy }),
  },
  "alpha takes the colour's factors": {
    fix: "separate-alpha",
    finding: "backdrop-shows-through",
    kinds: RENDERERS,
    build: ({ subject }, healthy) => subject({ ...GLASS, ...(!healthy && { factors: {} }) }),
  },
  "multiply lowers alpha": {
    fix: "separate-alpha",
    finding: "backdrop-shows-through",
    kinds: ["mesh"],
    build: ({ subject }, healthy) =>
      subject({ ...GLASS, factors: healthy ? MULTIPLY : { blendSrc: "Zero", blendDst: "SrcColor" } }),
  },
  "an opaque shader writes its alpha": {
    fix: "keep-alpha",
    kinds: ["shader"],
    build: ({ subject }, healthy) => subject({ opacity: healthy ? 1 : 0.5 }),
  },
  "the background is clear": {
    fix: "solid-background",
    kinds: ["mesh"],
    build({ subject, emptyCanvas, renderer }, healthy) {
      emptyCanvas();
      renderer.setClearColor(0x000000, Number(healthy));
      subject(GLASS);
    },
  },
  "a layer is laid on as straight": {
    fix: "blend-premultiplied",
    kinds: MESHES,
    build({ pane, layer }, healthy) {
      const glass = pane({ ...GLASS, color: 0xffffff });
      layer(healthy ? [] : [glass], { transparent: true, isSubject: true });
    },
  },
  "straight colour under ONE": {
    fix: "premultiply-output",
    finding: "color-above-alpha",
    kinds: ["mesh", "points", "sprite", "shader"],
    build({ subject, emptyCanvas }, healthy) {
      emptyCanvas();
      subject({ ...GLASS, ...(!healthy && { factors: PREMULTIPLIED }) });
    },
  },
  "premultipliedAlpha on a shader that ignores it": {
    fix: "premultiply-output",
    finding: "color-above-alpha",
    kinds: ["sprite", "shader"],
    build({ subject, emptyCanvas }, healthy) {
      emptyCanvas();
      subject({ ...GLASS, premultipliedAlpha: !healthy });
    },
  },
  "dark fringes": fringes(""),
  "dark fringes on an sRGB map": fringes("srgb"),
  "a straight map under ONE": {
    fix: "premultiply-upload",
    kinds: RENDERERS,
    build: ({ subject, texture }, healthy) =>
      subject({
        transparent: true,
        factors: PREMULTIPLIED,
        map: texture(SOFT, { premultiplyAlpha: healthy }),
      }),
  },
  "a premultiplied map under SRC_ALPHA": {
    fix: "straight-upload",
    kinds: RENDERERS,
    build: ({ subject, texture }, healthy) =>
      subject({ transparent: true, map: texture(SOFT, { premultiplyAlpha: !healthy }) }),
  },
  "a map is encoded twice": {
    fix: "decode-map",
    kinds: BUILT_IN,
    build: ({ subject, texture }, healthy) =>
      subject({
        color: 0xffffff,
        map: texture((x) => [30 * x, 100, 60, 255], { colorSpace: healthy ? "srgb" : "" }),
      }),
  },

  "sparks cut holes in each other": {
    fix: "no-depth-write",
    finding: "depth-write-hides",
    kinds: RENDERERS,
    build({ subject, pane, THREE }, healthy) {
      const light = { ...GLASS, blending: THREE.AdditiveBlending };
      subject({ ...light, z: 1, order: 1, depthWrite: !healthy });
      pane({ ...light, color: 0x20ff40, order: 2 });
    },
  },
  "cut-out points hide each other": {
    fix: "alpha-test",
    finding: "depth-write-hides",
    kinds: ["points"],
    build({ subject, texture }, healthy) {
      const copies = [
        [0, 0, 0, 0xff4020],
        [-0.8, 0.2, -0.5, 0x20ff40],
        [0.3, -0.4, -1, 0xffffff],
      ];
      subject({ transparent: true, map: texture(CUT_OUT), copies: healthy ? copies.reverse() : copies });
    },
  },
  "a cut-out is solid": {
    fix: "alpha-test",
    kinds: BUILT_IN,
    build: ({ subject, texture }, healthy) => subject({ map: texture(CUT_OUT), transparent: healthy }),
  },
  "an opaque thing writes no depth": {
    fix: "depth-write",
    kinds: RENDERERS,
    build: ({ subject }, healthy) => subject({ order: -1, depthWrite: healthy }),
  },
  "glass comes before the wall": {
    fix: "draw-later",
    finding: "blended-before-opaque",
    kinds: RENDERERS,
    build: ({ subject }, healthy) =>
      subject(healthy ? GLASS : { ...GLASS, transparent: false, order: -1, factors: OVER_ALPHA }),
  },
  "transparent glass hides a solid sign": {
    fix: "draw-later",
    finding: "depth-write-hides",
    kinds: RENDERERS,
    build({ subject, pane }, healthy) {
      subject({ ...GLASS, z: 1, depthWrite: true });
      pane({ color: 0x20ff40, transparent: true, order: healthy ? 0 : 1 });
    },
  },
  "glass hides the glass behind it": {
    fix: "draw-over",
    finding: "depth-write-hides",
    kinds: RENDERERS,
    build({ subject, pane }, healthy) {
      subject({ ...GLASS, z: 1, depthWrite: true });
      pane({ ...GREEN, order: healthy ? 0 : 1 });
    },
  },
  "far glass is drawn last": swapped("sort-by-depth", false, "order-matters"),
  "far glass should be first": swapped("draw-first", false),
  "near glass should be last": swapped("draw-last", true),
  "a mesh's far part covers its near part": {
    fix: "prepass",
    finding: "order-matters",
    kinds: MESHES,
    build({ subject }, healthy) {
      const near = [0, 0, 0, 0xff4020];
      subject({ ...GLASS, opacity: 0.8, copies: healthy ? [near] : [near, [0, 0, -1, 0x20ff40]] });
    },
  },
  "the alpha test is too high": {
    fix: "lower-alpha-test",
    kinds: RENDERERS,
    build: ({ subject, texture }, healthy) =>
      subject({ map: texture((x) => [255, 255, 255, x < 6 ? 180 : 0]), alphaTest: healthy ? 0.4 : 0.9 }),
  },
  "an alpha test trims soft edges": {
    fix: "no-alpha-test",
    kinds: RENDERERS,
    build: ({ subject, texture }, healthy) =>
      subject({ transparent: true, map: texture(SOFT), alphaTest: healthy ? 0 : 0.6 }),
  },
  "a leaf is seen from behind": {
    fix: "both-sides",
    kinds: MESHES,
    build: ({ subject }, healthy) => subject({}).rotateY(healthy ? 0 : Math.PI),
  },
  "the depth test is NEVER": {
    fix: "depth-test",
    finding: "draw-invisible",
    kinds: ["mesh", "shader"],
    build: ({ subject, THREE }, healthy) => subject(healthy ? {} : { depthFunc: THREE.NeverDepth }),
  },
  "a label lies behind the wall": {
    fix: "no-depth-test",
    kinds: RENDERERS,
    build: ({ subject }, healthy) => subject({ ...GLASS, z: -3, depthTest: !healthy }),
  },
  "a helper was left in": {
    fix: "skip",
    kinds: ["mesh"],
    build: ({ subject, scene }, healthy) => scene[healthy ? "remove" : "add"](subject({})),
  },

  "additive light in fog": {
    fix: "neutral-fog",
    finding: "additive-under-mix",
    kinds: ALL,
    build({ subject, fog, THREE }, healthy) {
      const left = fog();
      subject({
        ...GLASS,
        blending: THREE.AdditiveBlending,
        ...(healthy && { fog: false, opacity: 0.5 * left }),
      });
    },
  },
  "additive light in a shader's own fog": {
    fix: "neutral-fog",
    finding: "additive-under-mix",
    kinds: ["shader"],
    needsFacts: true,
    build({ subject, THREE }, healthy) {
      const { material } = subject({
        ...GLASS,
        blending: THREE.AdditiveBlending,
        opacity: healthy ? 0.2 : 0.5,
      });
      if (healthy) return;
      material.uniforms.uFogTint = { value: new THREE.Color(0.4, 0.5, 0.6) };
      const mixed = "gl_FragColor.rgb = mix(gl_FragColor.rgb, uFogTint, 0.6);\n}";
      material.fragmentShader = `uniform vec3 uFogTint;\n${material.fragmentShader.replace(/}$/, mixed)}`;
    },
  },
  "additive light with a hook of its own": {
    fix: "neutral-fog",
    finding: "additive-under-mix",
    kinds: ["mesh"],
    needsFacts: true,
    build({ subject, fog, THREE }, healthy) {
      const left = fog();
      const light = {
        ...GLASS,
        blending: THREE.AdditiveBlending,
        ...(healthy && { fog: false, opacity: 0.5 * left }),
      };
      subject(light).material.onBeforeCompile = (shader) => {
        shader.fragmentShader = shader.fragmentShader.replace("( diffuse,", "( diffuse.gbr,");
      };
    },
  },
  "additive light shines through the fog": {
    fix: "neutral-fog",
    kinds: ["sprite", "shader", "node"],
    needsFacts: true,
    build({ subject, fog, THREE }, healthy) {
      const left = fog();
      subject({
        ...GLASS,
        blending: THREE.AdditiveBlending,
        fog: false,
        opacity: healthy ? 0.5 * left : 0.5,
      });
    },
  },
  "premultiplied colour in fog": {
    fix: "neutral-fog",
    kinds: ["shader"],
    needsFacts: true,
    build({ subject, fog, shaded }, healthy) {
      fog();
      subject({
        ...GLASS,
        ...(healthy
          ? { color: shaded([1, 0.4, 0]) }
          : { color: shaded([0.5, 0.2, 0]), factors: PREMULTIPLIED }),
      });
    },
  },
  "multiply in fog": {
    fix: "neutral-fog",
    kinds: ALL,
    needsFacts: true,
    build({ subject, fog, shaded }, healthy) {
      const left = fog();
      const color = shaded([0.2, 0.6, 0.4].map((level) => (healthy ? 1 + (level - 1) * left : level)));
      subject({ transparent: true, factors: MULTIPLY, color, fog: !healthy });
    },
  },
  "a material has no fog": {
    fix: "fog-on",
    finding: "fog-skipped",
    kinds: ALL,
    build({ subject, fog }, healthy) {
      fog();
      subject({ fog: healthy });
    },
  },
  "a shader has the fog's chunks, and fog is off": {
    fix: "fog-on",
    finding: "fog-skipped",
    kinds: ["shader"],
    build({ subject, fog }, healthy) {
      fog();
      const { material } = subject({});
      if (!healthy) Object.assign(material, { fog: false, uniforms: { tint: material.uniforms.tint } });
    },
  },
  "the sky is fogged": {
    fix: "fog-off",
    kinds: MESHES,
    build({ sky, fog }, healthy) {
      fog();
      sky({ color: 0x4080f0, fog: !healthy });
    },
  },
  "the background is not the fog's colour": againstSky("background-like-fog", "fog-unlike-background"),
  "the fog is not the background's colour": againstSky("fog-like-background"),

  "glass is drawn first, and writes depth": {
    fix: "sort-without-depth-write",
    kinds: RENDERERS,
    build({ subject, pane }, healthy) {
      subject({ ...GLASS, z: 1, ...(!healthy && { depthWrite: true, order: -1 }) });
      pane(GREEN);
    },
  },
  "glass is sorted by camera z": {
    fix: "sort-by-distance",
    kinds: RENDERERS,
    build({ subject, pane }, healthy) {
      // The long pane is turned, so that its centre is far to the side but has the smaller z.
      pane({ ...GREEN, z: 0.5, order: healthy ? -1 : 0 })
        .translateX(6)
        .rotateY(-0.3)
        .scale.set(6, 1, 1);
      subject(GLASS);
    },
  },
  "the lake washes over glass": {
    fix: "split-at-water",
    kinds: RENDERERS,
    build({ subject, pane }, healthy) {
      subject({ ...GREEN, z: 1 })
        .translateY(-1)
        .rotateX(-Math.PI / 2)
        .scale.set(3, 2, 1);
      pane({ ...GLASS, order: Number(healthy) })
        .translateY(-0.3)
        .scale.set(1, 0.4, 1);
      pane({ ...GLASS, z: 1.5, order: -Number(healthy) })
        .translateY(-1.4)
        .scale.set(0.5, 0.2, 1);
    },
  },
  "smoke meets the wall in a hard line": {
    fix: "soft-particles",
    kinds: ["mesh", "points", "sprite", "shader"],
    // The wall is 2 behind it, and it fades over 3.
    build: ({ subject }, healthy) => subject({ ...GLASS, opacity: healthy ? 0.6 : 0.9 }),
  },
  "fog by camera z": {
    fix: "fog-by-range",
    kinds: RENDERERS,
    build({ subject, fog, scene, wall, THREE }, healthy) {
      scene.remove(wall);
      fog();
      const mesh = subject({ color: 0x000000 });
      mesh.scale.set(4, 4, 1);
      if (!healthy) return;
      if (mesh.material.isNodeMaterial) {
        const { color, positionView, smoothstep } = THREE.TSL;
        const colorNode = color(0x607080).mul(smoothstep(1, 8, positionView.length()));
        return Object.assign(mesh.material, { fog: false, colorNode });
      }
      mesh.material = new THREE.ShaderMaterial({
        vertexShader: `varying vec4 view; void main() { view = modelViewMatrix * vec4(position, 1); gl_Position = projectionMatrix * view; }`,
        fragmentShader: `varying vec4 view; void main() { gl_FragColor = vec4(vec3(96, 112, 128) / 255.0 * smoothstep(1.0, 8.0, length(view.xyz)), 1); }`,
      });
    },
  },
  "fog starts where it ends": {
    fix: "end-after-start",
    kinds: RENDERERS,
    build({ subject, fog }, healthy) {
      fog(1, healthy ? 176 : 1.001);
      subject({});
    },
  },
  "fog ends past the far plane": {
    fix: "end-before-far-plane",
    kinds: RENDERERS,
    build({ subject, fog, camera }, healthy) {
      fog(1, healthy ? camera.far : 200);
      subject({});
    },
  },
  "fog has bands": {
    fix: "dither",
    kinds: ["mesh"],
    leastFault: 1,
    tolerance: 0,
    build({ subject, fog }, healthy) {
      fog();
      subject({ color: 0x5a6a7a, dithering: healthy }).rotateY(1);
    },
  },
  "a far fence is solid": {
    fix: "hashed-alpha",
    kinds: RENDERERS,
    block: 32,
    tolerance: 12,
    // Its small mipmaps have one alpha throughout. The twin blends by that, which gives the right share of wire.
    build: ({ subject }, healthy) =>
      subject({ color: 0x2040f0, opacity: 0.3, ...(healthy ? { transparent: true } : { alphaTest: 0.1 }) }),
  },
  "bright light is clipped": {
    fix: "float-and-tone-map",
    kinds: ["mesh"],
    build({ subject, pane, scene, wall, THREE }, healthy) {
      scene.remove(wall);
      scene.background.set(0x000000);
      const light = [1.5, 0.6, 0.2];
      if (healthy)
        return subject({ color: new THREE.Color(...light.map((level) => (2 * level) / (1 + 2 * level))) });
      for (const add of [subject, pane])
        add({ ...GLASS, opacity: 1, blending: THREE.AdditiveBlending, color: new THREE.Color(...light) });
    },
  },
  "a slow fade stalls": {
    fix: "fade-by-subtraction",
    kinds: ["mesh"],
    build({ subject }, healthy) {
      const copies = Array.from({ length: 400 }, () => [0, 0, 0, 0xffffff]);
      const { material } = subject(healthy ? {} : { ...GLASS, opacity: 0.025, copies });
      material.color.set(0x000000);
    },
  },
  "an overlay is blended as light": {
    fix: "blend-encoded",
    kinds: ["mesh", "sprite"],
    build({ subject, compose }, healthy) {
      subject({ ...GLASS, color: 0xffffff });
      if (!healthy) compose();
    },
  },
  "the sky is tone mapped, and the fog is not": {
    fix: "tone-map-alike",
    kinds: ["mesh"],
    build({ sky, pane, fog, renderer, scene, THREE }, healthy) {
      fog(1, 4);
      renderer.toneMapping = THREE.ReinhardToneMapping;
      pane({}).translateX(2);
      sky({ color: scene.fog.color, fog: false }).visible = !healthy;
    },
  },
};
