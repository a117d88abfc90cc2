// The views that draw something other than the picture, each as a list of draw calls.
import type { Rgba } from "../model/math";
import { onceEach } from "../model/objects";
import type { Draw, Indices, View } from "../model/pipeline/frame";
import { COLOR_OVER, NO_BLEND, presetState } from "../model/settings/blend-presets";
import { type DrawCall, callsOf } from "./painter";

interface DebugView {
  /** Left out, the calls are drawn over the picture. */
  clear?: Rgba;
  calls(draws: Draw[]): DrawCall[];
}

/** Two indices for each edge, so a triangle's edges stand at twice its own place. */
const edgesOf = onceEach((indices: Indices): Indices => {
  const edges = new Uint32Array(2 * indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    edges[2 * corner] = indices[corner];
    edges[2 * corner + 1] = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
  }
  return edges;
});

const unclipped = (draw: Draw, blend: Draw["blend"]): Draw => ({
  ...draw,
  blend,
  material: { ...draw.material, cutout: null },
});

function wireframeCall(draw: Draw): DrawCall {
  const { indices, first, count } = draw.triangles;
  const edges = { indices: edgesOf(indices), first: 2 * first, count: 2 * count };
  const uniforms = { u_flatColor: draw.translucent ? [0.3, 0.8, 1, 0.3] : [1, 0.95, 0.7, 0.45] };
  return [
    { ...unclipped(draw, COLOR_OVER), triangles: edges },
    { output: "flat", depthWrite: false, lines: true, uniforms },
  ];
}

export const DEBUG_VIEWS: Partial<Record<View, DebugView>> = {
  fog: {
    // The sky counts as f = 0: the first colour of shaders/palette.glsl.
    clear: [0.1, 0.1, 0.35, 1],
    // The nearest surface shows, but a fog pass must find the depth that it would in the picture.
    calls(draws) {
      const pass = draws.findIndex(({ fogPass }) => fogPass);
      return draws.map((draw, index) => [
        draw,
        { output: "fog_view", blend: NO_BLEND, depthWrite: index > pass || draw.depthWrite },
      ]);
    },
  },
  depth: {
    clear: [0, 0, 0, 1],
    calls: (draws) =>
      callsOf(
        draws.filter(({ depthWrite }) => depthWrite),
        { output: "depth_view", blend: NO_BLEND },
      ),
  },
  // Counts every fragment in the red channel, hidden, clipped and masked ones too.
  overdraw: {
    clear: [0, 0, 0, 1],
    calls: (draws) =>
      callsOf(
        draws.map((draw) => unclipped(draw, presetState("additive"))),
        { output: "flat", depthTest: false, uniforms: { u_flatColor: [1 / 255, 0, 0, 1] } },
      ),
  },
  wireframe: { calls: (draws) => draws.filter(({ fogPass }) => !fogPass).map(wireframeCall) },
};
