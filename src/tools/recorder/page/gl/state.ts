// Saves each piece of the page's GL state before the recorder changes it, and restores it.

/** Code checks `isWebGl2` before it uses what WebGL 1 lacks. Do not test for a constant: the build writes in its number. */
export type Gl = WebGL2RenderingContext;
export type Rect = [x: number, y: number, width: number, height: number];
export type Point = [x: number, y: number];

/** `instanceof` would fail for an iframe's context. */
export const isWebGl2 = (gl: Gl): boolean => "fenceSync" in gl;

export const contains = ([left, bottom, width, height]: Rect, [x, y]: Point): boolean =>
  x >= left && x < left + width && y >= bottom && y < bottom + height;

/** The parameters that hold a piece of state, and the call that takes their values. */
type Setter = [names: number[], write: (...values: never[]) => void];

/** All that the recorder may change, with each one's values. */
interface Changes {
  drawFramebuffer: [WebGLFramebuffer | null];
  readFramebuffer: [WebGLFramebuffer | null];
  renderbuffer: [WebGLRenderbuffer];
  program: [WebGLProgram];
  activeTexture: [number];
  packBuffer: [null];
  uniformBuffer: [WebGLBuffer];
  pixelStorei: [alignment: number, rowLength: number, skipPixels: number, skipRows: number];
  viewport: [Rect];
  scissor: [Rect];
  scissorTest: [boolean];
  depthTest: [boolean];
  depthFunc: [number];
  depthMask: [boolean];
  clearDepth: [number];
  clearColor: [number[]];
  blend: [boolean];
  blendFunc: [number, number, number, number];
  blendEquation: [number, number];
  blendColor: [number[]];
  colorMask: [boolean[]];
  culling: [boolean];
  cullFace: [number];
  frontFace: [number];
  stencilTest: [boolean];
  stencilMask: [number];
  clearStencil: [number];
  arrayBuffer: [WebGLBuffer | null];
}

