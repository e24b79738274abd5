#version 450 core
// The sky's cube, without the sun's own disc. Below the horizon it is what a floor would give back.
#include "bindings.glsl"
#include "compute.glsl"
#include "noise.glsl"

layout(local_size_x = 64) in;

layout(binding = kSkyImage, rgba16f) writeonly uniform imageCube cube;
layout(binding = kSourceUnit) uniform sampler2D panorama;
uniform int kind;  // a SkyKind, or -1 for the panorama
uniform float sun_along;
uniform vec3 to_sun, sunlight;

const int kStudio = 0, kDay = 1, kOvercast = 2, kKitchen = 4, kDusk = 5;

// atan(0, 0) is undefined, and the sun may be straight overhead.
float bearing_of(vec3 way) { return way.xz == vec2(0.0) ? 0.0 : atan(way.x, way.z); }

// `place` and `half_size` are in degrees around from the sun, and up from the horizon.
float soft_box(vec2 angles, vec2 place, vec2 half_size) {
  vec2 offset = abs(vec2(mod(angles.x - place.x + 180.0, 360.0) - 180.0, angles.y - place.y)) / half_size;
  return (1.0 - smoothstep(0.8, 1.0, offset.x)) * (1.0 - smoothstep(0.8, 1.0, offset.y)) * (1.0 - 0.3 * dot(offset, offset));
}

vec3 studio(vec3 way, float around) {
  vec2 angles = degrees(vec2(around, asin(way.y)));
  vec3 walls = mix(vec3(0.035, 0.05, 0.075), vec3(0.16, 0.22, 0.31), smoothstep(0.0, 0.7, way.y));
  walls += vec3(0.5, 0.65, 0.9) * smoothstep(0.12, 0.3, way.y) * (1.0 - smoothstep(0.3, 0.6, way.y)) * smoothstep(-0.2, 0.8, cos(around));
  walls += vec3(0.2, 0.2, 0.2) * smoothstep(0.1, 0.6, -way.y);
  return walls + vec3(11.0, 10.5, 9.8) * soft_box(angles, vec2(0.0, 50.0), vec2(14.0, 7.0)) +
         vec3(5.0, 6.0, 7.5) * soft_box(angles, vec2(-55.0, 34.0), vec2(6.0, 20.0)) +
         vec3(4.0, 4.6, 5.4) * soft_box(angles, vec2(62.0, 32.0), vec2(5.0, 16.0)) +
         vec3(1.7, 1.62, 1.5) * soft_box(angles, vec2(175.0, 30.0), vec2(50.0, 16.0));
}

// A sunny window of six panes, tiles under a row of cupboards, and a lamp. The room is drawn soft,
// as a lens that is focused on the table would have it.
vec3 kitchen(vec3 way, float around) {
  vec2 angles = degrees(vec2(around, asin(way.y)));
  float glow = 0.55 + 0.3 * cos(around) * cos(around) - 0.1 * cos(around);
  vec2 tile = abs(fract(angles / vec2(9.0, 4.5) + vec2(0.5 * floor(angles.y / 4.5), 0.0)) - 0.5) * vec2(2.0, 1.0);
  vec3 room = vec3(0.36, 0.45, 0.44) * (1.0 - 0.22 * smoothstep(-0.2, 0.0, max(tile.x - 1.0, tile.y - 0.5)));
  room *= 0.55 + 0.45 * smoothstep(0.0, 9.0, angles.y);
  float door = smoothstep(0.0, 0.08, 0.5 - abs(fract(angles.x / 24.0) - 0.5));
  room = mix(room, vec3(0.3, 0.19, 0.1) * (0.5 + 0.5 * door), smoothstep(17.0, 19.0, angles.y));
  room = mix(room, vec3(0.62, 0.58, 0.52), smoothstep(44.0, 50.0, angles.y));
  room = mix(room, vec3(0.34, 0.27, 0.2), smoothstep(0.0, 6.0, -angles.y));
  float window = 0.0;
  for (int k = 0; k < 6; ++k) window += soft_box(angles, vec2(19.0 * float(k % 3 - 1), 24.0 + 19.0 * float(k / 3)), vec2(9.0));
  return glow * room + vec3(6.0, 6.6, 7.6) * window + vec3(5.0, 3.6, 2.0) * soft_box(angles, vec2(140.0, 55.0), vec2(12.0, 7.0)) +
         vec3(2.2, 2.3, 2.5) * soft_box(angles, vec2(-125.0, 27.0), vec2(11.0, 19.0));
}

