// Measures one pixel through the calls of a frame, whether the page is making them or they are replayed.
import { type Rgba, saturate } from "../../../../model/math";
import { surroundsCamera, threeFactsOf } from "../../../diagnosis/changes/read-three";
import {
  DEPTH_TESTS,
  RECORDING_FORMAT,
  type RecordedDraw,
  type RecordedTransfer,
  type Recording,
} from "../../recording/format";
import { gapsOf } from "../../recording/history";
import { areSame, writesDepth } from "../../recording/measures";
import { blendOf, clearValuesOf, cullOf, writeMaskOf } from "../gl/draw-state";
import { PageErrors } from "../gl/errors";
import { Inputs } from "../gl/inputs";
import { outlineOf } from "../gl/outline";
import { type Fragment, Probe, type Subject } from "../gl/probe";
import type { Programs } from "../gl/programs";
import { Scratch } from "../gl/scratch";
import { type Shader, Shaders } from "../gl/shaders";
import { type Gl, GlState, type Point, type Rect, contains, isWebGl2 } from "../gl/state";
import { type Places, type Target, Targets, blitArea } from "../gl/targets";
import { TextureReader, roundDepth } from "../gl/texture-reader";
import { BLIT, type Call, type DrawCall, callersOf, isDrawCall, primitivesOf } from "./calls";
import { type Mark, keepTheChain } from "./chain";
import { type DepthLog, judge } from "./outcome";
import type { Snapshot } from "./snapshot";
import { describeObject, distanceOf, objectsOf, pathOf } from "./three-objects";

/** What the recorder needs of a captured frame. */
export interface MeasurableFrame {
  gl: Gl;
  programs: Programs;
  keepsCanvas: boolean;
  snapshot?: Snapshot;
  options: { readsTextures?: boolean; isBrief?: boolean };
}

export interface Measured {
  recording: Recording;
  /** The call behind each of the recording's draws. */
  calls: DrawCall[];
  /** Whether measuring again with the same `Places` would follow the pixel through more targets. */
  isPartial: boolean;
}

/** JSON has no NaN and no infinity. Seven digits are all that a float has. */
const plain = <Values extends number[]>(values: Values): Values =>
  values.map((value) => (Number.isFinite(value) ? Number(value.toPrecision(7)) : 0)) as Values;

export class FrameRecorder {
  readonly errors: PageErrors;
  private readonly gl: Gl;
  readonly state: GlState;
  private readonly scratch: Scratch;
  private readonly targets: Targets;
  private readonly shaders: Shaders;
  private readonly textures: TextureReader;
  private readonly probe: Probe;
  private readonly depthLogs = new Map<object | null, DepthLog>();
  private readonly calls: DrawCall[] = [];
  private readonly draws: RecordedDraw[] = [];
  private readonly transfers: RecordedTransfer[] = [];
  private shown?: { final: Rgba; end: Mark };
  /** Where the last frame begins, if the page drew several before the browser showed one. */
  private start: Mark = [0, 0];

  /** `at` is in the canvas's own pixels, from its top left. Draws that are not in `covering` are only described. */
  constructor(
    private readonly frame: MeasurableFrame,
    private readonly at: Point,
    places: Places,
    private readonly covering?: Set<Call>,
  ) {
    const { gl, programs } = frame;
    this.gl = gl;
    this.errors = new PageErrors(gl);
    this.errors.hold();
    const state = (this.state = new GlState(gl));
    const scratch = (this.scratch = new Scratch(state));
    this.targets = new Targets(state, at, places);
    this.shaders = new Shaders(state);
    this.textures = new TextureReader(state, scratch, programs);
    this.probe = new Probe(state, scratch, new Inputs(state, scratch, this.targets), this.textures, programs);
    if (!frame.keepsCanvas) this.depthLogs.set(gl, [{ depth: 1 }]);
    this.errors.drop();
  }

  /** Takes a draw, a clear or a blit. `run` makes the call itself, and is called exactly once. */
  measure(call: Call, run: () => void): void {
    if (isDrawCall(call)) this.draw(call, run);
    else if (call.name === BLIT) this.blit(call, run);
    else this.clear(call, run);
  }

