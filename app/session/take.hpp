// A take: a scene and all that was done to it. docs/takes.md has the format.
#pragma once

#include <set>

#include "io/record_file.hpp"
#include "scene/camera.hpp"
#include "session/command_json.hpp"
#include "session/timeline.hpp"

namespace spindrift {

class Backend;

inline bool is_take(const Path& path) {
  return ending_of(path) == ".take";
}

struct Take : Timeline {
  static constexpr std::size_t kMostEventBytes = std::size_t{256} << 20U;
  static constexpr std::size_t kMostFileBytes = std::size_t{2} << 30U;  // that it carries

  // One with nothing done yet. With `until`, steps are cut to end at that time.
  static Take of(Scene scene, std::optional<double> until = {},
                 std::vector<std::string> versus = {});
  // Throws InputError for one that is damaged, newer or past the limits.
  static Take read(const Path& path);

  // As it begins, with any of KEY=VALUE. Throws InputError.
  Scene scene(std::span<const std::string> assignments = {}) const;
  // `opening` with the edits that come before that time. One that it refuses is left out.
  Scene edited(Scene opening, double before = std::numeric_limits<double>::infinity()) const;
  // The same gestures, with those values throughout.
  Take with(std::span<const std::string> assignments) const;

  // Gives the action the names that its files have in here.
  void carry_files_of(Action& action, const Scene& scene);

  // By the scene's keys, or the path that was recorded, or the scene's camera; and its turntable.
  Camera camera_at(double time, const Scene& scene, const Stage& stage, double aspect) const;
  std::optional<CameraSettings> recorded_camera(double time) const;
  // The times of a video's frames before `before`, in its slow motion, each with the time to the
  // next.
  std::vector<std::pair<double, double>> frame_times(const Scene& opening, double before) const;

  std::string source;      // for messages
  std::string scene_text;  // every file that it names is carried
  std::optional<double> until;
  std::vector<std::string> versus;  // KEY=VALUE, of a second simulation beside the first
  CarriedFiles files;
  std::string checkpoints_suit;  // see suit_of()
  bool is_whole = false;         // it was read, and had been closed
};

// Which build and back end a checkpoint is of use to.
std::string suit_of(const Backend& backend);

// Writes a take, and then what is added to it.
class TakeWriter {
 public:
  // All throw if the file cannot be written.
  TakeWriter(const Path& path, const Take& take, const std::string& suit);

  void add(const Json& event) {
    pending_ += event.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
  }
  void add_checkpoint(const Take& take, double time, std::string_view bytes);
  void flush(const Take& take);
  void close(const Take& take);

 private:
  void write_files(const Take& take);

  RecordWriter file_;
  std::set<std::string> files_;
  std::string pending_;
  double end_ = 0;
};

}  // namespace spindrift
