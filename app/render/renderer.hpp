// Draws frames. It needs a current OpenGL 4.5 context, and draws into textures of its own.
#pragma once

#include "render/particle_buffer.hpp"
#include "render/pass_timer.hpp"
#include "render/passes/antialias.hpp"
#include "render/passes/backdrop.hpp"
#include "render/passes/depth_filter.hpp"
#include "render/passes/flood_overlay.hpp"
#include "render/passes/legend.hpp"
#include "render/passes/medium.hpp"
#include "render/passes/normals.hpp"
#include "render/passes/outlines.hpp"
#include "render/passes/pair_edges.hpp"
#include "render/passes/shadows.hpp"
#include "render/passes/spray.hpp"
#include "render/passes/tone_map.hpp"
#include "render/passes/water.hpp"
#include "render/passes/water_depth.hpp"
#include "render/passes/water_mesh.hpp"

namespace spindrift {

// What only the window asks for.
struct LiveOptions {
  std::optional<std::size_t> highlighted{};  // an obstacle
  double water_resolution = 1;               // on top of the settings' own
};

class Renderer {
 public:
  explicit Renderer(std::unique_ptr<GpuLink> link = make_cuda_link())
      : particles_(std::move(link)) {}

  void draw(const Frame& frame, const Camera& camera, const RenderSettings& settings, Size size,
            const LiveOptions& live = {});
  const SecondsByLabel& pass_seconds() const { return timer_.seconds(); }

  // The rest concern the last picture.
  void show_in_window(Size window) const;  // in its top left corner
  Image read_picture() const;
  // Before tone mapping, at the size that was drawn, top row first.
  std::vector<glm::vec3> read_light() const;
  // The water's normal and nearness, likewise. Only in the screen_space mode.
  std::vector<glm::vec4> read_surface() const;
  // The point of the water that shows at a place in the picture, from (0, 0) at its top left to
  // (1, 1). In the particles mode obstacles count too.
  std::optional<glm::dvec3> water_at(const glm::dvec2& place) const;

 private:
  void draw_water(const Frame& frame, const RenderSettings& settings, Size size);

  gl::VertexArray no_attributes_;
  gl::Buffer view_, world_;
  ParticleBuffer particles_;
  gl::Texture scene_colour_{GL_RGBA16F, GL_LINEAR}, scene_nearness_{GL_DEPTH_COMPONENT32F};
  gl::Texture picture_{GL_RGBA8};
  gl::Framebuffer reader_;
  PassTimer timer_;

  MediumPass medium_;
  ShadowPass shadows_;
  BackdropPass backdrop_;
  ObstaclePass obstacles_;
  FloodOverlay flood_;
  ParticlePass balls_;
  WaterDepthPass water_depth_;
  DepthFilterPass depth_filter_;
  NormalsPass normals_;
  ThicknessPass thickness_;
  WaterMeshPass water_mesh_;
  WaterPass water_;
  SprayPass spray_;
  PairEdgePass pair_edges_;
  OutlinePass outlines_;
  ToneMapPass tone_map_;
  AntialiasPass antialias_;
  LegendPass legend_;

  Camera camera_;
  std::optional<double> floor_height_;
  const gl::Texture* surface_ = nullptr;
  const gl::Texture* water_thickness_ = nullptr;
  bool has_drawn_ = false;
};

}  // namespace spindrift
