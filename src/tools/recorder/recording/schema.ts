// What a recording may hold. Members that a later recorder adds are dropped.
import * as v from "valibot";
import { InputError, describe, shorten } from "../../../model/errors";
import { keysOf } from "../../../model/objects";
import { ALPHA_FACTORS, FACTORS, OPERATIONS } from "../../../model/pipeline/blend";
import { MATERIAL_KINDS } from "../../diagnosis/changes/three-facts";
import { DEPTH_TESTS, RECORDING_FORMAT, RECORDING_LIMITS, type Recording } from "./format";

/** Beyond the largest float. */
const HUGE = 1e39;

const number = v.pipe(v.number(), v.minValue(-HUGE), v.maxValue(HUGE));
const whole = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
const share = v.pipe(v.number(), v.minValue(0), v.maxValue(1));
const rgb = v.strictTuple([number, number, number]);
const rgba = v.strictTuple([number, number, number, number]);
const name = v.pipe(v.string(), v.transform(shorten));
const sentence = v.pipe(v.string(), v.maxLength(400));
const channels = v.pipe(v.string(), v.regex(/^r?g?b?a?$/));
const flag = v.optional(v.boolean());

const factor = v.picklist(keysOf(FACTORS));
const alphaFactor = v.picklist(ALPHA_FACTORS);
const operation = v.picklist(keysOf(OPERATIONS));
const blend = v.object({
  enabled: v.boolean(),
  src: factor,
  dst: factor,
  op: operation,
  srcAlpha: alphaFactor,
  dstAlpha: alphaFactor,
  opAlpha: operation,
  constant: rgba,
  writeMask: channels,
  sampleMask: whole(0, 15),
});

const three = v.partial(
  v.object({
    kind: v.picklist(MATERIAL_KINDS),
    transparent: flag,
    premultipliedAlpha: flag,
    opacity: number,
    alphaTest: number,
    doubleSided: flag,
    fog: flag,
    hasFogCode: flag,
    hasFogChunks: flag,
    hasHook: flag,
    map: v.nullable(
      v.object({
        premultiplyAlpha: v.boolean(),
        isSrgb: v.boolean(),
        isRendered: v.boolean(),
        isCutOut: flag,
      }),
    ),
    sceneFog: v.nullable(v.partial(v.object({ color: rgb, near: number, far: number, density: number }))),
    surroundsCamera: flag,
    background: v.nullable(v.picklist(["color", "texture"])),
  }),
);

const canvas = v.object({
  width: whole(1, 2 ** 16),
  height: whole(1, 2 ** 16),
  webgl: v.picklist([1, 2]),
  attributes: v.object({
    alpha: v.boolean(),
    premultipliedAlpha: v.boolean(),
    antialias: v.boolean(),
    depth: v.boolean(),
    stencil: v.boolean(),
    preserveDrawingBuffer: v.boolean(),
  }),
  backdrop: v.strictTuple([share, share, share]),
  // Any other address would make the lab fetch it.
  picture: v.pipe(v.string(), v.startsWith("data:image/png;base64,")),
});

const targets = v.array(
  v.object({
    type: v.picklist(["unorm", "srgb", "float", "other"]),
    bits: whole(0, 64),
    channels,
    samples: whole(0, 64),
    multiple: flag,
  }),
);
const shaders = v.array(v.object({ name: v.optional(name), engine: v.optional(v.literal("threejs")) }));

const object = v.object({
  name,
  type: name,
  material: name,
  materialType: v.optional(name),
  path: v.optional(v.array(name)),
});
const primitives = v.object({ kind: v.picklist(["points", "lines", "triangles"]), count: whole(0, HUGE) });
const side = whole(1, RECORDING_LIMITS.pictureSide);
export const outline = v.pipe(
  v.object({ width: side, height: side, runs: v.array(whole(0, HUGE)) }),
  v.check(({ width, height, runs }) => runs.reduce((sum, run) => sum + run, 0) === width * height),
);

