#include "ui/preferences.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/input_error.hpp"
#include "io/json_document.hpp"

namespace spindrift {
namespace {

template <class Own, class Visit>
void for_each_preference(Own& own, const Visit& visit) {
  visit("tab", own.tab);
  visit("show_inspector", own.show_inspector);
  visit("shows_more", own.shows_more);
  visit("shows_keys", own.shows_keys);
  visit("snaps", own.snaps);
  visit("recent", own.recent);
  visit("has_seen_hints", own.has_seen_hints);
  visit("pinned", own.pinned);
  visit("mesh_format", own.mesh_format);
  visit("particle_format", own.particle_format);
  visit("video_format", own.video_format);
  visit("records_panels", own.records_panels);
  visit("records_cursor", own.records_cursor);
  visit("rewind_megabytes", own.rewind_megabytes);
}

}  // namespace

Path settings_folder() {
  return xdg_folder("XDG_CONFIG_HOME", ".config");
}

Path takes_folder() {
  const Path state = xdg_folder("XDG_STATE_HOME", ".local/state");
  return state.empty() ? state : state / "takes";
}

Preferences Preferences::read(const Path& path) {
  Preferences own;
  std::error_code ignored;
  if (!exists(path, ignored)) return own;
  const Json json = JsonDocument(path, read_file(path, 1 << 20)).root();
  if (!json.contains("version") || json["version"] != 1)
    throw InputError(path.string() + ": its version must be 1; it may be from a newer Spindrift");
  for_each_preference(own, [&](const char* key, auto& value) {
    try {
      value = json.value(key, value);
    } catch (const Json::exception&) {
      throw InputError(
          fmt::format("{}: {}: must be like {}", path.string(), key, Json(value).dump()));
    }
  });
  if (json.contains("window") && json["window"].is_string())
    own.window = parse_size(json["window"].get<std::string>());
  own.rewind_megabytes = std::clamp(own.rewind_megabytes, 0, 1 << 16);
  for (std::string* format : {&own.mesh_format, &own.particle_format, &own.video_format})
    std::erase_if(*format, [](unsigned char letter) { return std::isalnum(letter) == 0; });
  return own;
}

void Preferences::note_recent(const Path& path) {
  constexpr std::size_t kMost = 6;
  std::error_code error;
  const std::string whole = canonical(path, error);
  if (error || !is_regular_file(path, error)) return;
  std::erase(recent, whole);
  recent.insert(recent.begin(), whole);
  recent.resize(std::min(recent.size(), kMost));
}

void Preferences::write(const Path& path) const {
  Json json{{"version", 1}};
  if (window) json["window"] = fmt::format("{}x{}", window->width, window->height);
  for_each_preference(*this, [&](const char* key, const auto& value) { json[key] = value; });
  std::filesystem::create_directories(path.parent_path());
  write_file(path, json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
}

}  // namespace spindrift
