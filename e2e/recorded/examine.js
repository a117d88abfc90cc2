// Records a frame of a still scene, and says what that changed in the page.
import "./stand-in-lab.js";

window.errors = [];
addEventListener("error", ({ message }) => window.errors.push(message));

const ids = new Map();
const describe = (value) => {
  if (value === null || typeof value !== "object" || "length" in value) return String(value);
  if (!ids.has(value)) ids.set(value, `object ${ids.size}`);
  return ids.get(value);
};

const PARAMETER =
  /_BINDING$|^(ACTIVE_TEXTURE|CURRENT_PROGRAM|VIEWPORT|BLEND(_\w+)?|(COLOR|DEPTH|STENCIL)_(WRITEMASK|CLEAR_VALUE|TEST|FUNC)|SCISSOR_\w+|(UN)?PACK_\w+|CULL_FACE|DITHER|(READ|DRAW)_BUFFER[01]?)$/;

function stateOf(gl) {
  const state = { picture: gl.canvas.toDataURL(), error: gl.getError() };
  const names = Object.keys(Object.getPrototypeOf(gl)).filter((name) => PARAMETER.test(name));
  for (const name of names.filter((other) => !/^(UNIFORM_BLOCK|VERTEX_ATTRIB)/.test(other)))
    state[name] = describe(gl.getParameter(gl[name]));
  const active = gl.getParameter(gl.ACTIVE_TEXTURE);
  for (let unit = 0; unit < 8; unit++) {
    gl.activeTexture(gl.TEXTURE0 + unit);
    state[`texture ${unit}`] = describe(gl.getParameter(gl.TEXTURE_BINDING_2D));
  }
  gl.activeTexture(active);
  return state;
}

/** Asked for between frames, the callback comes after the page's own. */
const afterNextFrame = (gl) => new Promise((resolve) => requestAnimationFrame(() => resolve(stateOf(gl))));
const betweenFrames = () => new Promise((resolve) => setTimeout(resolve));

const methodsOf = (gl) =>
  [gl, Object.getPrototypeOf(gl)].flatMap((holder) =>
    Object.values(Object.getOwnPropertyDescriptors(holder)).map(({ value }) => value),
  );

/** Holds a frame of a still scene, asks a second pixel and a second frame, and lets it go. Says what that changed. */
window.examineHold = async ([first, second]) => {
  const canvas = document.querySelector("canvas");
  const gl = canvas.getContext("webgl2") ?? canvas.getContext("webgl");
  const hooked = () => [
    ...methodsOf(gl),
    requestAnimationFrame,
    ...Object.getOwnPropertyNames(Object.prototype),
  ];
  const methods = hooked();
  await betweenFrames();
  const before = [await afterNextFrame(gl), await afterNextFrame(gl)];
  const answers = [await window.hold(first)];
  let ranWhileHeld = false;
  requestAnimationFrame(() => (ranWhileHeld = true));
  answers.push(await window.ask({ blendLab: "pixel", ...second }));
  await new Promise((resolve) => setTimeout(resolve, 100));
  const changed = ranWhileHeld ? ["an animation frame ran"] : [];
  for (const blendLab of ["next", "run"]) answers.push(await window.ask({ blendLab }));
  dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" }));
  await afterNextFrame(gl);
  const after = await afterNextFrame(gl);
  changed.push(
    ...Object.keys(after).filter((name) => !before.some((earlier) => earlier[name] === after[name])),
  );
  if (hooked().some((method, index) => method !== methods[index])) changed.push("methods");
  if (document.querySelector("[popover]")) changed.push("a banner");
  return JSON.stringify({
    answers,
    changed: [...changed, ...window.errors],
  });
};

window.examine = async (at) => {
  const canvas = document.querySelector("canvas");
  const gl = canvas.getContext("webgl2") ?? canvas.getContext("webgl");
  const methods = methodsOf(gl);
  await betweenFrames();
  // Engines swap two targets from one frame to the next.
  const before = [await afterNextFrame(gl), await afterNextFrame(gl)];
  await betweenFrames();
  const [recording, during] = await Promise.all([window.blendLabRecorder.record(at), afterNextFrame(gl)]);
  const after = await afterNextFrame(gl);
  const changed = [during, after].flatMap((state) =>
    Object.keys(state).filter((name) => !before.some((earlier) => earlier[name] === state[name])),
  );
  if (methodsOf(gl).some((method, index) => method !== methods[index])) changed.push("methods");
  if (after.error) changed.push(`error ${after.error}`);
  return JSON.stringify({ recording, changed: [...changed, ...window.errors] });
};
