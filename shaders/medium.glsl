// Light on its way through the water.
#include "bindings.glsl"
#include "matter.glsl"

layout(binding = kGridOpticsUnit) uniform sampler3D grid_optics;  // times a cell's width
layout(binding = kGridIndexUnit) uniform sampler3D grid_index;   // and how full it is

vec3 in_grid(vec3 point) { return (point - grid_corner) / (grid_cell * vec3(grid_cells)); }

vec4 optics_at(vec3 point) {
  return is_mixed ? textureLod(grid_optics, in_grid(point), 0.0) / grid_cell : fluid_optics[0];
}

float index_at(vec3 point) {
  return is_mixed ? textureLod(grid_index, in_grid(point), 0.0).r : fluid_index[0].x;
}

float fill_at(vec3 point) { return textureLod(grid_index, in_grid(point), 0.0).g; }

// The change of the index, in x, and of the fill, in y, across two cells along each axis.
mat3x2 slopes_at(vec3 point) {
  mat3x2 slopes;
  for (int axis = 0; axis < 3; ++axis) {
    vec3 offset = grid_cell * mat3(1.0)[axis];
    slopes[axis] = textureLod(grid_index, in_grid(point + offset), 0.0).rg - textureLod(grid_index, in_grid(point - offset), 0.0).rg;
  }
  return slopes;
}

// What is left of the light from behind, and what the water scatters in its place.
struct Passage {
  vec3 left, glow;
};

void pass_layer(inout Passage so_far, vec4 optics, float thickness, vec3 light) {
  vec3 left = exp(-(optics.rgb + optics.a) * thickness);
  so_far.glow += so_far.left * (1.0 - left) * deep_colour(optics) * light;
  so_far.left *= left;
}

// One fluid alone is `thickness` deep. A mixture is marched through, as far as `reach`. `light`
// falls on the surface; a cloud under it is lit from above, and shades itself.
Passage pass_through(vec3 entry, vec3 direction, float thickness, float reach, vec3 light) {
  Passage passage = Passage(vec3(1.0), vec3(0.0));
  if (!is_mixed) {
    pass_layer(passage, fluid_optics[0], thickness, light);
    return passage;
  }
  vec3 to_walls = (step(0.0, direction) - in_grid(entry)) * grid_cell * vec3(grid_cells);
  to_walls = abs(to_walls) / max(abs(direction), 1e-6);
  reach = min(reach, min(to_walls.x, min(to_walls.y, to_walls.z)));
  float stride = 0.5 * grid_cell;
  for (float along = 0.0; along < reach && dot(passage.left, vec3(1.0)) > 0.01; stride *= 1.07) {
    float layer = min(stride, reach - along);
    vec3 point = entry + (along + 0.5 * layer) * direction;
    vec4 optics = optics_at(point);
    float buried = smoothstep(1.5, 4.0, along / grid_cell);
    float shade = 1.0;
    if (optics.a * buried > 0.0) shade = exp(-optics_at(point + 1.5 * grid_cell * to_sun).a * grid_cell);
    pass_layer(passage, optics, layer, mix(light, ambient[2].rgb + (0.1 + 0.5 * shade) * sunlight, buried));
    along += stride;
  }
  return passage;
}

// With dispersion each of red, green and blue has a ray of its own.
int colour_count() { return !kIsLow && dispersion > 0.0 ? 3 : 1; }
vec3 colour_mask(int k) { return colour_count() == 1 ? vec3(1.0) : vec3(equal(ivec3(k), ivec3(0, 1, 2))); }
float dispersed(float index, int k) { return colour_count() == 1 ? index : max(index + 0.5 * dispersion * float(k - 1), 1.0); }
