// A page of plain WebGL that draws flat layers from a description, and sets every state for each.
const VERTEX = `attribute vec3 corner;
varying vec2 uv;
void main() { uv = corner.xy * 0.5 + 0.5; gl_Position = vec4(corner, 1); }`;
const SHADERS = {
  flat: "uniform vec4 color; void main() { gl_FragColor = color; }",
  fogged: `uniform vec4 color; uniform vec3 uFogColor; uniform float uFogAmount;
    void main() { gl_FragColor = vec4(mix(color.rgb, uFogColor, uFogAmount), color.a); }`,
  discarding: "uniform vec4 color; void main() { if (uv.x < 0.9) discard; gl_FragColor = color; }",
  graded: "void main() { gl_FragColor = vec4(gl_FragCoord.xy / 255.0, 0, 1); }",
  flipping:
    "uniform sampler2D picture; void main() { gl_FragColor = texture2D(picture, vec2(0.5, 1) + vec2(0.5, -1) * uv); }",
  pass: "uniform vec4 color; uniform sampler2D picture; void main() { gl_FragColor = color * texture2D(picture, uv); }",
};
const FACTORS = {
  alpha: "SRC_ALPHA ONE_MINUS_SRC_ALPHA ONE ONE_MINUS_SRC_ALPHA",
  additive: "SRC_ALPHA ONE ZERO ONE",
};

function link(gl, body) {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, `precision highp float; varying vec2 uv; ${body}`],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.transformFeedbackVaryings?.(program, ["uv"], gl.SEPARATE_ATTRIBS);
  gl.linkProgram(program);
  return program;
}

function makeTarget(gl, { format = "RGBA8", samples = 0, size = [gl.canvas.width, gl.canvas.height] }) {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  const attach = (attachment, storage) => {
    const buffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
    if (samples) gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, storage, ...size);
    else gl.renderbufferStorage(gl.RENDERBUFFER, storage, ...size);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
  };
  attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT16);
  if (samples) {
    attach(gl.COLOR_ATTACHMENT0, gl[format]);
    return { framebuffer, size };
  }
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  const type =
    format === "RGBA8" ? gl.UNSIGNED_BYTE : gl.getExtension("OES_texture_half_float")?.HALF_FLOAT_OES;
  if (gl.texStorage2D) gl.texStorage2D(gl.TEXTURE_2D, 1, gl[format], ...size);
  else gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, ...size, 0, gl.RGBA, type, null);
  for (const name of ["MIN_FILTER", "MAG_FILTER", "WRAP_S", "WRAP_T"])
    gl.texParameteri(gl.TEXTURE_2D, gl[`TEXTURE_${name}`], /WRAP/.test(name) ? gl.CLAMP_TO_EDGE : gl.NEAREST);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  return { framebuffer, size, texture };
}

function drawCalls(gl) {
  const instanced = gl.getExtension("ANGLE_instanced_arrays");
  const multi = gl.getExtension("WEBGL_multi_draw");
  return {
    // As OGL keeps its instanced calls.
    bound: gl.drawArrays.bind(gl, gl.TRIANGLES, 0),
    arrays: (count) => gl.drawArrays(gl.TRIANGLES, 0, count),
    instanced: (count) =>
      instanced
        ? instanced.drawArraysInstancedANGLE(gl.TRIANGLES, 0, count, 3)
        : gl.drawArraysInstanced(gl.TRIANGLES, 0, count, 3),
    multi: (count) => multi.multiDrawArraysWEBGL(gl.TRIANGLES, [0, 0], 0, [count, count], 0, 2),
  };
}

/** State that would spoil a careless read or repeat, and leaves the page's own draws alone. */
function setUnusualState(gl) {
  gl.pixelStorei(gl.PACK_ALIGNMENT, 8);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(8, 8, 80, 48);
  gl.depthRange(0.25, 0.75);
  gl.clearDepth(0.875);
  if (!gl.readBuffer) return;
  for (const target of [gl.PIXEL_PACK_BUFFER, gl.PIXEL_UNPACK_BUFFER])
    gl.bindBuffer(target, gl.createBuffer());
  gl.pixelStorei(gl.PACK_SKIP_ROWS, 3);
  const sampler = gl.createSampler();
  gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  gl.bindSampler(0, sampler);
  gl.readBuffer(gl.NONE);
}

