// The state of the panels, which they and the keys share.
#pragma once

#include "ui/gui.hpp"
#include "ui/handles.hpp"
#include "ui/presenter.hpp"

namespace spindrift {

struct FileDialog {
  enum class Purpose { none, open, save, measurements, import, parameter };

  Purpose purpose = Purpose::none;
  std::string key;  // of that parameter
  Path folder;
  std::string name;
  std::vector<std::string> entries;  // folders end in a slash
  Path to_replace;                   // a file that exists, once the user has been told
  std::string failure;
};

struct Interface {
  Sandbox& sandbox;
  Gui& gui;
  Preferences& preferences;
  Presenter& presenter;
  bool show_panels = true;
  bool is_full_screen = false;
  bool show_help = false;
  bool show_licences = false;  // in place of the help
  bool quit = false;
  Handles handles{sandbox, preferences};
  std::string search{};
  std::string focus{};       // the menu to open in this frame, or the field to give the keyboard
  std::string next_focus{};  // for the next frame
  bool renames = false;      // a row of the outliner, once its double click is over
  std::optional<SceneItem> scrolled_to{};       // there
  bool holds_key = false;                       // the mouse does, on the timeline
  std::size_t lanes_shown = 0;                  // there
  std::vector<std::string> rows{};              // the parameters that have had one in this frame
  std::optional<double> keys_span{};            // s, of the timeline, once the user has zoomed it
  std::optional<double> mark_in{}, mark_out{};  // s: the range to export
  std::string film_quality = "auto", versus_text{};
  double film_detail = 1;                // times the particles
  std::string film_size{}, film_name{};  // as typed; empty for the picture's, and for the date
  Size picture_size{};                   // in pixels
  bool shows_film_page = false;          // in this frame
  std::vector<TakeShelf::Entry> shelved{};
  double shelf_listed_at = -1;  // s, by ImGui's clock
  FileDialog file_dialog{};
  // A text, or a value that restarts the scene, is held here until its control is let go.
  std::optional<std::pair<std::string, Value>> pending{};
  std::optional<double> pending_detail{};  // likewise
  SecondsByLabel pass_seconds{};           // of the window's picture, lately
  double water_resolution = 1;
  int samples = 0;  // in the picture that is shown
  std::map<std::string, gl::Texture> thumbnails{};

  // Of the export, if one that makes sense has been typed.
  std::optional<Size> export_size() const { return size_in(film_size); }
};

}  // namespace spindrift
