// spindrift doctor: what works on this machine, and why the rest does not.
#include <fmt/core.h>

#include "backend/buffer.hpp"
#include "cli/options.hpp"
#include "io/video.hpp"
#include "render/headless_context.hpp"
#include "render/renderer.hpp"
#include "scene/validation.hpp"
#include "ui/render_offload.hpp"
#include "ui/window.hpp"

namespace spindrift {
namespace {

template <class Probe>
void report(std::string_view subject, const Probe& probe) {
  try {
    fmt::print("{:<10}{}\n", subject, probe());
  } catch (const std::exception& error) {
    fmt::print("{:<10}not available: {}\n", subject, error.what());
  }
}

std::string describe(const Backend& backend) {
  return fmt::format("{}, room for {} particles", backend.device_name(),
                     particle_limit(backend.free_bytes()));
}

// Of the current context. With a GPU, it tries handing over a frame.
std::string describe_opengl(Backend* gpu) {
  if (gpu == nullptr) return gl::renderer_name();
  Buffer<FrameParticle> particles(*gpu);
  particles.assign(std::vector<FrameParticle>(1));
  gpu->finish();
  Frame frame;
  frame.particles = {particles.data(), particles.size()};
  frame.particles_on_gpu = true;
  ParticleBuffer buffer;
  buffer.load(frame);
  return gl::renderer_name() +
         (buffer.is_shared() ? "; frames stay on the GPU" : "; frames are copied through the host");
}

}  // namespace

int examine_machine() {
  report("version", [] { return SPINDRIFT_VERSION; });
  std::unique_ptr<Backend> gpu;
  report("cuda", [&] {
    BackendRequest on_trial;  // whether or not it has passed before
    on_trial.kind = BackendKind::cuda;
    gpu = choose_backend(on_trial).backend;
    return describe(*gpu) + "; it agrees with the CPU";
  });
  report("cpu", [] {
    return fmt::format("{} threads, {}", processor_count(), describe(*make_cpu_backend()));
  });
  report("pictures", [&] {
    const HeadlessContext context;
    Frame empty;
    empty.stage = {.extent = {glm::dvec3(-1), glm::dvec3(1)}, .spacing = 1};
    Renderer().draw(empty, {}, {.quality = Quality::low}, {kSmallestSide, kSmallestSide});
    return describe_opengl(gpu.get());
  });
  report("window", [&] {
    std::optional<RenderOffload> offload;
    if (gpu) offload.emplace();
    const Window window(Size{64, 64}, Window::Visibility::hidden);
    return describe_opengl(gpu.get());
  });
  report("video", ffmpeg_version);
  return kDone;
}

}  // namespace spindrift
