#version 450 core
// Shades the water: refraction by Snell's law, absorption by Beer and Lambert's, and reflection by
// Fresnel's. After Im and Chan, but the refracted ray goes through the real projection, so the
// picture is right for any field of view.
#include "bindings.glsl"
#include "view.glsl"
#include "environment.glsl"
#include "medium.glsl"
#include "tank.glsl"
#include "screen_rays.glsl"
#include "fine_detail.glsl"

layout(binding = kThicknessUnit) uniform sampler2D thickness;
layout(binding = kBackUnit) uniform sampler2D back;
uniform bool has_back, has_reflections, has_layers;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;  // and coverage

// Where a ray leaves the water, which way, and after how long in it.
struct Exit {
  vec3 point, onward;
  float path;
};

// The ray crosses it at the refracted angle, and leaves as it came.
Exit through_slab(vec3 entry, vec3 direction, vec3 normal, vec3 inside, float depth, float ior) {
  float path = depth * max(-dot(direction, normal), 0.1) / max(-dot(inside, normal), 0.1);
  // Water only a particle or two thick is more like a drop, whose back mirrors its front.
  vec3 out_of_drop = refract(inside, -reflect(normal, inside), ior);
  vec3 onward = mix(out_of_drop, direction, smoothstep(0.5, 3.0, depth / spacing)) + 1e-6 * direction;
  return Exit(entry + path * inside, normalize(onward), path);
}

// That of a side of the water where a point shows, if it is much like `near`.
vec3 normal_over(sampler2D side, vec3 point, vec3 near) {
  vec3 found = textureLod(side, project(world_to_clip, point).xy, 0.0).xyz;
  return dot(found, near) > 0.9 ? found : near;
}

// The ray is marched to the back surface (after Wyman 2005). If that reflects it all, it goes on to
// the next. The water ends `proud` short of each.
Exit through_back(vec3 point, vec3 direction, float ior, float proud) {
  float path = 0.0;
  for (int leg = 0; leg < 2; ++leg) {
    float inner = 0.0;
    float outer = kFar;
    vec3 normal = direction;
    for (int k = 0, halvings = 0; k < 20 && halvings < 6; ++k) {
      float along = outer == kFar ? 1.5 * inner + 0.5 * spacing : 0.5 * (inner + outer);
      vec3 at = project(world_to_clip, point + along * direction);
      vec4 behind = textureLod(back, at.xy, 0.0);
      vec4 before = textureLod(surface, at.xy, 0.0);
      float slack = 0.7 * spacing * at.z * at.z / near_plane;
      if (behind.w > 0.0 && behind.w < at.z && before.w + slack > at.z) {
        inner = along;
        normal = at.z - behind.w < before.w - at.z || dot(before.xyz, direction) < 0.0 ? behind.xyz : before.xyz;
      } else {
        outer = along;
      }
      halvings += int(outer < kFar);
    }
    inner = outer < kFar ? 0.5 * (inner + outer) : inner;
    inner = max(inner - proud / max(dot(direction, normal), 0.3), 0.5 * inner);
    point += inner * direction;
    path += inner;
    normal = normal_over(back, point + proud * normal, normal);
    vec3 outside = refract(direction, -normal, ior);
    if (dot(direction, normal) <= 0.0) break;
    if (outside != vec3(0.0)) return Exit(point, outside, path);
    direction = reflect(direction, normal);
  }
  return Exit(point, direction, path);
}

Exit between(Exit one, Exit other, float share) {
  return Exit(mix(one.point, other.point, share), normalize(mix(one.onward, other.onward, share) + 1e-6 * one.onward),
              mix(one.path, other.path, share));
}

// Between fluids a ray curves towards the higher index. This is the straight way to where it ends.
vec3 through_layers(vec3 entry, vec3 direction, float depth) {
  const int kSteps = 40;
  float stride = max(0.5 * grid_cell, 1.3 * depth / float(kSteps));
  vec3 point = entry + grid_cell * direction;
  vec3 heading = index_at(point) * direction;
  for (int k = 0; k < (has_layers ? kSteps : 0) && fill_at(point) > 0.3; ++k) {
    vec3 pull = transpose(slopes_at(point))[0] / (2.0 * grid_cell);
    heading = index_at(point) * normalize(heading + stride * pull * smoothstep(0.3, 0.7, fill_at(point)));
    point += stride * normalize(heading);
  }
  return normalize(point - entry);
}

