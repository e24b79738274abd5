// What one part of a scene says of another, by name or by number, and must go on saying rightly
// when that other is moved or removed.
#pragma once

#include <map>

#include "session/command.hpp"

namespace spindrift {

class References {
 public:
  // Before an edit.
  explicit References(const Scene& scene);
  // After it. Adds to `back` what restores them, once the edit itself has been taken back.
  void mend(Scene& scene, std::vector<Action>& back) const;

 private:
  void carry_probes(Scene& scene, std::vector<Action>& back) const;
  void renumber_tracks(Scene& scene, std::vector<Action>& back) const;
  void renumber_pinned(Scene& scene, std::vector<Action>& back) const;
  void renumber_theories(Scene& scene, std::vector<Action>& back) const;

  ItemIds ids_;
  std::map<std::string, Pose> carriers_;
};

}  // namespace spindrift
