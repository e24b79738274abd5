#include "ui/playlist.hpp"

#include <fmt/core.h>

#include "io/embedded.hpp"
#include "io/text.hpp"
#include "scene/scene_reader.hpp"
#include "session/take.hpp"

namespace spindrift {
namespace {

class PlaylistReader {
 public:
  PlaylistReader(const Path& path, std::string_view bytes) : path_(path), document_(path, bytes) {}

  Playlist read() const {
    const Json& root = document_.root();
    check_keys(root, "", {"version", "items", "idle", "idle_seconds"});
    if (field(root, "", "version", 1.0) != 1)
      refuse("version", "must be 1; the file may be from a newer Spindrift");
    Playlist list{items("items"), items("idle"),
                  field(root, "", "idle_seconds", Playlist().idle_seconds)};
    if (list.items.empty()) refuse("items", R"(must list a scene, as in [{"scene": "drop"}])");
    if (list.idle_seconds <= 0) refuse("idle_seconds", "must be over 0");
    return list;
  }

 private:
  [[noreturn]] void refuse(const std::string& at, const std::string& why) const {
    throw InputError(fmt::format("{}: {}: {}", document_.locate(at), at, why));
  }

  void check_keys(const Json& json, const std::string& at,
                  const std::vector<std::string>& known) const {
    if (!json.is_object()) refuse(at, "must be an object, in { }");
    for (const auto& entry : json.items()) {
      if (std::count(known.begin(), known.end(), entry.key()) == 0)
        refuse(JsonDocument::member(at, excerpt(entry.key())),
               "unknown key" + suggest(entry.key(), known));
    }
  }

  template <class T>
  T field(const Json& json, const std::string& at, const char* key, const T& usual) const {
    try {
      return json.value(key, usual);
    } catch (const Json::exception&) {
      refuse(
          JsonDocument::member(at, key),
          fmt::format("is {}, but must be like {}", excerpt(json[key].dump()), Json(usual).dump()));
    }
  }

  std::vector<Playlist::Item> items(const char* key) const {
    std::vector<Playlist::Item> all;
    for (const Json& json : field(document_.root(), "", key, std::vector<Json>())) {
      const std::string at = JsonDocument::element(key, all.size());
      check_keys(json, at, {"scene", "caption", "set", "versus", "pinned"});
      const auto words = [&](const char* name) {
        return field(json, at, name, std::vector<std::string>());
      };
      Playlist::Item item{field(json, at, "scene", std::string()),
                          field(json, at, "caption", std::string()), words("set"), words("versus"),
                          words("pinned")};
      if (item.source.find_first_of("/.") != std::string::npos)
        item.source = absolute(path_.parent_path() / item.source);
      try {
        const Take take = is_take(item.source)
                              ? Take::read(item.source).with(item.assignments)
                              : Take::of(load_scene(item.source, item.assignments));
        take.scene(item.versus);
      } catch (const InputError& error) {
        refuse(at, error.what());
      }
      all.push_back(std::move(item));
    }
    return all;
  }

  Path path_;
  JsonDocument document_;
};

}  // namespace

Playlist Playlist::read(const Path& path) {
  const auto built_in = find_embedded(embedded_playlists(), path.string() + ".json");
  std::error_code ignored;
  if (built_in && !is_regular_file(path, ignored)) return PlaylistReader(path, *built_in).read();
  return PlaylistReader(path, read_file(path, kMostSceneBytes)).read();
}

}  // namespace spindrift
