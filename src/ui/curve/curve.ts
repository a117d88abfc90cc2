import { computed, effect, signal } from "@preact/signals-core";
import { projectionOf } from "../../model/pipeline/camera";
import { CURVES, type FogState, measureAt, measureOf } from "../../model/pipeline/fog";
import { clamp, significant } from "../../model/math";
import { type Axis, PLOT, chooseAxis, distanceAt, plot, xOf, yOf } from "./curve-plot";
import { assign, brief, el, fill, maths, onArrows, onDrag, svg } from "../dom";
import { slides } from "../input/touch-sliders";
import type { Lab } from "../lab";
import { attempt } from "../notices";

const hasEnds = ({ formula }: FogState): boolean => formula === "linear" || formula === "smoothstep";

function caption(fog: FogState): HTMLElement | string {
  if (!fog.enabled) return "Fog is off, so f = 1";
  if (fog.formula === "supplied") return "f comes with the vertices";
  if (fog.formula === "custom") return el("code", { title: fog.expression }, `f = ${fog.expression}`);
  if (hasEnds(fog) && fog.range === 0) return "Start equals end";
  return maths(`f = ${CURVES[fog.formula].write(fog, (value) => brief(value, 5), "d")}`);
}

/** Fog against distance, with handles for its start and end. `link` goes beside its title. */
export function mountCurve(lab: Lab, holder: HTMLElement, link?: HTMLElement): void {
  // On a card: the inspected fragment's fog, or else the first there is.
  const fog = computed(() => {
    const draws = lab.card.value && [...lab.inspected.value.toReversed(), ...lab.card.value.frame.draws];
    return draws
      ? (draws.find((draw) => draw.fog.enabled)?.fog ?? { ...lab.settings.value.fog, enabled: false })
      : lab.settings.value.fog;
  });
  const projection = computed(
    () => lab.card.value?.frame.camera.projection ?? projectionOf(lab.settings.value.camera),
  );
  const measure = computed(() => measureOf(fog.value, projection.value));
  const far = computed(() =>
    measure.value === "device" ? 1 : measureAt(fog.value, projection.value, projection.value.far),
  );
  // The axis holds still under a dragged handle.
  const heldAxis = signal<Axis | null>(null);
  const axis = computed(() => heldAxis.value ?? chooseAxis(fog.value, measure.value, far.value));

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
  fill(holder, el("div", { class: "curve-head" }, el("h2", {}, "Fog curve"), link, formula), graph);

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
    /** Where a finger landed, for as long as it may yet mean to scroll. */
    let landing: PointerEvent | null = null;
    handle.addEventListener("pointerdown", (event) => {
      heldAxis.value = axis.peek();
      landing = event.pointerType === "touch" ? event : null;
    });
    handle.addEventListener("lostpointercapture", () => (heldAxis.value = null));
    onDrag(handle, (event) => {
      if (landing && !slides(landing, event)) return;
      landing = null;
      const { left, width } = graph.getBoundingClientRect();
      moveTo(distanceAt(axis.peek(), clamp(((event.x - left) * PLOT.width) / width, PLOT.left, PLOT.width)));
    });
    onArrows(handle, (x, y) => moveTo(place() + ((x - y) * (axis.peek().to - axis.peek().from)) / 125));
    graph.append(handle);

    effect(() => {
      const usable = fog.value.enabled && hasEnds(fog.value) && !lab.card.value;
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
