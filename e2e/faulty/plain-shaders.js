// What the two stages of plain-pages.js share: a page's defaults, its geometry, and its shaders.
import { FOG, PLAIN_PAGES } from "./plain-pages.js";

export const [WIDTH, HEIGHT, NEAR, FAR] = [96, 64, 0.5, 20];

export const pageOf = (name, healthy) => ({
  clear: [...FOG.color, 1],
  fog: FOG,
  ...PLAIN_PAGES[name].build(healthy),
});

export const slotOf = (name, api) => {
  const { slot } = PLAIN_PAGES[name];
  return (typeof slot === "object" ? slot[api] : slot) ?? "state";
};

/** With those in layers. */
export const allThings = (things) => [
  ...new Set(things.flatMap((thing) => [...allThings(thing.layer?.things ?? []), thing])),
];

/** A fix as a shader's function and its call, or as statements for the subject and for a second draw. */
export function partsOf(fix = "") {
  const call = /^\/\/ In the fragment shader: (.*)/m.exec(fix)?.[1];
  const [subject, second = ""] = fix.split(/^(?=\/\/ For the draw that)/m);
  return call ? { definition: fix, call, subject: "", second } : { subject, second };
}

export function projectionOf({ isOrthographic, wScale = 1 }) {
  const [zoom, depth] = [1 / Math.tan((25 * Math.PI) / 180), FAR - NEAR];
  const [z, w] = isOrthographic
    ? [
        [-2 / depth, 0],
        [-(FAR + NEAR) / depth, 1],
      ]
    : [
        [-(FAR + NEAR) / depth, -1],
        [(-2 * FAR * NEAR) / depth, 0],
      ];
  const scale = isOrthographic ? zoom / 5 : zoom;
  return [scale / 1.5, 0, 0, 0, 0, scale, 0, 0, 0, 0, ...z, 0, 0, ...w].map((value) => value * wScale);
}

const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 0],
  [1, 1],
  [0, 1],
];

/** x, y, z, u and v of each vertex. Each further copy lies 1 behind the last. */
export const verticesOf = ({ center: [x, y, z], size, isLevel, copies = 1 }) =>
  Array.from({ length: copies }, (_, copy) =>
    CORNERS.flatMap((uv) => {
      const [across, up] = uv.map((share, axis) => (share - 0.5) * size[axis]);
      return [x + across, isLevel ? y : y + up, z - copy - (isLevel ? up : 0), ...uv];
    }),
  ).flat();

const DISTANCES = {
  z: "-viewPosition.z",
  range: "length(viewPosition)",
  device: "gl_FragCoord.z",
  w: "1.0 / gl_FragCoord.w",
};
const shareAt = (distance) => `clamp((${distance} - fogStart) / (fogEnd - fogStart), 0.0, 1.0)`;

/** A fix's function takes the place of the subject's own fog or cutoff. */
export function shadersOf(thing, { definition = "", call = "" }, version) {
  const [hasFix, head] = [
    thing.name === "subject" && call,
    `#version ${version}\nprecision highp float;\nuniform float fogStart, fogEnd;`,
  ];
  const fog = !(hasFix && call.includes("applyFog")) && thing.fog;
  const sampled = thing.layer
    ? "* texture(map, pixel.xy / vec2(textureSize(map, 0)))"
    : thing.texture
      ? "* texture(map, uv)"
      : "";
  const vertex = `${head}
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec2 texCoord;
    uniform mat4 projection;
    out vec3 viewPosition; out vec2 uv; out float share;
    void main() {
      viewPosition = position; uv = texCoord; share = ${fog === "vertex" ? shareAt("length(position)") : "0.0"};
      gl_Position = projection * vec4(position, 1);
    }`;
  const fragment = `${head}
    uniform vec4 tint; uniform vec3 fogColor; uniform float alphaCutoff; uniform sampler2D map, solids;
    in vec3 viewPosition; in vec2 uv; in float share;
    out vec4 color;
    const float nearPlane = ${NEAR}, farPlane = ${FAR}.0, softness = 3.0, fogAmount = 0.0;
    float zOf(float depth) { return nearPlane * farPlane / (farPlane - depth * (farPlane - nearPlane)); }
    ${hasFix ? definition : ""}
    void main() {
      vec3 pixel = gl_FragCoord.xyz;
      float solidDepth = texelFetch(solids, ivec2(pixel.xy), 0).r;
      color = tint ${sampled};
      ${thing.cutoff && !hasFix ? "if (color.a < alphaCutoff) discard;" : ""}
      ${fog ? `color.rgb = mix(color.rgb, fogColor, ${fog === "vertex" ? "share" : shareAt(DISTANCES[fog])});` : ""}
      ${thing.shade ?? ""}
      ${hasFix ? call : ""}
    }`;
  return [vertex, fragment];
}
