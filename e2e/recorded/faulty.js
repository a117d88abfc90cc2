// Shows the pages of e2e/faulty/. A scene is {api, name, healthy, fix}, and for three.js also {kind, release, late}.
import { buildPlain } from "/faulty/plain-stage.js";
import { buildThree } from "/faulty/three-stage.js";

const run = (code, names) =>
  // oxlint-disable-next-line typescript/no-implied-eval -- the printed fix itself is under test
  new Function(...Object.keys(names), `"use strict";\n${code}`)(...Object.values(names));

let stop;

/** With `late`, the fix runs after the first frame. */
async function build(scene) {
  stop?.();
  const built = scene.api === "webgl" ? buildPlain(scene, run) : await buildThree(scene);
  const gl = built.canvas.getContext("webgl2");
  let frame;
  const loop = () => {
    frame = requestAnimationFrame(loop);
    built.render();
  };
  stop = () => {
    cancelAnimationFrame(frame);
    gl.getExtension("WEBGL_lose_context").loseContext();
    built.canvas.remove();
  };
  if (scene.late) built.render();
  if (scene.fix && built.names) run(scene.fix, built.names);
  /** Draws a frame, and gives all its bytes. */
  const picture = () => {
    built.render();
    const bytes = new Uint8Array(4 * gl.drawingBufferWidth * gl.drawingBufferHeight);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
    gl.readPixels(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    if (gl.getError()) throw new Error("WebGL gave an error.");
    return btoa(String.fromCharCode(...bytes));
  };
  return (window.built = { ...built, loop, picture });
}

/** Keeps the page running, for the recorder. */
window.show = async (scene) => {
  const { canvas, loop } = await build(scene);
  document.body.append(canvas);
  loop();
};

/** The second frame, which shows state that the first left behind. */
window.pictureOf = async (scene) => {
  const { render, picture } = await build(scene);
  render();
  return picture();
};

// An address may name the scene, as in ?api=webgl&name=dark+fringes&healthy=true.
if (location.search) void window.show(Object.fromEntries(new URLSearchParams(location.search)));