  private describe(call: DrawCall, target: Target, shader: Shader): RecordedDraw {
    const { gl, state } = this;
    const { name, inside, three } = call;
    const fog = shader.fog.map(({ name, isColor, inBlock, read }) => ({
      name,
      value: plain(read()),
      ...(isColor && { isColor }),
      ...(inBlock && { inBlock }),
    }));
    const objects = three && objectsOf(three);
    const tests = state.get<boolean>(gl.DEPTH_TEST) && target.depthBuffer;
    return {
      call: name,
      target: target.index,
      shader: shader.index,
      blend: blendOf(state),
      depthWrite: state.get<boolean>(gl.DEPTH_WRITEMASK),
      depthTest: tests ? DEPTH_TESTS[state.get(gl.DEPTH_FUNC) - gl.NEVER] : null,
      stencilTest: target.hasStencil && state.get<boolean>(gl.STENCIL_TEST),
      cull: cullOf(state),
      primitives: primitivesOf(call),
      ...(fog.length > 0 && { fog }),
      ...(inside && { inside }),
      ...(three && { object: describeObject(three) }),
      ...(objects && { three: threeFactsOf(objects) }),
    };
  }

  /** Adds what tells a person which object a draw on the pixel is. */
  private identify(call: DrawCall, subject: Subject): void {
    const { state, frame } = this;
    const { draw, shader } = subject;
    draw.callers = callersOf(call);
    if (call.three) draw.object!.path = pathOf(call.three);
    if (draw.three?.sceneFog && !draw.three.fog) draw.three.surroundsCamera = surroundsCamera(call.three!);
    if (shader.hasOutput)
      draw.cutsOut = shader.mayDiscard || this.gl.isEnabled(this.gl.SAMPLE_ALPHA_TO_COVERAGE);
    if (draw.inside || frame.options.isBrief) return;
    if (shader.hasOutput === false) frame.programs.useTwin(state);
    const outline = (): RecordedDraw["outline"] =>
      outlineOf(state, this.scratch, this.targets, subject, draw.primitives?.kind === "points");
    // A draw that missed is outlined with the parts that were discarded or culled.
    const found = draw.missed ? outline() : (call.outline ??= outline());
    if (found) draw.outline = found;
    if (frame.options.readsTextures) call.texture ??= this.textures.mainTextureOf(shader);
  }

  /** The draw's fragment at the pixel, and the colour there before it. Undefined if it cannot change the pixel. */
  private probeDraw(
    call: DrawCall,
    subject: Subject,
  ): { fragment: Fragment | null; before: Rgba } | undefined {
    const { state, probe } = this;
    const { draw, target } = subject;
    const fragment = probe.measure(subject);
    state.restore();
    const missed = !fragment && probe.whyMissed(subject);
    if (missed) draw.missed = missed;
    if (fragment || missed) this.identify(call, subject);
    return fragment || !probe.seesAllOf(target)
      ? { fragment, before: this.scratch.read(target, target.at) }
      : undefined;
  }

