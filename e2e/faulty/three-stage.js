// Draws a page of three-pages.js: a wall, a camera 7 before it, and what the page adds.
import { THREE_PAGES } from "./three-pages.js";

const LIBRARIES = {
  r187: "/three/build/three.module.js",
  r160: "/engines/three-r160/build/three.module.js",
  node: "/three/build/three.webgpu.js",
};
const SIDE = 3;
const TEXELS = 8;

/** A hand-written shader, which has the fog's chunks only if it is to have fog. */
function shaderMaterial(THREE, { color, opacity = 1, map, fog, ...options }) {
  const chunk = (name) => (fog ? `\n#include <fog_${name}>\n` : "");
  const tint = new THREE.Vector4(...new THREE.Color(color).toArray(), opacity);
  return new THREE.ShaderMaterial({
    ...options,
    fog,
    uniforms: {
      tint: { value: tint },
      map: { value: map },
      ...(fog && THREE.UniformsUtils.clone(THREE.UniformsLib.fog)),
    },
    vertexShader: `varying vec2 vUv; varying vec3 vTint; ${chunk("pars_vertex")}
      void main() {
        vUv = uv;
        vTint = ${options.vertexColors ? "color" : "vec3(1)"};
        vec4 mvPosition = modelViewMatrix * vec4(position, 1);
        gl_Position = projectionMatrix * mvPosition; ${chunk("vertex")}
      }`,
    fragmentShader: `uniform vec4 tint; uniform sampler2D map; varying vec2 vUv; varying vec3 vTint; ${chunk("pars_fragment")}
      void main() {
        gl_FragColor = tint * vec4(vTint, 1) ${map ? "* texture2D(map, vUv)" : ""}; ${chunk("fragment")}
      }`,
  });
}

/** One geometry of several squares or points, each given as x, y, z and a colour. */
function copiesOf(THREE, copies, isPoints) {
  const square = new THREE.PlaneGeometry(SIDE, SIDE).toNonIndexed().getAttribute("position").array;
  const corners = isPoints ? [0, 0, 0] : [...square];
  const attribute = (valueOf) =>
    new THREE.Float32BufferAttribute(
      copies.flatMap((copy) => corners.map((value, at) => valueOf(copy, at % 3, value))),
      3,
    );
  return new THREE.BufferGeometry()
    .setAttribute(
      "position",
      attribute((copy, axis, value) => copy[axis] + value),
    )
    .setAttribute(
      "color",
      attribute((copy, channel) => new THREE.Color(copy[3]).toArray()[channel]),
    );
}

function createThing(THREE, kind, scene, { z = 0, order = 0, factors, copies, ...given }) {
  const options = {
    color: copies ? 0xffffff : 0xff4020,
    transparent: false,
    fog: Boolean(scene.fog),
    ...(copies && { vertexColors: true }),
    ...(factors && { blending: THREE.CustomBlending }),
    ...Object.fromEntries(
      Object.entries(factors ?? {}).map(([member, name]) => [member, THREE[`${name}Factor`]]),
    ),
    ...given,
  };
  const squares = copies ? copiesOf(THREE, copies) : new THREE.PlaneGeometry(SIDE, SIDE);
  const thing = {
    mesh: () => new THREE.Mesh(squares, new THREE.MeshBasicMaterial(options)),
    node: () => new THREE.Mesh(squares, new THREE.MeshBasicNodeMaterial(options)),
    shader: () => new THREE.Mesh(squares, shaderMaterial(THREE, options)),
    sprite: () => new THREE.Sprite(new THREE.SpriteMaterial(options)),
    points: () =>
      new THREE.Points(
        copiesOf(THREE, copies ?? [[0, 0, 0, 0]], true),
        new THREE.PointsMaterial({ size: 6, ...options }),
      ),
  }[kind]();
  if (kind === "sprite") thing.scale.setScalar(SIDE);
  thing.position.z = z;
  thing.renderOrder = order;
  scene.add(thing);
  return thing;
}

