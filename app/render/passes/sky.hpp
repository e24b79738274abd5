// The sky as a cube of light, with what it gives to a matt surface, and the floor as a tile. Both
// are made again only when their settings change.
#pragma once

#include "render/readback.hpp"
#include "render/view.hpp"

namespace spindrift {

class SkyPass {
 public:
  // Binds both where shaders/environment.glsl reads them, and fills in the world's light.
  void draw(const RenderSettings& settings, WorldBlock& world, gl::Answer answer);

 private:
  static constexpr int kSmallSide = 16;
  using SmallCube = std::array<glm::vec4, std::size_t{6} * kSmallSide * kSmallSide>;

  void draw_sky(const RenderSettings& settings, const WorldBlock& world);
  void gather_ambient(const SmallCube& texels);
  void draw_floor(FloorKind kind);

  gl::Program sky_program_{"sky.comp"}, floor_program_{"screen.vert", "floor.frag"};
  gl::Texture panorama_{GL_RGB32F, GL_LINEAR};
  gl::Texture sky_{GL_RGBA16F, GL_LINEAR_MIPMAP_LINEAR, GL_TEXTURE_CUBE_MAP};
  gl::Texture floor_{GL_RGBA8, GL_LINEAR_MIPMAP_LINEAR};
  gl::Framebuffer target_;
  gl::Readback<SmallCube> small_cube_;
  std::array<glm::vec4, 6> ambient_{};
  std::tuple<int, SkyKind, glm::vec3, std::shared_ptr<const SkyPicture>> sky_drawn_{-1, {}, {}, {}};
  std::pair<int, FloorKind> floor_drawn_{-1, {}};
};

}  // namespace spindrift
