// A pair of shaders in GLSL, for WebGL2, OpenGL or Vulkan.
import type { Settings } from "../../../../model/settings/settings";
import { type Listing, block, cannot, lines } from "../text";
import { fogFactorFunction } from "./fog-factor";
import { GLSL } from "./languages";
import { type Needs, needsOf, opacityRemark, shadeFunction, uniformsOf } from "./source";

const VERSIONS = { webgl: "300 es", opengl: "330 core", vulkan: "450" };
type Dialect = keyof typeof VERSIONS;

export const FLAT_IN_WEBGL = cannot(
  "flat fog from the first vertex. WebGL takes the last, so send each triangle's first vertex last.",
);

/** GLSL ES has no noperspective. Multiplying by w here, and dividing per pixel, leaves f linear on screen. */
export const AFFINE_BY_HAND = { vertex: " * gl_Position.w", fragment: " * gl_FragCoord.w" };

function uniforms(dialect: Dialect, needs: Needs): string {
  const all = uniformsOf(needs);
  if (dialect !== "vulkan")
    return lines(all.map(({ type, name, about }) => `uniform ${type} ${name}; // ${about}`));
  const members = all.map(({ type, name, about, offset }) => `${type} ${name}; // byte ${offset}: ${about}`);
  return block("layout(push_constant) uniform Frame", members, "};");
}

function varyings(dialect: Dialect, direction: "in" | "out", { spread }: Needs): string[] {
  const qualifiers = { perspective: "", affine: dialect === "webgl" ? "" : "noperspective ", flat: "flat " };
  const all = [
    `${direction} vec3 v_world;`,
    `${direction} vec4 v_color;`,
    ...(spread ? [`${qualifiers[spread]}${direction} float v_fog;`] : []),
  ];
  return all.map((line, index) => (dialect === "vulkan" ? `layout(location = ${index}) ${line}` : line));
}

export function glslListings(dialect: Dialect, settings: Settings): Listing[] {
  const needs = needsOf(settings);
  const { spread, isSupplied, isDual } = needs;
  const isWebGl = dialect === "webgl";
  const byHand = isWebGl && spread === "affine" ? AFFINE_BY_HAND : { vertex: "", fragment: "" };
  const factor = fogFactorFunction(GLSL, settings);
  const vertex = lines(
    `#version ${VERSIONS[dialect]}`,
    uniforms(dialect, needs),
    "layout(location = 0) in vec3 position; // in world space",
    `layout(location = 1) in vec4 litColor; ${opacityRemark(settings)}`,
    isSupplied && "layout(location = 2) in float suppliedFog; // a normalised byte",
    varyings(dialect, "out", needs),
    isWebGl && spread === "flat" && FLAT_IN_WEBGL,
    "",
    spread && factor,
    block("void main()", [
      "gl_Position = viewProjection * vec4(position, 1.0);",
      "v_world = position;",
      "v_color = litColor;",
      spread &&
        `v_fog = ${isSupplied ? "suppliedFog" : "fogFactor(position - eye, eye, forward)"}${byHand.vertex};`,
    ]),
  );

  const f = spread ? `v_fog${byHand.fragment}` : "fogFactor(v_world - eye, eye, forward)";
  const shade = shadeFunction(GLSL, settings, {
    color: "v_color",
    f,
    ray: "v_world - eye",
    toLight: "toLight",
    color1: "color1",
  });
  const fragment = lines(
    `#version ${VERSIONS[dialect]}`,
    isWebGl && [isDual && "#extension GL_EXT_blend_func_extended : require", "precision highp float;"],
    uniforms(dialect, needs),
    varyings(dialect, "in", needs),
    isDual
      ? [
          "layout(location = 0, index = 0) out vec4 source;",
          "layout(location = 0, index = 1) out vec4 source1;",
        ]
      : "layout(location = 0) out vec4 source;",
    "",
    !spread && factor,
    shade.definition,
    block("void main()", [`source = ${shade.call};`, isDual && "source1 = color1;"]),
  );
  return [
    { title: "Vertex shader", syntax: "glsl", code: vertex },
    { title: "Fragment shader", syntax: "glsl", code: fragment },
  ];
}
