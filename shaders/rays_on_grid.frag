#version 450 core
// Rays with no mesh, for a live scene that has glass. The eye's own ray takes the surface that was
// found in the picture. The others march through the grid of how full space is.
#include "rays.glsl"

const float kAtSurface = 0.4;  // the fill there

Crossing crossing_in_picture(Ray ray, Meeting ahead) {
  vec4 water = texelFetch(surface, ivec2(gl_FragCoord.xy), 0);
  float along = water.w > 0.0 ? distance(point_at(uv, water.w), eye) : kFar;
  // Splats stand a little proud of the water, and so through a thin wall.
  bool is_glass = ahead.solid >= 0 && solids[ahead.solid].material == kGlass;
  float gap = (along - ahead.hit.along) * dot(ray.direction, ahead.flat_normal);
  if (along >= ahead.hit.along || (is_glass && lies_on(ahead.flat_normal, gap, water.xyz, 0.9))) along = kFar;
  return Crossing(along, water.xyz, water.xyz, 0u);
}

Crossing next_crossing(Ray ray, Meeting ahead, bool is_from_eye) {
  if (is_from_eye) return crossing_in_picture(ray, ahead);
  bool is_wet = ray.medium != kAir;
  Crossing last = Crossing(kFar, vec3(0.0), vec3(0.0), is_wet ? kAir : 0u);
  TankCrossing tank = cross_tank(ray.origin, ray.direction);
  if (has_tank && is_wet && !kHasSea && tank.leave < ahead.hit.along - 0.1 * spacing) {
    last = Crossing(max(tank.leave, 0.0), tank.leave_normal, tank.leave_normal, kAir);
    ahead = Meeting(-1, Hit(last.along, 0u, vec3(0.0)), -tank.leave_normal, -tank.leave_normal);
  }
  vec3 rate = grid_cell * vec3(grid_cells) / mix(ray.direction, vec3(1e-9), equal(ray.direction, vec3(0.0)));
  vec3 a = -in_grid(ray.origin) * rate;
  vec3 enter = min(a, a + rate), leave = max(a, a + rate);
  float start = ray.wall == vec3(0.0) ? (is_wet ? 1.2 : 0.6) * spacing : 0.1 * spacing;
  float along = max(max(enter.x, enter.y), max(enter.z, start));
  float reach = min(min(leave.x, leave.y), min(leave.z, ahead.hit.along));
  float stride = 0.6 * grid_cell;
  float margin = 0.0;  // by which the last sample was on the ray's own side
  for (; along < reach; along += stride, stride *= 1.015) {
    float excess = (fill_at(ray.origin + along * ray.direction) - kAtSurface) * (is_wet ? -1.0 : 1.0);
    if (excess > 0.0) {
      float at = along - (margin > 0.0 ? stride * excess / (excess + margin) : 0.0);
      vec3 outward = -normalize(transpose(slopes_at(ray.origin + at * ray.direction))[1] - 1e-6 * ray.direction);
      // A drop or a sheet that is too small for the grid is left at once, and nearly straight.
      if (is_wet && ray.wall == vec3(0.0) && along == start) outward = normalize(outward + 2.2 * ray.direction);
      bool is_that_way = dot(outward, ray.direction) > 0.0 == is_wet;
      if (is_that_way && !lies_on_a_solid(ray, ahead, at, outward, 0.5)) return Crossing(at, outward, outward, is_wet ? kAir : 0u);
    }
    margin = -excess;
  }
  return last;
}

uint medium_beside(vec3 point, vec3 normal) { return fill_at(point + 0.8 * spacing * normal) > kAtSurface ? 0u : kAir; }

float index_of_fluid(uint fluid, vec3 point) { return index_at(point); }
