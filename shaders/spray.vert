#version 450 core
// A patch for each particle of spray: a streak, a puff of mist, a raft of foam or a bubble. It is
// lit, and tinted by its own fluid and by the water in front of it.
#include "bindings.glsl"
#include "view.glsl"
#include "environment.glsl"
#include "medium.glsl"
#include "spray.glsl"

struct Spray {  // a SprayParticle, of cuda/spray/spray_particle.hpp
  vec3 position;  float radius;
  vec3 velocity;  float life;
  float weight, age;
  uint kind, seed;
};

layout(std430, binding = kSpraysBuffer) readonly buffer Sprays { Spray sprays[]; };
layout(binding = kSurfaceUnit) uniform sampler2D surface;
layout(binding = kThicknessUnit) uniform sampler2D thickness;
uniform bool has_surface;
uniform float lead;  // s, since it was moved
uniform float whiteness;

layout(location = 0) out vec2 within;
layout(location = 1) flat out vec4 light_and_depth;  // the optical depth, at its middle
layout(location = 2) flat out vec4 pattern;          // its phase in xy, its strength, and its nearness
layout(location = 3) flat out uint kind;

const float kShutter = 1.0 / 60.0;  // s
// Each is drawn this many times as wide as it is: a droplet stands for others too fine to follow,
// and foam for a raft of bubbles.
const vec4 kSwelling = vec4(1.15, 4.5, 2.0, 4.2);
const float kMisty = 0.18;  // the share of droplets that are drawn as the mist around them

// What the water between a point and the eye leaves of its light.
vec3 through_water(vec3 point) {
  vec3 at = project(world_to_clip, point);
  float front = has_surface ? textureLod(surface, at.xy, 0.0).w : 0.0;
  if (front <= at.z) return vec3(1.0);
  vec3 entry = point_at(at.xy, front);
  float behind = max(distance(entry, point) - 1.5 * spacing, 0.0);
  float path = min(behind, textureLod(thickness, at.xy, 0.0).r);
  return pass_through(entry, normalize(point - entry), path, behind, vec3(0.0)).left *
         mix(1.0, 0.6, smoothstep(0.0, 2.0 * spacing, path));
}

void main() {
  const vec2 kQuad[6] = {{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}};
  Spray own = sprays[gl_VertexID / 6];
  vec4 chance = unpackUnorm4x8(own.seed);
  vec3 centre = own.position + lead * own.velocity;
  vec3 sight = normalize(centre - eye);
  float pixel = pixel_angle * distance(centre, eye);

  kind = own.kind == kDroplet && chance.w > 1.0 - kMisty ? kMist : own.kind;

  // Whatever its size is held to, it covers the same area in all.
  float area = pow(kSwelling[kind] * own.radius, 2.0) * own.weight * whiteness;
  float radius = min(sqrt(area) * (0.35 + 0.9 * pow(chance.x, 5.0)), 0.1 * spacing);
  if (kind == kFoam) radius = (0.5 + 0.9 * chance.x * chance.x) * spacing;
  if (kind == kBubble) radius = min(sqrt(area) * (0.5 + 1.6 * pow(chance.x, 4.0)), 0.2 * spacing);
  if (kind == kMist) radius = (0.5 + 0.7 * chance.x + 2.5 * min(own.age, 0.4)) * spacing;
  radius = max(radius, pixel);
  vec3 along = own.velocity - dot(own.velocity, sight) * sight;
  float stretched = radius + (kind == kBubble ? 0.05 : 0.5) * kShutter * length(along);
  float width = radius;
  if (kind == kFoam) {  // which lies flat
    along = cross(sight, vec3(0.0, 1.0, 0.0));
    stretched = radius;
    width = max(radius * mix(0.4, 1.0, abs(sight.y)), 1.2 * pixel);
  }
  along = normalize(along + 1e-6 * right);
  within = kQuad[gl_VertexID % 6];
  gl_Position = world_to_clip * vec4(centre + stretched * within.x * along + width * within.y * cross(sight, along), 1.0);

  float fading = smoothstep(0.0, kind == kFoam ? 0.8 : 0.3, own.life);
  vec3 left = through_water(centre);
  float seen = max(left.r, max(left.g, left.b));
  // Light is turned many times in spray, and so crosses some of its fluid.
  vec4 optics = is_mixed && fill_at(centre) < 0.05 ? fluid_optics[0] : optics_at(centre) / (is_mixed ? min(fill_at(centre) / 0.7, 1.0) : 1.0);
  vec3 tint = mix(exp(-0.006 * optics.rgb), sqrt(deep_colour(optics)), 1.0 - exp(-0.02 * optics.a));
  // Droplets send on most of the sun's light, so they shine against it.
  float gleam = own.kind == kDroplet ? 0.8 + 0.9 * pow(max(dot(sight, to_sun), 0.0), 3.0) : 0.75;
  vec3 light = 1.2 * ambient[2].rgb + gleam * sun_visibility(centre, to_sun) * sun_at(centre + spacing * to_sun) * sunlight +
               lamplight(centre, vec3(0.0, 1.0, 0.0), sight, 1.0).matt;
  const vec4 kThickest = vec4(0.8, 1.9, 1.2, 0.04);
  light_and_depth = vec4(tint * light * left / max(seen, 1e-6), seen * fading * min(3.0 * area / (radius * stretched), kThickest[kind]));
  pattern = vec4(40.0 * chance.yz, smoothstep(1.5, kind == kFoam ? 5.0 : 3.0, radius / pixel), nearness_of(centre));
}
