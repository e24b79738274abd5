// A scene's flume: what its tank's sides do, and which of them repeat.
#pragma once

#include "scene/scene.hpp"

namespace spindrift {

// As files have them: "-x", "+x" and so on.
const std::vector<std::string>& side_names();
inline const std::string& name_of(Side side) {
  return side_names().at(static_cast<std::size_t>(side));
}

inline Side side_of_work(const Inlet& inlet) {
  return inlet.inflow.side;
}
template <class Work>
Side side_of_work(const Work& other) {
  return other.side;
}

// For the core, which can hold no depth that is under a spacing.
FlumeSettings flume_of(const Scene& scene);

// m: the length after which each axis repeats, or 0. It is the container's, to the nearest whole
// number of cells.
glm::dvec3 period_of(const Scene& scene);

// Throws SceneError if two things want one side, or a side cannot do what is asked of it.
void check_flume(const Scene& scene);

}  // namespace spindrift
