// spindrift params: the parameter table, as text or as docs/parameters.md.
#include <fmt/core.h>

#include <set>

#include "cli/options.hpp"
#include "scene/parameters.hpp"

namespace spindrift {

int list_parameters(bool as_markdown) {
  // A scene with one of everything, at its defaults. These shapes have every key between them.
  Scene scene;
  scene.container.emplace();
  scene.fluids.emplace_back();
  scene.substances.emplace_back();
  scene.blocks.emplace_back();
  scene.probes.emplace_back();
  scene.more_boxes.emplace_back();
  for (const Shape shape : {Shape::box, Shape::cylinder, Shape::mesh, Shape::terrain})
    scene.obstacles.emplace_back().shape = shape;
  scene.obstacles[0].choreography.keyframes.emplace_back();
  scene.container->choreography.keyframes.emplace_back();
  scene.emitters.emplace_back();
  scene.drains.emplace_back();
  scene.fields.emplace_back();

  if (as_markdown) {
    fmt::print(
        "# Parameters\n\nEach key works in a [scene file](scenes.md) and with `--set`. This page "
        "is "
        "the output of\n`spindrift params --markdown`.\n\n"
        "| Key | Default | Allowed | Meaning |\n|---|---|---|---|\n");
  }
  std::set<std::string> listed;
  for (const Parameter& parameter : all_parameters(scene)) {
    std::string key = parameter.key;
    if (const std::size_t bracket = key.find('['); bracket != std::string::npos)
      key[bracket + 1] = '0';
    if (!listed.insert(key).second) continue;
    const std::string value = parameter.required ? "(required)" : to_text(parameter.get());
    if (as_markdown) {
      fmt::print("| `{}` | {} | {} | {} |\n", key, value, parameter.rule(), parameter.help);
    } else {
      fmt::print("{} = {}\n    {}\n    Must be {}.\n", key, value, parameter.help,
                 parameter.rule());
    }
  }
  return kDone;
}

}  // namespace spindrift
