// A pixel again, on the CPU, from nothing but what its history lists.
import { expect } from "@playwright/test";
import { saturate } from "../../src/model/math";
import { blendPixel } from "../../src/model/pipeline/blend";
import { decodeSrgb, encodeSrgb, isEncoded, showsAsStored, toneMap } from "../../src/model/pipeline/color";
import { applyFog } from "../../src/model/pipeline/fog-target";
import { bytes, gap } from "./pictures";

const toLevel = (value) => Math.round(255 * saturate(value)) / 255;
const STORES = {
  rgba8: toLevel,
  srgb8: (value, channel) => (channel < 3 ? decodeSrgb(toLevel(encodeSrgb(value))) : toLevel(value)),
  rgba16f: (value) => value,
};

/** Those blended in turn, those averaged, and a fog pass that comes after the averaged ones. */
function groupsOf(fragments) {
  const averaged = fragments.filter(({ weight }) => weight !== null);
  const first = averaged.length > 0 ? fragments.indexOf(averaged[0]) : fragments.length;
  return [fragments.slice(0, first), averaged, fragments.slice(first + averaged.length)];
}

function redoBlending({ clear, fragments, path: { format } }) {
  const [enqueue, averaged, last] = groupsOf(fragments.filter(({ outcome }) => outcome === "drawn"));
  const float = format === "rgba16f";
  const blendOnto = (dest, { blend, source, source1 }) =>
    blendPixel(blend, { source, source1, dest, constant: blend.constant }, float).map(STORES[format]);
  return last.reduce(blendOnto, redoAveraging(enqueue.reduce(blendOnto, clear), averaged, float));
}

function redoAveraging(blended, averaged, float) {
  if (averaged.length === 0) return blended;
  const sum = (term) => averaged.reduce((total, fragment) => total + fragment.weight * term(fragment), 0);
  const through = averaged.reduce((share, { source }) => share * (1 - source[3]), 1);
  const mean = (channel) =>
    sum(({ source, blend }) => source[channel] * (blend.src === "one" ? 1 : source[3])) /
    Math.max(
      sum(({ source }) => source[3]),
      1e-5,
    );
  return blended.map((below, channel) =>
    channel === 3 ? below : Math.min(mean(channel), float ? Infinity : 1) * (1 - through) + below * through,
  );
}

function redoDisplay(stored, { path, backdrop }) {
  const alpha = saturate(stored[3]);
  const color = backdrop.map((behind, channel) => {
    const mapped = toneMap(path.toneMap, stored[channel] * path.exposure);
    const encoded = isEncoded(path) ? encodeSrgb(mapped) : mapped;
    if (path.alpha === "ignored") return encoded;
    return saturate(encoded * (path.alpha === "straight" ? alpha : 1) + behind * (1 - alpha));
  });
  return [...color, path.alpha === "ignored" ? alpha : 1];
}

/** A target's value in its own levels. A float's are a 255th of its size, or of 1. */
const levelsOf = (color, { format }) =>
  color.map((value, channel) => {
    if (format === "srgb8" && channel < 3) return 255 * encodeSrgb(value);
    return 255 * (Math.abs(value) > 1 ? Math.sign(value) * (1 + Math.log(Math.abs(value))) : value);
  });

/** A history of its own for each fragment that is blended in turn, and one for all that are averaged. */
function stepsOf({ fragments, path }) {
  const [enqueue, averaged, last] = groupsOf(fragments);
  return [...enqueue.map((each) => [each]), averaged, last]
    .filter((group) => group.length > 0)
    .map((group) => ({ path, clear: group[0].before, fragments: group, stored: group.at(-1).after }));
}

export function checkHistory(history, captured, message) {
  const { fragments, stored, path } = history;
  const deep = fragments.filter(({ outcome, blend }) => outcome === "drawn" && blend.enabled).length > 1;
  const inLevels = (color) => levelsOf(color, path).map(Math.round);
  // Drivers approximate sRGB, and down a deep stack that adds up, so there each step starts from what was stored.
  const steps = path.format === "srgb8" ? stepsOf(history) : [history];
  for (const step of steps)
    expect(gap(inLevels(step.stored), inLevels(redoBlending(step))), message).toBeLessThanOrEqual(
      deep && step === history ? 3 : 2,
    );
  if (showsAsStored(path))
    expect(gap(captured, bytes(redoBlending(history))), message).toBeLessThanOrEqual(deep ? 3 : 2);
  expect(gap(captured, bytes(redoDisplay(stored, history))), message).toBeLessThanOrEqual(1);
  expect(gap(captured, bytes(history.final)), message).toBeLessThanOrEqual(1);
  expect(stored, message).toEqual(fragments.at(-1)?.after ?? history.clear);
  for (const [index, { lit, source, fogTarget, fogFactor, before }] of fragments.entries()) {
    const fogged = applyFog(lit, fogTarget, fogFactor);
    expect(
      255 * gap(source, path.format === "rgba16f" ? fogged : fogged.map(saturate)),
      message,
    ).toBeLessThan(0.6);
    expect(before, message).toEqual(fragments[index - 1]?.after ?? history.clear);
  }
}
