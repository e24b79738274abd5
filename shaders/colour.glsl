// The sRGB transfer function (IEC 61966-2-1).
vec3 to_srgb(vec3 light) {
  return mix(12.92 * light, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light));
}

vec3 from_srgb(vec3 code) {
  return mix(code / 12.92, pow((code + 0.055) / 1.055, vec3(2.4)), step(0.04045, code));
}

// From deep blue through teal and amber to near white, rising in lightness. In sRGB.
vec3 colour_scale(float t) {
  t = 4.0 * clamp(t, 0.0, 1.0);
  vec3 colour = mix(vec3(0.10, 0.16, 0.50), vec3(0.08, 0.47, 0.78), min(t, 1.0));
  colour = mix(colour, vec3(0.22, 0.76, 0.70), clamp(t - 1.0, 0.0, 1.0));
  colour = mix(colour, vec3(0.98, 0.78, 0.25), clamp(t - 2.0, 0.0, 1.0));
  return mix(colour, vec3(1.0, 0.97, 0.88), clamp(t - 3.0, 0.0, 1.0));
}
