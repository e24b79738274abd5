// What solids are made of, and the light that they send on.
#include "environment.glsl"
#include "noise.glsl"
#include "skin.glsl"

const uint kPaint = 0u, kMatte = 1u, kMetal = 2u, kWood = 3u, kStone = 4u, kGlass = 5u;  // a SolidMaterial
const uint kPlain = 1u, kFacade = 2u, kGround = 3u, kGroundSide = 4u, kPictured = 5u;    // a Coat

struct Finish {
  uint material;
  vec3 albedo;
  float gloss;  // the share of a varnish's reflection
};

// `place` is in the solid's own frame and about its own size, with x along its length.
vec3 grain_of(uint material, vec3 place) {
  int octaves = material == kWood || material == kStone ? 4 : 0;
  vec4 noise = vec4(0.5);
  vec3 at = place * (material == kWood ? vec3(0.25, 2.0, 2.0) : vec3(2.2));
  for (int k = 0; k < octaves; ++k, at = 3.1 * at + 7.0) noise[k] = noise_in(at);
  if (material == kWood) {
    float year = fract(7.0 * length(place.yz + vec2(1.3, 0.6) + 0.12 * place.x) + 1.8 * noise.x + 0.3 * noise.y);
    float late = smoothstep(0.35, 0.9, year) * (1.0 - smoothstep(0.9, 1.0, year));
    return mix(vec3(1.1), vec3(0.62, 0.5, 0.4), late) * (0.78 + 0.2 * noise.z + 0.24 * noise.w);
  }
  return mix(vec3(0.95, 0.99, 1.05), vec3(1.05, 1.01, 0.95), noise.x) * (1.0 + dot(noise - 0.5, vec4(0.45, 0.4, 0.4, 0.5)));
}

// Of a face with no paint of its own.
Finish finish_of(uint material, vec3 srgb, vec3 place) {
  const float kGloss[6] = {0.7, 0.0, 1.0, 0.35, 0.08, 1.0};
  return Finish(material, from_srgb(srgb) * grain_of(material, place), kGloss[material]);
}

// Of one that may have. `skin` is where its mesh's begins, or kNoSkin if its paint is not shown.
Finish finish_of_face(Finish bare, uint paint, uint skin, vec3 corner_weights) {
  uint coat = paint >> 24;
  if (coat == 0u || skin == kNoSkin) return bare;
  vec3 albedo = coat == kPictured ? skin_colour(skin, paint & 0xFFFFFFu, corner_weights) : from_srgb(unpackUnorm4x8(paint).bgr);
  return Finish(kPaint, albedo, min(bare.gloss, 0.1));
}

vec3 light_from_solid(Finish finish, vec3 point, vec3 n, vec3 direction, float highlight) {
  bool is_metal = finish.material == kMetal;
  vec3 reflected = reflect(direction, n);
  float facing = clamp(-dot(direction, n), 0.0, 1.0);
  float sharpness = is_metal ? 400.0 : 120.0;
  // Where the sun grazes a curved surface, its shadow map would show each facet.
  vec3 sun_share = sun_visibility(point, n) * sun_at(point) * smoothstep(0.0, 0.2, dot(n, to_sun));
  float open = openness(point, n);
  Lamplight lamps = lamplight(point, n, reflected, sharpness);
  vec3 albedo = mix(0.8 * finish.albedo, vec3(1.0), 0.06 * highlight);
  vec3 matt = albedo * (daylight(n, sun_share, open) + lamps.matt);
  vec3 mirrored = open * rough_environment(point, reflected, is_metal ? 2.0 : 3.0) + sun_share * sun_glint(reflected, sharpness) + lamps.glints;
  // A metal is a tinted mirror (Schlick 1994), a little dulled by use.
  vec3 light = is_metal ? mix(mix(finish.albedo, vec3(1.0), pow(1.0 - facing, 5.0)) * mirrored, matt, 0.18)
                        : mix(matt, mirrored, finish.gloss * reflectance(facing, 1.45));
  return light + highlight * (0.4 * albedo + 0.3 * pow(1.0 - facing, 4.0));
}

// Sand low down, grass on gentle ground and rock on steep. Heights are from 0 to 1.
vec3 ground_albedo(float height, float shore, vec3 normal) {
  vec3 ground = mix(vec3(0.84, 0.76, 0.58), vec3(0.4, 0.53, 0.27), smoothstep(0.0, 0.15, height - shore));
  ground = mix(ground, vec3(0.58, 0.6, 0.36), smoothstep(0.3, 0.65, height - shore));
  return 0.85 * from_srgb(mix(vec3(0.56, 0.50, 0.43), ground, smoothstep(0.62, 0.86, normal.y)));
}

vec3 strata_albedo(float height) { return from_srgb(vec3(0.46, 0.36, 0.28)) * (0.85 + 0.1 * sin(48.0 * height)); }
