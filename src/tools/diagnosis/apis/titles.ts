import type { Api } from "../../../model/code-reading";

export const API_TITLES: Record<Api, string> = {
  d3d9: "Direct3D 9",
  d3d10: "Direct3D 10",
  d3d11: "Direct3D 11",
  d3d12: "Direct3D 12",
  fx: "Direct3D Effects",
  opengl: "OpenGL",
  webgl: "WebGL",
  vulkan: "Vulkan",
  webgpu: "WebGPU",
  unity: "Unity",
  threejs: "three.js",
  glsl: "GLSL",
  hlsl: "HLSL",
  wgsl: "WGSL",
};
