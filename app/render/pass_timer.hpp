// The graphics card's time in each pass. Results come a few frames late, so nothing waits for them.
#pragma once

#include <deque>
#include <vector>

#include "backend/backend.hpp"
#include "render/gl.hpp"

namespace spindrift {

class PassTimer {
 public:
  PassTimer() = default;
  PassTimer(const PassTimer&) = delete;
  PassTimer& operator=(const PassTimer&) = delete;
  ~PassTimer();

  void begin_picture();
  // Books all that was drawn since the last call.
  void end_pass(Label label);
  // Of the latest picture that is complete.
  const SecondsByLabel& seconds() const { return seconds_; }

 private:
  struct Stamp {
    Label label;
    GLuint query;
  };

  void read_oldest();

  std::deque<std::vector<Stamp>> pictures_;
  SecondsByLabel seconds_;
};

}  // namespace spindrift
