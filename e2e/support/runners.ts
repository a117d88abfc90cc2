// These run in the sandbox page. Each draws a job's triangle with an exported module.

/** With `onPage`, to a canvas of the page with the default attributes. Otherwise into a texture. */
export async function runWebGl2({ code, vertices, matrix, toLight, format, clear, second, side, onPage }) {
  const { applyState, vertexShader, fragmentShader } = await window.load(code);
  const gl = onPage
    ? document.body.appendChild(document.createElement("canvas")).getContext("webgl2")
    : (window.context ??= new OffscreenCanvas(1, 1).getContext("webgl2"));
  const isFloat = format === "rgba16f";
  if (!onPage) {
    gl.getExtension("EXT_color_buffer_float");
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texStorage2D(
      gl.TEXTURE_2D,
      1,
      { rgba8: gl.RGBA8, srgb8: gl.SRGB8_ALPHA8, rgba16f: gl.RGBA16F }[format],
      side,
      side,
    );
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    gl.viewport(0, 0, side, side);
  }
  gl.colorMask(true, true, true, true);
  gl.clearColor(...clear);
  gl.clear(gl.COLOR_BUFFER_BIT);
  applyState(gl);
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertexShader],
    [gl.FRAGMENT_SHADER, fragmentShader],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  for (const [location, member] of ["position", "color", "fogFactor"].entries()) {
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    const values = new Float32Array(vertices.flatMap((vertex) => vertex[member]));
    gl.bufferData(gl.ARRAY_BUFFER, values, gl.STATIC_DRAW);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, values.length / vertices.length, gl.FLOAT, false, 0, 0);
  }
  gl.uniformMatrix4fv(gl.getUniformLocation(program, "viewProjection"), false, matrix);
  gl.uniform3f(gl.getUniformLocation(program, "forward"), 0, 0, 1);
  gl.uniform3fv(gl.getUniformLocation(program, "toLight"), toLight);
  gl.uniform4fv(gl.getUniformLocation(program, "color1"), second);
  gl.drawArrays(gl.TRIANGLES, 0, vertices.length);
  const data = new (isFloat ? Float32Array : Uint8Array)(4 * side * side);
  gl.readPixels(0, 0, side, side, gl.RGBA, isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE, data);
  return [...(isFloat ? Uint8ClampedArray.from(data, (value) => 255 * value) : data)];
}

export async function runThree({ code, vertices, projection, format, clear, side, onPage }) {
  const THREE = await import("three");
  const { material } = await window.load(code);
  const renderer = onPage
    ? new THREE.WebGLRenderer({ canvas: document.body.appendChild(document.createElement("canvas")) })
    : (window.renderer ??= new THREE.WebGLRenderer({
        canvas: new OffscreenCanvas(1, 1),
        premultipliedAlpha: false,
      }));
  const attribute = (read, size) => new THREE.Float32BufferAttribute(vertices.flatMap(read), size);
  const geometry = new THREE.BufferGeometry()
    .setAttribute(
      "position",
      attribute(({ position: [x, y, z] }) => [x, y, -z], 3),
    )
    .setAttribute(
      "litColor",
      attribute(({ color }) => color, 4),
    )
    .setAttribute(
      "suppliedFog",
      attribute(({ fogFactor }) => fogFactor, 1),
    );
  Object.assign(material, { side: THREE.DoubleSide, forceSinglePass: true });
  const { type, fovY, height, near, far } = projection;
  const camera =
    type === "perspective"
      ? new THREE.PerspectiveCamera(fovY, 1, near, far)
      : new THREE.OrthographicCamera(-height / 2, height / 2, height / 2, -height / 2, near, far);
  const options = { srgb8: { colorSpace: THREE.SRGBColorSpace }, rgba16f: { type: THREE.HalfFloatType } }[
    format
  ];
  const target = onPage ? null : new THREE.WebGLRenderTarget(side, side, options);
  renderer.setRenderTarget(target);
  renderer.setClearColor(new THREE.Color(...clear.slice(0, 3)), clear[3]);
  renderer.render(new THREE.Scene().add(new THREE.Mesh(geometry, material)), camera);
  if (onPage) return [];
  const isFloat = format === "rgba16f";
  const data = new (isFloat ? Uint16Array : Uint8Array)(4 * side * side);
  renderer.readRenderTargetPixels(target, 0, 0, side, side, data);
  return [
    ...(isFloat ? Uint8ClampedArray.from(data, (half) => 255 * THREE.DataUtils.fromHalfFloat(half)) : data),
  ];
}

export async function runWebGpu({ code, vertices, matrix, toLight, format: name, clear, side }) {
  const { createPipeline, applyState } = await window.load(code);
  const device = (window.device ??= await (await navigator.gpu.requestAdapter()).requestDevice());
  device.pushErrorScope("validation");
  const buffer = (values, usage) => {
    const made = device.createBuffer({ size: 4 * values.length, usage: usage | GPUBufferUsage.COPY_DST });
    device.queue.writeBuffer(made, 0, new Float32Array(values));
    return made;
  };
  const texture = (format) =>
    device.createTexture({
      size: [side, side],
      format,
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
    });
  const pipeline = createPipeline(device);
  const target = texture({ rgba8: "rgba8unorm", srgb8: "rgba8unorm-srgb", rgba16f: "rgba16float" }[name]);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: target.createView(), clearValue: clear, loadOp: "clear", storeOp: "store" }],
    depthStencilAttachment: {
      view: texture("depth24plus").createView(),
      depthClearValue: 1,
      depthLoadOp: "clear",
      depthStoreOp: "store",
    },
  });
  applyState(pass, pipeline);
  // WebGPU's clip z runs from 0 to w, where WebGL's starts at −w.
  const viewProjection = matrix.map((value, index) =>
    index % 4 === 2 ? (value + matrix[index + 1]) / 2 : value,
  );
  const frame = buffer([...viewProjection, 0, 0, 0, 0, 0, 0, 1, 0, ...toLight, 0], GPUBufferUsage.UNIFORM);
  const entries = [{ binding: 0, resource: { buffer: frame } }];
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  const values = vertices.flatMap(({ position, color, fogFactor }) =>
    [position, color, code.includes("suppliedFog") ? fogFactor : []].flat(),
  );
  pass.setVertexBuffer(0, buffer(values, GPUBufferUsage.VERTEX));
  pass.draw(vertices.length);
  pass.end();
  const readBack = device.createBuffer({
    size: 256 * side,
    usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
  });
  encoder.copyTextureToBuffer({ texture: target }, { buffer: readBack, bytesPerRow: 256 }, [side, side]);
  device.queue.submit([encoder.finish()]);
  const error = await device.popErrorScope();
  if (error) throw new Error(`${error.message}\n${code}`);
  await readBack.mapAsync(GPUMapMode.READ);
  const bytes = readBack.getMappedRange();
  const rowAt = (y) =>
    name === "rgba16f"
      ? Uint8ClampedArray.from(new Float16Array(bytes, 256 * y, 4 * side), (value) => 255 * value)
      : new Uint8Array(bytes, 256 * y, 4 * side);
  return Array.from({ length: side }, (_, y) => [...rowAt(side - 1 - y)]).flat();
}
