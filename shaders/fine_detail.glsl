// What is too fine for particles to make, and is added to the water's surface as it is shaded.
#include "bindings.glsl"
layout(binding = kSurfaceUnit) uniform sampler2D surface;
layout(binding = kRipplesUnit) uniform sampler2D ripples;  // see ripples.frag
uniform bool has_ripples, has_meniscus;

// Water climbs the tank's sides. From above that tilts it away from them, and through them it
// shows as a line.
vec3 with_meniscus(vec3 point, vec3 normal) {
  const float kCapillaryLength = 0.0027;  // m
  float reach = max(kCapillaryLength, 0.9 * pixel_angle * distance(point, eye));
  vec3 local = (world_to_tank * vec4(point, 1.0)).xyz;
  vec3 gap = max(tank_half - abs(local), 0.0);
  vec3 inward = -(sign(local) * exp(-gap / reach) * vec3(1.0, 0.0, 1.0)) * mat3(world_to_tank);
  if (dot(normal, inward) > -0.9) return normalize(normal + inward * max(normal.y, 0.0));
  vec4 above = textureLod(surface, project(world_to_clip, point + vec3(0.0, 2.0 * reach, 0.0)).xy, 0.0);
  return normalize(normal + vec3(0.0, 1.6 * (1.0 - smoothstep(0.5, 0.9, dot(above.xyz, normal))), 0.0));
}

// For the surface that the eye sees first.
vec3 with_fine_detail(vec3 point, vec3 normal, vec2 pixel) {
  vec3 direction = normalize(point - eye);
  vec3 detailed = normal;
  if (kHasSea) detailed += max(normal.y, 0.0) * (sea_normal(point.xz, blur_on_level(point)) - vec3(0.0, 1.0, 0.0));
  if (!kIsLow && has_ripples && !is_on_glass(point)) {
    vec3 slope = textureLod(ripples, pixel, 0.0).xyz;
    detailed -= slope - dot(slope, normal) * normal;
  }
  if (!kIsLow && has_meniscus) detailed = with_meniscus(point, normalize(detailed));
  // It must not turn from the eye.
  return normalize(detailed - max(dot(detailed, direction) - max(dot(normal, direction), -0.03), 0.0) * direction);
}

// The light that enters cloudy water at a point of that surface. It spreads round into the shade,
// and comes through from behind where the water is thin. Less of the sky reaches into a fold.
vec3 light_into(vec3 point, vec3 normal, float sun_share) {
  if (kIsLow) return daylight(normal, vec3(sun_share), 1.0);
  vec4 optics = optics_at(point - 0.5 * spacing * normal);
  float dense = smoothstep(0.05, 0.6, optics.a * spacing);
  float hidden = 0.0;
  const int kTaps = 10;
  for (int k = 0; k < (dense > 0.0 ? kTaps : 0); ++k) {
    vec2 aside = 6.0 * spacing * in_disc(k, kTaps);
    vec2 at = project(world_to_clip, point + aside.x * right + aside.y * up).xy;
    vec3 way = point_at(at, max(textureLod(surface, at, 0.0).w, 1e-9)) - point;
    hidden += max(dot(normalize(way + 1e-9), normal) - 0.1, 0.0) * (1.0 - smoothstep(8.0, 16.0, length(way) / spacing));
  }
  float behind = has_shadows ? max(depth_from_sun(point) - 1.5 * spacing, 0.0) : 0.0;
  // The diffusion theory's rate of decay (Jensen and others 2001), and a little for what escapes.
  vec3 decay = sqrt(3.0 * optics.rgb * (optics.rgb + optics.a)) + 0.1 * optics.a;
  vec3 reached = exp(-min(decay, 1.0 / spacing) * behind);
  float facing = dot(normal, to_sun);
  vec3 spread = 0.3 * exp(-0.25 * decay * spacing);
  vec3 sun = mix(vec3(max(facing, 0.0)), max((facing + spread) / (1.0 + spread), 0.6 * spread) * reached, dense);
  vec3 open = mix(deep_colour(optics), vec3(1.0), 0.5) * 0.5;  // what a fold's own walls give back
  return mix(vec3(1.0), open, dense * min(2.6 * hidden / float(kTaps), 1.0)) * skylight(normal) + sun_share * sun * sunlight;
}
