// The camera, in the left-handed world. A "ray" is a surface point minus the eye.
uniform vec3 u_eye;
uniform vec3 u_forward;
uniform vec3 u_depthTerms; // (a, b, c) in a + b z + c / z, which is device z under either projection

// Camera-space z, which is clip w under perspective. Direct3D drops its sign for vertices behind the eye.
float eyeDistance(vec3 ray) {
  return abs(dot(ray, u_forward));
}

// The depth buffer's z: 0 at the near plane, 1 at the far one. The guards serve vertices nearer than that.
float deviceDepth(vec3 ray) {
  float z = eyeDistance(ray);
  return max(u_depthTerms.x + u_depthTerms.y * z + u_depthTerms.z / max(z, 1e-6), 0.0);
}
