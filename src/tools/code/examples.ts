// Texts to try in the empty box. Each has one fault, whose fix the lab can make in it.

export const EXAMPLES: Record<string, string> = {
  "three.js sparks in fog": `import * as THREE from "three";

scene.fog = new THREE.Fog(0x9aa7b4, 20, 180);
const sparks = new THREE.Points(geometry, new THREE.PointsMaterial({
  blending: THREE.AdditiveBlending,
  depthWrite: false,
}));
scene.add(sparks);`,

  "WebGL glass on a page": `const gl = canvas.getContext("webgl2");

gl.enable(gl.BLEND);
gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
gl.depthMask(false);
gl.drawArrays(gl.TRIANGLES, 0, glassCount);`,

  "OpenGL fog": `const GLfloat mist[4] = { 0.7f, 0.7f, 0.75f, 1.0f };

glEnable(GL_FOG);
glFogfv(GL_FOG_COLOR, mist);
glFogf(GL_FOG_START, 20.0f);
glFogf(GL_FOG_END, 180.0f);
drawHills();`,
};
