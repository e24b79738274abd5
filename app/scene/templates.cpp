#include "scene/templates.hpp"

#include <map>

#include "scene/scene_reader.hpp"

namespace spindrift {

const std::vector<std::string>& template_names() {
  static const std::vector<std::string> names{"tank", "flume", "open_ground"};
  return names;
}

// Each has few enough particles to run in real time on two cores.
Scene new_scene(const std::string& template_name) {
  static const std::map<std::string, std::string_view> texts{{"tank", R"({
        "spacing": 0.025,
        "container": {"min": [0, 0, 0], "max": [1, 0.7, 0.3]},
        "blocks": [{"min": [0, 0, 0], "max": [1, 0.25, 0.3]}],
        "camera": {"target": [0.5, 0.31, 0.15], "distance": 2, "yaw": 18, "pitch": 16}
      })"},
                                                             {"flume", R"({
        "spacing": 0.025,
        "solver": {"method": "flip"},
        "container": {"min": [0, 0, 0], "max": [2.4, 0.7, 0.3], "friction": 0},
        "blocks": [{"min": [0, 0, 0], "max": [2.4, 0.2, 0.3], "velocity": [0.5, 0, 0]}],
        "inlets": [{"side": "-x", "speed": 0.5, "depth": 0.2}],
        "outlets": [{"side": "+x", "depth": 0.2}],
        "camera": {"target": [1.25, 0.28, 0.15], "distance": 3.8, "yaw": 14, "pitch": 18}
      })"},
                                                             {"open_ground", R"({
        "spacing": 0.015,
        "obstacles": [{"name": "ground", "shape": "plane"}],
        "blocks": [{"min": [-0.15, 0.3, -0.15], "max": [0.15, 0.6, 0.15]}],
        "camera": {"target": [0, 0.38, 0], "distance": 2.2, "yaw": 18, "pitch": 16}
      })"}};
  return parse_scene("untitled", texts.at(template_name));
}

}  // namespace spindrift
