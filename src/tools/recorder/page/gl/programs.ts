// The recorder's own programs. They last as long as the frame is held, since linking is slow.
import { TEXTURE_SIDE } from "../../recording/messages";
import { sourceOf, uniformsOf } from "./shaders";
import { type Gl, type GlState, isWebGl2 } from "./state";

const ONE_POINT = `void main(){gl_Position=vec4(0,0,0,1);gl_PointSize=${TEXTURE_SIDE}.;}`;
const SOLID = "void main(){gl_FragColor=vec4(1);}";
const SOLID_300 = "#version 300 es\nout lowp vec4 color;void main(){color=vec4(1);}";

interface Linked {
  program: WebGLProgram;
  /** Each copies a uniform, or a block's binding, from the page's program. */
  copies?: (() => void)[];
}

/** FLOAT_MAT4 is set by uniformMatrix4fv, INT_VEC2 by uniform2iv, and a sampler by uniform1iv. */
function uniformSetter(gl: Gl, type: number): (location: WebGLUniformLocation, value: unknown) => void {
  let typeName = "";
  for (const name in gl) if (Reflect.get(gl, name) === type && /^[A-Z]/.test(name)) typeName = name;
  const matrix = /MAT(.+)/.exec(typeName)?.[1];
  const scalar = typeName.startsWith("FLOAT") ? "f" : /^UNSIGNED_INT(_VEC|$)/.test(typeName) ? "ui" : "i";
  const setter = `uniform${matrix ? `Matrix${matrix}` : (/VEC(.)/.exec(typeName)?.[1] ?? 1)}${scalar}v`;
  return (location, value) => {
    const values = typeof value === "object" ? value : [value];
    Reflect.apply(gl[setter as "uniform1fv"], gl, matrix ? [location, false, values] : [location, values]);
  };
}

export class Programs {
  private readonly linked = new Map<string | WebGLProgram, Linked | null>();

  constructor(private readonly gl: Gl) {}

  /** Uses a program that draws one square point with this fragment shader. Undefined if the page's cannot be put aside. */
  useFragmentShader(state: GlState, source: string): WebGLProgram | undefined {
    return this.use(state, source, () => ({ program: this.link(ONE_POINT, source) }));
  }

  /** Uses the twin of the page's program: its vertex shader and uniforms, with a fragment shader that discards nothing. */
  useTwin(state: GlState): boolean {
    const original = state.get<WebGLProgram>(this.gl.CURRENT_PROGRAM);
    return Boolean(this.use(state, original, () => this.linkTwin(original)));
  }

  dispose(): void {
    for (const linked of this.linked.values()) this.gl.deleteProgram(linked?.program ?? null);
    this.linked.clear();
  }

  private use(
    state: GlState,
    key: string | WebGLProgram,
    link: () => Linked | null,
  ): WebGLProgram | undefined {
    const { gl } = this;
    const current = state.get<WebGLProgram | null>(gl.CURRENT_PROGRAM);
    // A program that the page has deleted lives only while it is in use.
    if (!current || gl.getProgramParameter(current, gl.DELETE_STATUS)) return undefined;
    if (!this.linked.has(key)) this.linked.set(key, link());
    const { program, copies = [] } = this.linked.get(key) ?? {};
    if (!program || !gl.getProgramParameter(program, gl.LINK_STATUS)) return undefined;
    state.set("program", program);
    for (const copy of copies) copy();
    return program;
  }

  private linkTwin(original: WebGLProgram): Linked | null {
    const { gl } = this;
    const vertex = sourceOf(gl, original, gl.VERTEX_SHADER);
    if (!vertex) return null;
    const program = this.link(vertex, /#version 300/.test(vertex) ? SOLID_300 : SOLID, original);
    const copies = uniformsOf(gl, program).flatMap(({ name, type, location }) => {
      const from = location && gl.getUniformLocation(original, name);
      if (!from) return [];
      const set = uniformSetter(gl, type);
      return () => set(location, gl.getUniform(original, from));
    });
    const blocks = isWebGl2(gl) ? (gl.getProgramParameter(program, gl.ACTIVE_UNIFORM_BLOCKS) as number) : 0;
    for (let block = 0; block < blocks; block++) {
      const from = gl.getUniformBlockIndex(original, gl.getActiveUniformBlockName(program, block)!);
      const binding = (): number =>
        gl.getActiveUniformBlockParameter(original, from, gl.UNIFORM_BLOCK_BINDING) as number;
      copies.push(() => gl.uniformBlockBinding(program, block, binding()));
    }
    return { program, copies };
  }

  /** Its attributes get the locations that they have in `like`. */
  private link(vertex: string, fragment: string, like?: WebGLProgram): WebGLProgram {
    const { gl } = this;
    const program = gl.createProgram();
    for (const source of [vertex, fragment]) {
      const shader = gl.createShader(source === vertex ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER)!;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      gl.deleteShader(shader);
    }
    for (let index = 0; like && index < gl.getProgramParameter(like, gl.ACTIVE_ATTRIBUTES); index++) {
      const { name } = gl.getActiveAttrib(like, index)!;
      if (!name.startsWith("gl_")) gl.bindAttribLocation(program, gl.getAttribLocation(like, name), name);
    }
    gl.linkProgram(program);
    return program;
  }
}
