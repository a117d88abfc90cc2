// Records the calls of one context, from the start of a frame to its end.
import { type Rgba, saturate } from "../../../model/math";
import { areSame, writesDepth } from "../recording/measures";
import {
  RECORDING_FORMAT,
  RECORDING_LIMITS,
  type RecordedDraw,
  type RecordedTransfer,
  type Recording,
  DEPTH_TESTS,
} from "../recording/format";
import { type Mark, keepTheChain } from "./chain";
import { roundDepth } from "./gl/depth-reader";
import { blendOf, clearValuesOf, watchCounters, writeMaskOf } from "./gl/draw-state";
import { PageErrors } from "./gl/errors";
import { Inputs } from "./gl/inputs";
import { Probe } from "./gl/probe";
import { Scratch } from "./gl/scratch";
import { Shaders } from "./gl/shaders";
import { type Gl, GlState, type Point, type Rect, contains, isWebGl2 } from "./gl/state";
import { type Places, type Target, Targets } from "./gl/targets";
import { type DepthLog, judge } from "./outcome";
import { Snapshot } from "./snapshot";

/** JSON has no NaN and no infinity. Seven digits are all that a float has. */
const plain = <Values extends number[]>(values: Values): Values =>
  values.map((value) => (Number.isFinite(value) ? Number(value.toPrecision(7)) : 0)) as Values;

/** `run` makes the page's own GL call. Each method that takes it calls it exactly once. */
export class FrameRecorder {
  readonly errors: PageErrors;
  private readonly state: GlState;
  private readonly scratch: Scratch;
  private readonly targets: Targets;
  private readonly shaders: Shaders;
  private readonly probe: Probe;
  private readonly countedBy: () => RecordedDraw["inside"];
  private readonly depthLogs = new Map<object | null, DepthLog>();
  private readonly draws: RecordedDraw[] = [];
  private readonly transfers: RecordedTransfer[] = [];
  private shown?: { snapshot: Snapshot; final: Rgba; end: Mark };
  /** Where the last frame begins, if the page drew several before the browser showed one. */
  private start: Mark = [0, 0];
  /** Whether the canvas has changed since it was last looked at. */
  private unseen = false;

  /** `at` is in the canvas's own pixels, from its top left. */
  constructor(
    private readonly gl: Gl,
    private readonly element: HTMLCanvasElement,
    private readonly at: Point,
    places: Places,
  ) {
    this.errors = new PageErrors(gl);
    this.errors.hold();
    this.state = new GlState(gl);
    this.scratch = new Scratch(this.state);
    this.targets = new Targets(this.state, [at[0], gl.drawingBufferHeight - 1 - at[1]], places);
    this.shaders = new Shaders(this.state);
    this.probe = new Probe(this.state, this.scratch, new Inputs(this.state, this.scratch, this.targets));
    this.countedBy = watchCounters(gl);
    if (!gl.getContextAttributes()?.preserveDrawingBuffer) this.depthLogs.set(gl, [{ depth: 1 }]);
    this.errors.drop();
  }

  /** Whether there is a frame to show. */
  get hasDrawn(): boolean {
    return this.unseen || this.shown !== undefined;
  }

