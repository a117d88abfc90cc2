// Draws a page of plain-pages.js in WebGL 2, with a fix in its slot. opengl-stage.cpp does the same in OpenGL.
import {
  FAR,
  HEIGHT,
  WIDTH,
  allThings,
  pageOf,
  partsOf,
  projectionOf,
  shadersOf,
  slotOf,
  verticesOf,
} from "./plain-shaders.js";

function createTexture(gl, filter = gl.NEAREST) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(gl.TEXTURE_2D, name, filter);
  for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
    gl.texParameteri(gl.TEXTURE_2D, name, gl.CLAMP_TO_EDGE);
  return texture;
}

/** Leaves the colour texture bound. */
function createTarget(gl, format = gl.RGBA8) {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  const [depth, texture] = [
    [gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT],
    [gl.COLOR_ATTACHMENT0, format, gl.RGBA, gl.UNSIGNED_BYTE],
  ].map(([attachment, stored, channels, type]) => {
    const made = createTexture(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, stored, WIDTH, HEIGHT, 0, channels, type, null);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, made, 0);
    return made;
  });
  return { framebuffer, depth, texture };
}

function createProgram(gl, sources) {
  const program = gl.createProgram();
  sources.forEach((source, index) => {
    const shader = gl.createShader([gl.VERTEX_SHADER, gl.FRAGMENT_SHADER][index]);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  return program;
}

/** Gives the canvas, `render`, and `subjectDraw`, which says which draw of the last frame was the subject's. */
export function buildPlain({ name, healthy = false, fix }, run) {
  const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
  const gl = canvas.getContext("webgl2", { antialias: false });
  const [page, parts] = [pageOf(name, healthy), partsOf(fix)];
  const slot = parts.subject && slotOf(name, "webgl");
  const { color: fogColor, start: fogStart, end: fogEnd } = page.fog;
  const [subject, second] = ["subject", "second"].map((own) =>
    allThings(page.things).find((thing) => thing.name === own),
  );
  const names = {
    gl,
    fogColor,
    fogStart,
    fogEnd,
    farPlane: FAR,
    width: WIDTH,
    height: HEIGHT,
    eye: [0, 0, 0],
  };

  const programs = new Map();
  const targets = new Map();
  for (const thing of allThings(page.things).filter(({ layer }) => layer)) {
    targets.set(thing, createTarget(gl, thing.layer.isSrgb ? gl.SRGB8_ALPHA8 : gl.RGBA8));
    if (slot === "target") run(parts.subject, names);
  }
  const solids = page.solids && createTarget(gl);
  const textures = [gl.NEAREST, gl.LINEAR].map((filter) => createTexture(gl, filter));
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  [3, 2].forEach((size, location) => {
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, gl.FLOAT, false, 20, 12 * location);
  });

  const toggle = (capability, isOn) => gl[isOn ? "enable" : "disable"](capability);
  const setMasks = ({ depthWrite = true, writesColor = true }) => {
    gl.depthMask(depthWrite);
    gl.colorMask(writesColor, writesColor, writesColor, writesColor);
  };
  let drawn = [];
  /** Whether a fix is making the draws, and so setting the masks. */
  let isInFix = false;

  function draw(thing) {
    if (thing === subject && slot === "moved" && !isInFix) return;
    const sources = shadersOf(thing, parts, "300 es");
    if (!programs.has(sources.join())) programs.set(sources.join(), createProgram(gl, sources));
    const program = programs.get(sources.join());
    const at = (uniform) => gl.getUniformLocation(program, uniform);
    gl.useProgram(program);
    gl.uniformMatrix4fv(at("projection"), false, projectionOf(page));
    gl.uniform4fv(at("tint"), thing.color);
    gl.uniform3fv(at("fogColor"), fogColor);
    gl.uniform1i(at("solids"), 1);
    for (const [uniform, value] of Object.entries({ fogStart, fogEnd, alphaCutoff: thing.cutoff ?? 0 }))
      gl.uniform1f(at(uniform), value);
    gl.bindTexture(gl.TEXTURE_2D, targets.get(thing)?.texture ?? textures[thing.isSmooth ? 1 : 0]);
    const image = thing.texture && new ImageData(new Uint8ClampedArray(thing.texture), 8);
    if (image) gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);

    toggle(gl.BLEND, thing.blend);
    gl.blendFuncSeparate(...(thing.blend || ["ONE", "ZERO", "ONE", "ZERO"]).map((factor) => gl[factor]));
    toggle(gl.DEPTH_TEST, thing.depthTest ?? true);
    toggle(gl.CULL_FACE, thing.culls);
    if (!isInFix) setMasks(thing);
    if (slot === "state" && thing.name) run(parts[thing.name], { ...names, program, image });
    const vertices = verticesOf(thing);
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(vertices), gl.STREAM_DRAW);
    gl.drawArrays(gl.TRIANGLES, 0, vertices.length / 5);
    drawn.push(thing);
  }

  function begin(framebuffer, clear) {
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    setMasks({});
    gl.depthFunc(gl.LESS);
    gl.clearColor(...clear);
    if (slot === "clear") run(parts.subject, { ...names, toneMap: (level) => level / (1 + level) });
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  function drawByFix() {
    const blended = page.things.filter((thing) => thing.blend && thing !== second);
    const keepsMasks = /depthMask|colorMask/.test(parts.subject);
    const own = (thing) => {
      if (!keepsMasks) setMasks(thing);
      draw(thing);
    };
    isInFix = true;
    run(parts.subject, {
      ...names,
      draw: own,
      opaque: page.things.filter(({ blend }) => !blend),
      blended: parts.subject.includes("water") ? blended.filter((thing) => thing !== subject) : blended,
      ...{ object: subject, water: subject, overlay: subject },
      drawFogPass: () => own(second),
      drawWithFog: (thing) => own({ ...thing, fog: "z" }),
    });
    isInFix = false;
  }

  function bindSolids(texture) {
    gl.activeTexture(gl.TEXTURE1);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.activeTexture(gl.TEXTURE0);
  }

  function render() {
    drawn = [];
    if (solids) {
      bindSolids(null);
      begin(solids.framebuffer, page.clear);
      page.solids.forEach(draw);
      bindSolids(solids.depth);
    }
    for (const [{ layer }, { framebuffer }] of targets) {
      begin(framebuffer, [0, 0, 0, 0]);
      layer.things.forEach(draw);
    }
    begin(null, page.clear);
    if (slot !== "draws") page.things.forEach(draw);
    if (slot === "draws" || slot === "moved") drawByFix();
  }
  return { canvas, render, subjectDraw: () => drawn.indexOf(subject) };
}
