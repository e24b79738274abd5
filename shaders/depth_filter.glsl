// One direction of a filter whose radius is in metres. The including shader weighs the samples.
//
// It filters nearness and takes its samples in opposite pairs, with one weight for both. A plane
// then stays exactly a plane, at any slant.
#include "bindings.glsl"
#include "view.glsl"

layout(binding = kSourceUnit) uniform sampler2D source;
layout(binding = kSecondSourceUnit) uniform sampler2D marks;  // the grain, and the body
uniform vec2 direction;
uniform float full_radius;  // m, at the scene's spacing
uniform bool is_back;

layout(location = 0) out float filtered;

const int kPairs = 5;

// Gives a pair's share of its weight, and may change it. It holds how far each sample stands out
// from the centre, and `apart` how far they lie from it, in spacings. Pairs come from the inside out.
float weigh(inout vec2 pair, float apart);

float stored_at(vec2 pixel) { return texelFetch(source, ivec2(pixel), 0).r; }

// Another body of water is as good as nothing, so each rounds off by itself.
float stored_of(float body, vec2 pixel) {
  return kKeepsApart && texelFetch(marks, ivec2(pixel), 0).g != body ? 0.0 : stored_at(pixel);
}

void main() {
  float centre = stored_at(gl_FragCoord.xy);
  filtered = centre;
  if (centre == 0.0) return;

  vec2 own = texelFetch(marks, ivec2(gl_FragCoord.xy), 0).rg;
  float grain = own.x;
  float radius = grain * full_radius;
  float nearness = is_back ? 1.0 - centre : centre;
  float depth = near_plane / nearness;
  vec2 size = vec2(textureSize(source, 0));
  vec2 stride = direction * radius * size.y / (depth * 2.0 * tan_half_height * float(kPairs));
  float per_spacing = grain * spacing * nearness / depth;  // of nearness
  vec2 room = floor(min(gl_FragCoord.xy, size - gl_FragCoord.xy));
  float sum = 0.0;
  float weights = 1.0;
  for (int i = 1; i <= kPairs; ++i) {
    vec2 offset = clamp(round(float(i) * stride), -room, room);
    vec2 pair = (vec2(stored_of(own.y, gl_FragCoord.xy + offset), stored_of(own.y, gl_FragCoord.xy - offset)) - centre) / per_spacing;
    float along = float(i) / float(kPairs);
    float weight = exp(-2.0 * along * along) * weigh(pair, along * full_radius / spacing);
    sum += weight * (pair.x + pair.y);
    weights += 2.0 * weight;
  }
  filtered = centre + per_spacing * sum / weights;
}
