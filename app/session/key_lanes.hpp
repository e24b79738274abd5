// The keys of a scene, as the timeline has them: in lanes, whatever they are keys of.
//
// A lane goes by a path. That of the camera is "camera". A solid's, such as "obstacles[2]", has its
// keyframes. An emitter's has its start and its stop. Any other is a parameter's, and has its
// track.
#pragma once

#include "session/document.hpp"

namespace spindrift {

struct LaneKey {
  double time;           // s
  std::string time_key;  // the parameter that holds that
  std::string path;      // of its other parameters, if it has any
};

// The camera's, and all that have keys.
std::vector<std::string> lanes_of(const Scene& scene);
// The one that a parameter would be keyed in, or that a key's own parameter lies in.
std::string lane_of(const Scene& scene, const std::string& key);
std::vector<LaneKey> keys_in(const Scene& scene, const std::string& lane);
// Its number, if the lane has a key at about that time.
std::optional<std::size_t> key_at(const Scene& scene, const std::string& lane, double time);

// The key holds what the lane has at that time, or for the camera, `view`. It replaces any other.
Edit adding_key(const Scene& scene, const std::string& lane, double time,
                const CameraSettings& view);
// A parameter that loses its last key keeps the value that it has.
Edit removing_key(const Scene& scene, const std::string& lane, std::size_t key);
// Gives a lane the keys that it has in `changed`, in order of time.
Edit keys_as_in(Scene changed, const std::string& lane, Duration seconds = {});

// Null unless the lane is a solid's.
const Choreography* choreography_in(const Scene& scene, const std::string& lane);
Choreography* choreography_in(Scene& scene, const std::string& lane);
// As far as its keyframes have moved and turned it by then.
Keyframe keyed_offset(const Choreography& plan, double time);

}  // namespace spindrift
