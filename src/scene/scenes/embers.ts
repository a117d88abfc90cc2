// Camp fires at dusk, from near to deep in the fog. Each has a multiplied shadow, alpha-blended smoke, and sparks
// that use the settings' blend state. A sprite is a function of its seed and the time, so nothing is simulated.
import { presetState } from "../../model/settings/blend-presets";
import type { Draw, Texture } from "../../model/pipeline/frame";
import { type Vec3, fract, mix, radians, smoothstep } from "../../model/math";
import { memoize } from "../../model/objects";
import {
  type Scene,
  type SceneContext,
  asTranslucent,
  blendedDraw,
  opaqueDraw,
  withMaterial,
} from "../draws";
import { Random } from "../random";
import { type Part, box, merge, placement, rectangle, toMesh } from "../shapes";
import { type Sprite, spriteBatch } from "../sprites";
import { createTerrain, linesToTheHorizon, terrainDraw } from "../terrain";
import { cloudTexture, shadowTexture, smokeTexture, sparkTexture } from "../textures/sprites";
import { woodLook } from "../textures/wood";

const FIRES: Vec3[] = [
  [-7, 0, -14],
  [11, 0, 8],
  [-30, 0, 30],
  [3, 0, 56],
  [42, 0, 80],
  [-24, 0, 104],
];
const LOW_PUFFS = 9;
const SMOKE_SHARE = 0.12;
/** The sprites of one fire at the default count. More than this are made smaller, so the fire keeps its look. */
const USUAL_SPRITES = 200;

const TERRAIN = createTerrain("moor terrain", linesToTheHorizon(), (x, z) => {
  const hills = 16 + 11 * Math.sin(x / 23 + 2) * Math.cos(z / 29);
  return hills * smoothstep(1, 1.9, Math.hypot(x / 62, (z - 30) / 105));
});

function hearthParts([x, , z]: Vec3, fire: number): { logs: Part[]; stones: Part[] } {
  const random = new Random(fire + 7);
  const around = (count: number, place: (bearing: number, sin: number, cos: number) => Part): Part[] =>
    Array.from({ length: count }, (_, index) => {
      const bearing = (360 * index) / count + random.between(-8, 8);
      return place(bearing, Math.sin(radians(bearing)), Math.cos(radians(bearing)));
    });
  return {
    logs: around(5, (bearing, sin, cos) => [
      box([0.6, 0.6, 4]),
      placement([x + 1.3 * sin, 1.1, z + 1.3 * cos], 1, [35, bearing, 0]),
    ]),
    stones: around(12, (bearing, sin, cos) => [
      box([1.4, 0.9, 1]),
      placement([x + 3.8 * sin, 0.25, z + 3.8 * cos], random.between(0.8, 1.15), [
        random.between(-20, 20),
        bearing,
        random.between(-15, 15),
      ]),
    ]),
  };
}

const meshes = memoize(() => {
  const hearths = FIRES.map(hearthParts);
  return {
    logs: toMesh("logs", merge(hearths.flatMap(({ logs }) => logs))),
    stones: toMesh("stones", merge(hearths.flatMap(({ stones }) => stones))),
    shadow: toMesh("shadow", merge([[rectangle(21, 21), placement([0, 0.08, 0], 1, [90, 0, 0])]])),
  };
});

/** `scale` shrinks sprites as their number grows. */
type Emitter = (random: Random, index: number, origin: Vec3, time: number, scale: number) => Sprite;

const spark: Emitter = (random, index, [x, , z], time, scale) => {
  const isFlame = index % 3 === 0;
  const age = fract(time / random.between(isFlame ? 0.8 : 2, isFlame ? 1.4 : 4) + random.between(0, 1));
  const bearing = random.between(0, 2 * Math.PI) + (isFlame ? 0 : 2 * age);
  const spread = random.between(0.1, 1) * (isFlame ? 2 * (1 - age) : 1 + 5 * age);
  const rise = random.between(0.6, 1) * (isFlame ? 7 : 17);
  const fade = smoothstep(0, 0.12, age) * (1 - age);
  return {
    at: [
      x + spread * Math.cos(bearing) + (isFlame ? 0.6 : 3) * age * age,
      1.1 + rise * age,
      z + spread * Math.sin(bearing),
    ],
    size: scale * (isFlame ? mix(2, 0.8, age) : random.between(0.12, 0.3)),
    turn: 0,
    color: isFlame
      ? [1, mix(0.55, 0.15, age), mix(0.16, 0.02, age), 0.75 * fade]
      : [1.6, mix(1.3, 0.5, age), mix(0.7, 0.1, age), Math.min(2 * fade, 1)],
  };
};

