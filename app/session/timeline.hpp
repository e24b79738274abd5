// What happens in a take, by simulated time. Going back and acting anew leaves the old future as a
// branch. Nothing is dropped: every event stays in a log, from which any branch can be made again.
#pragma once

#include <map>
#include <variant>

#include "io/json_document.hpp"
#include "scene/scene.hpp"

namespace spindrift {

// Each is as in docs/takes.md.
struct TakeEvent {
  struct Reached {};
  struct Do {
    std::string action;  // as JSON
  };
  struct Hash {
    std::string digits;
  };
  struct Checkpoint {
    std::size_t place;  // in the file that it was read from
  };
  struct Rewind {};
  struct Return {
    std::size_t branch;
  };

  // Both throw InputError or Json::exception.
  static TakeEvent from(const Json& json);
  static double time_in(const Json& json);
  Json to_json() const;

  double time;
  std::variant<Reached, Do, CameraSettings, Hash, Checkpoint, Rewind, Return> what;
};

// One way through a take.
struct TakeLine {
  std::multimap<double, std::string> commands;  // as JSON
  std::map<double, CameraSettings> cameras;
  std::map<double, std::string> hashes;
  std::map<double, std::size_t> checkpoints;
  double end = 0;
};

// A line that was left.
struct Branch {
  std::size_t number;  // each rewind and each return makes one
  double fork, end;    // s
  std::size_t events;  // how many of the log's had come by then
  bool is_open;        // it holds gestures that the line which followed does not
};

// It is the present line.
class Timeline : public TakeLine {
 public:
  // Throws InputError for a return to no branch.
  void append(const TakeEvent& event);
  // The events that do so, to be appended in turn.
  std::array<TakeEvent, 2> rewind_to(double time) const;
  std::array<TakeEvent, 2> return_to(std::size_t branch) const;

  const std::vector<TakeEvent>& log() const { return log_; }
  // Those that can be returned to, the oldest first.
  std::vector<Branch> branches() const;

 private:
  TakeLine refold(const Branch& branch);
  void take_up(std::size_t number);

  std::vector<TakeEvent> log_;
  std::vector<Branch> branches_;
  std::size_t events_refolded_ = 0;
};

}  // namespace spindrift