function settersOf(gl: Gl): { [Key in keyof Changes]: [number[], (...values: Changes[Key]) => void] } {
  const ofWebGl2 = (...names: number[]): number[] => (isWebGl2(gl) ? names : []);
  const turn = (name: number, on: boolean): void => (on ? gl.enable(name) : gl.disable(name));
  const packing = [
    gl.PACK_ALIGNMENT,
    ...ofWebGl2(gl.PACK_ROW_LENGTH, gl.PACK_SKIP_PIXELS, gl.PACK_SKIP_ROWS),
  ];
  // A page may blend each attachment in its own way, and cannot be asked how. So only the first one's state is touched.
  const indexed = gl.getExtension("OES_draw_buffers_indexed") as OES_draw_buffers_indexed | null;
  const [draw, read, readBinding] = isWebGl2(gl)
    ? [gl.DRAW_FRAMEBUFFER, gl.READ_FRAMEBUFFER, gl.READ_FRAMEBUFFER_BINDING]
    : [gl.FRAMEBUFFER, gl.FRAMEBUFFER, gl.FRAMEBUFFER_BINDING];
  return {
    drawFramebuffer: [[gl.FRAMEBUFFER_BINDING], (value) => gl.bindFramebuffer(draw, value)],
    readFramebuffer: [[readBinding], (value) => gl.bindFramebuffer(read, value)],
    renderbuffer: [[gl.RENDERBUFFER_BINDING], (value) => gl.bindRenderbuffer(gl.RENDERBUFFER, value)],
    program: [[gl.CURRENT_PROGRAM], (value) => gl.useProgram(value)],
    activeTexture: [[gl.ACTIVE_TEXTURE], (unit) => gl.activeTexture(unit)],
    packBuffer: [
      ofWebGl2(gl.PIXEL_PACK_BUFFER_BINDING),
      (value) => gl.bindBuffer(gl.PIXEL_PACK_BUFFER, value),
    ],
    uniformBuffer: [ofWebGl2(gl.UNIFORM_BUFFER_BINDING), (value) => gl.bindBuffer(gl.UNIFORM_BUFFER, value)],
    pixelStorei: [packing, (...values) => packing.forEach((name, at) => gl.pixelStorei(name, values[at]))],
    viewport: [[gl.VIEWPORT], (rect) => gl.viewport(...rect)],
    scissor: [[gl.SCISSOR_BOX], (rect) => gl.scissor(...rect)],
    scissorTest: [[gl.SCISSOR_TEST], (on) => turn(gl.SCISSOR_TEST, on)],
    depthTest: [[gl.DEPTH_TEST], (on) => turn(gl.DEPTH_TEST, on)],
    depthFunc: [[gl.DEPTH_FUNC], (test) => gl.depthFunc(test)],
    depthMask: [[gl.DEPTH_WRITEMASK], (on) => gl.depthMask(on)],
    clearDepth: [[gl.DEPTH_CLEAR_VALUE], (depth) => gl.clearDepth(depth)],
    clearColor: [[gl.COLOR_CLEAR_VALUE], ([r, g, b, a]) => gl.clearColor(r, g, b, a)],
    blend: [
      [gl.BLEND],
      (on) => (indexed ? indexed[on ? "enableiOES" : "disableiOES"](gl.BLEND, 0) : turn(gl.BLEND, on)),
    ],
    blendFunc: [
      [gl.BLEND_SRC_RGB, gl.BLEND_DST_RGB, gl.BLEND_SRC_ALPHA, gl.BLEND_DST_ALPHA],
      (...all) => (indexed ? indexed.blendFuncSeparateiOES(0, ...all) : gl.blendFuncSeparate(...all)),
    ],
    blendEquation: [
      [gl.BLEND_EQUATION_RGB, gl.BLEND_EQUATION_ALPHA],
      (...all) => (indexed ? indexed.blendEquationSeparateiOES(0, ...all) : gl.blendEquationSeparate(...all)),
    ],
    blendColor: [[gl.BLEND_COLOR], ([r, g, b, a]) => gl.blendColor(r, g, b, a)],
    colorMask: [
      [gl.COLOR_WRITEMASK],
      ([r, g, b, a]) => (indexed ? indexed.colorMaskiOES(0, r, g, b, a) : gl.colorMask(r, g, b, a)),
    ],
    culling: [[gl.CULL_FACE], (on) => turn(gl.CULL_FACE, on)],
    cullFace: [[gl.CULL_FACE_MODE], (face) => gl.cullFace(face)],
    frontFace: [[gl.FRONT_FACE], (winding) => gl.frontFace(winding)],
    stencilTest: [[gl.STENCIL_TEST], (on) => turn(gl.STENCIL_TEST, on)],
    stencilMask: [[gl.STENCIL_WRITEMASK], (mask) => gl.stencilMask(mask)],
    clearStencil: [[gl.STENCIL_CLEAR_VALUE], (value) => gl.clearStencil(value)],
    arrayBuffer: [[gl.ARRAY_BUFFER_BINDING], (value) => gl.bindBuffer(gl.ARRAY_BUFFER, value)],
  };
}

/** Only calls whose names start so change these: blendFunc, blendFuncSeparate, blendFunciOES. */
const NAMED_AS_CALLS = [
  "blendFunc",
  "blendEquation",
  "blendColor",
  "colorMask",
  "depthFunc",
  "depthMask",
  "scissor",
  "cullFace",
  "clearColor",
  "clearDepth",
  "pixelStorei",
] as const;

/** Null for an object that has been deleted, as three.js's node materials delete theirs when they are built again. */
function alive<Value>(gl: Gl, value: Value): Value | null {
  const [, kind] = /^\[object WebGL(Program|Buffer|Texture|VertexArray)(Object)?]/.exec(String(value)) ?? [];
  const test = kind && (Reflect.get(gl, `is${kind}`) as ((object: Value) => boolean) | undefined);
  return test && !test.call(gl, value) ? null : value;
}

export class GlState {
  private readonly setters: Record<keyof Changes, Setter>;
  private readonly pageValues = new Map<number, unknown>();
  private readonly changed = new Set<Setter>();
  /** The parameters that `follow` keeps up to date, each with the call that changes it. */
  private followed?: Map<number, string>;
  /** WebGL 1's vertex arrays. */
  private readonly arrays: OES_vertex_array_object | null;

  constructor(readonly gl: Gl) {
    this.setters = settersOf(gl);
    this.arrays = gl.getExtension("OES_vertex_array_object");
  }

