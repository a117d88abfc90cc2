import { Document, NodeIO } from "@gltf-transform/core";

/**
 * A .glb of a ball with positions, normals and indices, and within a few hundred of that many triangles.
 * Being convex, it is the worst case for the search for overlaps, which ends early when it finds one.
 * @param {number} triangles
 * @param {"OPAQUE" | "MASK" | "BLEND"} alphaMode
 */
export function largeModel(triangles, alphaMode = "OPAQUE") {
  const rows = Math.round(Math.sqrt(triangles / 4));
  const columns = Math.round(triangles / (2 * rows));
  const positions = new Float32Array(3 * (rows + 1) * (columns + 1));
  const indices = new Uint32Array(6 * rows * columns);
  for (let row = 0, vertex = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, vertex++) {
      const [down, round] = [(Math.PI * row) / rows, (2 * Math.PI * column) / columns];
      positions.set(
        [Math.sin(down) * Math.sin(round), Math.cos(down), Math.sin(down) * Math.cos(round)],
        3 * vertex,
      );
      const below = vertex + columns + 1;
      if (row < rows && column < columns)
        indices.set([vertex, below, vertex + 1, vertex + 1, below, below + 1], 6 * (row * columns + column));
    }
  }

  const document = new Document();
  const buffer = document.createBuffer();
  const vectors = () => document.createAccessor("", buffer).setType("VEC3").setArray(positions);
  const material = document
    .createMaterial("ball")
    .setAlphaMode(alphaMode)
    .setBaseColorFactor([0.8, 0.3, 0.1, alphaMode === "BLEND" ? 0.5 : 1]);
  const primitive = document
    .createPrimitive()
    .setAttribute("POSITION", vectors())
    .setAttribute("NORMAL", vectors())
    .setIndices(document.createAccessor("", buffer).setArray(indices))
    .setMaterial(material);
  document
    .createScene()
    .addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  return new NodeIO().writeBinary(document);
}
