// Draws rival frames in turn within one page, so that each meets the same machine at the same moment.
import type { Frame } from "../src/model/pipeline/frame";
import { DEFAULTS, type Patch, applyPatch } from "../src/model/settings/settings";
import { rendererName } from "../src/render/gpu/features";
import { Renderer } from "../src/render/renderer";
import { buildFrame } from "../src/scene/build-frame";
import { Lake } from "../src/scene/water/lake";
import { WaterCuller } from "../src/scene/water/hidden";
import { BOOK_WAVES } from "../src/scene/water/waves";
import { type Orbit, createThreeScene } from "./three-scene";

const SIZE = { width: 800, height: 600 };
/** Late enough for the waves to be at their full height. */
const START_TIME = 30;

interface Runner {
  canvas: HTMLCanvasElement;
  draw(time: number): void;
}

/** Medians, in milliseconds. */
export interface Timing {
  frame: number;
  mainThread: number;
}

const newCanvas = (): HTMLCanvasElement => Object.assign(document.createElement("canvas"), SIZE);
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Half as many frames again go first, unmeasured, to warm up. */
function race(runners: Runner[], frames: number): Timing[] {
  const samples = runners.map(() => ({ frame: [] as number[], mainThread: [] as number[] }));
  for (let frame = -frames / 2; frame < frames; frame++) {
    for (const [index, runner] of runners.entries()) {
      const started = performance.now();
      runner.draw(START_TIME + frame * BOOK_WAVES.timeStep);
      const submitted = performance.now();
      // Reading a pixel back waits until the frame is drawn.
      const gl = runner.canvas.getContext("webgl2");
      gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      if (frame < 0) continue;
      samples[index].frame.push(performance.now() - started);
      samples[index].mainThread.push(submitted - started);
    }
  }
  return samples.map(({ frame, mainThread }) => ({ frame: median(frame), mainThread: median(mainThread) }));
}

/** The bytes of vertices and indices that a frame holds. */
function bytesOf({ draws }: Frame, matches: RegExp): number {
  const arrays = draws
    .filter(({ object }) => matches.test(object))
    .flatMap(({ mesh, triangles }) => [
      mesh.positions,
      mesh.uvs,
      mesh.colors,
      mesh.fogFactors,
      mesh.heightField?.heights,
      triangles.indices,
    ]);
  return [...new Set(arrays)].reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
}

function ours(
  patch: Patch,
  lake = new Lake(false),
  orbitAt?: (time: number) => Orbit,
): Runner & { frameAt(time: number): Frame } {
  const canvas = newCanvas();
  const renderer = new Renderer(canvas);
  const culler = renderer.features.software ? new WaterCuller() : null;
  const settings = applyPatch(DEFAULTS, { scene: "book", antialias: false, ...patch });
  const frameAt = (time: number): Frame =>
    buildFrame(
      orbitAt ? { ...settings, camera: { ...settings.camera, ...orbitAt(time) } } : settings,
      { ...SIZE, time },
      { lake, culler },
    );
  return { canvas, frameAt, draw: (time) => renderer.show(frameAt(time)) };
}

function scaling(runners: ReturnType<typeof ours>[], matches: RegExp): (Timing & { bytes: number })[] {
  return race(runners, 16).map((timing, index) => ({
    ...timing,
    bytes: bytesOf(runners[index].frameAt(START_TIME + 2), matches),
  }));
}

const bench = {
  rendererName(): string {
    const gl = newCanvas().getContext("webgl2");
    return gl ? rendererName(gl) : "no WebGL2";
  },
  versusThree({ turning = 0, ...camera }: Orbit & { turning?: number }): Timing[] {
    const canvas = newCanvas();
    const drawThree = createThreeScene(canvas);
    const orbitAt = (time: number): Orbit => ({
      ...camera,
      theta: camera.theta + turning * (time - START_TIME),
    });
    const runners: Runner[] = [
      ours({ camera }, new Lake(false), turning ? orbitAt : undefined),
      { canvas, draw: (time) => drawThree(orbitAt(time), time) },
    ];
    document.body.replaceChildren(...runners.map((runner) => runner.canvas));
    return race(runners, 40);
  },
  tenTimesTheWater() {
    // The same lake in finer cells, with slower waves to keep the solver stable.
    const finer = { ...BOOK_WAVES, size: 504, spacing: 159 / 503, speed: (BOOK_WAVES.speed * 159) / 503 };
    return scaling([ours({}), ours({}, new Lake(false, finer))], /water/);
  },
  tenTimesTheSprites: () =>
    scaling(
      [1000, 10_000].map((count) => ours({ scene: "embers", sprites: { count } })),
      /smoke|sparks/,
    ),
};

declare global {
  interface Window {
    bench: typeof bench;
  }
}
window.bench = bench;
