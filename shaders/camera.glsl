// The camera, in the left-handed world. A "ray" is a surface point minus the eye.
uniform vec3 u_eye;
uniform vec3 u_forward;

// Camera-space z, which is clip w under perspective. Direct3D drops its sign for vertices behind the eye.
float eyeDistance(vec3 ray) {
  return abs(dot(ray, u_forward));
}
