#ifndef COLOUR_GLSL
#define COLOUR_GLSL
// The sRGB transfer function (IEC 61966-2-1). pow() of a negative is undefined, and mix() would
// pass a NaN on even from the side that it does not choose.
vec3 to_srgb(vec3 light) {
  return mix(12.92 * light, 1.055 * pow(max(light, 0.0), vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light));
}

vec3 from_srgb(vec3 code) {
  return mix(code / 12.92, pow((max(code, 0.0) + 0.055) / 1.055, vec3(2.4)), step(0.04045, code));
}

// From deep blue through teal and amber to near white, rising in lightness. In sRGB.
vec3 colour_scale(float t) {
  t = 4.0 * clamp(t, 0.0, 1.0);
  vec3 colour = mix(vec3(0.10, 0.16, 0.50), vec3(0.08, 0.47, 0.78), min(t, 1.0));
  colour = mix(colour, vec3(0.22, 0.76, 0.70), clamp(t - 1.0, 0.0, 1.0));
  colour = mix(colour, vec3(0.98, 0.78, 0.25), clamp(t - 2.0, 0.0, 1.0));
  return mix(colour, vec3(1.0, 0.97, 0.88), clamp(t - 3.0, 0.0, 1.0));
}

// From blue through near black to orange, for a quantity that has a sign. In sRGB.
vec3 signed_colour_scale(float t) {
  float size = clamp(abs(2.0 * t - 1.0), 0.0, 1.0);
  vec3 middle = t < 0.5 ? vec3(0.12, 0.48, 0.90) : vec3(0.92, 0.36, 0.16);
  vec3 end = t < 0.5 ? vec3(0.70, 0.95, 1.0) : vec3(1.0, 0.92, 0.55);
  return mix(mix(vec3(0.14, 0.16, 0.22), middle, min(2.0 * size, 1.0)), end, max(2.0 * size - 1.0, 0.0));
}

// Of a value, on a scale from range.x to range.y.
vec3 colour_within(vec2 range, float value) {
  float t = (value - range.x) / (range.y - range.x);
  return range.x < 0.0 ? signed_colour_scale(t) : colour_scale(t);
}

// Of step levels, from the busiest, or of the roles in two-scale. In sRGB.
vec3 colour_of_kind(uint kind, bool is_role) {
  const vec3 kLevels[5] = {{0.93, 0.30, 0.24}, {0.98, 0.74, 0.24}, {0.28, 0.76, 0.62},
                           {0.20, 0.50, 0.86}, {0.36, 0.32, 0.70}};
  const vec3 kRoles[5] = {{0.56, 0.62, 0.72}, {0.93, 0.36, 0.26}, {0.98, 0.80, 0.28},
                          {0.14, 0.58, 0.92}, {0.56, 0.62, 0.72}};
  return is_role ? kRoles[min(kind, 4u)] : kLevels[min(kind, 4u)];
}
#endif
