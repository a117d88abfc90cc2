// Babylon.js: a wall in fog, and one fault in front of it or its fix.
import { addCanvas, loadScript } from "./script.js";

const loaded = loadScript("/engines/babylonjs/babylon.js");

window.show = async ({ fault, cured, webgl = 2, post }) => {
  await loaded;
  const { Color3, Color4, Engine, Vector3, ...B } = window.BABYLON;
  const engine = new Engine(addCanvas(), true, { disableWebGL2Support: webgl === 1 });
  const scene = new B.Scene(engine);
  const camera = new B.FreeCamera("camera", new Vector3(0, 0, -5));
  const fogColor = new Color3(0.4, 0.45, 0.5);
  Object.assign(scene, { fogMode: B.Scene.FOGMODE_LINEAR, fogStart: 1, fogEnd: 12, fogColor });
  scene.clearColor = Color4.FromColor3(fogColor);
  const pane = (z, color, options, mesh) => {
    const material = Object.assign(new B.StandardMaterial("pane"), {
      emissiveColor: new Color3(...color),
      ...options,
    });
    Object.assign(B.MeshBuilder.CreatePlane("pane", { size: 3 }), { material, ...mesh }).position.z = z;
  };
  pane(2, [0.2, 0.4, 0.6]);
  if (fault === "additive-under-mix")
    pane(0, [0.5, 0.2, 0], { alpha: 0.5, alphaMode: Engine.ALPHA_ADD, fogEnabled: !cured });
  if (fault === "depth-write-hides") {
    pane(-1, [1, 0, 0], { alpha: 0.5, forceDepthWrite: !cured }, { alphaIndex: cured ? 2 : 0 });
    pane(0, [0, 1, 0], { alpha: 0.5 }, { alphaIndex: 1 });
  }
  if (post)
    Object.assign(new B.DefaultRenderingPipeline("post", true, scene, [camera]), {
      bloomEnabled: true,
      fxaaEnabled: true,
      samples: 4,
    });
  engine.runRenderLoop(() => scene.render());
  await scene.whenReadyAsync(true);
};
