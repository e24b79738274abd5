// Plays a take and records it. It follows the take's commands as far as they go, can go back, and
// adds to the take whatever is new. A take that compares settings has a session for each side.
#pragma once

#include "session/take.hpp"
#include "session/watch.hpp"

namespace spindrift {

struct RecorderOptions {
  Path file{};  // to append the take to; empty for none
  bool writes_checkpoints = false;
  bool reads_checkpoints = false;  // they are raw memory, so only of a take that is trusted
  std::size_t rewind_bytes = 0;
  // The file, which must be empty, is then begun at the first gesture, and removed if none comes.
  bool waits_for_gesture = false;
};

class Recorder {
 public:
  // `opening` is the take's scene, with its meshes. Throws as Session does.
  Recorder(Take take, Scene opening, Backend& backend, RecorderOptions options = {});
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  ~Recorder();

  // Applies it now. If it changes the water, what the take held after this moment becomes a branch.
  void act(const Action& action);
  void move_camera(double time, const CameraSettings& camera, bool is_by_hand = true);
  // Makes that the present line, and the present line a branch. Returns the time at which they
  // part.
  double return_to(std::size_t branch);
  // The take's commands for this moment. A step begins with them. Says whether there were any.
  bool catch_up();
  void step();
  // Goes to the best place that it has from which to step on to that time.
  void prepare_for(double time);
  // With no record of that; see Session::take_look().
  void keep_look_of(const Scene& scene) { sides_.front().session->take_look(scene); }
  // Hands all that is new to the system, so that a crash cannot lose it.
  void flush();
  // With the state's hash, if nothing has been done since the last step. Says whether the file is
  // whole.
  bool close();

  double time() const { return session().time(); }
  // From left to right. The first is the take's own scene, and sets the pace.
  std::size_t sides() const { return sides_.size(); }
  const Session& session(std::size_t side = 0) const { return *sides_.at(side).session; }
  const Take& take() const { return take_; }
  bool has_departed() const { return has_departed_; }
  std::size_t rewind_bytes() const;
  Shot shot(double time, FramePool& pool) const;
  // What the user should be told, each once.
  std::vector<std::string> take_new_warnings();

 private:
  struct Side {
    std::vector<std::string>
        own_paths;  // the parameters that it differs in, which commands leave alone
    std::unique_ptr<Session> session{};
    Watch watch{};
  };

  struct Moment {
    Scene scene;
    std::string checkpoint{};  // empty at the start
  };
  using Snapshot = std::vector<Moment>;  // by side

  void restore(const Snapshot& snapshot);
  void restore_before(double time);
  bool restore_checkpoint(double time, std::size_t place);
  void note(const TakeEvent& event);
  void begin_file();
  void warn(std::string text);
  void watch();
  std::string hash() const;
  void apply_to_others(const Json& action);
  void check_hash(bool is_due);
  void keep_snapshot();
  void with_writer(const std::function<void(TakeWriter&)>& write);

  Take take_;
  Backend& backend_;
  RecorderOptions options_;
  Snapshot opening_;
  std::vector<Side> sides_;
  double applied_ = -1;  // the commands up to this time
  bool is_as_stepped_ = false;
  std::map<double, Snapshot> snapshots_;
  std::size_t snapshot_bytes_ = 0;  // of the last
  std::optional<TakeWriter> writer_;
  std::chrono::steady_clock::time_point flushed_;
  bool has_departed_ = false, has_failed_ = false;
  std::vector<std::string> warnings_;
  std::size_t warnings_taken_ = 0;
};

}  // namespace spindrift
