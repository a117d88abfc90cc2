// `inspect`: holds a frame, opens the lab in a window, and answers what it asks.
import { messageOf } from "../../../model/errors";
import type { Message, PageState, Reports, Requests } from "../recording/messages";
import { showBanner, showShield } from "./banner";
import { measurePixel, obstacleOf } from "./frame/replay";
import type { Point } from "./gl/state";
import { close, pick, save, saveAndSay, takeClick } from "./pick";
import { pixelAt, pointIn } from "./pointing";
import { type Taken, aimAgain, enqueue, letRun, measureLive, takeFrame } from "./record";
import { heldFrameOf } from "./trials/held-frame";
import type { Aim } from "./watch";

/** Milliseconds between greetings, and the greetings that the lab has to answer in. */
const [BEAT, PATIENCE] = [200, 100];

const TITLES = {
  held: "Blend Lab holds this frame",
  live: "Blend Lab measures live frames",
  running: "The page is running",
};

/** The lab's window and address, which a later inspection uses again. */
let opened: { window: Window | null; href: string } | undefined;

/** Counts the recordings taken, since a call names draws by their places in one. */
let latestSerial = 0;
const RECENT = 8;

class Inspection {
  private taken!: Taken;
  /** The latest recordings, by their serials. Undo in the lab goes back to one, and a scan outlasts a click. */
  private readonly recent = new Map<number, Taken>();
  private state: PageState = "running";
  private lab?: Window | null;
  private isAnswered = false;
  private shield?: HTMLElement;
  /** Cancels the wait for a frame, when the lab has asked for something else. */
  private waiting = new AbortController();
  private readonly aim: Aim;

  /** What the lab may ask. Its messages are data, and only these act on them. */
  private readonly handlers: { [Kind in keyof Requests]: (request: Requests[Kind]) => unknown } = {
    ready: () => this.report(),
    pixel: ({ x, y }) =>
      [x, y].every((place) => Number.isInteger(place) && place >= 0) && this.measure([x, y]),
    next: () => this.take(takeFrame(this.aimAt(this.pixel))),
    run: () => this.run(),
    call: async ({ id, serial, name, args }) => {
      try {
        const taken = this.recent.get(serial);
        const held = taken && heldFrameOf(taken);
        if (!held || !Object.hasOwn(held, name)) throw new Error("The page has moved on.");
        this.send({ blendLab: "answer", id, result: await Reflect.apply(held[name], null, args) });
      } catch (error) {
        this.send({ blendLab: "answer", id, error: messageOf(error) });
      }
    },
  };

  constructor(
    private readonly address: URL,
    private readonly click: Aim & { signal: AbortSignal },
  ) {
    this.aim = {
      ...click,
      readsTextures: true,
      onIdle: () => this.show("waiting"),
      onRelease: (ranOn) => this.state === "held" && this.show(ranOn ? "live" : "running"),
    };
  }

  async start(): Promise<void> {
    const { address, aim } = this;
    const { signal } = this.click;
    const openLab = (): void => {
      if (opened?.href !== address.href || opened.window?.closed !== false)
        opened = { href: address.href, window: open(address, "_blank", "popup,width=1180,height=760") };
      this.lab = opened.window;
      this.lab?.focus();
    };
    // The window is opened before the measuring, since the click allows it only for a few seconds.
    await enqueue(() => this.take(takeFrame({ ...aim, onCapture: openLab })));
    if (signal.aborted) return letRun();

    addEventListener("message", (event: MessageEvent<Message<Requests> | null>) => this.receive(event), {
      capture: true,
      signal,
    });
    addEventListener("pagehide", close, { signal });
    let beats = 0;
    const greet = (): void => {
      const isGone = !this.lab || this.lab.closed;
      if (this.isAnswered && isGone) close();
      else if (this.isAnswered || (!isGone && beats++ < PATIENCE)) this.send({ blendLab: "hello" });
      else this.saveInstead(timer);
    };
    const timer = window.setInterval(greet, BEAT);
    signal.addEventListener("abort", () => {
      clearInterval(timer);
      this.run();
      this.send({ blendLab: "ended" });
    });
    greet();
  }

