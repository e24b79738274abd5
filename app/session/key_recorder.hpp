// Turns a gesture into keys. While it lasts it is an ordinary edit, which is watched. When it ends,
// that is taken back, and keys do the same in its place.
#pragma once

#include <map>

#include "session/document.hpp"

namespace spindrift {

class KeyRecorder {
 public:
  // Without this it records only parameters that have a track, which would otherwise overrule them.
  bool is_on = false;

  // Before an edit is applied. Returns it, with the tracks that it fights taken out of its way.
  Edit begin(const Scene& scene, Edit edit, double time);
  // After that, and in every frame.
  void watch(const Scene& scene, double time);
  // When the gesture is over. Empty if there was nothing to record.
  Edit finish(const Scene& scene);
  void forget();

 private:
  struct ParameterDrag {
    std::vector<TrackKey> old_keys, samples;
  };
  struct SolidDrag {
    Obstacle before;
    std::vector<Keyframe> samples;
  };

  void begin_solid(const Scene& scene, std::size_t index, double time);

  std::map<std::string, ParameterDrag> parameters_;
  std::map<std::size_t, SolidDrag> solids_;
};

}  // namespace spindrift
