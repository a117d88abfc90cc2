// The drawing of the fog curve, and of a medium's density beside it.
import { FARTHEST } from "../../model/limits";
import { ticks } from "d3-array";
import { CURVES, type CurveName, type FogState, type Measure, fogFactor } from "../../model/pipeline/fog";
import { clamp, mix } from "../../model/math";
import { densityAtAltitude } from "../../model/pipeline/medium";
import type { CurveMark } from "../../model/pipeline/pixel-history";
import { brief, svg } from "../dom";

export const PLOT = { width: 340, height: 122, left: 38, top: 14, bottom: 92 };
const PROFILE_WIDTH = 92;
const SAMPLES = 240;

export interface Axis {
  from: number;
  to: number;
  /** Where the plot ends, in the drawing's units. */
  right: number;
  measure: Measure;
}

const DISTANCE_NAMES = {
  range: "distance from the eye",
  eye: "camera z (w)",
  device: "device z",
  w: "clip w",
};
const DIRECT3D_FORMULAS = ["linear", "exp", "exp2"] as const;

export const xOf = ({ from, to, right }: Axis, distance: number): number =>
  mix(PLOT.left, right, (distance - from) / (to - from));
export const distanceAt = ({ from, to, right }: Axis, x: number): number =>
  mix(from, to, (x - PLOT.left) / (right - PLOT.left));
export const yOf = (factor: number): number => mix(PLOT.bottom, PLOT.top, factor);

/** The scale changes in big steps only, or a slider would move the axis and leave the curve as it was. */
export function chooseAxis(fog: FogState, measure: Measure, far: number): Axis {
  const right = PLOT.width - (fog.medium === "uniform" || fog.formula === "supplied" ? 12 : PROFILE_WIDTH);
  const linear = fog.formula === "linear" || fog.formula === "smoothstep";
  const [near, end] = CURVES.linear.span(fog);
  if (measure === "device" && !(linear && end > 2)) {
    const from = linear ? ([0.999, 0.99, 0.98, 0.95, 0.9].find((low) => low < near) ?? 0) : 0;
    return { from: Math.min(from, linear ? near : 0), to: Math.max(1, linear ? end : 1), right, measure };
  }
  const reach =
    fog.formula === "custom" ? 0.7 * CURVES.custom.span(fog)[1] : 1.4 / Math.max(fog.density, 1e-6);
  const needed = linear ? end : Math.min(reach, far);
  // The lab's own scenes keep one scale, so that the curve is seen to move.
  const ownScale = needed < 25 ? 30 : 250 * 2 ** Math.max(Math.ceil(Math.log2(needed / 250)), 0);
  const to = far < FARTHEST ? ownScale : 160 * 2 ** Math.ceil(Math.log2(Math.max(needed, 0.01) / 160));
  return { from: linear ? Math.min(0, near) : 0, to, right, measure };
}

const text = (x: number, y: number, anchor: string, content: string, kind = ""): SVGElement =>
  svg("text", { x, y, "text-anchor": anchor, class: kind }, content);
const line = (x1: number, y1: number, x2: number, y2: number, kind: string): SVGElement =>
  svg("line", { x1, y1, x2, y2, class: kind });
const upright = (x: number, content: string): SVGElement =>
  svg("text", { "text-anchor": "middle", transform: `translate(${x} ${yOf(0.5)}) rotate(-90)` }, content);

function polyline(kind: string, point: (share: number) => [number, number]): SVGElement {
  const points = Array.from({ length: SAMPLES + 1 }, (_, index) =>
    point(index / SAMPLES)
      .map((value) => value.toFixed(1))
      .join(),
  );
  return svg("polyline", { class: kind, points: points.join(" ") });
}

function axes(fog: FogState, axis: Axis): SVGElement[] {
  const weighted = fog.medium === "uniform" ? "" : " × mean density";
  return [
    ...[0, 0.5, 1].flatMap((f) => [
      line(PLOT.left, yOf(f), axis.right, yOf(f), "grid"),
      text(PLOT.left - 7, yOf(f) + 3, "end", String(f)),
    ]),
    ...ticks(axis.from, axis.to, 4).flatMap((d) => [
      line(xOf(axis, d), PLOT.top, xOf(axis, d), PLOT.bottom, "grid"),
      text(xOf(axis, d), PLOT.bottom + 15, "middle", brief(d, 5)),
    ]),
    upright(9, "f: fog factor"),
    text(
      (PLOT.left + axis.right) / 2,
      PLOT.height - 2,
      "middle",
      `d: ${DISTANCE_NAMES[axis.measure]}${weighted}`,
    ),
  ];
}