  private get pixel(): Point {
    const { x, y } = this.taken.recording.pixel;
    return [x, y];
  }

  private saveInstead(timer: number): void {
    this.lab = null;
    clearInterval(timer);
    this.run();
    saveAndSay(
      this.taken.recording,
      () => inspect(this.address.href),
      "The lab's window could not be opened or reached. ",
    );
  }

  private send(report: Message<Reports>): void {
    if (this.isAnswered || report.blendLab === "hello") this.lab?.postMessage(report, this.address.origin);
  }

  private receive(event: MessageEvent<Message<Requests> | null>): void {
    const { source, origin, data } = event;
    if (source !== this.lab || origin !== this.address.origin || !data) return;
    event.stopImmediatePropagation();
    this.isAnswered = true;
    if (data.blendLab === "call") void enqueue(async () => this.handlers.call(data));
    else if (Object.hasOwn(this.handlers, data.blendLab))
      this.answer(() => this.handlers[data.blendLab](data as never));
  }

  private answer(work: () => unknown): void {
    this.waiting.abort();
    const { signal } = (this.waiting = new AbortController());
    enqueue(async () => this.click.signal.aborted || (await work())).then(
      () => this.send({ blendLab: "done" }),
      (error: unknown) => {
        this.run();
        this.send({ blendLab: "done", ...(!signal.aborted && { error: messageOf(error) }) });
      },
    );
  }

  private aimAt(at: Point): Aim {
    return {
      ...aimAgain(this.aim, this.taken.frame, at),
      signal: AbortSignal.any([this.click.signal, this.waiting.signal]),
    };
  }

  /** On the held frame, or else on a new one. */
  private async measure(at: Point): Promise<void> {
    const { frame, recording } = this.taken;
    const aim = this.aimAt(at);
    if (recording.live) return this.take(measureLive(aim, recording.live));
    if (obstacleOf(frame)) return this.take(takeFrame(aim));
    return this.take({ ...measurePixel(frame, aim.pixelOn(frame.element, frame.gl)!), frame });
  }

  private async take(taken: Taken | Promise<Taken>): Promise<void> {
    this.taken = await taken;
    this.recent.set(++latestSerial, this.taken).delete(latestSerial - RECENT);
    this.show(this.taken.recording.live ? "live" : "held");
    this.report();
  }

  private report(): void {
    const { recording, calls } = this.taken;
    const textures = calls.flatMap(({ texture }, draw) => {
      const { pixel, missed } = recording.draws[draw];
      return texture && (pixel || missed) ? { ...texture, draw } : [];
    });
    this.send({ blendLab: "recording", serial: latestSerial, recording, textures });
    this.send({ blendLab: "state", state: this.state });
  }

  private run(): void {
    letRun();
    this.show("running");
  }

  private show(state: PageState): void {
    this.state = state;
    this.shield?.remove();
    this.send({ blendLab: "state", state });
    if (state === "waiting" || this.click.signal.aborted) return;
    const { frame, recording } = this.taken;
    if (state === "held") {
      // The page's own controls would draw over the held frame.
      this.shield = showShield();
      this.shield.onclick = ({ clientX, clientY }) => {
        const at = pixelAt(frame.element, frame.gl, pointIn(frame.element, [clientX, clientY]));
        if (at) this.answer(() => this.measure(at));
      };
    }
    showBanner(TITLES[state], "The pixel's history is in the lab's window.", {
      Save: () => save(recording),
      Close: close,
    });
  }
}

/** The folder that served this script. A bookmarklet and a console have none. */
const served = (document.currentScript as HTMLScriptElement | null)?.src;

export function inspect(lab = served && new URL(".", served).href): void {
  if (!lab || !/^https?:/.test(lab)) return pick();
  takeClick("Blend Lab holds the next frame, and opens it in a window.", (aim) =>
    new Inspection(new URL(lab), aim).start(),
  );
}