const puff: Emitter = (random, _, [x, , z], time, scale) => {
  const age = fract(time / random.between(7, 10) + random.between(0, 1));
  const warmth = 1 - smoothstep(0, 0.4, age);
  return {
    at: [
      x + 7 * age * age + 2.4 * age * random.between(-1, 1),
      5 + 15 * age,
      z + 2.4 * age * random.between(-1, 1),
    ],
    size: Math.sqrt(scale) * mix(1.5, 4.6, age),
    turn: random.between(0, 6) + age * random.between(-1.5, 1.5),
    color: [
      mix(0.62, 0.9, warmth),
      mix(0.62, 0.6, warmth),
      mix(0.68, 0.45, warmth),
      scale * 0.7 * smoothstep(0, 0.15, age) * (1 - age),
    ],
  };
};

/** Creeps outward from the hearth, with its middle at the ground. */
const lowPuff: Emitter = (random, index, [x, , z], time) => {
  const age = fract(time / random.between(14, 20) + random.between(0, 1));
  const bearing = (2 * Math.PI * index) / LOW_PUFFS;
  const spread = mix(4, 9, age);
  return {
    at: [x + spread * Math.cos(bearing), 0.5, z + spread * Math.sin(bearing)],
    size: mix(3, 4.5, age),
    turn: random.between(0, 6) + age,
    color: [0.8, 0.78, 0.82, 0.9 * smoothstep(0, 0.15, age) * smoothstep(0, 0.3, 1 - age)],
  };
};

/** Somebody's own sprite shows in its own colours. */
const untinted = (sprite: Sprite): Sprite => ({ ...sprite, color: [1, 1, 1, sprite.color[3]] });

function fireDraws(context: SceneContext, origin: Vec3, fire: number): Draw[] {
  const { settings, time, camera } = context;
  const total = Math.floor((settings.sprites.count + FIRES.length - 1 - fire) / FIRES.length);
  const puffs = Math.round(total * SMOKE_SHARE);
  const scale = Math.min(Math.sqrt(USUAL_SPRITES / total), 1);

  // All of them sort by the fire's foot, so their submitted order breaks the tie.
  const batch = (
    name: string,
    count: number,
    emit: Emitter,
    ours: () => Texture,
    own: Texture | undefined,
    seed: number,
  ): Draw => {
    const random = new Random(seed + fire);
    const sprites = Array.from({ length: count }, (_, index) => emit(random, index, origin, time, scale));
    const object = `${name} ${fire + 1}`;
    const mesh = spriteBatch(object, own ? sprites.map(untinted) : sprites, camera, settings, own);
    const texture = (): Texture => own ?? ours();
    const draw = blendedDraw(
      context,
      { object, mesh, center: origin, look: { texture, unlit: true }, twoSided: true },
      [1, 0.8, 0.6],
    );
    const softness = settings.order === "blended-first" ? 0 : settings.sprites.softness;
    return { ...withMaterial(draw, { softness }), triangles: { ...draw.triangles, count: 6 * count } };
  };
  const shadow = opaqueDraw(context, {
    object: `shadow ${fire + 1}`,
    mesh: meshes().shadow,
    world: placement(origin),
    look: { texture: shadowTexture, color: settings.textures ? [1, 1, 1] : [0.6, 0.6, 0.6], unlit: true },
  });
  const sprite = settings.textures ? context.assets.textures.sprite : undefined;
  // Smoke is always alpha-blended, so a sprite without alpha serves only for the sparks.
  const ownSmoke = sprite?.alpha.kind === "none" ? undefined : sprite;
  const { premultiplied, sprites } = settings;
  const smokes = [batch("smoke", puffs, puff, () => smokeTexture(premultiplied), ownSmoke, 100)];
  if (sprites.groundSmoke)
    smokes.unshift(
      batch("ground smoke", LOW_PUFFS, lowPuff, () => cloudTexture(premultiplied), ownSmoke, 300),
    );
  return [
    asTranslucent(context, shadow, presetState("multiply")),
    ...smokes.map((smoke) => ({ ...smoke, blend: presetState(premultiplied ? "premultiplied" : "alpha") })),
    batch("sparks", total - puffs, spark, sparkTexture, sprite, 200),
  ];
}

export const embers: Scene = (context) => [
  opaqueDraw(context, {
    object: "logs",
    mesh: meshes().logs,
    look: { ...woodLook(context), color: [0.8, 0.55, 0.45] },
  }),
  opaqueDraw(context, { object: "stones", mesh: meshes().stones, look: { color: [0.62, 0.5, 0.45] } }),
  terrainDraw(context, TERRAIN.mesh(), context.settings.textures ? [1.4, 1.25, 1.3] : [0.4, 0.4, 0.4]),
  ...FIRES.flatMap((origin, fire) => fireDraws(context, origin, fire)),
];
