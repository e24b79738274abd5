// Shades the water at the surface's resolution, and lays it over the rest of the scene.
#pragma once

#include "render/ray_scene.hpp"
#include "render/readback.hpp"
#include "render/water_buffers.hpp"

namespace spindrift {

class WaterPass {
 public:
  // Whether a point is under water.
  bool is_wet(const Frame& frame, const glm::dvec3& point, gl::Answer answer);
  void draw(const Frame& frame, const RenderSettings& settings, const WaterBuffers& buffers,
            bool is_eye_wet, const gl::Texture& scene_colour, const gl::Texture& scene_nearness);

 private:
  void measure_fill(const Frame& frame, const glm::dvec3& point);

  gl::Program from_air_{"screen.vert", "water.frag"},
      from_within_{"screen.vert", "underwater.frag"};
  gl::Program by_rays_{"screen.vert", "rays.frag"};
  gl::Program lay_{"screen.vert", "lay_water.frag"}, sound_{"wetness.comp"};
  gl::Texture light_{GL_RGBA16F, GL_LINEAR};
  gl::Framebuffer target_;
  gl::Readback<GLuint> fill_;
  bool is_wet_ = false;
  gl::Buffer wetness_, nodes_, faces_;
  std::shared_ptr<const SurfaceMesh> traced_;  // the one that those two hold
};

}  // namespace spindrift