let stop;

/** Takes the place of the last scene. A step is a clear, a blit or a draw, and goes `into` a target or to the canvas. */
window.show = ({ webgl = 2, attributes, targets = {}, steps, onDemand = false, unusual = false }) => {
  stop?.();
  const canvas = Object.assign(document.createElement("canvas"), { width: 96, height: 64 });
  document.body.append(canvas);
  const gl = canvas.getContext(webgl === 2 ? "webgl2" : "webgl", { antialias: false, ...attributes });
  for (const name of ["EXT_color_buffer_float", "EXT_color_buffer_half_float"]) gl.getExtension(name);
  const calls = drawCalls(gl);
  const programs = {};
  const surfaces = { canvas: { framebuffer: null, size: [canvas.width, canvas.height] } };
  for (const [name, target] of Object.entries(targets)) surfaces[name] = makeTarget(gl, target);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
  if (unusual) setUnusualState(gl);
  const turn = (name, on) => (on ? gl.enable(name) : gl.disable(name));

  function draw({ color = [1, 1, 1, 1], z = 0, left = -1, blend, fog, reads, ...rest }) {
    const {
      shader = reads ? "pass" : fog ? "fogged" : "flat",
      call = "arrays",
      test = !reads && "LESS",
    } = rest;
    const program = (programs[shader] ??= link(gl, SHADERS[shader]));
    const uniform = (name) => gl.getUniformLocation(program, name);
    gl.useProgram(program);
    gl.uniform4fv(uniform("color"), color);
    gl.uniform3fv(uniform("uFogColor"), fog ?? [0, 0, 0]);
    gl.uniform1f(uniform("uFogAmount"), 0.5);
    gl.bindTexture(gl.TEXTURE_2D, surfaces[reads]?.texture ?? null);
    turn(gl.BLEND, blend);
    if (blend) gl.blendFuncSeparate(...(FACTORS[blend] ?? blend).split(" ").map((name) => gl[name]));
    turn(gl.DEPTH_TEST, test);
    if (test) gl.depthFunc(gl[test]);
    turn(gl.CULL_FACE, rest.cull ?? unusual);
    gl.cullFace(gl[rest.cull ?? "BACK"]);
    turn(gl.STENCIL_TEST, rest.stencil);
    if (rest.stencil) gl.stencilFunc(gl[rest.stencil], 1, 255);
    const corners = [z].flat().flatMap((depth) => [left, -1, depth, 3, -1, depth, left, 3, depth]);
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(corners), gl.STREAM_DRAW);
    calls[call](corners.length / 3);
  }

  function frame(some = steps) {
    for (const step of some) {
      const { into = "canvas", mask = "rgba", depthMask = true, clear, blit } = step;
      const { framebuffer, size } = surfaces[into];
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      gl.viewport(0, 0, ...size);
      gl.colorMask(...["r", "g", "b", "a"].map((channel) => mask.includes(channel)));
      gl.depthMask(depthMask);
      if (clear) {
        gl.clearColor(...clear);
        gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      } else if (blit) {
        gl.bindFramebuffer(gl.READ_FRAMEBUFFER, surfaces[blit].framebuffer);
        gl.blitFramebuffer(0, 0, ...size, 0, 0, ...size, gl.COLOR_BUFFER_BIT, gl.NEAREST);
      } else draw(step);
    }
  }

  let request;
  const loop = () => {
    request = requestAnimationFrame(loop);
    frame();
  };
  if (onDemand) frame();
  else loop();
  stop = () => {
    cancelAnimationFrame(request);
    gl.getExtension("WEBGL_lose_context")?.loseContext();
    canvas.remove();
  };
  return { gl, frame };
};
