// Which three.js object each draw is for. The page need not expose its scene.
import type { ThreeObjects as DrawnObjects } from "../../../diagnosis/changes/apply-three";
import type { RecordedObject } from "../../recording/format";
import type { Realm } from "../canvases";
import { Hooks } from "../hooks";

export interface ThreeMaterial {
  name?: string;
  type: string;
}

export interface ThreeObject {
  isObject3D: true;
  name: string;
  type: string;
  parent: ThreeObject | null;
  children: ThreeObject[];
  material?: ThreeMaterial | ThreeMaterial[];
}

export interface ThreeRenderer {
  isWebGPURenderer?: true;
  autoClear: boolean;
  logarithmicDepthBuffer?: boolean;
  capabilities?: { logarithmicDepthBuffer?: boolean };
  info: { programs?: { getUniforms(): UniformNode }[] };
  getRenderTarget?(): object | null;
  setRenderTarget(target?: object | null): void;
  render(scene: object, camera?: object): void;
}

/** A uniform with the value that three.js last sent, or a structure of them. */
export interface UniformNode {
  cache?: unknown[];
  seq?: UniformNode[];
}

/** The page's live objects. A shadow's draw has no renderer or camera, nor has an object with its own onAfterRender. */
export interface ThreeDraw {
  object: ThreeObject;
  material?: ThreeMaterial;
  scene: ThreeObject;
  renderer?: ThreeRenderer;
  camera?: { projectionMatrix?: { elements: number[] }; reversedDepth?: boolean };
  /** The render target, or null for the canvas. */
  target?: object | null;
}

/** The renderer reads these just before it draws an object. No object has them all, so one read reaches Object.prototype. */
const FLAGS = ["isInstancedMesh", "isBatchedMesh", "isSkinnedMesh"];

const lineageOf = (object: ThreeObject): ThreeObject[] => [
  ...(object.parent ? lineageOf(object.parent) : []),
  object,
];

export class ThreeObjects {
  readonly hooks = new Hooks();
  private asked?: ThreeObject;
  /** The draws since the last onAfterRender. */
  private unfinished: ThreeDraw[] = [];
  private readonly prototypes = new Set<object>();

  constructor(realms: Realm[]) {
    const note = (object: Partial<ThreeObject>): void => {
      if (object.isObject3D) this.asked = object as ThreeObject;
    };
    for (const { prototype } of realms.map((realm) => realm.Object))
      for (const flag of FLAGS.filter((name) => !(name in prototype))) {
        Reflect.defineProperty(prototype, flag, {
          configurable: true,
          get(this: object) {
            note(this);
          },
          set(this: object, value: unknown) {
            Reflect.defineProperty(this, flag, {
              value,
              configurable: true,
              enumerable: true,
              writable: true,
            });
          },
        });
        this.hooks.onRemove(() => Reflect.deleteProperty(prototype, flag));
      }
  }

  /** For the draw that is being made now. */
  take(): ThreeDraw | undefined {
    const object = this.asked;
    this.asked = undefined;
    if (!object) return undefined;
    this.hookAfterRender(object);
    const material = Array.isArray(object.material) ? undefined : object.material;
    const draw = { object, material, scene: lineageOf(object)[0] };
    this.unfinished.push(draw);
    return draw;
  }

  /** Object3D's empty onAfterRender is told the renderer, and which material was really used. */
  private hookAfterRender(object: ThreeObject): void {
    let prototype: object | null = object;
    while ((prototype = Reflect.getPrototypeOf(prototype)) && !this.prototypes.has(prototype)) {
      this.prototypes.add(prototype);
      // A subclass's own method may draw, and calls made inside a hook are not seen.
      if (!Object.hasOwn(prototype, "traverse")) continue;
      this.hooks.add(prototype, /^onAfterRender$/, (self, run, _, [renderer, scene, camera, , material]) => {
        for (const draw of this.unfinished.splice(0))
          if (draw.object === self)
            Object.assign(draw, {
              renderer,
              scene,
              camera,
              material,
              target: (renderer as ThreeRenderer).getRenderTarget?.(),
            });
        return run();
      });
    }
  }
}

/** What a change acts on. Undefined for a draw with an override material, such as a shadow's. */
export function objectsOf({ object, material, scene, renderer }: ThreeDraw): DrawnObjects | undefined {
  const isOwn = material && [object.material].flat().includes(material);
  return isOwn && renderer ? ({ object, material, scene, renderer } as unknown as DrawnObjects) : undefined;
}

/** Undoes the camera's projection of a window depth. Undefined where depth is stored in some other way. */
export function distanceOf({ camera, renderer }: ThreeDraw, depth: number): number | undefined {
  const matrix = camera?.projectionMatrix?.elements;
  if (!matrix || camera.reversedDepth || (renderer?.capabilities ?? renderer)?.logarithmicDepthBuffer)
    return undefined;
  const z = 2 * depth - 1;
  const distance = (matrix[14] - z * matrix[15]) / (matrix[10] - z * matrix[11]);
  return Number.isFinite(distance) ? Number(distance.toPrecision(5)) : undefined;
}

const textOf = (value: unknown): string => (typeof value === "string" ? value : "");

export const describeObject = ({ object, material }: ThreeDraw): RecordedObject => ({
  name: textOf(object.name),
  type: textOf(object.type),
  material: textOf(material?.name),
  materialType: textOf(material?.type),
});

/** Such as ["Scene", "forest", "Mesh[3]"]: an unnamed object goes by its type and its index in `children`. */
export const pathOf = ({ object }: ThreeDraw): string[] =>
  lineageOf(object).map(
    (node) =>
      textOf(node.name) || textOf(node.type) + (node.parent ? `[${node.parent.children.indexOf(node)}]` : ""),
  );