/** Gives the canvas, `render`, and the names that a fix may use. */
export async function buildThree({ name, kind = "mesh", release = "r187", healthy = false }) {
  const THREE = await import(LIBRARIES[kind === "node" ? kind : release]);
  const renderer =
    kind === "node"
      ? await new THREE.WebGPURenderer({ forceWebGL: true, alpha: true }).init()
      : new THREE.WebGLRenderer({ alpha: true });
  renderer.setSize(96, 64);
  // The stage ends a page by losing its context.
  renderer.onDeviceLost = () => renderer.dispose();
  const camera = new THREE.PerspectiveCamera(50, 1.5, 0.5, 20).translateZ(5);
  const scene = new THREE.Scene();
  scene.background = new THREE.Color(0x607080);
  const names = { THREE, renderer, scene };
  const passes = [() => renderer.render(scene, camera)];
  const render = () => passes.forEach((pass) => pass());

  const pane = (options) => createThing(THREE, kind === "node" ? kind : "mesh", scene, options);
  const subject = (options) => {
    const object = Object.assign(createThing(THREE, kind, scene, options), { name: "subject" });
    Object.assign(names, { object, material: object.material });
    return object;
  };
  const wall = pane({ color: 0x3060a0, z: -2, fog: true });
  wall.scale.set(2.5, 1.5, 1);
  const intoTarget = (what) => {
    const target = new THREE.WebGLRenderTarget(96, 64, { type: THREE.HalfFloatType });
    const pass = () => {
      renderer.setRenderTarget(target);
      renderer.render(what, camera);
      renderer.setRenderTarget(null);
    };
    return [target.texture, pass];
  };
  /** Stretches a square at z = 0 over the whole view. */
  const fillView = ({ scale }) =>
    scale
      .set(1.5, 1, 0)
      .multiplyScalar((10 * Math.tan((25 * Math.PI) / 180)) / SIDE)
      .setZ(1);

  const stage = {
    ...names,
    camera,
    wall,
    render,
    pane,
    subject,
    /** Gives the share that it leaves of a subject at z = 0. */
    fog(near = 1, far = 8) {
      scene.fog = new THREE.Fog(0x607080, near, far);
      return 1 - THREE.MathUtils.smoothstep(5, near, far);
    },
    /** The colour that the shader has when it mixes the fog in. */
    shaded: (levels) =>
      new THREE.Color().setRGB(...levels, kind === "node" || kind === "shader" ? "srgb-linear" : "srgb"),
    texture(texelAt, { smooth, ...options } = {}) {
      const texels = Array.from({ length: TEXELS ** 2 }, (_, at) =>
        texelAt(at % TEXELS, Math.floor(at / TEXELS)),
      );
      const texture = new THREE.DataTexture(new Uint8Array(texels.flat()), TEXELS, TEXELS);
      if (smooth) texture.magFilter = texture.minFilter = THREE.LinearFilter;
      return Object.assign(texture, options, { needsUpdate: true });
    },
    emptyCanvas: () => (scene.remove(wall).background = null),
    sky(options) {
      scene.remove(wall);
      return Object.assign(subject({ side: THREE.BackSide, ...options }), {
        geometry: new THREE.BoxGeometry(20, 20, 20),
      });
    },
    /** Draws things into a clear target, and lays that over the scene. */
    layer(things, { isSubject, ...options }) {
      const own = new THREE.Scene();
      for (const thing of things) own.add(thing);
      const [map, pass] = intoTarget(own);
      passes.unshift(pass);
      fillView(
        (isSubject ? subject : pane)({ color: 0xffffff, map, depthTest: false, order: 1, ...options }),
      );
    },
    /** As an EffectComposer does: the scene goes to a linear target, and a last pass encodes it. */
    compose() {
      const [map, pass] = intoTarget(scene);
      const last = new THREE.Scene();
      fillView(createThing(THREE, "mesh", last, { color: 0xffffff, map }));
      passes.splice(0, 1, pass, () => renderer.render(last, camera));
    },
  };
  THREE_PAGES[name].build(stage, healthy);
  return { canvas: renderer.domElement, render, names };
}
