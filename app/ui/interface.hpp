// The state of the panels, which they and the keys share.
#pragma once

#include "ui/gui.hpp"
#include "ui/sandbox.hpp"

namespace spindrift {

struct FileDialog {
  enum class Purpose { none, open, save, measurements, import, sky };

  Purpose purpose = Purpose::none;
  Path folder;
  std::string name;
  std::vector<std::string> entries;  // folders end in a slash
  Path to_replace;                   // a file that exists, once the user has been told
  std::string failure;
};

struct Interface {
  Sandbox& sandbox;
  Gui& gui;
  bool show_panels = true;
  bool show_inspector = true;
  bool show_help = false;
  bool quit = false;
  std::string tab = "water";
  std::size_t fluid = 0, substance = 0;                       // whose settings are shown
  std::string mesh_format = "ply", particle_format = "none";  // of exports
  FileDialog file_dialog{};
  // A value that restarts the scene is held here until its control is let go.
  std::optional<std::pair<std::string, Value>> pending{};
  std::optional<double> pending_detail{};  // likewise
  SecondsByLabel pass_seconds{};           // of the window's picture, lately
  double water_resolution = 1;
  int samples = 0;  // in the picture that is shown
  std::map<std::string, gl::Texture> thumbnails{};
};

}  // namespace spindrift
