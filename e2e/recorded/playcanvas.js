// PlayCanvas: a wall in fog, and one fault in front of it or its fix.
import { addCanvas, loadScript } from "./script.js";

const loaded = loadScript("/engines/playcanvas/build/playcanvas.min.js");

window.show = async ({ fault, cured, post }) => {
  await loaded;
  const { pc } = window;
  const app = new pc.Application(addCanvas());
  const color = new pc.Color(0.4, 0.45, 0.5);
  Object.assign(app.scene.fog, { type: pc.FOG_LINEAR, start: 1, end: 12, color });
  const add = (z, kind, options) => {
    const entity = new pc.Entity();
    entity.addComponent(kind, options);
    entity.setPosition(0, 0, z);
    app.root.addChild(entity);
    return entity;
  };
  const { camera } = add(5, "camera", { clearColor: color });
  const pane = (z, emissive, options) => {
    const material = Object.assign(new pc.StandardMaterial(), {
      emissive: new pc.Color(...emissive),
      ...options,
    });
    material.update();
    const entity = add(z, "render", { type: "box", material });
    entity.setLocalScale(3, 3, 0.01);
    return entity.render.meshInstances[0];
  };
  pane(-2, [0.2, 0.4, 0.6]);
  if (fault === "additive-under-mix")
    pane(0, [0.5, 0.2, 0], { blendType: pc.BLEND_ADDITIVE, depthWrite: false, useFog: !cured });
  if (fault === "depth-write-hides") {
    app.scene.layers.getLayerByName("World").transparentSortMode = pc.SORTMODE_MANUAL;
    pane(1, [1, 0, 0], { blendType: pc.BLEND_NORMAL, opacity: 0.5, depthWrite: !cured }).drawOrder = cured
      ? 2
      : 0;
    pane(0, [0, 1, 0], { blendType: pc.BLEND_NORMAL, opacity: 0.5, depthWrite: false }).drawOrder = 1;
  }
  if (post) {
    const frame = new pc.CameraFrame(app, camera);
    frame.rendering.samples = 4;
    frame.bloom.intensity = 0.05;
    frame.update();
  }
  app.start();
  for (let frame = 0; frame < 3; frame++) await new Promise((resolve) => app.once("frameend", resolve));
};
