#include "scene/scene_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/embedded.hpp"
#include "io/files.hpp"
#include "io/json_document.hpp"
#include "io/text.hpp"
#include "scene/geometry.hpp"
#include "scene/matter.hpp"
#include "scene/parameters.hpp"
#include "scene/probe_data.hpp"
#include "scene/tracks.hpp"
#include "scene/validation.hpp"

namespace spindrift {
namespace {

[[noreturn]] void refuse(const std::string& path, const Json& value, const std::string& rule) {
  throw SceneError(path, fmt::format("is {}, but must be {}", excerpt(value.dump()), rule));
}

std::optional<Value> joined(const Json& words) {
  std::string list;
  for (const Json& word : words) {
    if (!word.is_string()) return std::nullopt;
    list += (list.empty() ? "" : ",") + word.get<std::string>();
  }
  return list;
}

void read_value(const std::string& path, const Json& json, Parameter parameter) {
  parameter.key = path;
  const std::optional<Value> value =
      parameter.kind == Parameter::Kind::words && json.is_array() ? joined(json) : value_in(json);
  value ? parameter.set(*value) : refuse(path, json, parameter.rule());
}

// Reads the keys of one object. A parameter whose key has a dot is in an object inside it.
// `others` are keys that the caller reads itself.
void read_object(const std::string& path, const Json& json, const Parameters& parameters,
                 const std::vector<std::string>& others = {}) {
  if (!json.is_object()) refuse(path, json, "an object, in { }");
  std::map<std::string, Parameters> groups;
  for (Parameter parameter : parameters) {
    const std::string group = parameter.key.substr(0, parameter.key.find('.'));
    parameter.key.erase(0, group.size() + 1);
    groups[group].push_back(std::move(parameter));
  }

  for (const auto& [key, value] : json.items()) {
    const std::string at = JsonDocument::member(path, key);
    if (std::count(others.begin(), others.end(), key) > 0) continue;
    const auto group = groups.find(key);
    if (group == groups.end()) {
      std::vector<std::string> known = others;
      for (const auto& entry : groups) known.push_back(entry.first);
      throw SceneError(JsonDocument::member(path, excerpt(key)),
                       fmt::format("unknown key \"{}\"{}", excerpt(key), suggest(key, known)));
    }
    const Parameter& first = group->second.front();
    first.key.empty() ? read_value(at, value, first) : read_object(at, value, group->second);
  }

  for (const Parameter& parameter : parameters) {
    if (!parameter.required || json.contains(parameter.key)) continue;
    throw SceneError(path, fmt::format("needs \"{}\": {}", parameter.key, parameter.rule()));
  }
}

// A preset comes first, and the other keys change it.
template <class Item>
void read_with_preset(const std::string& path, const Json& json, std::span<const Item> presets,
                      Item& item) {
  const auto put = [&](const Value& name) {
    for (const Item& preset : presets) {
      if (Value(preset.name) == name) item = preset;
    }
  };
  if (json.contains("preset")) {
    read_value(path + ".preset", json["preset"],
               {.key = "",
                .kind = Parameter::Kind::choice,
                .choices = names_of(presets),
                .get = [&] { return Value(item.name); },
                .put = put});
  }
  read_object(path, json, parameters_of(item), {"preset"});
}

template <class Item>
void read_item(const std::string& path, const Json& json, Item& item);

// `within` is the path of `root`.
template <class Item, class Read = decltype(&read_item<Item>)>
void read_list(const Json& root, const std::string& key, std::size_t most, std::vector<Item>& items,
               const std::string& within = "", const Read& read = &read_item<Item>) {
  if (!root.contains(key)) return;
  const Json& list = root[key];
  const std::string path = JsonDocument::member(within, key);
  if (!list.is_array()) refuse(path, list, "a list, in [ ]");
  if (list.size() > most) {
    throw SceneError(path, fmt::format("lists {}, but the limit is {}", list.size(), most));
  }
  items.assign(list.size(), Item());
  for (std::size_t i = 0; i < items.size(); ++i)
    read(JsonDocument::element(path, i), list[i], items[i]);
}

// One of particles may leave out its box, which is then empty until its file has been read.
void read_block(const std::string& path, const Json& json, Block& block) {
  if (json.contains("file") && json["file"].is_string()) block.model.file = json["file"];
  const bool has_box = json.contains("min") || json.contains("max") || !block.is_from_particles();
  Parameters rows = parameters_of(block);
  rows[0].required = rows[1].required = has_box;
  if (!has_box) block.max = block.min;
  read_object(path, json, rows);
}

// After all else, since a key's rule is that of the parameter that it drives.
void read_tracks(const Json& root, Scene& scene) {
  const Parameters all = all_parameters(scene);
  const auto read_track = [&](const std::string& path, const Json& json, Track& track) {
    read_object(path, json, parameters_of(track), {"keys"});
    Parameter driven;
    try {
      driven = find_among(all, JsonDocument::path_in(track.parameter));
    } catch (const InputError& error) {
      throw SceneError(path + ".parameter", error.what());
    }
    track.parameter = driven.key;
    read_list(json, "keys", kMostKeyframes, track.keys, path,
              [&](const std::string& at, const Json& given, TrackKey& key) {
                key.value = driven.get();
                read_object(at, given, parameters_of(key, driven));
              });
  };
  read_list(root, "tracks", kMostTracks, scene.tracks, "", read_track);
}

template <class Item>
void read_item(const std::string& path, const Json& json, Item& item) {
  if (json.contains("shape") && std::is_same_v<Item, Obstacle>) {
    // An obstacle's other keys depend on its shape.
    read_value(path + ".shape", json["shape"], parameters_of(item).front());
  }
  if constexpr (requires { item.choreography; }) {
    read_object(path, json, parameters_of(item), {"keyframes"});
    read_list(json, "keyframes", kMostKeyframes, item.choreography.keyframes, path);
  } else if constexpr (std::is_same_v<Item, Fluid>) {
    read_with_preset(path, json, fluid_presets(), item);
  } else if constexpr (std::is_same_v<Item, Substance>) {
    read_with_preset(path, json, substance_presets(), item);
  } else {
    read_object(path, json, parameters_of(item));
  }
}

// First of all, because a newer file may break any other rule.
void check_version(const Json& root) {
  if (!root.contains("version")) return;
  const Json& version = root["version"];
  if (version.is_number() && version > kSceneVersion) {
    throw SceneError("version",
                     fmt::format("is {}, from a newer Spindrift; this one reads up to version {}",
                                 version.dump(), kSceneVersion));
  }
  if (version != kSceneVersion) refuse("version", version, std::to_string(kSceneVersion));
}

Scene read_scene(const Json& root) {
  check_version(root);
  Scene scene;
  // First, so that what "render" says of the first fluid's look has the last word.
  read_list(root, "fluids", kMostFluids, scene.fluids);
  if (scene.fluids.empty()) check_matter(scene);  // which says so
  read_object("", root, parameters_of(scene),
              {"version", "container", "fluids", "blocks", "obstacles", "probes", "more_boxes",
               "emitters", "drains", "fields", "lamps", "substances", "camera_keys", "inlets",
               "outlets", "wave_makers", "absorbers", "tracks", "$schema"});
  if (root.contains("container") && !root["container"].is_null()) {
    read_item("container", root["container"], scene.container.emplace());
  }
  read_list(root, "substances", kMostSubstances, scene.substances);
  read_list(root, "blocks", kMostBlocks, scene.blocks, "", &read_block);
  read_list(root, "obstacles", kMostObstacles, scene.obstacles);
  read_list(root, "probes", kMostProbes, scene.probes);
  read_list(root, "more_boxes", kMostBoxes, scene.more_boxes);
  read_list(root, "emitters", kMostSources, scene.emitters);
  read_list(root, "drains", kMostSources, scene.drains);
  read_list(root, "fields", kMostSources, scene.fields);
  read_list(root, "lamps", kMostLamps, scene.lamps);
  read_list(root, "inlets", kSides.size(), scene.flume.inlets);
  read_list(root, "outlets", kSides.size(), scene.flume.outlets);
  read_list(root, "wave_makers", kSides.size(), scene.flume.wave_makers);
  read_list(root, "absorbers", kSides.size(), scene.flume.absorbers);
  read_list(root, "camera_keys", kMostKeyframes, scene.camera_keys);
  read_tracks(root, scene);
  validate(scene);
  return scene;
}

// Finds a bad file now rather than in the middle of a run.
void find_measurements(const Scene& scene) {
  for (std::size_t i = 0; i < scene.probes.size(); ++i) {
    try {
      measurements_for(scene.probes[i], scene.carried);
    } catch (const InputError& error) {
      throw SceneError(fmt::format("probes[{}].data", i), error.what());
    }
  }
}

}  // namespace

std::optional<Value> value_in(const Json& json) {
  const auto is_number = [](const Json& part) { return part.is_number(); };
  if (json.is_boolean()) return json.get<bool>();
  if (json.is_number()) return json.get<double>();
  if (json.is_string()) return json.get<std::string>();
  if (!json.is_array() || json.size() != 3 || !std::all_of(json.begin(), json.end(), is_number))
    return std::nullopt;
  return glm::dvec3(json[0].get<double>(), json[1].get<double>(), json[2].get<double>());
}

Scene parse_scene(const std::string& source, std::string_view bytes,
                  std::span<const std::string> assignments, const CarriedFiles& carried) {
  JsonDocument document(source, bytes);
  for (const std::string& assignment : assignments) document.assign(assignment);
  try {
    Scene scene = read_scene(document.root());
    scene.source = source;
    scene.carried = carried;
    for (const std::string& assignment : assignments) {
      if (assignment.starts_with("spacing=")) scene.auto_spacing = false;
      std::erase_if(scene.tracks, [&](const Track& track) {  // or it would have the last word
        return track.parameter == JsonDocument::path_in(assignment);
      });
    }
    animate(scene, 0);
    for_each_file(scene, [&](std::string& file) {
      file = std::filesystem::absolute(Path(source).parent_path() / file);
    });
    find_measurements(scene);
    load_geometry(scene);
    const auto is_placed_now = [](const Block& block) { return block.particles != nullptr; };
    if (std::any_of(scene.blocks.begin(), scene.blocks.end(), is_placed_now)) validate(scene);
    return scene;
  } catch (const SceneError& error) {
    throw InputError(fmt::format("{}: {}", document.locate(error.path), error.what()));
  }
}

std::vector<std::string> built_in_scene_names() {
  std::vector<std::string> names;
  for (const EmbeddedFile& file : embedded_scenes()) names.push_back(Path(file.name).stem());
  return names;
}

std::string built_in_description(const std::string& name) {
  return JsonDocument(name, find_embedded(embedded_scenes(), name + ".json").value_or("{}"))
      .root()
      .value("description", "");
}

Scene built_in_scene(const std::string& name, std::span<const std::string> assignments) {
  const auto bytes = find_embedded(embedded_scenes(), name + ".json");
  if (!bytes) {
    throw InputError(fmt::format("{}: there is no such file or built-in scene{}", name,
                                 suggest(name, built_in_scene_names())));
  }
  return parse_scene(name, *bytes, assignments);
}

Scene load_scene(const std::string& name, std::span<const std::string> assignments) {
  std::error_code ignored;
  const auto status = std::filesystem::status(name, ignored);
  const bool is_file = exists(status) && !is_directory(status);
  if (!is_file && name.find_first_of("/.") == std::string::npos) {
    return built_in_scene(name, assignments);
  }
  return parse_scene(name, read_file(name, kMostSceneBytes), assignments);
}

}  // namespace spindrift