  /** Returns what sets the present state again: all that `set` knows, the vertex array, the 2D textures and the uniform buffers. */
  saveAll(): () => void {
    const { gl } = this;
    // WebGL 1 lacks some of the parameters.
    const setters = Object.values(this.setters).filter(([names]) => names.length > 0);
    const values = setters.map(([names]) => names.map((name) => this.get<never>(name)));
    const vertexArray = this.vertexArray();
    const textures = Array.from({ length: this.get(gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS) }, (_, unit) =>
      this.textureOn(unit),
    );
    const blocks = Array.from(
      { length: isWebGl2(gl) ? this.get(gl.MAX_UNIFORM_BUFFER_BINDINGS) : 0 },
      (_, index) => ({
        buffer: gl.getIndexedParameter(gl.UNIFORM_BUFFER_BINDING, index) as WebGLBuffer | null,
        index,
      }),
    )
      .filter(({ buffer }) => buffer)
      .map((block) => ({
        ...block,
        range: [gl.UNIFORM_BUFFER_START, gl.UNIFORM_BUFFER_SIZE].map(
          (name) => gl.getIndexedParameter(name, block.index) as number,
        ) as Point,
      }));
    this.restore();
    return () => {
      for (const { index, buffer, range } of blocks)
        if (range[1] > 0) gl.bindBufferRange(gl.UNIFORM_BUFFER, index, alive(gl, buffer), ...range);
        else gl.bindBufferBase(gl.UNIFORM_BUFFER, index, alive(gl, buffer));
      textures.forEach((texture, unit) => {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(gl.TEXTURE_2D, alive(gl, texture));
      });
      this.bindVertexArray(alive(gl, vertexArray));
      setters.forEach(([, write], index) =>
        write(...values[index].map((value) => alive(gl, value) as never)),
      );
    };
  }

  /** The one that is bound now. */
  vertexArray(): WebGLVertexArrayObject | null {
    const { gl } = this;
    const name = isWebGl2(gl) ? gl.VERTEX_ARRAY_BINDING : this.arrays?.VERTEX_ARRAY_BINDING_OES;
    return name ? (gl.getParameter(name) as WebGLVertexArrayObject | null) : null;
  }

  bindVertexArray(array: WebGLVertexArrayObject | null): void {
    if (this.arrays) this.arrays.bindVertexArrayOES(array);
    else this.gl.bindVertexArray?.(array);
  }

  /** The page's value, whatever has been set since. */
  get<Value = number>(name: number): Value {
    if (!this.pageValues.has(name)) this.pageValues.set(name, this.gl.getParameter(name));
    return this.pageValues.get(name) as Value;
  }

  set<Key extends keyof Changes>(key: Key, ...values: Changes[Key]): void {
    const setter = this.setters[key];
    const [names, write] = setter;
    for (const name of names) this.get(name);
    this.changed.add(setter);
    Reflect.apply(write, null, values);
  }

  restore(): void {
    for (const [names, write] of this.changed) write(...names.map((name) => this.get<never>(name)));
    this.changed.clear();
  }

  /** Drops those cached values that the page's later calls may have changed. */
  forget(): void {
    for (const name of this.pageValues.keys()) if (!this.followed?.has(name)) this.pageValues.delete(name);
  }

  /** If it is told of every call, `forget` can keep what only a known call changes. Asking again waits for the GPU process. */
  follow(call: string, [first]: unknown[]): void {
    const { gl, pageValues } = this;
    this.followed ??= new Map([
      ...[gl.BLEND, gl.CULL_FACE, gl.SCISSOR_TEST, gl.RASTERIZER_DISCARD].map((name) => [name, ""] as const),
      ...NAMED_AS_CALLS.flatMap((key) => this.setters[key][0].map((name) => [name, key] as const)),
    ]);
    // The recorder's own calls have no name, and may change anything.
    if (!call) pageValues.clear();
    if (/^(en|dis)able/.test(call)) pageValues.delete(first as number);
    for (const [name, key] of this.followed) if (key && call.startsWith(key)) pageValues.delete(name);
  }

  /** Leaves that unit active. */
  textureOn(unit: number): WebGLTexture | null {
    this.set("activeTexture", this.gl.TEXTURE0 + unit);
    return this.gl.getParameter(this.gl.TEXTURE_BINDING_2D) as WebGLTexture | null;
  }

  withTexture<Result>(unit: number, texture: WebGLTexture | null, work: () => Result): Result {
    const { gl } = this;
    const pageTexture = this.textureOn(unit);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    try {
      return work();
    } finally {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, pageTexture);
    }
  }
}
