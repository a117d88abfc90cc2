// What a card may hold. Every message here follows the path of the field it is about.
import * as v from "valibot";
import type { BlendState } from "../model/pipeline/blend";
import type { Format } from "../model/pipeline/color";
import type { Projection } from "../model/pipeline/camera";
import { InputError, describe, messageOf, shorten } from "../model/errors";
import { type Field, UNIT, checkValue, numberField } from "../model/settings/field";
import type { FogState } from "../model/pipeline/fog";
import { LIMITS } from "../model/limits";
import type { Rgba, Vec3 } from "../model/math";
import { isRecord, mapValues } from "../model/objects";
import { SCHEMA } from "../model/settings/schema";
import { type Dialect, findName } from "../model/settings/settings";

export interface CardDraw {
  vertices: { position: Vec3; color: Rgba; fogFactor?: number }[];
  depthWrite: boolean;
  color1?: Rgba;
  fog?: FogState;
  blend?: BlendState;
}

export interface CardData {
  about: string;
  size: [number, number];
  clear: Rgba;
  projection: Projection;
  target: { format: Format };
  draws: CardDraw[];
}

const { cardCoordinate, cardDraws, cardVertices, pictureSide } = LIMITS;
const RGBA = SCHEMA.blend.constant;
const OF_FRAMES = "it belongs to a whole frame, and a card sets each draw's own state.";
const DRAW_FOG = {
  ...SCHEMA.fog,
  stage: { ...SCHEMA.fog.stage, forbidden: { post: OF_FRAMES, deferred: OF_FRAMES } },
  skips: { ...SCHEMA.fog.skips, forbidden: { blended: OF_FRAMES } },
};
const POSITION: Field = { ...SCHEMA.fog.center, min: -cardCoordinate, max: cardCoordinate };
const SIDE = numberField({ min: 1, max: pictureSide, integer: true });
const HALF_FLOATS = { min: -65504, max: 65504 };

function cardSchema(dialect: Dialect, floatTarget: boolean): v.GenericSchema {
  /** On a float target a list of numbers is meant as it stands, whatever its size. */
  const read = (field: Field, input: unknown): unknown =>
    floatTarget &&
    field.kind === "color" &&
    Array.isArray(input) &&
    input.length === field.default.length &&
    input.every((item) => typeof item === "number")
      ? checkValue("", { ...field, limits: HALF_FLOATS }, input)
      : dialect.value("", field, input);
  const value = (field: Field): v.GenericSchema =>
    v.pipe(
      v.unknown(),
      v.rawTransform(({ dataset, addIssue, NEVER }) => {
        try {
          return read(field, dataset.value);
        } catch (error) {
          addIssue({ message: messageOf(error) });
          return NEVER;
        }
      }),
    );
  const optional = (field: Field, fallback: unknown = field.default): v.GenericSchema =>
    v.optional(value(field), () => fallback);

  const object = (entries: v.ObjectEntries): v.GenericSchema => {
    const names = Object.keys(entries);
    const withOurNames = (node: Record<string, unknown>): unknown =>
      Object.fromEntries(
        Object.entries(node).map(([name, member]) => [
          name in entries ? name : (findName(names, name, dialect) ?? name),
          member,
        ]),
      );
    return v.pipe(
      v.custom<Record<string, unknown>>(
        isRecord,
        ({ input }) => ` must be an object, not ${describe(input)}.`,
      ),
      v.transform(withOurNames),
      v.strictObject(entries, ({ expected }) =>
        expected === "never" ? ` is not known here. Use ${names.join(", ")}.` : " is missing.",
      ),
    );
  };
  const list = (
    item: v.GenericSchema,
    fits: (length: number) => boolean,
    expected: string,
  ): v.GenericSchema =>
    v.pipe(
      v.custom<unknown[]>(
        (input) => Array.isArray(input) && fits(input.length),
        ({ input }) => ` must be ${expected}, not ${describe(input)}.`,
      ),
      v.array(item),
    );
  const state = (fields: Record<string, Field>): v.GenericSchema =>
    v.optional(object(mapValues(fields, (field) => optional(field))));

  const vertex = object({
    position: value(POSITION),
    color: value(RGBA),
    fogFactor: v.optional(value(numberField(UNIT))),
  });
  const draw = object({
    vertices: list(
      vertex,
      (length) => length % 3 === 0 && length > 0,
      "a list with three vertices for each triangle",
    ),
    depthWrite: optional(SCHEMA.depthWrite),
    color1: v.optional(value(RGBA)),
    fog: state(DRAW_FOG),
    blend: state(SCHEMA.blend),
  });
  return object({
    about: v.optional(v.string(" must be text."), ""),
    size: list(value(SIDE), (length) => length === 2, "[width, height]"),
    clear: optional(RGBA, [0, 0, 0, 1]),
    projection: object({
      type: value(SCHEMA.camera.projection),
      fovY: v.optional(value(SCHEMA.camera.fovY)),
      height: v.optional(value(numberField({ min: 1e-6, max: cardCoordinate }))),
      near: value(SCHEMA.camera.near),
      far: value(SCHEMA.camera.far),
      wScale: optional(SCHEMA.camera.wScale),
    }),
    target: v.optional(object({ format: optional(SCHEMA.target.format) }), {}),
    draws: list(draw, (length) => length <= cardDraws, `a list of at most ${cardDraws} draws`),
  });
}

const memberOf = (node: unknown, name: string, dialect: Dialect): unknown =>
  isRecord(node) ? node[findName(Object.keys(node), name, dialect) ?? name] : undefined;

/** Read first, since it decides which colours are legal. */
function formatOf(card: unknown, dialect: Dialect): unknown {
  const format = memberOf(memberOf(card, "target", dialect), "format", dialect);
  return format === undefined ? format : dialect.value("target.format", SCHEMA.target.format, format);
}

/** Counted first, so that a huge card is refused before it is read. */
function checkVertexCount(card: unknown, dialect: Dialect): void {
  const listAt = (node: unknown, name: string): unknown[] => {
    const member = memberOf(node, name, dialect);
    return Array.isArray(member) ? member : [];
  };
  let count = 0;
  for (const [index, draw] of listAt(card, "draws").slice(0, cardDraws).entries()) {
    count += listAt(draw, "vertices").length;
    if (count > cardVertices)
      throw new InputError(
        `draws[${index}].vertices brings the card to ${count} vertices, and the limit is ${cardVertices}.`,
      );
  }
}

export function parseCard(card: unknown, dialect: Dialect): CardData {
  checkVertexCount(card, dialect);
  const result = v.safeParse(cardSchema(dialect, formatOf(card, dialect) === "rgba16f"), card, {
    abortEarly: true,
  });
  if (result.success) return result.output as CardData;
  const [{ path = [], message }] = result.issues;
  const steps = path.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${shorten(String(key))}`));
  throw new InputError((steps.join("").slice(1) || "A card") + message);
}
