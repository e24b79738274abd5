// The pictures on models: each Skin, of app/io/skin.hpp, as its number of patches, its patches, and
// its texels.
#include "bindings.glsl"
layout(std430, binding = kSkinsBuffer) readonly buffer Skins { uint skins[]; };

const uint kNoSkin = ~0u;

vec3 skin_colour(uint skin, uint number, vec3 corner_weights) {
  const uint kPatchWords = 10u;
  uint own = skin + 1u + kPatchWords * number;
  vec2 place = vec2(0.0);
  for (uint k = 0u; k < 3u; ++k) place += corner_weights[k] * uintBitsToFloat(uvec2(skins[own + 2u * k], skins[own + 2u * k + 1u]));
  uint first = skin + 1u + kPatchWords * skins[skin] + skins[own + 6u];
  uvec2 size = uvec2(skins[own + 7u], skins[own + 8u]);
  place = (fract(place) + 1.0) * vec2(size) - 0.5;
  vec3 sum = vec3(0.0);
  for (uint k = 0u; k < 4u; ++k) {
    uvec2 texel = uvec2(place) + uvec2(k & 1u, k >> 1);
    vec2 share = 1.0 - abs(place - vec2(texel));
    texel %= size;
    sum += share.x * share.y * unpackUnorm4x8(skins[first + texel.y * size.x + texel.x]).bgr;
  }
  return from_srgb(sum) * from_srgb(unpackUnorm4x8(skins[own + 9u]).bgr);
}