  draw(call: string, run: () => void, repeat: () => void): void {
    if (this.draws.length === RECORDING_LIMITS.draws)
      throw new Error(
        `The frame has over ${RECORDING_LIMITS.draws} draws, which is more than the lab opens.`,
      );
    const { gl, state, probe } = this;
    const { target, draw, subject, fragment, before } = this.withSavedState(() => {
      const target = this.targets.bound();
      const shader = this.shaders.current();
      const inside = this.countedBy();
      const fog = shader.fog.map(({ name, isColor, inBlock, read }) => ({
        name,
        value: plain(read()),
        ...(isColor && { isColor }),
        ...(inBlock && { inBlock }),
      }));
      const tests = state.get<boolean>(gl.DEPTH_TEST) && target.depthBuffer;
      const draw: RecordedDraw = {
        call,
        target: target.index,
        shader: shader.index,
        blend: blendOf(state),
        depthWrite: state.get<boolean>(gl.DEPTH_WRITEMASK),
        depthTest: tests ? DEPTH_TESTS[state.get(gl.DEPTH_FUNC) - gl.NEVER] : null,
        stencilTest: target.hasStencil && state.get<boolean>(gl.STENCIL_TEST),
        ...(fog.length > 0 && { fog }),
        ...(inside && { inside }),
      };
      this.targets.place(target, [...state.get<Int32Array>(gl.VIEWPORT)] as Rect);
      if (!this.reaches(target)) return { target, draw };
      const isMeasurable = target.type !== "other" && this.drawsColor();
      if ((inside || !isMeasurable) && writesDepth(draw)) this.depthLogOf(target).length = 0;
      if (!isMeasurable) return { target, draw };
      const subject = { draw, target, shader, repeat, stored: this.depthLogOf(target).at(-1)?.depth };
      const fragment = probe.measure(subject);
      const mayCover = fragment || !probe.seesAllOf(target);
      return {
        target,
        draw,
        subject,
        fragment,
        before: mayCover ? this.scratch.read(target, target.at) : undefined,
      };
    });
    const index = this.draws.push(draw) - 1;
    this.runOn(target, run);
    if (!before || !subject) return;

    const refused = this.errors.hold();
    const after = this.readAfter(target);
    if ((!fragment || draw.inside) && areSame(before, after)) return;
    if (!draw.blend.enabled && !draw.depthTest) this.noteOverwrite(target);
    const { source, sourceInBlackFog } = fragment ?? {};
    const measured = {
      ...fragment,
      ...(source && { source: plain(source) }),
      ...(sourceInBlackFog && { sourceInBlackFog: plain(sourceInBlackFog) }),
      ...(![...(source ?? []), ...after].every(Number.isFinite) && { notFinite: true }),
      before: plain(before),
      after: plain(after),
    };
    const wouldShow = (): boolean =>
      Boolean(source) && this.withSavedState(() => probe.wouldChange(subject, before));
    draw.pixel = refused
      ? { outcome: "masked", maskedBy: "error", ...measured }
      : { ...judge(draw, index, target, measured, this.depthLogOf(target), wouldShow), ...measured };
  }

  /** `name` is that of clear, or of one of WebGL 2's clearBuffer calls. */
  clear(name: string, args: unknown[], run: () => void): void {
    const { gl, state } = this;
    const target = this.withSavedState(() => {
      const target = this.targets.bound();
      if (!target.viewport) this.targets.place(target, [...state.get<Int32Array>(gl.VIEWPORT)] as Rect);
      if (!this.reaches(target)) return target;
      const values = clearValuesOf(state, name, args);
      const writeMask = writeMaskOf(state);
      const color = writeMask && values.color && plain(values.color);
      const clearsDepth = values.depth !== undefined && target.depthBuffer && state.get(gl.DEPTH_WRITEMASK);
      const depth = clearsDepth ? roundDepth(saturate(values.depth!)) : undefined;
      if (depth !== undefined) this.depthLogs.set(target.depthBuffer, [{ depth }]);
      if (color) target.latest = color;
      if (color && writeMask === "rgba") this.noteOverwrite(target);
      if (color || depth !== undefined)
        this.transfers.push({
          kind: "clear",
          ...this.now(target),
          writeMask,
          ...(color && { color }),
          ...(depth !== undefined && { depth }),
        });
      return target;
    });
    this.runOn(target, run);
  }

  blit(args: number[], run: () => void): void {
    const { gl, targets } = this;
    const mask = args[8];
    const rectOf = ([x0, y0, x1, y1]: number[]): Rect => [
      Math.min(x0, x1),
      Math.min(y0, y1),
      Math.abs(x1 - x0),
      Math.abs(y1 - y0),
    ];
    const { from, to, reached, copiesColor } = this.withSavedState(() => {
      const [from, to] = [targets.bound(true), targets.bound()];
      targets.place(to, rectOf(args.slice(4)));
      const reached = this.reaches(to, false) && contains(rectOf(args.slice(4)), to.at);
      const readsFirst = !from.framebuffer || this.state.get(gl.READ_BUFFER) === gl.COLOR_ATTACHMENT0;
      const copiesColor = mask & gl.COLOR_BUFFER_BIT && to.type !== "other" && this.drawsColor();
      return { from: readsFirst ? from : undefined, to, reached, copiesColor };
    });
    this.runOn(to, run);
    if (!reached) return;
    const at = to.at.map((place, axis) => {
      const share = (place + 0.5 - args[axis + 4]) / (args[axis + 6] - args[axis + 4]);
      return Math.floor(args[axis] + share * (args[axis + 2] - args[axis]));
    }) as Point;
    const carriesPixel = from?.at.every((place, axis) => Math.abs(at[axis] - place) <= 1);
    if (from?.latest && !carriesPixel) from.wanted = { at, by: to };
    const source = carriesPixel ? from : undefined;
    if (mask & gl.DEPTH_BUFFER_BIT)
      this.depthLogs.set(to.depthBuffer, source ? [...this.depthLogOf(source)] : []);
    if (copiesColor) this.noteOverwrite(to);
    if (copiesColor)
      this.transfers.push({
        kind: "copy",
        ...this.now(to),
        ...(source && { from: source.index }),
        after: plain(this.readAfter(to)),
      });
  }

