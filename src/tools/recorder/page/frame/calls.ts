// One WebGL call of the page, kept so that it can be made again.
import type { RecordedDraw } from "../../recording/format";
import type { SampledTexture } from "../../recording/messages";
import type { Run } from "../hooks";
import type { ThreeDraw } from "./three-objects";

export interface Call {
  name: string;
  args: unknown[];
  run: Run;
  /** Whether it is the last of a task that drew on the canvas. */
  endsTask?: boolean;
}

export interface DrawCall extends Call {
  /** Made for its stack. */
  trace: Error;
  inside: RecordedDraw["inside"];
  three?: ThreeDraw;
  /** These two are the same for every pixel, so they are measured once. */
  outline?: RecordedDraw["outline"];
  texture?: SampledTexture;
}

/** A call of the recorder's own, which only sets state. */
export const stateCall = (run: () => void): Call => ({ name: "", args: [], run });

export const DRAWS = /^(multiD|d)raw(Arrays|Elements|RangeElements)/;
export const CLEARS = /^clear(Bufferf[iv])?$/;
export const BLIT = "blitFramebuffer";

export const isDrawCall = (call: Call): call is DrawCall => "trace" in call;
export const writesPixels = ({ name }: Call): boolean =>
  DRAWS.test(name) || CLEARS.test(name) || name === BLIT;

/** An image, a video, a canvas or the like. */
const isPicture = (value: unknown): boolean =>
  typeof value === "object" && value !== null && ("width" in value || "codedWidth" in value);

/** A texture already holds its picture, and a video would give a later one. */
export const isReplayed = ({ name, args }: Call): boolean =>
  !name.startsWith("delete") && !(/^tex.*Image/.test(name) && args.some(isPicture));

/** A longer array is most likely a WebAssembly heap, which is too large to copy for each call. */
const LONGEST_COPY = 2 ** 22;

/** Copies the arrays, since pages reuse them. Of `uniform4fv(location, heap, offset, length)`, only the part that is used. */
export function copyArguments(name: string, args: unknown[]): unknown[] {
  const copy = [...args];
  args.forEach((value, index) => {
    if (!Array.isArray(value) && !(ArrayBuffer.isView(value) && "slice" in value)) return;
    const array = value as unknown[];
    const [offset, length] = args.slice(-2) as number[];
    if (/^(uniform|buffer)/.test(name) && index < args.length - 2 && length) {
      copy[index] = array.slice(offset, offset + length);
      copy[args.length - 2] = 0;
    } else if (array.length <= LONGEST_COPY) copy[index] = array.slice();
  });
  return copy;
}

/** By the draw's mode, from POINTS to TRIANGLE_FAN: what it draws, the vertices that each takes, and those that start a strip. */
const MODES = [
  ["points", 1, 0],
  ["lines", 2, 0],
  ["lines", 1, 0],
  ["lines", 1, 1],
  ["triangles", 3, 0],
  ["triangles", 1, 2],
  ["triangles", 1, 2],
] as const;

export function primitivesOf({ name, args }: Call): RecordedDraw["primitives"] {
  const [kind, each, start] = MODES[args[0] as number] ?? MODES[0];
  const isMulti = name.startsWith("multi");
  // The places of the count of vertices and of instances. A multi-draw has a list and an offset for each.
  const [vertices, instances] = /Arrays/.test(name)
    ? isMulti
      ? [3, 5]
      : [2, 3]
    : [/Range/.test(name) ? 3 : 1, isMulti ? 6 : 4];
  let count = 0;
  for (let part = 0; part < (isMulti ? Number(args.at(-1)) : 1); part++) {
    const at = (place: number): number =>
      Number(isMulti ? (args[place] as number[])[Number(args[place + 1]) + part] : args[place]);
    count +=
      Math.max(Math.floor((at(vertices) - start) / each), 0) * (/Instanced/.test(name) ? at(instances) : 1);
  }
  return { kind, count: Math.max(Math.floor(count), 0) || 0 };
}

/** A stack deep enough to reach from an engine's draw to the program that called the engine. */
export function traceCall(): Error {
  const errors = Error as { stackTraceLimit?: number };
  const limit = errors.stackTraceLimit;
  if (limit) errors.stackTraceLimit = 40;
  const trace = new Error();
  if (limit) errors.stackTraceLimit = limit;
  return trace;
}

/** The innermost line of each file in the stack: "at draw (https://host/app/main.js?v=2:41:7)" gives "main.js:41". */
export function callersOf({ trace }: DrawCall): string[] {
  const frames = [...String(trace.stack).matchAll(/([^\s(@]*):(\d+):\d+\)?$/gm)];
  const lines = new Map<string, string>();
  // The first frame is the recorder's own.
  for (const [, address, line] of frames.filter((frame) => frame[1] !== frames[0][1])) {
    const file = /\/([\w.-]{1,60}\.[a-z]{2,6})$/.exec(address.replace(/[?#].*/, ""))?.[1] ?? "page";
    if (!lines.has(file)) lines.set(file, `${file}:${line}`);
  }
  return [...lines.values()].slice(0, 4);
}
