// PixiJS: sprites over a see-through canvas, with one fault or its fix.
import { addCanvas, loadScript } from "./script.js";

const loaded = loadScript("/engines/pixi.js/dist/pixi.min.js");

window.show = async ({ fault, cured, webgl = 2, post }) => {
  await loaded;
  const { PIXI } = window;
  const app = new PIXI.Application();
  await app.init({
    canvas: addCanvas(),
    width: 96,
    height: 64,
    backgroundAlpha: 0,
    preferWebGLVersion: webgl,
  });
  const sprite = (options, texture = PIXI.Texture.WHITE) =>
    app.stage.addChild(new PIXI.Sprite({ texture, x: 10, y: 10, width: 60, height: 40, ...options }));

  if (fault === "color-above-alpha") {
    // Straight alpha, which is declared as premultiplied.
    const resource = new Uint8Array(cured ? [64, 32, 0, 64] : [255, 128, 0, 64]);
    const source = new PIXI.BufferImageSource({
      resource,
      width: 1,
      height: 1,
      format: "rgba8unorm",
      alphaMode: "premultiplied-alpha",
    });
    sprite({}, new PIXI.Texture({ source }));
  } else {
    sprite({ tint: 0x4080c0 });
    sprite({ tint: 0xff8040, alpha: 0.5, blendMode: "multiply" });
    sprite({ tint: 0x402000, blendMode: "add" });
    if (fault === "backdrop-shows-through")
      sprite({ tint: 0xff0000, alpha: 0.5, blendMode: cured ? "normal" : "none" });
  }
  if (post) app.stage.filters = [new PIXI.BlurFilter({ strength: 2, quality: 1 })];
};
