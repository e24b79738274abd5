// Shades the water and any glass at the surface's resolution, and lays them over the rest of the
// scene.
#pragma once

#include "render/ray_scene.hpp"
#include "render/readback.hpp"
#include "render/water_buffers.hpp"

namespace spindrift {

// What the water is laid over.
struct DrawnSolids {
  const gl::Texture &colour, &nearness;
  const gl::Texture& glass_nearness;
  const Skins& skins;
  std::optional<std::size_t> highlighted;
};

class WaterPass {
 public:
  // Whether a point is under water.
  bool is_wet(const Frame& frame, const glm::dvec3& point, gl::Answer answer);
  void draw(const Frame& frame, const RenderSettings& settings, const WaterBuffers& buffers,
            bool is_eye_wet, const DrawnSolids& solids);

 private:
  void measure_fill(const Frame& frame, const glm::dvec3& point);
  void mark_traced_pixels(bool with_water);
  const gl::Program& tracer(const Frame& frame, const RenderSettings& settings,
                            const DrawnSolids& solids);

  gl::Program from_air_{"screen.vert", "water.frag"},
      from_within_{"screen.vert", "underwater.frag"};
  gl::Program on_mesh_{"screen.vert", "rays_on_mesh.frag"},
      on_grid_{"screen.vert", "rays_on_grid.frag"};
  gl::Program lay_{"screen.vert", "lay_water.frag"}, sound_{"wetness.comp"};
  gl::Program mark_{"screen.vert", "ray_mask.frag"};
  gl::Texture light_{GL_RGBA16F, GL_LINEAR}, mask_{GL_DEPTH_COMPONENT32F};
  gl::Framebuffer target_;
  gl::Readback<GLuint> fill_;
  bool is_wet_ = false;
  gl::Buffer wetness_;
  RayScene rays_;
};

}  // namespace spindrift
