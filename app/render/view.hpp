// The uniform blocks that every pass reads. shaders/view.glsl has the same layouts.
#pragma once

#include "render/program.hpp"
#include "scene/camera.hpp"

namespace spindrift {

struct ViewBlock {
  static constexpr GLuint kBinding = 0;

  glm::mat4 world_to_clip;
  glm::vec3 eye;
  float near_plane;
  glm::vec3 right;
  float tan_half_width;
  glm::vec3 up;
  float tan_half_height;
  glm::vec3 forward;
  float pixel_angle;
};

struct WorldBlock {
  static constexpr GLuint kBinding = 1;

  glm::mat4 world_to_sun;
  glm::mat4 world_to_tank;
  glm::vec3 tank_half;
  float spacing;
  glm::vec3 to_sun;
  float floor_height;
  glm::vec3 stage_centre;
  float stage_size;
  GLint has_tank, has_floor, has_shadows;
  float tile_size;
  glm::vec4 flood_area;
  glm::vec3 sunlight{0};
  float spotlight = 0;
  std::array<glm::vec4, 6> ambient{};
  GLint has_occlusion = 0, is_eye_wet = 0;
  float dispersion = 0, sample_turn = 0;
};

template <class Block>
void use_block(gl::Buffer& buffer, const Block& block) {
  buffer.upload(&block, sizeof block);
  glBindBufferBase(GL_UNIFORM_BUFFER, Block::kBinding, buffer.id());
}

double near_plane_of(const Camera& camera);
// `jitter` turns it by a part of a pixel.
ViewBlock view_block(const Camera& camera, Size size, const glm::dvec2& jitter = {});
// The same shape, and no side over the limit.
Size scaled(Size size, double factor);
WorldBlock world_block(const Frame& frame, const RenderSettings& settings, const Camera& camera);

// From far enough away that its rays are nearly parallel.
Camera sun_camera(const Frame& frame, const RenderSettings& settings);

// A plane that faces up is drawn as the floor, not as an obstacle.
bool is_level_plane(const FrameObstacle& obstacle);

// The highest level plane, or failing that, what the container stands on.
std::optional<double> floor_height(const Frame& frame);

glm::mat4 local_to_world(const Pose& pose);
// A plane that is not the floor is drawn as a wide, thin slab under it.
Pose drawn_pose(const FrameObstacle& obstacle, const Stage& stage);

// The nearest of 1, 2 and 5 times a power of ten.
double round_number(double value);

}  // namespace spindrift
