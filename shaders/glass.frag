#version 450 core
// The tank's four panes. A dry pane reflects from both its faces. Light that runs along inside one
// comes out green at its cut edges, which show its thickness.
#include "bindings.glsl"
#include "view.glsl"
#include "environment.glsl"
#include "tank.glsl"

layout(binding = kSceneNearnessUnit) uniform sampler2D scene_nearness;
layout(binding = kSurfaceUnit) uniform sampler2D surface;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;

float thickness() { return 0.013 * length(tank_half); }

// Each of these gives its light times its cover, and that cover.
vec4 over(vec4 front, vec4 back) { return front + (1.0 - front.a) * back; }

vec4 face(vec3 direction, vec3 normal) {
  if (abs((mat3(world_to_tank) * normal).y) > 0.5) return vec4(0.0);
  float share = min(0.8 * reflectance(abs(dot(direction, normal)), 1.5), 0.3);
  vec3 reflected = reflect(direction, normal);
  vec3 mirrored = textureLod(sky, reflected, 1.0).rgb;
  if (has_floor && reflected.y < 0.0) mirrored = mix(mirrored, ambient[3].rgb, 0.5);
  return over(0.035 * vec4(vec3(0.16, 0.42, 0.36) * ambient[2].rgb, 1.0), vec4(share * mirrored, share));
}

// At a point on the outside of the panes. Each edge has a polished bevel.
vec4 edge(vec3 point) {
  vec3 gap = tank_half + vec3(thickness(), 0.0, thickness()) - abs((world_to_tank * vec4(point, 1.0)).xyz);
  float inward = max(min(gap.x, gap.y), min(max(gap.x, gap.y), gap.z));  // the middle one
  float pixel = pixel_angle * distance(point, eye);
  float blur = clamp(fwidth(inward), pixel, 6.0 * pixel);
  float width = max(thickness(), 1.5 * pixel);
  float cut = (1.0 - smoothstep(-blur, blur, inward - width)) * smoothstep(0.0, blur, inward);
  float bevel = (1.0 - smoothstep(0.0, 1.1 * blur + 0.1 * width, abs(inward - width))) * pixel / blur;
  vec3 light = ambient[2].rgb + 0.4 * sunlight;
  // The bevel glints where it faces the light, so it is not the same all along.
  float sheen = 0.1 + 0.5 * pow(0.5 + 0.5 * sin(5.0 * dot(normalize(point - eye), to_sun) + dot(point, to_sun) * 6.0 / stage_size), 3.0);
  return over(sheen * bevel * vec4(vec3(0.6, 0.8, 0.76) * light, 1.0), 0.62 * cut * vec4(vec3(0.015, 0.1, 0.085) * light, 1.0));
}

void main() {
  vec3 ray = ray_through(uv);
  vec3 direction = normalize(ray);
  TankCrossing tank = cross_box(tank_half + vec3(thickness(), 0.0, thickness()), eye, ray);
  float solid = near_plane / max(textureLod(scene_nearness, uv, 0.0).r, 1e-9);
  float water = near_plane / max(textureLod(surface, uv, 0.0).w, 1e-9);
  vec4 near_edge = edge(eye + tank.enter * ray), far_edge = edge(eye + tank.leave * ray);
  if (tank.enter >= tank.leave || tank.leave < 0.0) discard;
  // Water that lies against the pane has given its own reflection.
  vec4 front = face(direction, tank.enter_normal) * (water < tank.enter + 4.0 * thickness() ? 0.4 : 1.0);
  front = tank.enter > 0.0 && tank.enter < solid + spacing ? over(near_edge, front) : vec4(0.0);
  vec4 back = over(0.7 * far_edge, face(direction, tank.leave_normal));
  colour = over(front, tank.leave < min(solid + thickness(), water) ? back : vec4(0.0));
  colour.rgb /= max(colour.a, 1e-6);
}
