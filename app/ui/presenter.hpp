// Goes through a playlist, plays its takes while no one is there, and opens a scene file again when
// it is saved.
#pragma once

#include "ui/playlist.hpp"
#include "ui/sandbox.hpp"

namespace spindrift {

class Presenter {
 public:
  // `assignments` are those that the first scene was opened with.
  Presenter(Sandbox& sandbox, Playlist playlist, std::vector<std::string> assignments);

  // Once a frame.
  void update(bool has_input);
  // To the next item, or with -1 the one before.
  void turn(int by);

  // Those of the playlist's item, or if it has none, the scene's own.
  std::string caption() const;
  std::vector<std::string> pinned() const;
  bool is_idle() const { return idle_item_.has_value(); }

 private:
  using Clock = std::chrono::steady_clock;

  const Playlist::Item* item() const;  // null if the scene is not from the playlist
  void open(const Playlist::Item& item);
  void reload_if_saved();

  Sandbox& sandbox_;
  Playlist playlist_;
  std::size_t item_ = 0;
  std::optional<std::size_t> idle_item_;
  double idle_end_ = 0;  // s, of the take that it is playing
  Clock::time_point last_input_ = Clock::now();
  std::string first_source_;
  std::vector<std::string> assignments_;
  std::pair<std::string, int>
      watched_;  // a file, and the number of times that the window has saved
  std::filesystem::file_time_type saved_at_;
};

}  // namespace spindrift
