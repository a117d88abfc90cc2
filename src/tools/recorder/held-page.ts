// The lab's end of the line to a page that holds a frame. What arrives is untrusted, as a file is.
import { signal } from "@preact/signals-core";
import * as v from "valibot";
import { messageOf, shorten } from "../../model/errors";
import { isRecord } from "../../model/objects";
import type { Lab } from "../../ui/lab";
import { dismiss, notify } from "../../ui/notices";
import { type PageLink, decodePicture, openRecording, recordingIn } from "./open";
import { type Message, PAGE_STATES, type Reports, type Requests, TEXTURE_SIDE } from "./recording/messages";
import type { HeldFrame } from "./recording/held-frame";
import { remoteFrame } from "./held/remote-frame";
import { readRecording } from "./recording/read";

/** Milliseconds between checks that the page's window is still open. */
const BEAT = 500;

const GONE = "The page is no longer connected.";

const STATE = v.picklist(PAGE_STATES);
const TEXTURES = v.array(
  v.object({
    draw: v.number(),
    sampler: v.pipe(v.string(), v.transform(shorten)),
    pixels: v.pipe(v.instance(Uint8Array), v.length(4 * TEXTURE_SIDE ** 2)),
    isLinear: v.boolean(),
  }),
);

class HeldPage implements PageLink {
  readonly state: PageLink["state"] = signal("running");
  readonly isBusy = signal(false);
  readonly asked: PageLink["asked"] = signal(null);
  /** A pixel that was chosen while the last was being measured. Only the latest is asked for. */
  private queued?: Message<Requests>;
  private picture?: { address: string; bitmap: ImageBitmap };
  /** The held frame's calls that await their answers, by id. */
  private readonly calls = new Map<unknown, { resolve(result: unknown): void; reject(error: Error): void }>();
  private nextId = 0;
  private handling: Promise<unknown> = Promise.resolve();

  private readonly handlers: Record<keyof Reports, (report: Record<string, unknown>) => unknown> = {
    hello: () => this.state.peek() === "ended" && this.greet(),
    state: ({ state }) => (this.state.value = v.parse(STATE, state)),
    recording: ({ serial, recording, textures }) => this.open(Number(serial), recording, textures),
    answer: ({ id, result, error }) => {
      const call = this.calls.get(id);
      this.calls.delete(id);
      if (typeof error === "string") call?.reject(new Error(error.slice(0, 400)));
      else call?.resolve(result);
    },
    done: ({ error }) => {
      this.isBusy.value = false;
      if (this.queued) this.ask(this.queued);
      else this.asked.value = null;
      if (typeof error === "string") throw new Error(error.slice(0, 400));
    },
    ended: () => this.end(),
  };

  constructor(
    private readonly lab: Lab,
    private readonly page: Window,
    private readonly origin: string,
  ) {
    addEventListener("message", (event) => this.receive(event));
    setInterval(() => page.closed && this.end(), BEAT);
    // A recording that is closed, or gives way to a file, has no more use for the frame.
    lab.diagnosis.subscribe(() => {
      if (recordingIn(lab)?.page !== this && this.state.peek() === "held") this.ask({ blendLab: "run" });
    });
    this.greet();
  }

  ask(request: Message<Requests>): void {
    const isPixel = request.blendLab === "pixel";
    if (isPixel) this.asked.value = request;
    this.queued = isPixel && this.isBusy.peek() && this.state.peek() !== "waiting" ? request : undefined;
    if (this.queued) return;
    this.isBusy.value = true;
    this.page.postMessage(request, this.origin);
  }

  private call(serial: number, name: keyof HeldFrame, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.state.peek() === "ended") throw new Error(GONE);
      const id = this.nextId++;
      this.calls.set(id, { resolve, reject });
      this.page.postMessage(
        { blendLab: "call", id, serial, name, args } satisfies Message<Requests>,
        this.origin,
      );
    });
  }

  private greet(): void {
    this.state.value = "running";
    this.ask({ blendLab: "ready" });
  }

  private end(): void {
    this.state.value = "ended";
    this.isBusy.value = false;
    this.asked.value = null;
    for (const call of this.calls.values()) call.reject(new Error(GONE));
    this.calls.clear();
  }

  private receive({ source, origin, data }: MessageEvent<unknown>): void {
    // A page that is being left has no window to name as the source.
    const isFarewell = source === null && isRecord(data) && data.blendLab === "ended";
    if ((source !== this.page && !isFarewell) || (origin === "null" ? "*" : origin) !== this.origin) return;
    if (!isRecord(data) || !Object.hasOwn(this.handlers, String(data.blendLab))) return;
    // In order, since a picture takes a while to decode.
    this.handling = this.handling
      .then(() => this.handlers[data.blendLab as keyof Reports](data))
      .catch((error: unknown) => notify("held page", "error", messageOf(error)));
  }

  private async open(serial: number, json: unknown, sentTextures: unknown): Promise<void> {
    const recording = readRecording(json);
    const textures = new Map(v.parse(TEXTURES, sentTextures).map((texture) => [texture.draw, texture]));
    const address = recording.canvas.picture;
    if (this.picture?.address !== address) this.picture = { address, bitmap: await decodePicture(address) };
    const name = this.origin === "*" ? "A local page" : new URL(this.origin).host;
    const frame = recording.live
      ? undefined
      : remoteFrame(recording, (...call) => this.call(serial, ...call));
    dismiss("held page");
    openRecording({ name, recording, picture: this.picture.bitmap, textures, page: this, frame })(this.lab);
  }
}

/** Answers the window that opened the lab. `origin` is that of its first message, and no other is listened to. */
export function linkToOpener(lab: Lab, page: Window, origin: string): void {
  // A page from disk has no origin to address. Requests hold nothing private.
  new HeldPage(lab, page, origin === "null" ? "*" : origin);
}