/** The parts that the rest points into, which are read first. */
const HEAD = v.object({
  format: v.literal(RECORDING_FORMAT),
  version: v.literal(1),
  canvas,
  targets: v.pipe(targets, v.minLength(1)),
  shaders,
  gaps: v.optional(v.pipe(v.array(sentence), v.maxLength(20))),
  live: v.optional(sentence),
});

function bodySchema(
  head: v.InferOutput<typeof HEAD>,
  drawCount: number,
): v.GenericSchema<unknown, Pick<Recording, "pixel" | "draws" | "transfers" | "trials">> {
  const target = whole(0, head.targets.length - 1);
  const pixel = v.object({
    outcome: v.picklist(["drawn", "depth-failed", "masked"]),
    maskedBy: v.optional(v.picklist(["color-mask", "stencil", "error"])),
    hiddenBy: v.optional(whole(0, drawCount - 1)),
    source: v.optional(rgba),
    sourceInBlackFog: v.optional(rgba),
    notFinite: flag,
    before: rgba,
    after: rgba,
    depth: v.optional(share),
    distance: v.optional(number),
    fragments: v.optional(whole(1, 2 ** 16)),
    selfHidden: v.optional(whole(0, 2 ** 16)),
    last: v.optional(v.object({ source: rgba, depth: share })),
    coverage: v.optional(share),
    inputs: v.optional(v.array(v.object({ target, sampler: name, followed: v.boolean() }))),
  });
  const uniform = v.object({
    name,
    value: v.pipe(v.array(number), v.maxLength(4)),
    isColor: flag,
    inBlock: flag,
  });
  const draw = v.object({
    call: name,
    target,
    shader: whole(0, head.shaders.length - 1),
    blend,
    depthWrite: v.boolean(),
    depthTest: v.nullable(v.picklist(DEPTH_TESTS)),
    stencilTest: v.boolean(),
    fog: v.optional(v.array(uniform)),
    cutsOut: flag,
    three: v.optional(three),
    inside: v.optional(v.picklist(["query", "feedback"])),
    pixel: v.optional(pixel),
    missed: v.optional(v.picklist(["discarded", "culled"])),
    cull: v.optional(v.picklist(["none", "back", "front", "both"])),
    primitives: v.optional(primitives),
    object: v.optional(object),
    callers: v.optional(v.array(sentence)),
    outline: v.optional(outline),
  });
  const place = { target, beforeDraw: whole(0, drawCount) };
  const transfer = v.variant("kind", [
    v.object({
      kind: v.literal("clear"),
      ...place,
      color: v.optional(rgba),
      writeMask: channels,
      depth: v.optional(share),
    }),
    v.object({ kind: v.literal("copy"), ...place, from: v.optional(target), after: rgba }),
  ]);
  const trial = v.object({
    draw: whole(0, drawCount - 1),
    label: sentence,
    code: v.pipe(v.string(), v.maxLength(10_000)),
    after: rgba,
    ends: v.optional(v.array(name)),
  });
  return v.object({
    pixel: v.object({
      x: whole(0, head.canvas.width - 1),
      y: whole(0, head.canvas.height - 1),
      final: rgba,
      beside: v.optional(v.pipe(v.array(rgb), v.maxLength(4))),
    }),
    draws: v.array(draw),
    transfers: v.array(transfer),
    trials: v.optional(v.array(trial)),
  });
}

function parse<Output>(schema: v.GenericSchema<unknown, Output>, json: unknown): Output {
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [] }] = result.issues;
  const place = path.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`)).join("");
  const value = path.at(-1)?.value;
  const fault = value === undefined ? "is missing" : `cannot be ${describe(value)}`;
  throw new InputError(`The recording is damaged: ${place.slice(1)} ${fault}.`);
}

export function parseRecording(json: unknown, drawCount: number): Recording {
  const head = parse(HEAD, json);
  return { ...head, ...parse(bodySchema(head, drawCount), json) };
}
