#include "scene/scene_writer.hpp"

#include <algorithm>

#include "io/carried_files.hpp"
#include "io/height_picture.hpp"
#include "io/json_document.hpp"
#include "scene/geometry.hpp"
#include "scene/parameters.hpp"
#include "scene/tracks.hpp"

namespace spindrift {
namespace {

Json value_of(const Parameter& parameter) {
  const Json json = to_json(parameter.get());
  if (parameter.kind == Parameter::Kind::words) return words_in(json);
  return parameter.kind == Parameter::Kind::integer ? Json(json.get<int>()) : json;
}

// Like dump(2), but with each vector on one line.
std::string pretty(const Json& json, const std::string& indent) {
  if (!json.is_structured() || json.empty()) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
  }
  const bool one_line = json.is_array() && json[0].is_primitive();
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

Json to_json(const Value& value) {
  const auto convert = [&]<class T>(const T& held) -> Json {
    if constexpr (std::is_same_v<T, glm::dvec3>)
      return {held.x, held.y, held.z};
    else
      return held;
  };
  return std::visit(convert, value);
}

std::string scene_to_json(Scene scene, const Path& folder) {
  animate(scene, 0);
  if (!folder.empty())
    for_each_file(scene,
                  [&](std::string& file) { file = std::filesystem::proximate(file, folder); });
  Json root{{"version", kSceneVersion}};
  for (const Parameter& parameter : all_parameters(scene)) {
    std::string pointer = '/' + parameter.key;
    std::erase(pointer, ']');
    std::replace(pointer.begin(), pointer.end(), '[', '/');
    std::replace(pointer.begin(), pointer.end(), '.', '/');
    root[Json::json_pointer(pointer)] = value_of(parameter);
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
  for_each_file(scene, [&](std::string& file) {
    const SharedBytes carried = scene.carried.find(file);
    if (!carried) return;
    file = claim_unused_path(folder / (path.stem().string() + '-' + Path(file).stem().string()),
                             ending_of(file));
    write_file(file, *carried);
  });
  write_file(path, scene_to_json(std::move(scene), folder));
}

}  // namespace spindrift
