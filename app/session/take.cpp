#include "session/take.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/carried_files.hpp"
#include "io/exact_geometry.hpp"
#include "io/mesh_file.hpp"
#include "io/text.hpp"
#include "scene/geometry.hpp"
#include "scene/parameters.hpp"
#include "scene/scene_reader.hpp"
#include "scene/scene_writer.hpp"
#include "scene/tracks.hpp"

namespace spindrift {
namespace {

// A take may name no file but its own.
void check_files_in(const Json& json, const CarriedFiles& carried, std::string_view key = "") {
  if (json.is_string() && names_a_file(key) && !json.get_ref<const std::string&>().empty() &&
      !carried.find(json))
    throw InputError(fmt::format("names {}, a file that it does not carry", excerpt(json.dump())));
  if (!json.is_structured()) return;
  const bool is_set = json.contains("key") && json["key"].is_string();
  for (const auto& [name, part] : json.items())
    check_files_in(part, carried,
                   is_set && name == "value" ? json["key"].get<std::string>() : name);
}

// Puts a file among `files`, and gives `name` the name that it has there. It may be one of `known`
// already. `exact` is what to keep in place of the file's own bytes, or null.
void carry(std::string& name, SharedBytes exact, const CarriedFiles& known, CarriedFiles& files) {
  if (name.empty() || files.find(name)) return;
  if (const SharedBytes bytes = known.find(name)) {
    files.by_name.emplace(name, bytes);
    return;
  }
  const bool is_exact = exact || is_mesh_file(name);
  if (!exact)
    exact = std::make_shared<const std::string>(
        is_exact ? pack_faces(read_model(name)) : read_file(name, RecordReader::kMostBytes));
  name = files.add(is_exact ? Path(name).replace_extension(".exact") : Path(name), exact);
}

void carry(Obstacle& obstacle, const CarriedFiles& known, CarriedFiles& files) {
  carry(obstacle.model.file, obstacle.mesh ? obstacle.mesh->exact : nullptr, known, files);
  if (std::exchange(obstacle.is_sculpted, false)) obstacle.landscape.file = "terrain";
  if (obstacle.landscape.file.empty()) return;
  carry(obstacle.landscape.file,
        obstacle.heights ? std::make_shared<const std::string>(pack_heights(*obstacle.heights))
                         : nullptr,
        known, files);
}

Json line_of(const std::string& text) {
  return JsonDocument("its JSON", text).root();
}

void read_opening(Take& take, const Json& opening) {
  check_files_in(opening.at("scene"), take.files);
  take.scene_text = opening["scene"].dump();
  if (opening.contains("until")) take.until = TakeEvent::time_in(opening["until"]);
  take.versus = opening.value("versus", std::vector<std::string>());
  take.checkpoints_suit = opening.value("made_by", "");
  JsonDocument twin("its scene", take.scene_text);
  for (const std::string& assignment : take.versus) twin.assign(assignment);
  check_files_in(twin.root(), take.files);
}

}  // namespace

Take Take::of(Scene scene, std::optional<double> until, std::vector<std::string> versus) {
  Take take;
  take.source = scene.source;
  take.until = until;
  take.versus = std::move(versus);
  for (Obstacle& obstacle : scene.obstacles) carry(obstacle, scene.carried, take.files);
  for (Block& block : scene.blocks)
    carry(block.model.file, block.mesh ? block.mesh->exact : nullptr, scene.carried, take.files);
  for_each_file(scene, [&](std::string& file) { carry(file, nullptr, scene.carried, take.files); });
  scene.auto_spacing = false;
  take.scene_text = scene_to_json(std::move(scene));
  return take;
}

void Take::carry_files_of(Action& action, const Scene& scene) {
  if (auto* const add = std::get_if<AddObstacle>(&action))
    carry(add->obstacle, scene.carried, files);
  if (auto* const add = std::get_if<AddProbe>(&action))
    carry(add->probe.data, nullptr, scene.carried, files);
  if (auto* const set = std::get_if<SetParameter>(&action);
      set != nullptr && names_a_file(set->key)) {
    if (auto* const name = std::get_if<std::string>(&set->value))
      carry(*name, nullptr, scene.carried, files);
  }
}

Take Take::read(const Path& path) {
  RecordReader reader(path);
  Take take;
  take.source = path;
  std::size_t event_bytes = 0;
  std::size_t file_bytes = 0;
  const auto absorb = [&](Record record, std::size_t place) {
    const std::size_t end_of_line = record.bytes.find('\n');
    const std::string first_line = record.bytes.substr(
        0, record.kind == 'F' || record.kind == 'C' ? std::min<std::size_t>(end_of_line, 200) : 0);
    take.is_whole = record.kind == 'Z';
    (record.kind == 'F' ? file_bytes : event_bytes) += record.kind == 'C' ? 0 : record.bytes.size();
    if (event_bytes > kMostEventBytes || file_bytes > kMostFileBytes)
      throw InputError("it is past the limits of 256 MiB of events and 2 GiB of files");
    if (record.kind == 'F') {
      take.files.add(first_line, std::make_shared<const std::string>(
                                     std::move(record.bytes.erase(0, end_of_line + 1))));
    } else if (record.kind == 'S' && take.scene_text.empty()) {
      read_opening(take, line_of(record.bytes));
    } else if (record.kind == 'C' && !record.bytes.empty()) {
      take.append({TakeEvent::time_in(line_of(first_line)), TakeEvent::Checkpoint{place}});
    } else if (record.kind == 'E') {
      for (std::size_t at = 0, stop = 0; (stop = record.bytes.find('\n', at)) != std::string::npos;
           at = stop + 1) {
        const Json event = line_of(record.bytes.substr(at, stop - at));
        check_files_in(event, take.files);
        take.append(TakeEvent::from(event));
      }
    }
  };
  for (std::size_t place = reader.place(); std::optional<Record> record = reader.next();
       place = reader.place()) {
    try {
      absorb(std::move(*record), place);
    } catch (const InputError& error) {
      reader.refuse(fmt::format("is damaged, in the record at byte {}: {}", place, error.what()));
    } catch (const Json::exception&) {
      reader.refuse(fmt::format("is damaged: the record at byte {} has the wrong form", place));
    }
  }
  if (take.scene_text.empty()) reader.refuse("is cut short within its header, and holds no scene");
  take.is_whole = take.is_whole && !reader.is_cut();
  return take;
}

Scene Take::scene(std::span<const std::string> assignments) const {
  // Its own files are carried, so any other is one that has just been named, from here.
  Scene opening = parse_scene(Path(source).filename(), scene_text, assignments, files);
  opening.source = source;
  return opening;
}

Scene Take::edited(Scene opening, double before) const {
  opening.carried.add_all(files);
  for (auto command = commands.begin(); command != commands.lower_bound(before); ++command) {
    try {
      edit(opening, action_in(Json::parse(command->second), opening));
    } catch (const InputError&) {
      continue;  // as a replay does
    }
  }
  return opening;
}

Take Take::with(std::span<const std::string> assignments) const {
  if (assignments.empty()) return *this;
  std::vector<std::string> paths;
  for (const std::string& assignment : assignments)
    paths.push_back(JsonDocument::path_in(assignment));
  const auto is_set = [&](std::string_view start) {
    return std::any_of(paths.begin(), paths.end(),
                       [&](const std::string& path) { return path.starts_with(start); });
  };
  Scene changed = scene(assignments);
  // The hand is measured in spacings, and must stay as large.
  const double finer = Json::parse(scene_text).value("spacing", changed.spacing) / changed.spacing;
  const auto resized = [&](double radius) { return std::clamp(radius * finer, 1.0, 100.0); };
  if (!is_set("interaction.stir_radius"))
    changed.interaction.stir_radius = resized(changed.interaction.stir_radius);

  Take other = of(changed, until, versus);
  other.files.add_all(files);
  other.is_whole = is_whole;
  const bool moves_camera = is_set("camera.target") || is_set("camera.distance") ||
                            is_set("camera.yaw") || is_set("camera.pitch") || is_set("camera.fov");
  const Parameters rows = all_parameters(changed);
  const auto only_shows = [&](const std::string& path) {
    return std::any_of(rows.begin(), rows.end(), [&](const Parameter& row) {
      return row.key == path && row.effect == Effect::shows;
    });
  };
  if (std::all_of(paths.begin(), paths.end(), only_shows))
    other.checkpoints_suit = checkpoints_suit;
  for (TakeEvent event : log()) {
    if (moves_camera && std::holds_alternative<CameraSettings>(event.what)) continue;
    if (auto* const command = std::get_if<TakeEvent::Do>(&event.what)) {
      Json action = Json::parse(command->action);
      if (!leave_out(action, paths)) continue;
      if (action["do"] == "set" && action["key"] == "interaction.stir_radius" &&
          action["value"].is_number())
        action["value"] = resized(action["value"]);
      command->action = action.dump();
    }
    other.append(event);
  }
  other.end = end;
  return other;
}

// It moves between two records that are close in time, and otherwise waits at the first.
std::optional<CameraSettings> Take::recorded_camera(double time) const {
  constexpr double kLongestMove = 0.2;  // s
  if (cameras.empty()) return std::nullopt;
  const auto after = cameras.upper_bound(time);
  if (after == cameras.begin()) return after->second;
  const auto& [start, from] = *std::prev(after);
  if (after == cameras.end() || after->first - start > kLongestMove) return from;
  const CameraSettings& to = after->second;
  const double t = (time - start) / (after->first - start);
  return CameraSettings{glm::mix(from.target, to.target, t),
                        std::lerp(from.distance, to.distance, t),
                        from.yaw + t * std::remainder(to.yaw - from.yaw, 360.0),
                        std::lerp(from.pitch, to.pitch, t), std::lerp(from.fov, to.fov, t)};
}

Camera Take::camera_at(double time, const Scene& scene, const Stage& stage, double aspect) const {
  Camera camera = scene.camera_keys.empty()
                      ? camera_for(recorded_camera(time).value_or(scene.camera), stage, aspect)
                      : camera_along(scene.camera_keys, time, stage, aspect);
  camera.yaw += scene.camera.turntable * time;
  camera.is_orthographic = scene.camera.is_orthographic;
  return camera;
}

std::vector<std::pair<double, double>> Take::frame_times(const Scene& opening,
                                                         double before) const {
  constexpr std::size_t kMostFrames = 20'000'000;
  std::vector<std::pair<double, double>> times;
  double interval = opening.playback.speed / opening.playback.fps;
  double start = 0;
  double count = 0;  // of frames since then
  Scene keyed = opening;
  for (auto command = commands.begin(); times.size() < kMostFrames; ++count) {
    const double time = start + count * interval;
    if (time >= before * (1 - 1e-9)) break;
    const auto go_on_at = [&](double speed) {
      interval = std::clamp(speed, 1e-3, 1e3) / opening.playback.fps;
      start = time;
      count = 0;
    };
    for (; command != commands.end() && command->first <= time; ++command) {
      if (command->second.find(R"("do":"tracks")") != std::string::npos)
        keyed = edited(opening, std::nextafter(time, before));
      if (command->second.find("playback.speed") == std::string::npos) continue;
      Json action = Json::parse(command->second);
      if (action["key"] == "playback.speed" && action["value"].is_number())
        go_on_at(action["value"]);
    }
    if (const Track* const track = track_of(keyed, "playback.speed"))
      go_on_at(std::get<double>(value_at(*track, Parameter::Kind::number, time)));
    times.emplace_back(time, interval);
  }
  return times;
}

}  // namespace spindrift
