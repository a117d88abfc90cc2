// A change to one draw's state, as statements of one API.
import type { Api } from "../../../model/code-reading";
import { significant } from "../../../model/math";
import type { BlendState } from "../../../model/pipeline/blend";
import { lines } from "../../export/write/text";
import { DIALECTS } from "../apis/statements";
import type { StateChange, Uniform } from "./gl-change";

/** What fills a call's other arguments, where the draw's own state is unknown. */
export const ALPHA_BLENDING: BlendState = {
  enabled: true,
  src: "src-alpha",
  dst: "inv-src-alpha",
  op: "add",
  srcAlpha: "one",
  dstAlpha: "inv-src-alpha",
  opAlpha: "add",
  constant: [0, 0, 0, 0],
  writeMask: "rgba",
  sampleMask: 15,
};

function printUniform({ name, value, inBlock }: Uniform, gl: string): string {
  // The name comes from a recording, and goes into code.
  const safeName = /^[\w.[\]]{1,80}$/.test(name) ? name : "fogColor";
  const values = value.map((each) => significant(each, 4)).join(", ");
  return inBlock
    ? lines(
        `// Where ${safeName} lies in its uniform buffer. Put the old value back after the draw.`,
        `${gl}bufferSubData(${gl}UNIFORM_BUFFER, offset, new Float32Array([${values}]));`,
      )
    : `${gl}uniform${value.length}f(${gl}getUniformLocation(program, "${safeName}"), ${values}); // for this draw alone`;
}

/** Trials are WebGL's alone, and so are the changes that only they make. */
const webGlLines = ({ depthTest, cull, uniforms = [], skip }: StateChange, gl: string): string[] => [
  ...(depthTest ? [`${gl}enable(${gl}DEPTH_TEST);`, `${gl}depthFunc(${gl}LEQUAL);`] : []),
  ...(depthTest === null ? [`${gl}disable(${gl}DEPTH_TEST); // for this draw alone`] : []),
  ...(cull === false ? [`${gl}disable(${gl}CULL_FACE); // for this draw alone`] : []),
  ...uniforms.map((uniform) => printUniform(uniform, gl)),
  ...(skip ? ["// Leave this draw out."] : []),
];

/**
 * Empty if the API cannot say all of it. `blend` is the draw's state before the change, and `owner` is what the program
 * sets state on, such as `this.gl.`.
 */
export function printState(
  change: StateChange,
  api: Api,
  { blend = ALPHA_BLENDING, owner }: { blend?: BlendState; owner?: string } = {},
): string {
  const dialect = DIALECTS[api];
  const on = owner ?? dialect.owner?.[1] ?? "";
  const others = webGlLines(change, on);
  if (!dialect.blend || (api !== "webgl" && others.length > 0)) return "";
  const statements = change.blend ? dialect.blend({ ...blend, ...change.blend }, on) : [];
  return lines(
    statements.filter(([, parts]) => parts.some((part) => part in change.blend!)).map(([code]) => code),
    change.depthWrite !== undefined && (dialect.depthWrite?.(change.depthWrite, on) ?? false),
    change.clear !== undefined &&
      (dialect.clear?.(
        change.clear.map((each) => significant(each, 3)),
        on,
      ) ??
        false),
    others,
  );
}
