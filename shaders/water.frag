#version 450 core
// Shades the water: refraction by Snell's law, absorption by Beer and Lambert's, and reflection by
// Fresnel's. After Im and Chan, but the refracted ray goes through the real projection, so the
// picture is right for any field of view.
#include "view.glsl"
#include "environment.glsl"
#include "medium.glsl"
#include "tank.glsl"

layout(binding = 0) uniform sampler2D scene_colour;
layout(binding = 1) uniform sampler2D scene_nearness;
layout(binding = 2) uniform sampler2D surface;
layout(binding = 3) uniform sampler2D thickness;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;  // and coverage

float nearness_at(vec3 projected) {
  return is_in_picture(projected) ? textureLod(scene_nearness, projected.xy, 0.0).r : 0.0;
}

// The distance at which a ray meets an obstacle, or kFar. It steps evenly across the picture. The
// ray must cross a surface: passing behind one, as it does behind anything that stands in front of
// the water, is no hit.
float distance_to_obstacle(vec3 origin, vec3 direction, float reach) {
  const int kSteps = 8;
  float approach = -dot(direction, forward);
  if (approach > 0.0) reach = min(reach, 0.5 * dot(origin - eye, forward) / approach);
  vec3 from = project(world_to_clip, origin);
  vec3 to = project(world_to_clip, origin + reach * direction);
  float slack = 2.0 * spacing * from.z * from.z / near_plane;  // in nearness

  vec3 before = from;
  vec3 after = vec3(0.0);
  float along = 0.0;
  float seen = nearness_at(from);
  for (int i = 0; i < 2 * kSteps && along < 1.0 && after.z == 0.0; ++i) {
    // Stop just behind the surface that is in view, rather than stepping off its edge.
    float just_behind = (from.z - seen + 0.25 * slack) / max(from.z - to.z, 1e-9);
    along = min(min(along + 1.0 / float(kSteps), 1.0), just_behind > along ? just_behind : 1.0);
    vec3 at = mix(from, to, along);
    seen = nearness_at(at);
    if (seen > at.z && seen < max(before.z, at.z) + 3.0 * slack) after = at; else before = at;
  }
  if (after.z == 0.0) return kFar;
  for (int i = 0; i < 4; ++i) {
    vec3 middle = 0.5 * (before + after);
    if (nearness_at(middle) > middle.z) after = middle; else before = middle;
  }
  if (nearness_at(after) > max(before.z, after.z) + slack) return kFar;
  return distance(point_at(after.xy, after.z), origin);
}

vec3 scene_at(vec3 point) {
  return textureLod(scene_colour, project(world_to_clip, point).xy, 0.0).rgb;
}

// The light that reaches `entry` from inside the water. `depth` is the water's thickness along the
// unbent ray.
vec3 transmitted(vec3 entry, vec3 direction, vec3 normal, float depth, float ior) {
  // Take the water as a slab: the ray crosses it at the refracted angle, and leaves as it came.
  vec3 inside = refract(direction, normal, 1.0 / ior);
  float path = depth * max(-dot(direction, normal), 0.1) / max(-dot(inside, normal), 0.1);
  // Water only a particle or two thick is more like a drop, whose back mirrors its front.
  vec3 out_of_drop = refract(inside, -reflect(normal, inside), ior);
  vec3 onward = normalize(mix(out_of_drop, direction, smoothstep(0.5, 3.0, depth / spacing)) + 1e-6 * direction);

  float far_end = kFar;  // of any water along the ray

  // Water that reaches a tank's far wall is no slab, but there its shape is known.
  if (has_tank) {
    float full = smoothstep(0.5, 0.9, depth / max(cross_tank(entry, direction).leave, 1e-3 * spacing));
    TankCrossing tank = cross_tank(entry, inside);
    vec3 out_of_wall = refract(inside, -tank.leave_normal, ior);
    if (out_of_wall == vec3(0.0)) out_of_wall = reflect(inside, tank.leave_normal);
    if (tank.leave_normal.y < -0.999) out_of_wall = inside;  // the floor is wet
    far_end = max(tank.leave, 0.0);
    path = mix(path, max(tank.leave, 0.0), full);
    onward = normalize(mix(onward, out_of_wall, full));
  }

  const float kShort = 0.995;  // stop before the floor, which is no obstacle
  float to_floor = distance_to_floor(entry, inside);
  path = min(path, to_floor);
  vec3 exit = entry + path * inside;
  // Water that ends this near the floor lies on it.
  float aloft = has_floor ? smoothstep(0.5, 2.0, (exit.y - floor_height) / spacing) : 1.0;
  onward = normalize(mix(inside, onward, aloft));
  float hit = distance_to_obstacle(entry, inside, kShort * path);
  vec3 light;
  if (hit < kFar) {
    path = far_end = hit;
    light = scene_at(entry + hit * inside);
  } else if (path == to_floor) {
    light = environment(entry, inside);
  } else {
    float reach = min(10.0 * stage_size, kShort * distance_to_floor(exit, onward));
    hit = distance_to_obstacle(exit, onward, reach);
    light = hit < kFar ? scene_at(exit + hit * onward) : environment(exit, onward);
  }
  Passage passage = pass_through(entry, inside, path, min(far_end, to_floor),
                                 daylight(normal, sun_visibility(entry, normal)));
  return light * passage.left + passage.glow;
}

void main() {
  vec4 water = texelFetch(surface, ivec2(gl_FragCoord.xy), 0);
  colour = vec4(0.0);
  if (water.w <= textureLod(scene_nearness, uv, 0.0).r) return;

  vec3 entry = point_at(uv, water.w);
  vec3 direction = normalize(entry - eye);
  vec3 normal = normalize(water.xyz);
  float depth = textureLod(thickness, uv, 0.0).r;

  float ior = index_at(entry - 0.5 * spacing * normal);
  vec3 reflected = reflect(direction, normal);
  vec3 mirror = environment(entry, reflected) + sun_glint(reflected, 900.0);
  float reflected_share = reflectance(clamp(-dot(direction, normal), 0.0, 1.0), ior);
  colour = vec4(mix(transmitted(entry, direction, normal, depth, ior), mirror, reflected_share), 1.0);
}
