// A small scene that can run, and has one of everything.
#pragma once

#include "scene/scene_reader.hpp"

namespace spindrift::test {

inline Scene one_of_everything() {
  return parse_scene("everything", R"({
    "spacing": 0.1,
    "pinned": ["obstacles[1].radius", "gravity"],
    "container": {"min": [0, 0, 0], "max": [2, 1, 1], "keyframes": [{"time": 2}]},
    "fluids": [{}, {"preset": "oil"}],
    "substances": [{"preset": "silt"}],
    "blocks": [{"min": [0, 0, 0], "max": [0.6, 0.4, 1]}],
    "obstacles": [
      {"name": "pier", "shape": "box", "position": [1, 0.1, 0.5], "keyframes": [{"time": 1, "move": [0.1, 0, 0]}]},
      {"shape": "cylinder", "position": [1.4, 0.2, 0.5]},
      {"name": "cup", "shape": "mesh", "model": "cup", "scale": 0.4, "position": [1, 0.5, 0.5]},
      {"shape": "terrain", "position": [1.7, 0.1, 0.5]}
    ],
    "probes": [{"name": "H", "kind": "height", "body": "pier", "at": [0.5, 0, 0.5], "theory": "H + obstacles[1].radius"}],
    "two_scale": {"obstacle": "pier"},
    "more_boxes": [{"min": [0, 0, 0], "max": [0.3, 0.3, 0.3]}],
    "emitters": [{"position": [1, 0.8, 0.2], "fluid": "oil", "substance": "silt"}],
    "drains": [{"position": [1.5, 0, 0.2]}],
    "lamps": [{"position": [1, 1, 1]}],
    "fields": [{"position": [1, 0.5, 0.5]}],
    "inlets": [{"side": "-x", "speed": 0.1, "depth": 0.3}],
    "outlets": [{"side": "+x"}],
    "wave_makers": [{"side": "-z"}],
    "absorbers": [{"side": "+z"}],
    "camera_keys": [{"time": 3}],
    "tracks": [{"parameter": "obstacles[1].length", "keys": [{"time": 4, "value": 0.3}, {"time": 6, "value": 0.5}]}],
    "render": {"resolution": 0.3, "shadows": false}
  })");
}

}  // namespace spindrift::test
