#include "ui/opener.hpp"

#include <fmt/core.h>
#include "io/height_picture.hpp"
#include "scene/probe_data.hpp"
#include "scene/scene_reader.hpp"
#include "scene/templates.hpp"
#include "session/kept_water.hpp"
#include "ui/additions.hpp"
#include "ui/edits.hpp"

namespace spindrift {

bool Opener::open(const std::string& source, const std::vector<std::string>& assignments,
                  const std::vector<std::string>& versus) {
  return in_background([this, source, assignments, versus] {
    Opening opening;
    if (is_take(source)) opening.take = Take::read(source).with(assignments);
    if (opening.take && !versus.empty()) opening.take->versus = versus;
    opening.scene = opening.take ? opening.take->scene() : load_scene(source, assignments);
    return [this, opening, versus] { sandbox_.open(opening, versus); };
  });
}

void Opener::reload(const std::vector<std::string>& assignments) {
  in_background([this, assignments, source = sandbox_.scene().source] {
    return [this, scene = load_scene(source, assignments)] {
      sandbox_.open({scene}, sandbox_.playback.versus(), Sandbox::View::kept);
      sandbox_.notices.tell("Opened " + scene.source + " again");
    };
  });
}

void Opener::start_new(const std::string& template_name) {
  sandbox_.notices.attempt([&] {
    sandbox_.playback.set_paused(true);
    sandbox_.open({new_scene(template_name)}, {});
    sandbox_.notices.tell("Press A to add things, and Space to let the water run");
  });
}

void Opener::keep_water() {
  const auto change = std::make_shared<Rebuild>();
  const std::shared_future<void> looked = sandbox_.playback.thread.look_at(
      [change](const Session& session) { *change = starting_from(session); });
  in_background([this, change, looked, take = sandbox_.playback.take_file()] {
    looked.get();
    return [this, change, take] {
      if (take == sandbox_.playback.take_file() && sandbox_.restart_with(*change))
        sandbox_.notices.tell("The scene now starts with this water");
    };
  });
}

void Opener::restore_crashed() {
  sandbox_.notices.attempt([&] {
    const Take take = Take::read(sandbox_.playback.shelf.crashed());
    sandbox_.open({take.scene(), take}, {});
    sandbox_.seek(take.end);
  });
  sandbox_.playback.shelf.forget_crashed();
}

bool Opener::open_scene_of(const Path& take) {
  return in_background([this, take] {
    const Take whole = Take::read(take);
    return [this, scene = whole.edited(whole.scene()), versus = whole.versus] {
      sandbox_.open({.scene = scene, .is_saved = false}, versus);
    };
  });
}

bool Opener::in_background(std::function<Continuation()> work) {
  constexpr std::chrono::milliseconds kPatience(100);
  std::future<Continuation> result = std::async(std::launch::async, std::move(work));
  if (result.wait_for(kPatience) == std::future_status::ready)
    return sandbox_.notices.attempt([&] { result.get()(); });
  loading_.push_back(std::move(result));
  return true;
}

void Opener::update() {
  while (is_loading() &&
         loading_.front().wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
    sandbox_.notices.attempt([&] { loading_.front().get()(); });
    loading_.pop_front();
  }
}

bool Opener::import(const Path& model_or_picture) {
  return in_background([this, scene = sandbox_.scene(), model_or_picture] {
    const Path path = std::filesystem::absolute(model_or_picture);
    const Obstacle obstacle =
        is_picture(path) ? new_terrain(scene, path) : new_mesh(scene, {.file = path});
    return [this, obstacle] { add_obstacle(sandbox_, obstacle); };
  });
}

bool Opener::light_by(const Path& panorama) {
  return sandbox_.act(
      SetParameter{"render.environment", std::filesystem::absolute(panorama).string()});
}

bool Opener::compare_with(const Path& path) {
  return sandbox_.notices.attempt([&] {
    const MeasurementTable table(path);
    const std::optional<std::size_t> selected = sandbox_.selection.in(ItemList::probes);
    bool is_used = false;
    for (std::size_t i = 0; i < sandbox_.scene().probes.size(); ++i) {
      Probe probe = sandbox_.scene().probes[i];
      if (selected ? selected != i : !table.has_column(probe.name)) continue;
      probe.data = std::filesystem::absolute(path);
      probe.column.clear();
      measurements_for(probe, {});  // a bad file leaves the probe as it is
      sandbox_.act(SetParameter{fmt::format("probes[{}].data", i), std::string()});
      sandbox_.act(SetParameter{fmt::format("probes[{}].column", i), probe.column});
      is_used = sandbox_.act(SetParameter{fmt::format("probes[{}].data", i), probe.data});
    }
    if (!is_used)
      throw InputError(path.string() +
                       ": no column is called by a probe's name; choose a probe first");
  });
}

}  // namespace spindrift
