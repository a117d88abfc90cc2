// A recorded draw as the lab's settings, and a change of those settings as a change to the draw.
import { FARTHEST } from "../../../model/limits";
import { type Rgb, rgbOf, saturate, significant, toHex } from "../../../model/math";
import { keysOf } from "../../../model/objects";
import { decodeSrgb, encodeSrgb } from "../../../model/pipeline/color";
import {
  type Changes,
  DEFAULTS,
  type Key,
  type Settings,
  applyChanges,
  differingKeys,
} from "../../../model/settings/settings";
import type { StateChange } from "../../diagnosis/changes/gl-change";
import { printState } from "../../diagnosis/changes/print-state";
import { printThree } from "../../diagnosis/changes/print-three";
import type { ThreeChange } from "../../diagnosis/changes/three-change";
import { EQUATION } from "../../diagnosis/apis/names";
import { customBlending } from "../../diagnosis/fixes/blending";
import { isBuiltIn, setMaterial } from "../../diagnosis/fixes/fix";
import { CANVAS, type RecordedUniform, type Recording } from "../recording/format";
import type { Candidate } from "./candidates";

const NO_BLENDING = 0;

/** By their names: `uFogNear` is the start, `fog_end` the end, and `u_fogRange` the distance between them. */
const ROLES = { start: /near|start|min/i, end: /far|end|max/i, range: /range/i, density: /dens/i };

export class DrivenDraw {
  readonly settings: Settings;
  /** The settings that act on this draw. */
  readonly keys: Key[] = [
    "blend.enabled",
    "blend.src",
    "blend.dst",
    "blend.op",
    "blend.srcAlpha",
    "blend.dstAlpha",
  ];
  /** Whether the fog's formula is known, and not just guessed from the names of its uniforms. */
  readonly knowsFormula: boolean;
  private readonly uniforms: Partial<Record<keyof typeof ROLES | "color", RecordedUniform>> = {};
  /** three.js gives its fog colour in linear light to every target but the canvas. */
  private readonly isLinear: boolean;

  constructor(
    private readonly recording: Recording,
    private readonly index: number,
  ) {
    const { blend, depthWrite, depthTest, fog = [], three, target, shader } = recording.draws[index];
    const { uniforms, keys } = this;
    uniforms.color = fog.find(({ isColor }) => isColor);
    for (const role of keysOf(ROLES))
      uniforms[role] = fog.find(({ name, value }) => value.length === 1 && ROLES[role].test(name));
    const isThree = Boolean(three) || recording.shaders[shader].engine === "threejs";
    // A ShaderMaterial may compute any fog from its uniforms.
    this.knowsFormula = isThree && isBuiltIn(three ?? {});
    this.isLinear = isThree && target !== CANVAS;

    const sceneFog = three?.fog ? three.sceneFog : undefined;
    const figure = (value?: number): number | undefined =>
      value !== undefined && Math.abs(value) < FARTHEST / 2 ? significant(value, 5) : undefined;
    const start = figure(uniforms.start?.value[0] ?? sceneFog?.near);
    const end = figure(uniforms.end?.value[0] ?? sceneFog?.far);
    const range = figure(uniforms.range?.value[0] ?? (end === undefined ? end : end - (start ?? 0)));
    const density = figure(uniforms.density?.value[0] ?? sceneFog?.density);
    const changes: Changes = { depthWrite, "fog.enabled": false, "camera.far": FARTHEST };
    for (const part of ["enabled", ...EQUATION] as const) changes[`blend.${part}`] = blend[part];
    if (depthTest) keys.push("depthWrite");

    if (start !== undefined && range !== undefined) {
      Object.assign(changes, {
        "fog.enabled": true,
        "fog.formula": isThree ? "smoothstep" : "linear",
        "fog.start": start,
        "fog.range": range,
      });
      // For the faint curves of the other formulas.
      changes["fog.density"] = Math.min(2 / Math.abs(start + range), 100);
      keys.push("fog.start", "fog.range");
    } else if (density !== undefined && density >= 0) {
      Object.assign(changes, { "fog.enabled": true, "fog.formula": "exp2", "fog.density": density });
      Object.assign(changes, { "fog.start": 0, "fog.range": Math.min(2 / density, FARTHEST) });
      keys.push("fog.density");
    }
    const color = uniforms.color?.value;
    if (color) {
      changes["fog.color"] = rgbOf((channel) =>
        saturate((this.isLinear ? encodeSrgb : Number)(color[channel] ?? 0)),
      );
      keys.push("fog.color");
    }
    this.settings = applyChanges(DEFAULTS, { ...changes, "fog.distance": "eye" });
  }

