// The window, from opening to closing.
#pragma once

#include <functional>

#include "backend/backend.hpp"
#include "io/files.hpp"
#include "io/image.hpp"
#include "scene/scene.hpp"

namespace spindrift {

struct AppOptions {
  std::optional<Size> size;
  bool paused = false;
  Path output_folder;  // empty for the current one
  Path state_file;     // empty for none
  std::function<bool()> should_stop;
  std::function<void(std::string_view)> log;
};

void run_app(Scene scene, Backend& backend, const AppOptions& options);

}  // namespace spindrift
