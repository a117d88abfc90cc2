// The page that bench/run.js drives: live frames here, and whole pictures in captures.ts.
import { keysOf } from "../src/model/objects";
import type { Frame } from "../src/model/pipeline/frame";
import { DEFAULTS, type Patch, applyPatch } from "../src/model/settings/settings";
import { rendererName } from "../src/render/gpu/features";
import { Renderer } from "../src/render/renderer";
import { buildFrame } from "../src/scene/build-frame";
import { loadScene } from "../src/scene/scenes";
import { Lake } from "../src/scene/water/lake";
import { WaterCuller } from "../src/scene/water/hidden";
import { BOOK_WAVES } from "../src/scene/water/waves";
import { CAPTURES, inspectTheFire, timeCaptures } from "./captures";
import { type Runner, SIZE, START_TIME, type Timing, newCanvas, race, readBack } from "./race";
import { type Orbit, createThreeScene } from "./three-scene";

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
): Runner & { canvas: HTMLCanvasElement; frameAt(time: number): Frame } {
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
  return { canvas, frameAt, draw: (time) => renderer.show(frameAt(time)), finish: () => readBack(canvas) };
}

async function scaling(
  runners: ReturnType<typeof ours>[],
  matches: RegExp,
): Promise<(Timing & { bytes: number })[]> {
  return (await race(runners, 16)).map((timing, index) => ({
    ...timing,
    bytes: bytesOf(runners[index].frameAt(START_TIME + 2), matches),
  }));
}

const bench = {
  rendererName(): string {
    const gl = newCanvas().getContext("webgl2");
    return gl ? rendererName(gl) : "no WebGL2";
  },
  versusThree({ turning = 0, ...camera }: Orbit & { turning?: number }): Promise<Timing[]> {
    const canvas = newCanvas();
    const drawThree = createThreeScene(canvas, "book");
    const orbitAt = (time: number): Orbit => ({
      ...camera,
      theta: camera.theta + turning * (time - START_TIME),
    });
    const runners = [
      ours({ camera }, new Lake(false), turning ? orbitAt : undefined),
      { canvas, draw: (time: number) => drawThree(time, orbitAt(time)), finish: () => readBack(canvas) },
    ];
    document.body.replaceChildren(...runners.map((runner) => runner.canvas));
    return race(runners, 40);
  },
  captureNames: () => keysOf(CAPTURES),
  timeCaptures,
  inspectTheFire,
  tenTimesTheWater() {
    // The same lake in finer cells, with slower waves to keep the solver stable.
    const finer = { ...BOOK_WAVES, size: 504, spacing: 159 / 503, speed: (BOOK_WAVES.speed * 159) / 503 };
    return scaling([ours({}), ours({}, new Lake(false, finer))], /water/);
  },
  async tenTimesTheSprites() {
    await loadScene("embers");
    return scaling(
      [1000, 10_000].map((count) => ours({ scene: "embers", sprites: { count } })),
      /smoke|sparks/,
    );
  },
};

declare global {
  interface Window {
    bench: typeof bench;
  }
}
window.bench = bench;
