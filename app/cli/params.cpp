// spindrift params: the parameter table, as text or as docs/parameters.md.
#include <fmt/core.h>

#include <set>

#include "cli/options.hpp"
#include "scene/parameters.hpp"
#include "scene/schema.hpp"

namespace spindrift {

int print_schema() {
  fmt::print("{}\n", scene_schema().dump(1));
  return kDone;
}

int list_parameters(bool as_markdown) {
  Scene scene = scene_of_everything();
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
    const std::string usual =
        parameter.kind == Parameter::Kind::words ? "[]" : to_text(parameter.get());
    const std::string value = parameter.required ? "(required)" : usual;
    const std::string rule = key.ends_with("].value") ? "as for its parameter" : parameter.rule();
    if (as_markdown) {
      fmt::print("| `{}` | {} | {} | {} |\n", key, value, rule, parameter.help);
    } else {
      fmt::print("{} = {}\n    {}\n    Must be {}.\n", key, value, parameter.help, rule);
    }
  }
  return kDone;
}

}  // namespace spindrift