  /** The share of its own colour that the fog left at the pixel, from the same fragment in black fog. */
  get fogFactor(): number | undefined {
    const { source, sourceInBlackFog } = this.recording.draws[this.index].pixel ?? {};
    const color = this.uniforms.color?.value.slice(0, 3) ?? [];
    const channel = color.indexOf(Math.max(...color));
    if (!source || !sourceInBlackFog || !(color[channel] > 0)) return undefined;
    return saturate(1 - (source[channel] - sourceInBlackFog[channel]) / color[channel]);
  }

  /** Each way to make the draw as `now` has it, the better first. Empty if nothing differs. */
  waysTo(now: Settings): Candidate["ways"] {
    const differing = differingKeys(now, this.settings).filter((key) => this.keys.includes(key));
    if (differing.length === 0) return [];
    const has = (start: string): boolean => differing.some((key) => key.startsWith(start));
    const draw = this.recording.draws[this.index];
    const draws = [this.index];
    const state = this.stateChange(now, has);
    const inWebGl = { change: { draws, state }, code: printState(state, "webgl", draw) };
    // A ShaderMaterial's own fog is no business of the scene's.
    if (!draw.three || (has("fog") && !(draw.three.fog && draw.three.sceneFog))) return [inWebGl];
    const three = this.threeChange(now, has);
    return [{ change: { draws, three }, code: printThree(three) }, inWebGl];
  }

  private stateChange({ blend, depthWrite, fog }: Settings, has: (start: string) => boolean): StateChange {
    const { start, end, range, density, color } = this.uniforms;
    const encoded: Rgb = rgbOf((channel) => (this.isLinear ? decodeSrgb : Number)(fog.color[channel]));
    const wanted: [RecordedUniform | undefined | false, number[]][] = [
      [has("fog.start") && start, [fog.start]],
      [(has("fog.start") || has("fog.range")) && end, [fog.start + fog.range]],
      [has("fog.range") && range, [fog.range]],
      [has("fog.density") && density, [fog.density]],
      [has("fog.color") && color, [...encoded, ...(color?.value.slice(3) ?? [])]],
    ];
    return {
      ...(has("blend") && {
        blend: Object.fromEntries((["enabled", ...EQUATION] as const).map((part) => [part, blend[part]])),
      }),
      ...(has("depthWrite") && { depthWrite }),
      uniforms: wanted.flatMap(([uniform, value]) =>
        uniform ? { name: uniform.name, value, inBlock: uniform.inBlock } : [],
      ),
    };
  }

  private threeChange({ blend, depthWrite, fog }: Settings, has: (start: string) => boolean): ThreeChange {
    const steps: ThreeChange = [];
    if (has("blend"))
      steps.push(blend.enabled ? customBlending(blend) : setMaterial({ blending: NO_BLENDING }));
    if (has("depthWrite")) steps.push(setMaterial({ depthWrite }));
    if (has("fog.start") || has("fog.range"))
      steps.push({
        do: "set",
        on: "fog",
        values: { near: fog.start, far: significant(fog.start + fog.range, 6) },
      });
    if (has("fog.density")) steps.push({ do: "set", on: "fog", values: { density: fog.density } });
    if (has("fog.color")) steps.push({ do: "color-fog", like: Number.parseInt(toHex(fog.color), 16) });
    return steps;
  }
}
