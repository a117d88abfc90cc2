// One primitive as a plain list of triangles, still in glTF's own space and winding.
import { vec3 } from "gl-matrix";
import { encodeSrgb } from "../../../model/pipeline/color";
import type { Attribute, AttributeReader } from "../gltf/accessors";
import { MODES, triangleCount } from "../gltf/placements";
import { type GltfPrimitive, type TextureUse, refuseDamaged } from "../gltf/schema";

export interface Shape {
  positions: Float32Array;
  normals: Float32Array;
  uvs?: Float32Array;
  colors?: Float32Array;
  /** Four of each to a vertex, if it is skinned. */
  joints?: Float32Array;
  weights?: Float32Array;
  indices: Uint32Array;
}

/** Strips and fans become lists, with each triangle's first vertex and winding as glTF gives them. */
function cornersOf(mode: number, indices: Attribute | null, vertices: number): Uint32Array {
  const corners = new Uint32Array(3 * triangleCount(mode, indices?.count ?? vertices));
  for (let corner = 0; corner < corners.length; corner++) {
    let at = corner;
    if (mode !== MODES.triangles) {
      const triangle = Math.floor(corner / 3);
      const turn = corner % 3;
      if (mode === MODES.fan) at = turn === 2 ? 0 : triangle + 1 + turn;
      else at = triangle + (triangle % 2 && turn ? 3 - turn : turn);
    }
    corners[corner] = indices ? indices.values[at] : at;
    if (corners[corner] >= vertices)
      refuseDamaged(`a triangle uses vertex ${corners[corner]} of ${vertices}`);
  }
  return corners;
}

/**
 * Keeps only the vertices in use, since many primitives may share one large array.
 * Returns their old numbers, and renumbers `corners` in place.
 */
function compact(corners: Uint32Array, vertices: number): Uint32Array {
  let [lowest, highest] = [vertices, 0];
  for (const corner of corners) {
    lowest = Math.min(lowest, corner);
    highest = Math.max(highest, corner);
  }
  const span = highest - lowest + 1;
  // A few corners far apart are cheaper repeated than looked up.
  if (span > 16 * corners.length) return unweld(corners);
  const numbers = new Int32Array(span).fill(-1);
  const kept = new Uint32Array(Math.min(span, corners.length));
  let count = 0;
  for (let at = 0; at < corners.length; at++) {
    const place = corners[at] - lowest;
    if (numbers[place] < 0) {
      kept[count] = corners[at];
      numbers[place] = count++;
    }
    corners[at] = numbers[place];
  }
  return kept.subarray(0, count);
}

/** Gives each corner a vertex of its own. Returns their old numbers, and renumbers `corners` in place. */
function unweld(corners: Uint32Array): Uint32Array {
  const kept = corners.slice();
  for (let at = 0; at < corners.length; at++) corners[at] = at;
  return kept;
}

/** The `kept` elements as floats, `width` to each. One that the file leaves out, which is alpha, is 1. */
function gather({ values, size, scale }: Attribute, kept: Uint32Array, width = size): Float32Array {
  const gathered = new Float32Array(width * kept.length).fill(1);
  for (let vertex = 0; vertex < kept.length; vertex++)
    for (let part = 0; part < size; part++)
      gathered[width * vertex + part] = values[size * kept[vertex] + part] * scale;
  return gathered;
}

/** Without normals, glTF asks for flat shading. The triangles must share no vertices. */
function flatNormals(positions: Float32Array): Float32Array {
  const normals = new Float32Array(positions.length);
  const [first, second] = [vec3.create(), vec3.create()];
  for (let at = 0; at < positions.length; at += 9) {
    for (let axis = 0; axis < 3; axis++) {
      first[axis] = positions[at + 3 + axis] - positions[at + axis];
      second[axis] = positions[at + 6 + axis] - positions[at + axis];
    }
    vec3.normalize(first, vec3.cross(first, first, second));
    for (let part = 0; part < 9; part++) normals[at + part] = first[part % 3];
  }
  return normals;
}

/** KHR_texture_transform: scale, then turn, then shift. */
function transformUvs(uvs: Float32Array, { extensions }: TextureUse): Float32Array {
  const { offset, rotation, scale } = extensions.KHR_texture_transform;
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  for (let at = 0; at < uvs.length; at += 2) {
    const u = scale[0] * uvs[at];
    const v = scale[1] * uvs[at + 1];
    uvs[at] = offset[0] + cos * u + sin * v;
    uvs[at + 1] = offset[1] - sin * u + cos * v;
  }
  return uvs;
}

/** glTF's vertex colours are linear, and a frame's are encoded. */
function encodeColors(colors: Float32Array): Float32Array {
  for (let at = 0; at < colors.length; at++) if (at % 4 < 3) colors[at] = encodeSrgb(colors[at]);
  return colors;
}

/** Null for points, lines and whatever else has no triangle. */
export function readShape(
  primitive: GltfPrimitive,
  read: AttributeReader,
  texture?: TextureUse,
): Shape | null {
  const { attributes, mode } = primitive;
  if (!("POSITION" in attributes)) return null;
  const positionData = read(attributes.POSITION, 3);
  const vertices = positionData.count;
  const stored = primitive.indices === undefined ? null : read(primitive.indices, 1);
  const indices = cornersOf(mode, stored, vertices);
  if (indices.length === 0) return null;

  const kept = "NORMAL" in attributes ? compact(indices, vertices) : unweld(indices);
  const optional = (name: string, ...sizes: number[]): Float32Array | undefined => {
    if (!(name in attributes)) return undefined;
    const attribute = read(attributes[name], ...sizes);
    if (attribute.count < vertices) refuseDamaged(`a mesh has ${vertices} vertices, and ${name} for fewer`);
    return gather(attribute, kept, sizes.at(-1));
  };
  const positions = gather(positionData, kept);
  const colors = optional("COLOR_0", 3, 4);
  const uvsOf = (use: TextureUse): Float32Array =>
    optional(`TEXCOORD_${use.extensions.KHR_texture_transform.texCoord ?? use.texCoord}`, 2) ??
    new Float32Array(2 * kept.length);
  return {
    positions,
    normals: optional("NORMAL", 3) ?? flatNormals(positions),
    uvs: texture && transformUvs(uvsOf(texture), texture),
    colors: colors && encodeColors(colors),
    joints: optional("JOINTS_0", 4),
    weights: optional("WEIGHTS_0", 4),
    indices,
  };
}
