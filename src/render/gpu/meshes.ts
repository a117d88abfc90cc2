import type { HeightField, Indices, Mesh } from "../../model/pipeline/frame";
import { Pool, type Usage } from "./pool";

type Data = Float32Array | Uint8Array | Indices;

/** A buffer that is filled again only when handed a different array. */
class MeshBuffer {
  readonly buffer: WebGLBuffer;
  private version: object | null = null;
  private capacity = 0;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly target: GLenum,
  ) {
    this.buffer = gl.createBuffer();
  }

  /** Leaves `padding` bytes on both sides. A reused array needs a `version`. Returns whether the storage is new. */
  fill(data: Data, padding = 0, version: object = data): boolean {
    if (version === this.version) return false;
    const { gl, target } = this;
    const bytes = data.byteLength + 2 * padding;
    const grows = bytes > this.capacity;
    gl.bindBuffer(target, this.buffer);
    if (grows) gl.bufferData(target, bytes, this.version ? gl.DYNAMIC_DRAW : gl.STATIC_DRAW);
    gl.bufferSubData(target, padding, data);
    this.capacity = Math.max(this.capacity, bytes);
    this.version = version;
    return grows;
  }
}

/** In the order of the locations in shaders/surface.vert. */
const ATTRIBUTES = [
  ["positions", 3],
  ["normals", 3],
  ["uvs", 2],
  ["colors", 4],
  ["fogFactors", 1],
] as const;
const FIRST_HEIGHT_LOCATION = ATTRIBUTES.length;

interface GpuMesh {
  vertexArray: WebGLVertexArrayObject;
  attributes: (MeshBuffer | undefined)[];
  indices: MeshBuffer;
}

export class Meshes {
  readonly pool: Pool<GpuMesh>;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly usage: Usage,
  ) {
    this.pool = new Pool(usage, 12, ({ vertexArray, attributes, indices }) => {
      gl.deleteVertexArray(vertexArray);
      for (const slot of [...attributes, indices]) if (slot) gl.deleteBuffer(slot.buffer);
    });
  }

  bind(mesh: Mesh, indices: Indices): void {
    const { gl } = this;
    const stored = this.pool.get(
      this.usage.side + mesh.id,
      () => ({
        vertexArray: gl.createVertexArray(),
        attributes: [],
        indices: new MeshBuffer(gl, gl.ELEMENT_ARRAY_BUFFER),
      }),
      // An attribute left over from another mesh of this id may be too short for this one.
      ({ attributes }) => ATTRIBUTES.every(([name], location) => mesh[name] || !attributes[location]),
    );
    gl.bindVertexArray(stored.vertexArray);
    stored.indices.fill(indices);
    for (const [location, [name, size]] of ATTRIBUTES.entries()) {
      const data = mesh[name];
      if (data && this.slot(stored, location).fill(data)) {
        this.point(location, size, data instanceof Uint8Array ? gl.UNSIGNED_BYTE : gl.FLOAT, 0);
      }
    }
    if (mesh.heightField) this.bindHeights(stored, mesh.heightField);
  }

  /** Each vertex reads its own height and its four neighbours'. A spare row at each end keeps those in bounds. */
  private bindHeights(stored: GpuMesh, field: HeightField): void {
    const { heights, columns } = field;
    const bytes = heights.BYTES_PER_ELEMENT;
    if (!this.slot(stored, FIRST_HEIGHT_LOCATION).fill(heights, columns * bytes, field)) return;
    for (const [index, step] of [0, -1, 1, -columns, columns].entries()) {
      this.point(FIRST_HEIGHT_LOCATION + index, 1, this.gl.FLOAT, (columns + step) * bytes);
    }
  }

  private slot(stored: GpuMesh, location: number): MeshBuffer {
    return (stored.attributes[location] ??= new MeshBuffer(this.gl, this.gl.ARRAY_BUFFER));
  }

  private point(location: number, size: number, type: GLenum, offset: number): void {
    this.gl.enableVertexAttribArray(location);
    this.gl.vertexAttribPointer(location, size, type, type === this.gl.UNSIGNED_BYTE, 0, offset);
  }
}