// The sun is low, or just hidden. It reddens the horizon, and the undersides of the clouds.
vec3 dusk_sky(vec3 way, float around) {
  float height = max(way.y, 0.0);
  float sunward = pow(0.5 + 0.5 * cos(around), 3.0);
  vec3 colour = mix(vec3(0.07, 0.15, 0.34), mix(vec3(0.2, 0.2, 0.36), vec3(0.5, 0.36, 0.38), sunward), exp(-4.0 * height));
  colour = mix(colour, mix(vec3(0.5, 0.27, 0.26), vec3(2.2, 0.85, 0.22), sunward), exp(-13.0 * height));
  colour += sunlight * pow(max(0.5 + 0.5 * dot(way, to_sun), 0.0), 160.0);
  float depth = fractal(0.06 * way.xz / (height + 0.12) * vec2(0.5, 1.0) + 0.61, vec2(24.0));
  vec3 cloud = mix(mix(vec3(0.42, 0.2, 0.22), vec3(1.7, 0.62, 0.3), sunward), vec3(0.1, 0.08, 0.14), smoothstep(0.58, 0.78, depth));
  colour = mix(colour, cloud * (0.35 + 0.65 * exp(-2.0 * height)), smoothstep(0.52, 0.66, depth) * smoothstep(0.02, 0.14, height));
  return mix(colour, vec3(0.08, 0.06, 0.07), smoothstep(0.0, 0.2, -way.y));
}

vec3 outdoors(vec3 way, float cover) {
  float height = max(way.y, 0.0);
  float glow = max(0.5 + 0.5 * dot(way, to_sun), 0.0);  // rounding could take it below
  float dusk = 0.45 + 0.55 * smoothstep(0.0, 0.5, to_sun.y);
  vec3 horizon = dusk * vec3(0.66, 0.8, 1.0) + 0.22 * sunlight * pow(glow, 5.0);
  vec3 colour = mix(dusk * vec3(0.09, 0.25, 0.75), horizon, exp(-5.0 * height)) + 0.6 * sunlight * pow(glow, 90.0);
  vec2 place = 0.06 * way.xz / (height + 0.22) + 0.37;
  float depth = fractal(place, vec2(28.0)) + cover;
  vec3 cloud = dusk * vec3(0.4, 0.47, 0.6) + sunlight * (0.3 + 1.0 * pow(glow, 8.0)) * (1.0 - 0.6 * smoothstep(0.6, 0.85, depth));
  if (cover > 0.0) cloud = vec3(0.9, 0.96, 1.05) * (2.5 - 1.3 * depth);
  colour = mix(colour, cloud, smoothstep(0.55, 0.67, depth) * smoothstep(0.01, 0.16, height));
  return mix(colour, vec3(0.26, 0.24, 0.2) * (0.6 + sunlight * to_sun.y), smoothstep(0.0, 0.3, -way.y));
}

void main() {
  int side = imageSize(cube).x;
  int i = int(invocation());
  ivec3 texel = ivec3(i % side, i / side % side, i / side / side);
  vec2 at = (vec2(texel.xy) + 0.5) * 2.0 / float(side) - 1.0;
  vec3 ways[6] = {{1, -at.y, -at.x}, {-1, -at.y, at.x}, {at.x, 1, at.y}, {at.x, -1, -at.y}, {at.x, -at.y, 1}, {-at.x, -at.y, -1}};
  vec3 way = clamp(normalize(ways[texel.z]), -1.0, 1.0);  // for asin and acos
  float around = bearing_of(way) - bearing_of(to_sun);

  vec3 light = vec3(1.0);
  if (kind == kStudio) light = studio(way, around);
  if (kind == kDay || kind == kOvercast) light = outdoors(way, kind == kDay ? 0.0 : 0.5);
  if (kind == kKitchen) light = kitchen(way, around);
  if (kind == kDusk) light = 1.4 * dusk_sky(way, around);
  if (kind < 0) light = textureLod(panorama, vec2(sun_along - around / radians(360.0), acos(way.y) / radians(180.0)), 0.0).rgb;
  imageStore(cube, texel, vec4(min(light, 6e4), 1.0));
}
