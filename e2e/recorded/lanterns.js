// A three.js page as someone might write it. In the fog, its lanterns turn into squares.
import * as THREE from "three";

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.setSize(innerWidth, innerHeight);
document.body.append(renderer.domElement);
const camera = new THREE.PerspectiveCamera(45, innerWidth / innerHeight, 0.1, 100);
camera.position.set(0, 2, 10);

const scene = new THREE.Scene();
scene.background = new THREE.Color(0x3c4c60);
scene.fog = new THREE.Fog(scene.background, 2, 32);
scene.add(new THREE.HemisphereLight(0xc0d8ff, 0x102010, 2));

function add(name, object, ...position) {
  object.name = name;
  object.position.set(...position);
  scene.add(object);
  return object;
}
const solid = (geometry, color) => new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ color }));
add("ground", solid(new THREE.BoxGeometry(200, 1, 200), 0x26362a), 0, -0.5, 0);
for (let tree = 0; tree < 24; tree++) {
  const side = (tree % 2 ? 1 : -1) * (4 + 3 * Math.sin(tree * 2.4) ** 2);
  add("fir", solid(new THREE.ConeGeometry(1.2, 5, 7), 0x1c4030), side, 2.5, 2 - tree);
}

const spot = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
const context = spot.getContext("2d");
const gradient = context.createRadialGradient(32, 32, 0, 32, 32, 32);
for (const [at, color] of [
  [0, "#fff4d0"],
  [0.25, "#e08020"],
  [0.8, "#000"],
])
  gradient.addColorStop(at, color);
context.fillStyle = gradient;
context.fillRect(0, 0, 64, 64);
const map = Object.assign(new THREE.CanvasTexture(spot), { colorSpace: THREE.SRGBColorSpace });
const glow = new THREE.SpriteMaterial({
  name: "glow",
  map,
  blending: THREE.AdditiveBlending,
  depthWrite: false,
});
for (const [x, z] of [
  [-2, 3],
  [2.2, -1],
  [-1.2, -6],
  [1, -12],
]) {
  add("post", solid(new THREE.CylinderGeometry(0.04, 0.04, 2), 0x101010), x, 1, z - 0.1);
  add("lantern", new THREE.Sprite(glow), x, 2.1, z).scale.setScalar(2);
}

window.framesDrawn = 0;
renderer.setAnimationLoop(() => {
  camera.position.x = 0.2 * Math.sin(++window.framesDrawn / 20);
  renderer.render(scene, camera);
});