function curves(fog: FogState, axis: Axis): SVGElement[] {
  const curve = (formula: CurveName): SVGElement[] => {
    const active = formula === fog.formula;
    const factorAt = (share: number): number =>
      fogFactor(active ? fog : { ...fog, stage: "pixel" }, formula, mix(axis.from, axis.to, share));
    return [
      polyline(active ? "active" : `faint ${formula}`, (share) => [
        mix(PLOT.left, axis.right, share),
        yOf(factorAt(share)),
      ]),
    ];
  };
  const others = DIRECT3D_FORMULAS.filter((formula) => formula !== fog.formula);
  const key = others.flatMap((formula, row) => [
    line(
      axis.right - 50,
      PLOT.top + 9 + 11 * row,
      axis.right - 34,
      PLOT.top + 9 + 11 * row,
      `faint ${formula}`,
    ),
    text(axis.right - 30, PLOT.top + 12 + 11 * row, "start", formula),
  ]);
  return [...others.flatMap(curve), ...key, ...(fog.formula === "supplied" ? [] : curve(fog.formula))];
}

function farPlane(axis: Axis, far: number): SVGElement[] {
  if (far >= FARTHEST) return [];
  if (far > axis.to) return [text(axis.right, PLOT.top - 5, "end", `far plane at ${brief(far)} →`, "far")];
  const x = xOf(axis, Math.max(far, axis.from));
  return [
    line(x, PLOT.top - 2, x, PLOT.bottom, "far"),
    text(x, PLOT.top - 5, x > axis.right - 24 ? "end" : "middle", "far plane", "far"),
  ];
}

function profile(fog: FogState): SVGElement[] {
  const [left, right] = [PLOT.width - 48, PLOT.width - 6];
  const band =
    fog.medium === "layered"
      ? Math.max(fog.top - fog.base, 4)
      : Math.min(3 / Math.max(fog.falloff, 1e-6), 200);
  const reach = Math.max(1.3 * fog.radius, 1);
  const [low, high] =
    fog.medium === "volume"
      ? [fog.center[1] - reach, fog.center[1] + reach]
      : [fog.base - 0.2 * band, fog.base + 1.4 * band];
  const most = Math.max(densityAtAltitude(fog, low), 1);
  const yAt = (altitude: number): number => yOf((altitude - low) / (high - low));
  return [
    ...ticks(low, high, 3).flatMap((y) => [
      line(left, yAt(y), right, yAt(y), "grid"),
      text(left - 3, yAt(y) + 3, "end", brief(y, 3)),
    ]),
    ...[0, 1].map((density) =>
      text(mix(left, right, density / most), PLOT.bottom + 15, "middle", String(density)),
    ),
    upright(left - 24, "altitude"),
    text((left + right) / 2, PLOT.height - 2, "middle", "density"),
    polyline("active", (share) => [
      mix(left, right, densityAtAltitude(fog, mix(low, high, share)) / most),
      yOf(share),
    ]),
  ];
}

const dots = (axis: Axis, fragments: CurveMark[]): SVGElement[] =>
  fragments
    .filter(({ outcome, fog }) => outcome === "drawn" && fog.enabled)
    .slice(-8)
    .map(({ distance, fogFactor: f, object }) =>
      svg(
        "circle",
        { class: "dot", r: 3.5, cx: clamp(xOf(axis, distance), PLOT.left, axis.right), cy: yOf(f) },
        svg("title", {}, object),
      ),
    );

/** `far` is the far plane in the fog's own units. */
export const plot = (fog: FogState, axis: Axis, far: number, inspected: CurveMark[]): SVGElement[] => [
  ...axes(fog, axis),
  ...farPlane(axis, far),
  ...curves(fog, axis),
  ...(fog.medium === "uniform" || fog.formula === "supplied" ? [] : profile(fog)),
  ...dots(axis, inspected),
];
