// The book's scene as a careful user of three.js would build it: the same meshes, lights, textures and waves.
import * as THREE from "three";
import type { Bitmap, HeightField, Mesh } from "../src/model/pipeline/frame";
import type { Settings } from "../src/model/settings/settings";
import { Lake } from "../src/scene/water/lake";
import { BOOK_TERRAIN } from "../src/scene/scenes/book";
import { evenlySpaced, grid, toMesh } from "../src/scene/shapes";
import { grassTexture } from "../src/scene/textures/grass";
import { waterTexture } from "../src/scene/textures/water";
import { wireBitmap } from "../src/scene/textures/wire";

export type Orbit = Pick<Settings["camera"], "theta" | "phi" | "radius">;

const grey = (level: number): THREE.Color => new THREE.Color(level, level, level);

function textureOf({ width, height, pixels }: Bitmap, repeat: number): THREE.Texture {
  const texture = new THREE.DataTexture(new Uint8Array(pixels.buffer), width, height);
  texture.wrapS = texture.wrapT = THREE.RepeatWrapping;
  texture.magFilter = THREE.LinearFilter;
  texture.minFilter = THREE.LinearMipmapLinearFilter;
  texture.generateMipmaps = true;
  texture.anisotropy = 4;
  texture.repeat.set(repeat, repeat);
  texture.needsUpdate = true;
  return texture;
}

/** three.js is right-handed, so z is negated, and its front faces wind the other way. */
function geometryOf({ positions, normals, uvs, indices }: Mesh): THREE.BufferGeometry {
  const mirrored = (values?: Float32Array): THREE.BufferAttribute =>
    new THREE.BufferAttribute(
      (values ?? new Float32Array()).map((value, at) => (at % 3 === 2 ? -value : value)),
      3,
    );
  return new THREE.BufferGeometry()
    .setAttribute("position", mirrored(positions))
    .setAttribute("normal", mirrored(normals))
    .setAttribute("uv", new THREE.BufferAttribute(uvs ?? new Float32Array(), 2))
    .setIndex(
      new THREE.BufferAttribute(
        indices.map((_, at) => indices[at - (at % 3) + [0, 2, 1][at % 3]]),
        1,
      ),
    );
}

/** Normals by finite differences, which is far quicker than computeVertexNormals. */
function shapeWater(geometry: THREE.BufferGeometry, { heights, columns }: HeightField): void {
  const { position, normal } = geometry.attributes;
  const [positions, normals] = [position.array, normal.array];
  for (let row = 1; row < columns - 1; row++) {
    for (let cell = row * columns + 1; cell < (row + 1) * columns - 1; cell++) {
      const x = heights[cell - 1] - heights[cell + 1];
      const z = heights[cell - columns] - heights[cell + columns];
      const scale = 1 / Math.sqrt(x * x + 4 + z * z);
      positions[3 * cell + 1] = heights[cell];
      normals[3 * cell] = x * scale;
      normals[3 * cell + 1] = 2 * scale;
      normals[3 * cell + 2] = z * scale;
    }
  }
  position.needsUpdate = normal.needsUpdate = true;
}

export function createThreeScene(canvas: HTMLCanvasElement): (orbit: Orbit, time: number) => void {
  THREE.ColorManagement.enabled = false;
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: false });
  renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
  const camera = new THREE.PerspectiveCamera(45, canvas.width / canvas.height, 1, 1000);
  const scene = new THREE.Scene();
  scene.background = grey(0.75);
  scene.fog = new THREE.Fog(grey(0.75), 15, 190);

  scene.add(new THREE.AmbientLight(0xffffff, 0.1 * Math.PI));
  for (const [x, y, z, diffuse] of [
    [-1, 1, 1, 0.5],
    [1, 1, 1, 0.2],
    [0, 1, -1, 0.2],
  ]) {
    const light = new THREE.DirectionalLight(0xffffff, diffuse * Math.PI);
    light.position.set(x, y, z);
    scene.add(light);
  }

  const phong = (
    map: THREE.Texture,
    specular: number,
    shininess: number,
    more: THREE.MeshPhongMaterialParameters = {},
  ): THREE.Material =>
    new THREE.MeshPhongMaterial({ map, specular: grey(specular / 8), shininess: 4 * shininess, ...more });
  const crate = new THREE.Mesh(
    new THREE.BoxGeometry(15, 15, 15),
    phong(textureOf(wireBitmap(), 1), 0.4, 16, { alphaTest: 0.1, side: THREE.DoubleSide }),
  );
  crate.position.set(8, 5, 15);
  const terrain = new THREE.Mesh(
    geometryOf(BOOK_TERRAIN.mesh()),
    phong(textureOf(grassTexture(), 5), 0.2, 16),
  );
  const ripples = textureOf(waterTexture(), 5);
  const water = new THREE.Mesh(
    geometryOf(
      toMesh(
        "water",
        grid(evenlySpaced(160, 159), () => 0),
      ),
    ),
    phong(ripples, 0.8, 32, { transparent: true, opacity: 0.5 }),
  );
  for (const name of ["position", "normal"])
    (water.geometry.attributes[name] as THREE.BufferAttribute).setUsage(THREE.DynamicDrawUsage);
  scene.add(crate, terrain, water);

  const lake = new Lake(false);
  return ({ theta, phi, radius }, time) => {
    camera.position.setFromSphericalCoords(
      radius,
      THREE.MathUtils.degToRad(phi),
      THREE.MathUtils.degToRad(theta + 90),
    );
    camera.lookAt(0, 0, 0);
    shapeWater(water.geometry, lake.at(time));
    ripples.offset.set(0.1 * time, 0.05 * time);
    renderer.render(scene, camera);
  };
}
