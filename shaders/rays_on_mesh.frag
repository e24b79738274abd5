#version 450 core
// Rays that find the water by its triangles. A face's paint holds the phases on its two sides.
#include "rays.glsl"

uniform int water_node, water_face;  // of its tree

// The next face, whatever it is.
Crossing cross_mesh(vec3 origin, vec3 direction, float from, float reach, out uint before) {
  Hit hit = Hit(reach, 0u, vec3(0.0));
  Crossing found = Crossing(kFar, vec3(0.0), vec3(0.0), kAir);
  before = kAir;
  if (!trace(Tree(uint(water_node), uint(water_face)), origin, direction, from, hit)) return found;
  find_normals(hit, found.flat_normal, found.normal);
  uvec2 phases = uvec2(paint_of(hit.face), paint_of(hit.face) >> 8) & 0xFFu;  // inner and outer
  if (dot(found.flat_normal, direction) < 0.0) phases = phases.yx;
  before = phases.x;
  found.beyond = phases.y;
  found.along = hit.along;
  found.normal = faceforward(found.normal, -found.flat_normal, found.normal);
  return found;
}

Crossing next_crossing(Ray ray, Meeting ahead, bool is_from_eye) {
  Crossing found = Crossing(0.0, vec3(0.0), vec3(0.0), kAir);
  for (int passed = 0; passed < 8; ++passed) {
    uint before;
    found = cross_mesh(ray.origin, ray.direction, found.along, ahead.hit.along, before);
    if (found.along == kFar) break;
    vec3 point = ray.origin + found.along * ray.direction;
    bool is_wall = is_on_glass(point);
    found.normal = is_wall ? found.flat_normal : creased(found.normal, found.flat_normal);
    bool is_open = kHasSea && point.y < sea_level && dot(found.flat_normal, vec3(0.0, 1.0, 0.0)) < 0.3 && (is_wall || share_beside_sea(point) < 0.1);
    if (found.beyond != ray.medium && !is_open && !lies_on_a_solid(ray, ahead, found.along, found.flat_normal, 0.2)) return found;
    found.along *= 1.000002;
  }
  found.along = kFar;
  return found;
}

uint medium_beside(vec3 point, vec3 normal) {
  uint before;
  cross_mesh(point + 0.6 * spacing * normal, normalize(normal + vec3(0.02, 1.5, 0.01)), 0.0, kFar, before);
  return before;
}

float index_of_fluid(uint fluid, vec3 point) { return fluid_index[fluid].x; }
