#version 300 es
precision highp float;

uniform highp sampler2D u_source;
out vec4 o_texel;

void main() {
  o_texel = texelFetch(u_source, ivec2(gl_FragCoord.xy), 0);
}