  private draw(call: DrawCall, run: () => void): void {
    const { probe } = this;
    const mayCover = this.covering?.has(call) ?? true;
    const { subject, probed } = this.withSavedState(() => {
      const [target, shader] = [this.targets.writtenBy(call), this.shaders.current()];
      const draw = this.describe(call, target, shader);
      const log = this.depthLogOf(target);
      const subject = { draw, target, shader, repeat: () => call.run(call.args), stored: log.at(-1)?.depth };
      if (!this.reaches(target)) return { subject };
      const isMeasurable = target.type !== "other" && this.drawsColor();
      if ((draw.inside || !isMeasurable) && writesDepth(draw)) log.length = 0;
      return { subject, probed: isMeasurable && mayCover ? this.probeDraw(call, subject) : undefined };
    }, mayCover);
    const { draw, target } = subject;
    const index = this.draws.push(draw) - 1;
    this.calls.push(call);
    run();
    if (!probed) return;

    const { fragment, before } = probed;
    const refused = this.errors.hold();
    const after = this.readAfter(target);
    if ((!fragment || draw.inside) && areSame(before, after)) return;
    // Its other samples were drawn, though the one at the centre was not.
    delete draw.missed;
    if (!draw.blend.enabled && !draw.depthTest) this.noteOverwrite(target);
    const { source, sourceInBlackFog, last } = fragment ?? {};
    const distance = call.three && fragment?.depth !== undefined && distanceOf(call.three, fragment.depth);
    const measured = {
      ...fragment,
      ...(distance && { distance }),
      ...(source && { source: plain(source) }),
      ...(sourceInBlackFog && { sourceInBlackFog: plain(sourceInBlackFog) }),
      ...(last && { last: { ...last, source: plain(last.source) } }),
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

  /** For clear, and for WebGL 2's clearBuffer calls. */
  private clear(call: Call, run: () => void): void {
    const { gl, state } = this;
    this.withSavedState(() => {
      const target = this.targets.writtenBy(call);
      if (!this.reaches(target)) return;
      const values = clearValuesOf(state, call.name, call.args);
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
    });
    run();
  }

  private blit(call: Call, run: () => void): void {
    const { gl, targets } = this;
    const args = call.args.map(Number);
    const mask = args[8];
    const { from, to, reached, copiesColor } = this.withSavedState(() => {
      const [from, to] = [targets.bound(true), targets.writtenBy(call)];
      const reached = this.reaches(to, false) && contains(blitArea(call), to.at);
      const readsFirst = !from.framebuffer || this.state.get(gl.READ_BUFFER) === gl.COLOR_ATTACHMENT0;
      const copiesColor = mask & gl.COLOR_BUFFER_BIT && to.type !== "other" && this.drawsColor();
      return { from: readsFirst ? from : undefined, to, reached, copiesColor };
    });
    run();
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

  /** Called at the end of each task that drew on the canvas. */
  lookAtCanvas(): void {
    const final = plain(this.readAfter(this.targets.canvas));
    this.shown = { final, end: [this.draws.length, this.transfers.length] };
  }

  finish(): Measured {
    const { gl, at } = this;
    const { final } = this.shown!;
    const { alpha, premultipliedAlpha, antialias, depth, stencil, preserveDrawingBuffer } =
      gl.getContextAttributes() as Required<WebGLContextAttributes>;
    const isFogged = this.draws.some(({ pixel, fog, three }) => pixel && (fog ?? three?.sceneFog));
    const recording: Recording = {
      format: RECORDING_FORMAT,
      version: 1,
      pixel: { x: at[0], y: at[1], final, ...(isFogged && { beside: this.frame.snapshot!.beside(at) }) },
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
        ...this.frame.snapshot!.encode(!this.frame.options.isBrief),
      },
    };
    const gaps = gapsOf(recording);
    const steps = [...recording.draws.filter(({ pixel }) => pixel), ...recording.transfers];
    return {
      recording: { ...recording, ...(gaps.length > 0 && { gaps }) },
      calls: this.calls.slice(this.start[0]),
      isPartial: this.targets.relocate(new Set(steps.map(({ target }) => target))),
    };
  }

  /** Gives the context back as it was. */
  dispose(): void {
    this.withSavedState(() => this.scratch.dispose());
    this.errors.raise();
  }

  /** Runs the recorder's own calls, then restores the page's GL state and discards the errors that they raised. */
  private withSavedState<Result>(work: () => Result, sortsErrors = true): Result {
    if (sortsErrors) this.errors.hold();
    this.state.forget();
    try {
      return work();
    } finally {
      this.state.restore();
      if (sortsErrors) this.errors.drop();
    }
  }

  /** Called when the pixel is overwritten. If an earlier task drew the canvas, the page has begun a second frame, and the first is dropped. */
  private noteOverwrite(target: Target): void {
    if (this.shown && target === this.targets.canvas) this.start = this.shown.end;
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
