// Which three.js object each draw is for. The page need not expose its scene.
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

/** The page's live objects. A shadow's draw has no renderer or camera, nor has an object with its own onAfterRender. */
export interface ThreeDraw {
  object: ThreeObject;
  material?: ThreeMaterial;
  scene: ThreeObject;
  renderer?: object;
  camera?: object;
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
          if (draw.object === self) Object.assign(draw, { renderer, scene, camera, material });
        return run();
      });
    }
  }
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
