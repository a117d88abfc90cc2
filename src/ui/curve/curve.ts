import { computed, effect, signal } from "@preact/signals-core";
import { CURVES, type FogState } from "../../model/pipeline/fog";
import { clamp, significant } from "../../model/math";
import { type Axis, PLOT, chooseAxis, distanceAt, plot, xOf, yOf } from "./curve-plot";
import { assign, brief, byId, el, fill, maths, onArrows, onDrag, svg } from "../dom";
import type { Lab } from "../lab";
import { attempt } from "../notices";

function caption(fog: FogState): HTMLElement | string {
  if (!fog.enabled) return "Fog is off, so f = 1";
  if (fog.formula === "supplied") return "Each vertex supplies its own f";
  if (fog.formula === "linear" && fog.range === 0) return "Start equals end";
  return maths(`f = ${CURVES[fog.formula].write(fog, (value) => brief(value, 5), "d")}`);
}

/** Fog against distance, with handles for the start and end of linear fog. */
export function mountCurve(lab: Lab): void {
  // On a card: the inspected fragment's fog, or else the first there is.
  const fog = computed(() => {
    const draws = lab.card.value && [...lab.inspected.value.toReversed(), ...lab.card.value.frame.draws];
    return draws
      ? (draws.find((draw) => draw.fog.enabled)?.fog ?? { ...lab.settings.value.fog, enabled: false })
      : lab.settings.value.fog;
  });
  const farPlane = computed(() => (lab.card.value?.frame.camera.projection ?? lab.settings.value.camera).far);
  const far = computed(() => (fog.value.distance === "device" ? 1 : farPlane.value));
  // The axis holds still under a dragged handle.
  const heldAxis = signal<Axis | null>(null);
  const axis = computed(() => heldAxis.value ?? chooseAxis(fog.value, far.value));

  const formula = el("span");
  const drawing = svg("g", { "aria-hidden": true });
  const graph = svg(
    "svg",
    {
      viewBox: `0 0 ${PLOT.width} ${PLOT.height}`,
      role: "group",
      "aria-label": "Fog factor against distance",
    },
    drawing,
  );
  fill(byId("curve"), el("div", { class: "curve-head" }, el("h2", {}, "Fog curve"), formula), graph);

  for (const end of ["start", "end"] as const) {
    const handle = svg(
      "g",
      { class: "handle", role: "slider", tabindex: 0, "aria-label": `Fog ${end}` },
      svg("circle", { r: 14, class: "reach" }),
      svg("circle", { r: 5 }),
    );
    const place = (): number => fog.value.start + (end === "end" ? fog.value.range : 0);
    const moveTo = (distance: number): void => {
      const { from, to } = axis.peek();
      const grain = 10 ** Math.floor(Math.log10((to - from) / 200));
      const moved = Math.round(distance / grain) * grain;
      const { start, range } = fog.peek();
      const next =
        end === "start" ? { start: moved, range: start + range - moved } : { start, range: moved - start };
      attempt(() =>
        lab.patch({ fog: { start: significant(next.start, 9), range: significant(next.range, 9) } }, "curve"),
      );
    };
    assign(handle, {
      pointerdown: () => (heldAxis.value = axis.peek()),
      lostpointercapture: () => (heldAxis.value = null),
    });
    onDrag(handle, ({ clientX }) => {
      const { left, width } = graph.getBoundingClientRect();
      moveTo(distanceAt(axis.peek(), clamp(((clientX - left) * PLOT.width) / width, PLOT.left, PLOT.width)));
    });
    onArrows(handle, (x, y) => moveTo(place() + ((x - y) * (axis.peek().to - axis.peek().from)) / 125));
    graph.append(handle);

    effect(() => {
      const usable = fog.value.enabled && fog.value.formula === "linear" && !lab.card.value;
      assign(handle, {
        display: usable ? undefined : "none",
        transform: `translate(${clamp(xOf(axis.value, place()), PLOT.left, PLOT.width - 6)} ${yOf(end === "start" ? 1 : 0)})`,
        "aria-valuenow": significant(place(), 6),
        "aria-valuemin": axis.value.from,
        "aria-valuemax": axis.value.to,
      });
    });
  }

  // Orbiting makes new settings with the same fog, and that need not redraw anything.
  const drawn = computed(() =>
    JSON.stringify([
      fog.value,
      axis.value,
      far.value,
      lab.inspected.value.map(({ distance, fogFactor }) => [distance, fogFactor]),
    ]),
  );
  drawn.subscribe(() => {
    fill(formula, caption(fog.peek()));
    drawing.classList.toggle("off", !fog.peek().enabled);
    fill(drawing, plot(fog.peek(), axis.peek(), far.peek(), lab.inspected.peek()));
  });
}
