// What keeps a frame from being replayed. It must be known beforehand, since such a replay would move the page on.
import type { Gl } from "../gl/state";
import { attachedTo } from "../gl/targets";
import { type Call, isDrawCall, writesPixels } from "./calls";

export const OBSTACLES = {
  accumulates: "The frame builds on what the last one drew.",
  deletes: "The frame deletes something that it draws with.",
  differs: "A replay of the frame gave another picture.",
  runsOn: "The page went on drawing while it was held.",
};

export const clearsColor = (gl: Gl, { name, args }: Call): boolean =>
  name === "clear"
    ? Boolean(Number(args[0]) & gl.COLOR_BUFFER_BIT)
    : name === "clearBufferfv" && args[0] === gl.COLOR;

export class Obstacles {
  found?: string;
  private readonly used = new Set<unknown>();
  /** The textures that the frame has bound, by unit. */
  private readonly textures = new Map<unknown, unknown>();
  private readonly written = new Set<unknown>();
  private readonly readBeforeWritten = new Set<unknown>();

  constructor(
    private readonly gl: Gl,
    private readonly keepsCanvas: boolean,
  ) {}

  /** Called before the page's call is made. */
  note(call: Call): void {
    const { gl, textures, written } = this;
    const { name, args } = call;
    const object = args.at(-1);
    if (/^(bind|use)/.test(name)) this.used.add(object);
    if (name.startsWith("delete") && object && this.used.has(object)) this.found = OBSTACLES.deletes;
    if (name === "bindTexture") textures.set(gl.getParameter(gl.ACTIVE_TEXTURE), object);
    if (name.startsWith("copyTex")) this.write(textures.get(gl.getParameter(gl.ACTIVE_TEXTURE)));
    if (!writesPixels(call) || (name.startsWith("clear") && !clearsColor(gl, call))) return;

    const isCanvas = !gl.getParameter(gl.FRAMEBUFFER_BINDING);
    const target = isCanvas ? gl : attachedTo(gl, gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0);
    if (isDrawCall(call)) {
      for (const texture of textures.values()) if (!written.has(texture)) this.readBeforeWritten.add(texture);
      // Trails are drawn so: over the last frame, with no clear.
      const drawsOverOld = isCanvas ? this.keepsCanvas : gl.isEnabled(gl.BLEND);
      if (target && !written.has(target) && drawsOverOld) this.found = OBSTACLES.accumulates;
    }
    this.write(target);
  }

  /** A simulation that steps in place reads a texture, and later writes it. */
  private write(target: unknown): void {
    if (target && this.readBeforeWritten.has(target)) this.found = OBSTACLES.accumulates;
    this.written.add(target);
  }
}
