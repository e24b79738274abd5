// The quality presets.
#pragma once

#include "render/gl.hpp"
#include "scene/scene.hpp"

namespace spindrift {

enum class PictureFor { window, file };

// With `auto` decided, and with all that its quality leaves out switched off.
inline RenderSettings at_its_quality(RenderSettings settings, PictureFor use) {
  if (settings.quality == Quality::automatic) {
    const bool is_slow = gl::is_software_renderer();
    settings.quality = is_slow ? Quality::high : Quality::film;
    if (use == PictureFor::window) settings.quality = is_slow ? Quality::low : Quality::high;
  }
  if (settings.quality < Quality::medium || settings.mode == RenderMode::particles) {
    settings.caustics = settings.occlusion = settings.glass = false;
    settings.bloom = 0;
  }
  if (settings.quality == Quality::low && settings.mode != RenderMode::ray_marched)
    settings.bounces = std::min(settings.bounces, 10);
  if (settings.quality < Quality::high) {
    settings.back_faces = settings.reflections = false;
    settings.dispersion = settings.ripples = 0;
  }
  if (settings.samples == 0) settings.samples = settings.quality == Quality::film ? 8 : 1;
  return settings;
}

}  // namespace spindrift
