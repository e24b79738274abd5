// Value noise that repeats after `period`, from 0 to 1.
float hash_of(vec2 cell) {
  uvec2 n = uvec2(ivec2(cell)) * uvec2(1597334673u, 3812015801u);
  uint mixed = (n.x ^ n.y) * 1597334673u;
  return float((mixed ^ mixed >> 15) * 2246822519u >> 8) / 16777216.0;
}

float noise_at(vec2 p, vec2 period) {
  vec2 t = smoothstep(0.0, 1.0, fract(p));
  vec2 a = mod(floor(p), period);
  vec2 b = mod(a + 1.0, period);
  return mix(mix(hash_of(a), hash_of(vec2(b.x, a.y)), t.x), mix(hash_of(vec2(a.x, b.y)), hash_of(b), t.x), t.y);
}

// Of a solid, which does not repeat.
float noise_in(vec3 p) {
  const vec2 kLayer = vec2(37.0, 113.0), kPeriod = vec2(4096.0);
  vec2 at = p.xy + floor(p.z) * kLayer;
  return mix(noise_at(at, kPeriod), noise_at(at + kLayer, kPeriod), smoothstep(0.0, 1.0, fract(p.z)));
}

// It repeats after 1, and has `cells` of its coarsest grain in that.
float fractal(vec2 p, vec2 cells) {
  float sum = 0.0;
  for (float scale = 1.0; scale < 20.0; scale *= 2.0) sum += noise_at(p * cells * scale, cells * scale) / scale;
  return sum / 1.9375;
}
