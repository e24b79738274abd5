#ifndef MATTER_GLSL
#define MATTER_GLSL
// What the particles are made of. Optics are absorption in rgb and scattering in a, in 1/m.
layout(std140, binding = 2) uniform Matter {  // app/render/passes/medium.cpp has the same layout
  vec4 fluid_optics[15];
  vec4 fluid_index[15];  // in x
  vec4 substance_optics[4];
  vec3 grid_corner;  float grid_cell;
  ivec3 grid_cells;  bool is_mixed;
};

// The colour of a layer too deep to see through (Kubelka and Munk 1931). Black if nothing scatters.
vec3 deep_colour(vec4 optics) {
  vec3 k = optics.rgb;
  return optics.a / (optics.a + k + sqrt(k * (k + 2.0 * optics.a)) + 1e-12);
}
#endif
