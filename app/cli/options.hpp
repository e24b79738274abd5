// What the command line asked for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "backend/backends.hpp"
#include "io/files.hpp"
#include "io/image.hpp"
#include "scene/scene_reader.hpp"

namespace spindrift {

enum ExitStatus : int { kDone = 0, kFailed = 1, kBadInput = 2 };

// For the window and for `run`.
struct SceneOptions {
  std::string scene{kDefaultScene};
  std::vector<std::string> assignments;
  BackendRequest backend;
  std::optional<Size> size;
};

struct WindowOptions : SceneOptions {
  bool paused = false;
  Path output_folder;
  Path state_file;
  Path shaders;
};

struct RunOptions : SceneOptions {
  double seconds = 5;
  Path report, probes, dump, screenshot, video, flood_picture, flood_table;
  Path mesh, particles, spray;
};

struct SurfaceOptions {
  Path particles, mesh, report;
  std::optional<double> spacing;
  std::vector<std::string> assignments;
  BackendRequest backend;
};

struct BenchOptions {
  std::vector<std::string> cases{"dfsph", "pcisph_10k", "wcsph_10k"};  // the starts of their names
  std::vector<std::string> assignments;
  BackendRequest backend;
  int repeats = 3;
  std::optional<double> seconds;  // none: each case's own
  Path json;
};

// One file each.
int open_window(const WindowOptions& options);
int run_scene(const RunOptions& options);
int make_surface(const SurfaceOptions& options);
int run_benchmarks(const BenchOptions& options);
int list_scenes();
int list_parameters(bool as_markdown);
int examine_machine();

}  // namespace spindrift
