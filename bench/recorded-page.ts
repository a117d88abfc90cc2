// A frame of three.js with ?draws=N blended squares in fog, of which one in ?every covers the middle pixel.
import * as THREE from "three";

interface Spector {
  onCapture: { add(listener: (capture: { commands: { name: string }[] }) => void): void };
  onError: { add(listener: (error: string) => void): void };
  captureCanvas(canvas: HTMLCanvasElement, commands: number, quick: boolean): void;
}

declare global {
  interface Window {
    SPECTOR: { Spector: new () => Spector };
    /** These two are from e2e/recorded/stand-in-lab.js. */
    hold(at: { x: number; y: number }): Promise<unknown>;
    ask(request: object): Promise<{ recording: { draws: unknown[] } }>;
    /** Each gives the milliseconds that one capture took, and the draws that it holds. */
    timeCapture(
      tool: "recorder" | "held frame" | "trials" | "scan" | "spector" | "quick spector",
    ): Promise<[number, number]>;
  }
}

const query = new URLSearchParams(location.search);
const [draws, every] = ["draws", "every"].map((name) => Number(query.get(name)));

const renderer = new THREE.WebGLRenderer();
renderer.setSize(800, 600);
document.body.append(renderer.domElement);
const camera = new THREE.PerspectiveCamera(50, 4 / 3);
const scene = new THREE.Scene();
scene.background = new THREE.Color(0x607080);
scene.fog = new THREE.Fog(scene.background, 5, 30);
const geometry = new THREE.PlaneGeometry(0.3, 0.3);
for (let index = 0; index < draws; index++) {
  const color = new THREE.Color().setHSL(index / draws, 1, 0.5);
  const square = new THREE.Mesh(
    geometry,
    new THREE.MeshBasicMaterial({ color, transparent: true, opacity: 0.5 }),
  );
  const radius = index % every === 0 ? 0 : 1 + (index % 7) / 3;
  square.position.set(radius * Math.cos(index), radius * Math.sin(index), -10 - (5 * index) / draws);
  scene.add(square);
}

// A frame is drawn only for a capture, so that none is queued ahead of it.
const drawOnce = (): unknown => requestAnimationFrame(() => renderer.render(scene, camera));
let spector: Spector | undefined;

let isHeld = false;
let pixelsAsked = 0;

/** Another pixel of a frame that is held, from the lab's request to the answer. */
async function timeFurtherPixel(): Promise<[number, number]> {
  const drawUntilHeld = (): void => {
    renderer.render(scene, camera);
    requestAnimationFrame(drawUntilHeld);
  };
  if (!isHeld) {
    isHeld = true;
    drawUntilHeld();
    await window.hold({ x: 403, y: 298 });
  }
  const started = performance.now();
  const answer = await window.ask({ blendLab: "pixel", x: 402 - pixelsAsked++, y: 298 });
  return [performance.now() - started, answer.recording.draws.length];
}

const AT = { x: 403, y: 298 };
/** Each gives the draws that it saw. A scan of this healthy frame has no recording to count them in. */
const OURS: Record<string, () => Promise<number>> = {
  recorder: async () => (await window.blendLabRecorder.record(AT)).draws.length,
  async trials() {
    const recording = await window.blendLabRecorder.record({ ...AT, trials: true });
    return recording.trials?.length ? recording.draws.length : 0;
  },
  scan: () => window.blendLabRecorder.scan().then(() => renderer.info.render.calls),
};

window.timeCapture = async (tool) => {
  if (tool === "held frame") return timeFurtherPixel();
  renderer.render(scene, camera);
  const gl = renderer.getContext();
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  await new Promise((resolve) => setTimeout(resolve, 50));
  const started = performance.now();
  const captured =
    tool in OURS
      ? OURS[tool]()
      : new Promise<number>((resolve, reject) => {
          spector ??= new window.SPECTOR.Spector();
          spector.onCapture.add(({ commands }) =>
            resolve(commands.filter(({ name }) => name === "drawElements").length),
          );
          spector.onError.add(reject);
          spector.captureCanvas(renderer.domElement, 0, tool === "quick spector");
        });
  drawOnce();
  const count = await captured;
  return [performance.now() - started, count];
};
