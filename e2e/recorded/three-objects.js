// three.js objects of each kind that the recorder must name, side by side, for either renderer or an older release.
const BUILDS = {
  webgl: "/three/build/three.module.js",
  nodes: "/three/build/three.webgpu.js",
  r160: "/engines/three-r160/build/three.module.js",
};

window.show = async ({ build, timed = false }) => {
  const THREE = await import(BUILDS[build]);
  const renderer =
    build === "nodes" ? new THREE.WebGPURenderer({ forceWebGL: true }) : new THREE.WebGLRenderer();
  await renderer.init?.();
  renderer.setSize(96, 64);
  document.body.append(renderer.domElement);
  const camera = new THREE.PerspectiveCamera(50, 1.5, 0.1, 50);
  camera.position.z = 5;
  const scene = new THREE.Scene();
  const group = Object.assign(new THREE.Group(), { name: "things" });
  scene.add(group);

  const square = new THREE.PlaneGeometry(3, 3);
  const paint = (name, options) =>
    new THREE.MeshBasicMaterial({ name, transparent: true, opacity: 0.5, depthWrite: false, ...options });
  const crowd = new THREE.InstancedMesh(square, paint("cloth"), 3);
  for (const index of [0, 1, 2]) crowd.setMatrixAt(index, new THREE.Matrix4());
  const hole = new THREE.DataTexture(new Uint8Array(4), 1, 1);
  hole.needsUpdate = true;
  const objects = {
    crowd,
    // Only its fifth face looks at the camera.
    box: new THREE.Mesh(
      new THREE.BoxGeometry(3, 3, 0.1),
      [0, 1, 2, 3, 4].map((face) => paint(`face ${face}`)),
    ),
    leaf: new THREE.Mesh(square, paint("cut-out", { map: hole, alphaTest: 0.2 })),
    back: new THREE.Mesh(square, paint("inside", { side: THREE.BackSide })),
    "": new THREE.Sprite(new THREE.SpriteMaterial({ depthTest: false })),
  };
  objects[""].scale.setScalar(3);
  for (const [renderOrder, [name, object]] of Object.entries(objects).entries())
    group.add(Object.assign(object, { name, renderOrder }));

  const gl = renderer.domElement.getContext("webgl2");
  const timer = timed && gl.getExtension("EXT_disjoint_timer_query_webgl2");
  if (timed && !timer) throw new Error("This browser has no timer queries.");
  const query = gl.createQuery();
  const frame = () => {
    if (timer) gl.beginQuery(timer.TIME_ELAPSED_EXT, query);
    renderer.render(scene, camera);
    if (timer) gl.endQuery(timer.TIME_ELAPSED_EXT);
  };
  frame();
  renderer.setAnimationLoop(frame);
  return { THREE };
};