// The light that reaches `entry` from inside the water. `depth` is the water's thickness along the
// unbent ray.
vec3 transmitted(vec3 entry, vec3 direction, vec3 normal, float depth, float ior, vec3 lighting) {
  vec3 inside = refract(direction, normal, 1.0 / ior);
  if (!kIsLow && has_layers) inside = through_layers(entry, inside, depth);
  Exit exit = through_slab(entry, direction, normal, inside, depth, ior);
  if (!kIsLow && has_back) {
    // The back is this body's if there is about as much water as would fill the way to it.
    float behind = textureLod(back, uv, 0.0).w;
    float span = behind > 0.0 ? distance(point_at(uv, behind), entry) : 10.0 * stage_size;
    float trust = 1.0 - smoothstep(1.0, 2.0, abs(span - depth) / (1.5 * spacing + 0.15 * depth));
    // Splats stand a little proud of the water on both its sides, and the thickness is exact.
    float facing = max(-dot(direction, normal), 0.3);
    float proud = clamp(0.5 * (span - depth) * facing, 0.0, 0.7 * spacing);
    vec3 wet_entry = entry + proud / facing * direction;
    vec3 bend = normal_over(surface, wet_entry + proud * normal, normal) - normal_over(surface, entry, normal);
    Exit found = through_back(wet_entry, refract(direction, normalize(normal + bend), 1.0 / ior), ior, proud);
    exit = between(exit, found, trust * smoothstep(1.0, 3.0, depth / spacing));
  }
  float far_end = kFar;  // of any water along the ray
  if (has_tank) {        // where the water reaches the far wall, its shape is known
    float full = smoothstep(0.5, 0.9, depth / max(cross_tank(entry, direction).leave, 1e-3 * spacing));
    TankCrossing tank = cross_tank(entry, inside);
    vec3 out_of_wall = refract(inside, -tank.leave_normal, ior);
    if (out_of_wall == vec3(0.0)) out_of_wall = reflect(inside, tank.leave_normal);
    if (tank.leave_normal.y < -0.999) out_of_wall = inside;  // the floor is wet
    far_end = max(tank.leave, 0.0);
    exit = between(exit, Exit(entry + far_end * inside, out_of_wall, far_end), full);
  }
  if (kHasSea) {  // whose water has no end
    float open = smoothstep(0.0, 2.0 * spacing, sea_level - (entry + (depth + spacing) * direction).y);
    exit = between(exit, Exit(entry + stage_size * inside, inside, stage_size), open);
  }
  // Water that ends this near the floor lies on it.
  float to_floor = distance_to_floor(entry, inside);
  float aloft = has_floor ? smoothstep(0.5, 2.0, (exit.point.y - floor_height) / spacing) : 1.0;
  float straight = min(exit.path, to_floor);
  exit = between(Exit(entry + straight * inside, inside, straight), exit, exit.path < to_floor ? aloft : 0.0);

  float hit = distance_to_obstacle(entry, inside, kShort * exit.path);
  vec3 light = hit < kFar ? scene_at(entry + hit * inside) : light_along(exit.point, exit.onward, 10.0 * stage_size);
  // A ray that leaves the picture over a beach would find the open sea.
  float bed = textureLod(scene_nearness, uv, 0.0).r;
  if (kHasSea && hit == kFar && bed > 0.0 && !is_in_picture(project(world_to_clip, entry + (depth + 6.0 * spacing) * inside))) {
    hit = distance(point_at(uv, bed), entry);
    light = scene_at(entry);
  }
  Passage passage = pass_through(entry, inside, min(exit.path, hit), min(min(far_end, hit), to_floor), lighting);
  return light * passage.left + passage.glow;
}

void main() {
  vec4 water = texelFetch(surface, ivec2(gl_FragCoord.xy), 0);
  colour = vec4(0.0);
  if (water.w <= textureLod(scene_nearness, uv, 0.0).r) return;

  vec3 entry = point_at(uv, water.w);
  vec3 direction = normalize(entry - eye);
  vec3 normal = with_fine_detail(entry, normalize(water.xyz), uv);
  float depth = textureLod(thickness, uv, 0.0).r;
  float ior = index_at(entry - 0.5 * spacing * normal);
  float sun_share = sun_visibility(entry, normal);

  vec3 reflected = reflect(direction, normal);
  if (kHasSea && normal.y > 0.8) reflected.y = abs(reflected.y);
  Lamplight lamps = lamplight(entry, normal, reflected, kWaterGloss);
  vec3 lighting = light_into(entry, normal, sun_share) + lamps.matt;
  vec3 mirror = kIsLow ? environment(entry, reflected) : light_along(entry, reflected, has_reflections ? stage_size : 0.0);
  mirror += sun_share * sun_glint(reflected, kWaterGloss) + lamps.glints;
  vec3 through = vec3(0.0);
  for (int k = 0; k < colour_count(); ++k)
    through += colour_mask(k) * transmitted(entry, direction, normal, depth, dispersed(ior, k), lighting);
  colour = share_beside_sea(entry) * vec4(mix(through, mirror, reflectance(clamp(-dot(direction, normal), 0.0, 1.0), ior)), 1.0);
}
