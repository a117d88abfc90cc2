// Keeps the calls of one context, from the start of a frame to its end.
import { RECORDING_LIMITS } from "../../recording/format";
import { isCounting } from "../gl/draw-state";
import { Programs } from "../gl/programs";
import { type Gl, GlState, type Point, isWebGl2 } from "../gl/state";
import type { Places } from "../gl/targets";
import {
  type Call,
  DRAWS,
  type DrawCall,
  copyArguments,
  isDrawCall,
  isReplayed,
  traceCall,
  writesPixels,
} from "./calls";
import { Obstacles } from "./obstacles";
import { FrameRecorder, type Measured } from "./recorder";
import { Snapshot } from "./snapshot";
import type { ThreeObjects } from "./three-objects";

/** A frame of no more draws is also measured as it is drawn. If it cannot be replayed, the page then need not draw another. */
const MEASURED_ANYWAY = 6;

export interface CaptureOptions {
  /** Measures the whole frame while the page draws it, with the pixel at these places. */
  live?: Places;
  /** Whether measuring also reads a texture of each draw on the pixel. */
  readsTextures?: boolean;
  /** Whether a recording leaves out the picture and the outlines. */
  isBrief?: boolean;
}

export class CapturedFrame {
  calls: Call[] = [];
  draws: DrawCall[] = [];
  readonly programs: Programs;
  readonly obstacles: Obstacles;
  /** Whether the browser leaves the canvas as it is between frames. */
  readonly keepsCanvas: boolean;
  /** Sets the GL state with which the frame began. */
  readonly rewind: () => void;
  /** The canvas as the page drew it. Undefined if the frame has not drawn there. */
  snapshot?: Snapshot;
  /** Of a frame that was measured while the page drew it, once it is closed. */
  measured?: Measured;
  /** Whether the page has used the context since, so that a replay would undo its changes. */
  isStale = false;
  live?: FrameRecorder;
  private readonly state: GlState;
  private vertexArray: WebGLVertexArrayObject | null;
  private feedsBack: boolean;
  private canvasChanged = false;

  /** `at` is in the canvas's own pixels, from its top left. */
  constructor(
    readonly gl: Gl,
    readonly element: HTMLCanvasElement,
    readonly at: Point,
    readonly options: CaptureOptions,
  ) {
    this.programs = new Programs(gl);
    this.keepsCanvas = Boolean(gl.getContextAttributes()?.preserveDrawingBuffer);
    this.obstacles = new Obstacles(gl, this.keepsCanvas);
    this.state = new GlState(gl);
    this.rewind = this.state.saveAll();
    this.vertexArray = this.state.vertexArray();
    this.feedsBack = isWebGl2(gl) && this.state.get<boolean>(gl.TRANSFORM_FEEDBACK_ACTIVE);
    this.live = new FrameRecorder(this, at, options.live ?? new Map<object, Point>());
  }

  /** What a replay needs, to be spread into a frame with other calls. */
  get playable(): Pick<
    CapturedFrame,
    "gl" | "element" | "calls" | "draws" | "programs" | "keepsCanvas" | "rewind" | "snapshot" | "options"
  > {
    const { gl, element, calls, draws, programs, keepsCanvas, rewind, snapshot } = this;
    return { gl, element, calls, draws, programs, keepsCanvas, rewind, snapshot, options: { isBrief: true } };
  }

  /** Called before the page's call is made. A live measurement makes it by `run`, and otherwise the caller does. */
  add(call: Call, objects: ThreeObjects, run: () => void): void {
    const { gl, draws } = this;
    const { name, args } = call;
    const isDraw = DRAWS.test(name);
    if (isDraw && draws.length === RECORDING_LIMITS.draws)
      throw new Error(
        `The frame has over ${RECORDING_LIMITS.draws} draws, which is more than the lab opens.`,
      );
    if (name.endsWith("TransformFeedback") && !/^(bind|delete)/.test(name)) {
      // A replay leaves the feedback out, so its buffers keep what the page's own frame wrote.
      this.feedsBack = name.startsWith("begin");
      return;
    }
    const inside: DrawCall["inside"] = this.feedsBack
      ? "feedback"
      : isDraw && isCounting(gl)
        ? "query"
        : undefined;
    if (isDraw) draws.push(Object.assign(call, { trace: traceCall(), inside, three: objects.take() }));
    if (isDraw || name === "bindBuffer") this.keepVertexArray();
    this.obstacles.note(call);
    call.args = copyArguments(name, args);
    if (isReplayed(call)) this.calls.push(call);
    if (!writesPixels(call)) return;

    if (draws.length > MEASURED_ANYWAY && !this.options.live && !this.obstacles.found) {
      this.live?.dispose();
      this.live = undefined;
    }
    this.canvasChanged ||= !gl.getParameter(gl.FRAMEBUFFER_BINDING);
    this.live?.measure(call, run);
  }

  replaceCalls(calls: Call[]): void {
    [this.calls, this.draws] = [calls, calls.filter(isDrawCall)];
  }

  /** Must be called before the page's task ends, when the browser may empty the canvas. */
  lookAtCanvas(): void {
    if (!this.canvasChanged) return;
    this.canvasChanged = false;
    this.calls.at(-1)!.endsTask = true;
    this.live?.lookAtCanvas();
    this.snapshot = new Snapshot(this.gl, this.element);
  }

  /** Ends a live measurement, and gives the context back as it was. */
  close(): void {
    const { live } = this;
    this.live = undefined;
    live?.dispose();
    this.programs.dispose();
    if (this.snapshot && !this.gl.isContextLost()) this.measured ??= live?.finish();
  }

  /** Asks for the vertex array, since some engines bind it through a method that they kept before it was hooked. */
  private keepVertexArray(): void {
    const bound = this.state.vertexArray();
    if (bound === this.vertexArray) return;
    this.vertexArray = bound;
    this.calls.push({ name: "bindVertexArray", args: [], run: () => this.state.bindVertexArray(bound) });
  }
}