  /** Must be called before the page's task ends, when the browser may empty the canvas. */
  lookAtCanvas(): void {
    if (!this.unseen) return;
    this.unseen = false;
    const final = plain(this.readAfter(this.targets.canvas));
    this.shown = {
      final,
      snapshot: new Snapshot(this.gl, this.element),
      end: [this.draws.length, this.transfers.length],
    };
  }

  finish(): Recording {
    const { gl, at } = this;
    const { snapshot, final } = this.shown!;
    const { alpha, premultipliedAlpha, antialias, depth, stencil, preserveDrawingBuffer } =
      gl.getContextAttributes() as Required<WebGLContextAttributes>;
    return {
      format: RECORDING_FORMAT,
      version: 1,
      pixel: { x: at[0], y: at[1], final },
      targets: this.targets.all.map(({ type, bits, channels, samples, multiple }) => ({
        type,
        bits,
        channels,
        samples,
        ...(multiple && { multiple }),
      })),
      shaders: this.shaders.recorded,
      ...keepTheChain({ draws: this.draws, transfers: this.transfers }, this.start),
      canvas: {
        webgl: isWebGl2(gl) ? 2 : 1,
        attributes: { alpha, premultipliedAlpha, antialias, depth, stencil, preserveDrawingBuffer },
        ...snapshot.encode(),
      },
    };
  }

  /** Stores where passes were found to sample the pixel. True if measuring again would follow it through more targets. */
  relocate({ draws, transfers }: Recording): boolean {
    const steps = [...draws.filter(({ pixel }) => pixel), ...transfers];
    return this.targets.relocate(new Set(steps.map(({ target }) => target)));
  }

  /** Gives the context back as it was. */
  dispose(): void {
    this.withSavedState(() => this.scratch.dispose());
    this.errors.raise();
  }

  /** Runs the recorder's own calls, then restores the page's GL state and discards the errors that they raised. */
  private withSavedState<Result>(work: () => Result): Result {
    this.errors.hold();
    this.state.forget();
    try {
      return work();
    } finally {
      this.state.restore();
      this.errors.drop();
    }
  }

  /** Called when the pixel is overwritten. If an earlier task drew the canvas, the page has begun a second frame, and the first is dropped. */
  private noteOverwrite(target: Target): void {
    if (this.shown && target === this.targets.canvas) this.start = this.shown.end;
  }

  private runOn(target: Target, run: () => void): void {
    run();
    this.unseen ||= target === this.targets.canvas;
  }

  private readAfter(target: Target): Rgba {
    return (target.latest = this.withSavedState(() => this.scratch.read(target, target.at)));
  }

  private now(target: Target): { target: number; beforeDraw: number } {
    return { target: target.index, beforeDraw: this.draws.length };
  }

  private reaches({ at }: Target, rasterizes = true): boolean {
    const { gl, state } = this;
    if (rasterizes && isWebGl2(gl) && state.get(gl.RASTERIZER_DISCARD)) return false;
    return !state.get(gl.SCISSOR_TEST) || contains(state.get<Rect>(gl.SCISSOR_BOX), at);
  }

  private drawsColor(): boolean {
    return !isWebGl2(this.gl) || this.state.get(this.gl.DRAW_BUFFER0) !== this.gl.NONE;
  }

  private depthLogOf({ depthBuffer }: Target): DepthLog {
    if (!this.depthLogs.has(depthBuffer)) this.depthLogs.set(depthBuffer, []);
    return this.depthLogs.get(depthBuffer)!;
  }
}
