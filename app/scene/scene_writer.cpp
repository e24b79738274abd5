#include "scene/scene_writer.hpp"

#include <algorithm>

#include "io/height_picture.hpp"
#include "io/json_document.hpp"
#include "scene/geometry.hpp"
#include "scene/parameters.hpp"

namespace spindrift {
namespace {

Json to_json(const Parameter& parameter) {
  const auto convert = [&]<class T>(const T& value) -> Json {
    if constexpr (std::is_same_v<T, glm::dvec3>)
      return {value.x, value.y, value.z};
    else
      return value;
  };
  const Json json = std::visit(convert, parameter.get());
  return parameter.kind == Parameter::Kind::integer ? Json(json.get<int>()) : json;
}

// Like dump(2), but with each vector on one line.
std::string pretty(const Json& json, const std::string& indent) {
  if (!json.is_structured() || json.empty()) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
  }
  const bool one_line = json.is_array() && json[0].is_number();
  const std::string inner = indent + "  ";
  std::string text;
  for (const auto& [key, value] : json.items()) {
    if (!text.empty()) text += one_line ? ", " : ",";
    if (!one_line) text += inner;
    if (json.is_object()) text += '"' + key + "\": ";
    text += pretty(value, inner);
  }
  if (!one_line) text += indent;
  return json.is_object() ? '{' + text + '}' : '[' + text + ']';
}

}  // namespace

std::string scene_to_json(Scene scene, const Path& folder) {
  if (!folder.empty())
    for_each_file(scene,
                  [&](std::string& file) { file = std::filesystem::proximate(file, folder); });
  Json root{{"version", kSceneVersion}};
  for (const Parameter& parameter : all_parameters(scene)) {
    std::string pointer = '/' + parameter.key;
    std::erase(pointer, ']');
    std::replace(pointer.begin(), pointer.end(), '[', '/');
    std::replace(pointer.begin(), pointer.end(), '.', '/');
    root[Json::json_pointer(pointer)] = to_json(parameter);
  }
  return pretty(root, "\n") + '\n';
}

void save_scene(Scene scene, const Path& path) {
  check_writable(path);
  const Path folder = std::filesystem::absolute(path).parent_path();
  for (Obstacle& terrain : scene.obstacles) {
    if (!terrain.is_sculpted) continue;
    terrain.landscape.file =
        claim_unused_path(folder / (path.stem().string() + "-terrain"), ".png");
    write_heights(terrain.landscape.file, *terrain.heights);
  }
  write_file(path, scene_to_json(std::move(scene), folder));
}

}  // namespace spindrift
