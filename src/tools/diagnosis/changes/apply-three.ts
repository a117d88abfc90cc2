// Makes a change on a page's own three.js objects. It has no THREE to call, so it copies what the page has.
import type {
  BufferGeometry,
  Color,
  Fog,
  Material,
  Mesh,
  Object3D,
  Scene,
  ShaderMaterial,
  Texture,
} from "three";
import { replacementsOf } from "./shader-edits";
import { BRIGHT, type ThreeChange, type ThreeStep, rebuildsShader } from "./three-change";

export interface ThreeObjects {
  object: Object3D;
  material: Material;
  scene: Scene;
  renderer: { sortObjects: boolean };
}

/** As much of a shader node as the fog needs. */
interface ShaderNode extends Record<
  "add" | "sub" | "mul" | "div",
  (other: ShaderNode | number) => ShaderNode
> {}
interface NodeFog {
  setupFog(builder: unknown, color: ShaderNode): ShaderNode;
}

type Undos = (() => void)[];

function assign(undos: Undos, target: object, values: object): void {
  for (const [member, value] of Object.entries(values)) {
    const old: unknown = Reflect.get(target, member);
    // A method is inherited, and goes back to being so. An accessor, such as alphaTest, is set again.
    const isAdded = !Object.hasOwn(target, member) && (old === undefined || typeof old === "function");
    undos.push(() => (isAdded ? Reflect.deleteProperty(target, member) : Reflect.set(target, member, old)));
    Reflect.set(target, member, value);
  }
}

function applyStep(step: ThreeStep, { object, material, scene, renderer }: ThreeObjects, undos: Undos): void {
  const set = (target: object, values: object): void => assign(undos, target, values);
  const fog = scene.fog as Fog;
  switch (step.do) {
    case "set":
      // Text could be a shader, and the change may have come from another window.
      if (Object.values(step.values).some((value) => !/^(number|boolean)$/.test(typeof value)))
        throw new Error("A change sets only numbers and switches.");
      return set({ material, object, fog }[step.on], step.values);
    case "set-map": {
      const map = Object.assign((material as Material & { map: Texture }).map.clone(), step.values);
      undos.push(() => map.dispose());
      return set(material, { map });
    }
    case "reorder": {
      set(renderer, { sortObjects: true });
      if (step.place === "by-depth")
        return scene.traverse((other) => {
          if ((other as Mesh<BufferGeometry, Material>).material?.transparent) set(other, { renderOrder: 0 });
        });
      const way = step.place === "last" ? 1 : -1;
      let most = -Infinity;
      scene.traverse((other) => (most = Math.max(most, way * other.renderOrder)));
      return set(object, { renderOrder: way * (most + 1) });
    }
    case "edit-shaders": {
      const hook = material.onBeforeCompile.bind(material);
      const key = material.customProgramCacheKey() + JSON.stringify(step.edits);
      const onBeforeCompile: Material["onBeforeCompile"] = (shader, by) => {
        hook(shader, by);
        for (const { stage, find, put } of step.edits.flatMap(replacementsOf))
          shader[stage] = shader[stage].replace(RegExp(find), put);
      };
      return set(material, { onBeforeCompile, customProgramCacheKey: () => key });
    }
    case "add-fog-uniforms":
      return set((material as ShaderMaterial).uniforms, {
        fogColor: { value: fog.color.clone() },
        fogNear: { value: 0 },
        fogFar: { value: 0 },
        fogDensity: { value: 0 },
      });
    case "fade-nodes": {
      const { level } = step;
      function setupFog(this: NodeFog, builder: unknown, color: ShaderNode): ShaderNode {
        const inherited = Object.getPrototypeOf(this) as NodeFog;
        const left = inherited.setupFog.call(this, builder, color.mul(0).add(BRIGHT)).div(BRIGHT);
        return color.sub(level).mul(left).add(level);
      }
      return set(material, { setupFog });
    }
    case "color-fog": {
      const like = step.like === "background" ? (scene.background as Color) : step.like;
      // In place, as the printed line does it: the background may be this very object.
      const { r, g, b } = fog.color.clone().set(like);
      return set(fog.color, { r, g, b });
    }
    case "color-background":
      return set(scene, { background: fog.color });
    case "add-prepass": {
      const twin = (object as Mesh).clone(false);
      twin.matrixAutoUpdate = false;
      twin.matrix.identity();
      object.add(twin);
      undos.push(() => object.remove(twin));
      set(material, { depthWrite: true, colorWrite: true });
      return set(object, {
        onBeforeRender: () => (material.colorWrite = false),
        onAfterRender: () => (material.colorWrite = true),
      });
    }
  }
}

/** Gives the function that takes the change back. If a step throws, nothing is left changed. */
export function applyThree(change: ThreeChange, objects: ThreeObjects): () => void {
  const undos: Undos = [];
  const rebuild = (): void => {
    if (change.some(rebuildsShader)) objects.material.needsUpdate = true;
  };
  const undo = (): void => {
    while (undos.length > 0) undos.pop()!();
    rebuild();
  };
  try {
    for (const step of change) applyStep(step, objects, undos);
  } catch (error) {
    undo();
    throw error;
  }
  rebuild();
  return undo;
}
