// A sphere is drawn as one triangle that covers it, and a ray test in each pixel. Points would do,
// but some drivers cap their size.

// The triangle touches the sphere's front, so that the true depth is never nearer than its own.
vec3 covering_corner(vec4 sphere, int corner) {
  float radius = sphere.w;
  float to_centre = distance(sphere.xyz, eye);
  if (to_centre < 1.01 * radius) return eye;
  vec3 axis = (sphere.xyz - eye) / to_centre;
  vec3 across = normalize(cross(axis, up));
  vec2 offset = vec2(corner == 0 ? 0.0 : corner == 1 ? -1.7321 : 1.7321, corner == 0 ? 2.0 : -1.0);
  offset *= radius * sqrt((to_centre - radius) / (to_centre + radius));
  return sphere.xyz - radius * axis + offset.x * across + offset.y * cross(across, axis);
}

// For a ray from the eye: x is how far along it is nearest the centre, and y is the square of half
// its chord, which is negative for a miss.
vec2 pass_sphere(vec4 sphere, vec3 direction) {
  float along = dot(sphere.xyz - eye, direction);
  vec3 aside = sphere.xyz - eye - along * direction;
  return vec2(along, sphere.w * sphere.w - dot(aside, aside));
}
