// The views that draw something other than the picture.
import { NO_BLEND, presetState } from "../../model/settings/blend-presets";
import type { Draw, Indices } from "../../model/pipeline/frame";
import type { Painter } from "../painter";

export function paintFogFactor(painter: Painter, draws: Draw[]): void {
  // The sky counts as f = 0: the first colour of shaders/palette.glsl.
  painter.gpu.clear([0.1, 0.1, 0.35, 1]);
  for (const draw of draws) painter.paint(draw, { output: "fog_view", blend: NO_BLEND, depthWrite: true });
}

export function paintDepth(painter: Painter, draws: Draw[]): void {
  painter.gpu.clear([0, 0, 0, 1]);
  for (const draw of draws)
    if (draw.depthWrite) painter.paint(draw, { output: "depth_view", blend: NO_BLEND });
}

/** Counts every fragment in the red channel, hidden, clipped and masked ones too. */
export function paintOverdraw(painter: Painter, draws: Draw[]): void {
  painter.gpu.clear([0, 0, 0, 1]);
  const blend = presetState("additive");
  for (const draw of draws) {
    const unclipped = { ...draw, blend, material: { ...draw.material, cutout: null } };
    painter.paint(unclipped, {
      output: "flat",
      depthTest: false,
      uniforms: { u_flatColor: [1 / 255, 0, 0, 1] },
    });
  }
}

const edgeLists = new WeakMap<Indices, Indices>();

/** Two indices for each edge, so a triangle's edges stand at twice its own place. */
function edgesOf(indices: Indices): Indices {
  let edges = edgeLists.get(indices);
  if (!edges) {
    edges = new Uint32Array(2 * indices.length);
    for (let corner = 0; corner < indices.length; corner++) {
      edges[2 * corner] = indices[corner];
      edges[2 * corner + 1] = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
    }
    edgeLists.set(indices, edges);
  }
  return edges;
}

/** Draws the picture a little deeper than it is, then the edges over it. */
export function paintWireframe(painter: Painter, draws: Draw[], paintPicture: () => void): void {
  const { gl } = painter.gpu;
  gl.enable(gl.POLYGON_OFFSET_FILL);
  gl.polygonOffset(1, 1);
  paintPicture();
  gl.disable(gl.POLYGON_OFFSET_FILL);
  const pass = { blend: { ...presetState("alpha"), writeMask: "rgb" }, sourceScale: null };
  for (const draw of draws) {
    const { indices, first, count } = draw.triangles;
    const edges = { indices: edgesOf(indices), first: 2 * first, count: 2 * count };
    const uniforms = { u_flatColor: draw.translucent ? [0.3, 0.8, 1, 0.3] : [1, 0.95, 0.7, 0.45] };
    painter.prepare(
      { ...draw, blend: pass.blend, triangles: edges, material: { ...draw.material, cutout: null } },
      pass,
      {
        output: "flat",
        depthWrite: false,
        uniforms,
      },
    );
    painter.drawElements(edges, gl.LINES);
  }
}
