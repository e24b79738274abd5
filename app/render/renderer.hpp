// Draws frames. It needs a current OpenGL 4.5 context, and draws into textures of its own.
#pragma once

#include "render/passes/accumulation.hpp"
#include "render/passes/antialias.hpp"
#include "render/passes/backdrop.hpp"
#include "render/passes/debug_view.hpp"
#include "render/passes/flood_overlay.hpp"
#include "render/passes/flow.hpp"
#include "render/passes/glass.hpp"
#include "render/passes/lamps.hpp"
#include "render/passes/legend.hpp"
#include "render/passes/lens.hpp"
#include "render/passes/mixture_grid.hpp"
#include "render/passes/occlusion.hpp"
#include "render/passes/outlines.hpp"
#include "render/passes/pair_edges.hpp"
#include "render/passes/plots.hpp"
#include "render/passes/shadows.hpp"
#include "render/passes/sky.hpp"
#include "render/passes/spray.hpp"
#include "render/passes/tone_map.hpp"
#include "render/passes/water.hpp"
#include "render/quality.hpp"
#include "render/water_picker.hpp"

namespace spindrift {

// What belongs to one drawing, and not to the scene.
struct LiveOptions {
  std::optional<std::size_t> highlighted{};  // an obstacle
  double water_resolution = 1;               // on top of the settings' own
  std::optional<int> sample{};  // of a picture that is the mean of several; 0 starts it again
  bool is_last_sample = true;   // the others need not be finished
  // To its questions to the graphics card: whether the eye is under water, and the sky's light.
  gl::Answer answers = gl::Answer::current;
  std::span<const Chart> charts{};  // to lay over the picture
  bool has_numbers = true;          // likewise, if the frame has any
  int covered = 0;                  // pixels at the bottom, which legends keep clear of
};

class Renderer {
 public:
  explicit Renderer(std::unique_ptr<GpuLink> link = make_cuda_link())
      : particles_(std::move(link)) {}

  void draw(const Frame& frame, const Camera& camera, const RenderSettings& settings, Size size,
            const LiveOptions& live = {});
  const SecondsByLabel& pass_seconds() const { return timer_.seconds(); }

  // The rest concern the last picture.
  void show_in_window(Size window, int left) const;  // at its top
  // Particles make a poor surface from within, so frames for such an eye should have a mesh.
  bool is_eye_wet() const { return is_eye_wet_; }
  Image read_picture() const;
  // Before tone mapping, at the size that was drawn, top row first.
  std::vector<glm::vec3> read_light() const;
  // The water's normal and nearness, likewise. Not in the particles mode.
  std::vector<glm::vec4> read_surface() const;
  // What the water leaves of the sun's light, or gathers, as the sun sees the scene.
  std::vector<glm::vec3> read_sunlight() const;
  // The point of the water that shows at a place in the picture, from (0, 0) at its top left to
  // (1, 1). In the particles mode obstacles count too.
  std::optional<glm::dvec3> water_at(const glm::dvec2& place,
                                     gl::Answer answer = gl::Answer::current);

 private:
  void draw_light(const Frame& frame, const RenderSettings& settings, const LiveOptions& live);
  void draw_solids(const Frame& frame);
  void draw_scene(const Frame& frame, const RenderSettings& settings, const LiveOptions& live);
  void finish(RenderSettings settings, std::span<const ColourScale> legends,
              const LiveOptions& live);
  const gl::Texture* result_of(const RenderSettings& settings) const;

  gl::VertexArray no_attributes_;
  gl::Buffer view_, world_;
  ParticleBuffer particles_;
  gl::Texture scene_colour_{GL_RGBA16F, GL_LINEAR}, scene_nearness_{GL_DEPTH_COMPONENT32F};
  gl::Texture glass_nearness_{GL_DEPTH_COMPONENT32F};
  gl::Texture picture_{GL_RGBA8};
  gl::Framebuffer target_, reader_;
  PassTimer timer_;
  WaterPicker picker_;

  MixtureGridPass mixture_grid_;
  SkyPass sky_;
  OcclusionPass occlusion_;
  ShadowPass shadows_;
  LampPass lamps_;
  BackdropPass backdrop_;
  ObstaclePass obstacles_;
  FloodOverlay flood_;
  ParticlePass balls_;
  WaterBufferPasses buffer_passes_;
  WaterPass water_;
  GlassPass glass_;
  SprayPass spray_;
  PairEdgePass pair_edges_;
  FlowPass flow_;
  OutlinePass outlines_;
  AccumulationPass accumulation_;
  LensPass lens_;
  BloomPass bloom_;
  ToneMapPass tone_map_;
  DebugViewPass debug_view_;
  AntialiasPass antialias_;
  std::array<LegendPass, 2> legends_;
  PlotPass plots_;

  Camera camera_;
  std::optional<double> floor_height_;
  WaterBuffers buffers_;
  const gl::Texture* light_ = nullptr;
  bool is_eye_wet_ = false;
  bool is_transparent_ = false;
  bool has_drawn_ = false;
};

}  // namespace spindrift
