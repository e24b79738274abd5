// The uniform blocks. The shaders and app/render/bindings.hpp both include this file, and each gives
// BLOCK and FLAG its own meaning. The two agree on every offset as long as each vec3 is followed by
// one scalar, and scalars otherwise come in fours.
#ifndef BLOCKS_GLSL
#define BLOCKS_GLSL
#ifndef __cplusplus
#define BLOCK(name, number) layout(std140, binding = number) uniform name {
#define END_BLOCK };
#define FLAG bool
#endif

BLOCK(ViewBlock, 0)
  mat4 world_to_clip;
  vec3 eye;      float near_plane;
  vec3 right;    float tan_half_width;
  vec3 up;       float tan_half_height;
  vec3 forward;  float pixel_angle;
END_BLOCK

BLOCK(WorldBlock, 1)
  mat4 world_to_sun;
  mat4 world_to_tank;
  vec3 tank_half;     float spacing;
  vec3 to_sun;        float floor_height;
  vec3 stage_centre;  float stage_size;
  FLAG has_tank;      FLAG has_floor;      FLAG has_shadows;  float tile_size;
  vec4 flood_area;  // the map's corner in x and z, and 1 over its size; all 0 if none is shown
  vec3 sunlight;      float spotlight;  // on a white surface that faces it; 1/m, of the studio's pool of light
  vec4 ambient[6];                      // the sky's, on one that faces +x, -x, +y and so on
  FLAG has_occlusion; FLAG is_eye_wet;     float dispersion;  float sample_turn;
  float visibility;   float sea_level;     float sea_time;    float unused;  // m, m and s
END_BLOCK

BLOCK(LampBlock, 3)
  mat4 world_to_lamp[4];
  vec4 lamp_ball[4];   // its centre and its radius
  vec4 lamp_light[4];  // at 1 m
  ivec3 padding;       int lamp_count;
END_BLOCK

// What the particles are made of. Optics are absorption in rgb and scattering in a, in 1/m.
BLOCK(MatterBlock, 2)
  vec4 fluid_optics[15];
  vec4 fluid_index[15];  // in x
  vec4 substance_optics[4];
  vec3 grid_corner;  float grid_cell;
  ivec3 grid_cells;  FLAG is_mixed;
END_BLOCK

#endif
