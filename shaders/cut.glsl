// The cutting plane. Its normal faces the camera, and is zero if there is none.
uniform vec4 cut;

bool is_cut_away(vec3 point) { return dot(cut, vec4(point, 1.0)) > 0.0; }

// Where the ray from the eye through a point passes it, or the eye.
vec3 start_of_ray(vec3 point) {
  if (cut.xyz == vec3(0.0)) return eye;
  return mix(eye, point, clamp(dot(cut, vec4(eye, 1.0)) / max(dot(cut.xyz, eye - point), 1e-12), 0.0, 1.0));
}
