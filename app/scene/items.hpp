// The things of a scene, whatever their list: where their parameters are, and what they are called.
#pragma once

#include "scene/scene.hpp"

namespace spindrift {

// Of its parameters, as in "obstacles[2]" or "container".
std::string path_of(SceneItem item);
// The thing that a parameter belongs to, if any.
std::optional<SceneItem> owner_of(const Scene& scene, std::string_view key);

// In the order of the outliner. The boxes of a fine region count only while they are in use.
std::vector<SceneItem> items_of(const Scene& scene);
// "box", "emitter", "wind" and so on.
std::string kind_of(const Scene& scene, SceneItem item);
// Its name, or with none, its kind and perhaps its number.
std::string title_of(const Scene& scene, SceneItem item);

// A text that names parameters by their paths, after things have come or gone. None if it names one
// that has gone.
std::optional<std::string> renumbered(std::string_view text, const ItemIds& before,
                                      const ItemIds& after);

}  // namespace spindrift
