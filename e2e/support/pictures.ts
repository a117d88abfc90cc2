// Measuring pictures: {width, height, data}, RGBA with the top row first.
export const pixel = ({ width, data }, x, y) =>
  Array.from(data.subarray(4 * (y * width + x), 4 * (y * width + x) + 4));

/** The largest difference in any channel that `expected` has. */
export const gap = (actual, expected) =>
  Math.max(...expected.map((value, channel) => Math.abs(actual[channel] - value)));

export const bytes = (color) => color.map((channel) => 255 * channel);
export const luma = ([red, green, blue]) => 0.299 * red + 0.587 * green + 0.114 * blue;

/** Every pixel of a region given as shares of the picture: left, top, right, bottom. */
export function places({ width, height }, [left, top, right, bottom] = [0, 0, 1, 1]) {
  const found = [];
  for (let y = Math.round(top * height); y < bottom * height; y++)
    for (let x = Math.round(left * width); x < right * width; x++) found.push([x, y]);
  return found;
}

export function meanColor(picture, region?) {
  const colors = places(picture, region).map(([x, y]) => pixel(picture, x, y));
  return [0, 1, 2, 3].map(
    (channel) => colors.reduce((sum, color) => sum + color[channel], 0) / colors.length,
  );
}

/** The share of pixels for which `test(colour in a, colour in b)` holds. */
export function shareWhere(a, b, test, region?) {
  const all = places(a, region);
  return (
    all.filter(([x, y]) => test(pixel(a, x, y).slice(0, 3), pixel(b, x, y).slice(0, 3))).length / all.length
  );
}

export const shareDiffering = (a, b, levels = 0, region?) =>
  shareWhere(a, b, (first, second) => gap(first, second) > levels, region);

export const colorCount = (picture, region?) =>
  new Set(places(picture, region).map(([x, y]) => pixel(picture, x, y).join())).size;
