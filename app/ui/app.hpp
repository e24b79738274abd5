// The window, from opening to closing.
#pragma once

#include "ui/playlist.hpp"
#include "ui/sandbox.hpp"

namespace spindrift {

struct AppOptions {
  std::optional<Size> size;
  bool present = false;
  Path state_file;  // empty for none
  std::vector<std::string> assignments;
  std::function<bool()> should_stop;
  SandboxOptions sandbox;
  Playlist playlist{};
};

void run_app(const Opening& opening, Backend& backend, const AppOptions& options);

}  // namespace spindrift
