// three.js: a wall in fog, one fault in front of it or its fix, and perhaps one of the add-ons.
import * as THREE from "three";
import { Reflector } from "three/addons/objects/Reflector.js";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { FXAAPass } from "three/addons/postprocessing/FXAAPass.js";
import { OutputPass } from "three/addons/postprocessing/OutputPass.js";
import { RenderPass } from "three/addons/postprocessing/RenderPass.js";
import { UnrealBloomPass } from "three/addons/postprocessing/UnrealBloomPass.js";

function pane(z, options, Material = THREE.MeshBasicMaterial) {
  const mesh = new THREE.Mesh(new THREE.PlaneGeometry(3, 3), new Material(options));
  mesh.position.z = z;
  return mesh;
}
const glass = (z, options) => pane(z, { color: 0xff4020, transparent: true, opacity: 0.5, ...options });
const ordered = (renderOrder, mesh) => Object.assign(mesh, { renderOrder });

/** Each adds the mesh that has the fault first. */
const FAULTS = {
  "additive-under-mix": () => [glass(0, { blending: THREE.AdditiveBlending, depthWrite: false })],
  "depth-write-hides": () => [ordered(1, glass(1)), ordered(2, glass(0, { color: 0x20ff40 }))],
  "blended-before-opaque": () => [
    ordered(
      -1,
      glass(0, {
        transparent: false,
        blending: THREE.CustomBlending,
        blendSrcAlpha: THREE.OneFactor,
        depthWrite: false,
      }),
    ),
  ],
  "backdrop-shows-through": () => [glass(0, { blending: THREE.CustomBlending })],
  "color-above-alpha": () => [
    glass(0, {
      blending: THREE.CustomBlending,
      blendSrcAlpha: THREE.ZeroFactor,
      blendDstAlpha: THREE.OneFactor,
    }),
  ],
  "draw-invisible": () => [
    glass(0, { blending: THREE.CustomBlending, blendSrc: THREE.ZeroFactor, blendDst: THREE.OneFactor }),
  ],
};

function composed(renderer, scene, camera, ...passes) {
  const target = new THREE.WebGLRenderTarget(96, 64, { type: THREE.HalfFloatType, samples: 4 });
  const composer = new EffectComposer(renderer, target);
  for (const pass of [new RenderPass(scene, camera), ...passes]) composer.addPass(pass);
  return () => composer.render();
}

/** Each may give what draws a frame. */
const ADD_ONS = {
  bloom: (...stage) =>
    composed(...stage, new UnrealBloomPass(new THREE.Vector2(96, 64), 0.5, 0.4, 0.1), new OutputPass()),
  fxaa: (...stage) => composed(...stage, new OutputPass(), new FXAAPass()),
  transmission(_, scene) {
    scene.add(pane(-1, { transmission: 1, roughness: 0.1, thickness: 0.5 }, THREE.MeshPhysicalMaterial));
  },
  reflection(_, scene) {
    const mirror = new Reflector(new THREE.PlaneGeometry(9, 9), { textureWidth: 64, textureHeight: 64 });
    mirror.position.z = -1;
    const behindCamera = pane(6, { color: 0x40c040, side: THREE.DoubleSide });
    scene.add(mirror, behindCamera);
  },
  shadows(renderer, scene) {
    renderer.shadowMap.enabled = true;
    scene.traverse(
      (object) => object.isAmbientLight || Object.assign(object, { castShadow: true, receiveShadow: true }),
    );
  },
};

let stop;

/** `cure` is code for the faulty material, as the lab prints it. */
window.show = ({ fault, cure = "", addOn }) => {
  stop?.();
  const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
  renderer.setSize(96, 64);
  document.body.append(renderer.domElement);
  const camera = new THREE.PerspectiveCamera(50, 1.5, 0.1, 50);
  camera.position.z = 5;
  const scene = new THREE.Scene();
  scene.fog = new THREE.Fog(0x607080, 1, 12);
  const sun = new THREE.DirectionalLight(0xffffff, 2);
  sun.position.set(1, 1, 5);
  const meshes = FAULTS[fault]();
  meshes[0].name = "faulty";
  scene.add(sun, ...meshes);
  if (fault !== "color-above-alpha") {
    scene.background = scene.fog.color;
    scene.add(pane(-2, { color: 0x3060a0 }, THREE.MeshStandardMaterial));
  }
  const names = { THREE, object: meshes[0], material: meshes[0].material, scene, renderer };
  // oxlint-disable-next-line typescript/no-implied-eval -- the printed fix itself is under test
  new Function(...Object.keys(names), cure)(...Object.values(names));

  renderer.setAnimationLoop(
    ADD_ONS[addOn]?.(renderer, scene, camera) ?? (() => renderer.render(scene, camera)),
  );
  stop = () => {
    renderer.setAnimationLoop(null);
    renderer.forceContextLoss();
    renderer.domElement.remove();
  };
};
