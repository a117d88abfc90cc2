// The uniforms of shaders/scene-lighting.glsl.
import type { Draw } from "../model/pipeline/frame";
import type { UniformValue } from "./gpu/programs";

export const LIGHTING_UNIFORMS: Record<string, (draw: Draw) => UniformValue> = {
  u_ambient: ({ material }) => material.lighting?.ambient.flat() ?? [],
  u_lightTravel: ({ material }) => material.lighting?.lights.flatMap(({ travel }) => travel) ?? [],
  u_lightColor: ({ material }) => material.lighting?.lights.flatMap(({ color }) => color) ?? [],
  u_fresnel: ({ material }) => material.fresnel ?? 0,
};
