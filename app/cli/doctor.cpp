// spindrift doctor: what works on this machine, and why the rest does not.
#include <fmt/core.h>

#include "cli/options.hpp"
#include "io/video.hpp"
#include "render/headless_context.hpp"
#include "render/renderer.hpp"
#include "scene/validation.hpp"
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

}  // namespace

int examine_machine() {
  report("version", [] { return SPINDRIFT_VERSION; });
  report("cuda", [] { return describe(*make_cuda_backend()); });
  report("cpu", [] {
    return fmt::format("{} threads, {}", processor_count(), describe(*make_cpu_backend()));
  });
  report("pictures", [] {
    const HeadlessContext context;
    Frame empty;
    empty.stage = {.extent = {glm::dvec3(-1), glm::dvec3(1)}, .spacing = 1};
    Renderer().draw(empty, {}, {.quality = Quality::low}, {kSmallestSide, kSmallestSide});
    return gl::renderer_name();
  });
  report("window", [] {
    const Window window(Size{64, 64}, Window::Visibility::hidden);
    return gl::renderer_name();
  });
  report("video", ffmpeg_version);
  return kDone;
}

}  // namespace spindrift
