#include "ui/state_file.hpp"

#include "io/json_document.hpp"
#include "scene/items.hpp"
#include "scene/scene_writer.hpp"
#include "ui/plane_handle.hpp"
#include "ui/region_handles.hpp"
#include "ui/source_handles.hpp"

namespace spindrift {

std::string describe_state(Interface& interface, const glm::dvec2& picture,
                           std::optional<std::size_t> highlighted) {
  Sandbox& sandbox = interface.sandbox;
  const Frame& frame = *sandbox.frame();
  const auto place = [&](const glm::dvec3& point) {
    const glm::dvec3 world = frame.stage.origin + point;
    const glm::dvec2 cursor = sandbox.camera.pixel_of(point, picture);
    return Json{{"position", {world.x, world.y, world.z}}, {"cursor", {cursor.x, cursor.y}}};
  };
  const auto index = [](std::optional<std::size_t> value) { return value ? Json(*value) : Json(); };
  Scene scene = sandbox.scene();
  scene.camera = sandbox.director.settings(scene);
  const std::optional<glm::dvec3> knob = plane_knob(sandbox);

  Json state{
      {"version", 1},
      {"frames", ImGui::GetFrameCount()},
      {"time", frame.time},
      {"steps", sandbox.news().statistics.steps},
      {"paused", sandbox.paused()},
      {"particles", frame.particles.size()},
      {"greatest_speed", frame.greatest_speed},
      {"water", place(frame.water.centre())},
      {"obstacles", Json::array()},
      {"highlighted", index(highlighted)},
      {"selected", index(sandbox.selection.in(ItemList::obstacles))},
      {"chosen", Json::array()},
      {"handles", Json::array()},
      {"rows", interface.rows},
      {"probes", Json::array()},
      {"recorded_frames", sandbox.capture.recording() != nullptr
                              ? Json(sandbox.capture.recording()->frames())
                              : Json()},
      {"withheld_pairs", sandbox.news().statistics.withheld},
      {"fine_particles", sandbox.news().two_scale.fine_particles},
      {"step_levels", sandbox.news().two_scale.levels},
      {"region_handles", Json::array()},
      {"source_handles", Json::array()},
      {"spray_particles", frame.spray.size()},
      {"substances", sandbox.news().substances},
      {"triangles", frame.mesh ? frame.mesh->facets.size() : 0},
      {"exported_frames", sandbox.news().exported_frames.value_or(0)},
      {"loading", sandbox.opener.is_loading()},
      {"water_resolution", interface.water_resolution},
      {"take", sandbox.playback.take_file().string()},
      {"take_end", sandbox.news().end},
      {"seeking", sandbox.news().is_seeking},
      {"state_hash", sandbox.news().state_hash},
      {"versus", sandbox.playback.versus()},
      {"export_progress", sandbox.capture.film_export() != nullptr
                              ? Json(sandbox.capture.film_export()->progress())
                              : Json()},
      {"caption", interface.presenter.caption()},
      {"plane_handle", knob ? place(*knob) : Json()},
      {"flow_strokes", frame.flow ? frame.flow->strokes.size() : 0},
      {"idle", interface.presenter.is_idle()},
      {"samples", interface.samples},
      {"stage_seconds", sandbox.news().stages},
      {"pass_seconds", interface.pass_seconds},
      {"notices", Json::array()},
      {"warnings", sandbox.news().warnings},
      {"branches", sandbox.news().branches.size()},
      {"controls", Json::object()},
      {"scene", Json::parse(scene_to_json(scene))},
  };
  for (const FrameObstacle& obstacle : frame.obstacles) {
    state["obstacles"].push_back(place(obstacle.pose.centre));
  }
  for (const SceneItem item : sandbox.selection.items()) state["chosen"].push_back(path_of(item));
  for (const std::vector<glm::dvec2>& line : interface.handles.lines(picture)) {
    const glm::dvec2 end =
        line.empty() ? glm::dvec2(0) : line[line.size() > 2 ? line.size() / 8 : 1];
    state["handles"].push_back(line.empty() ? Json() : Json{{"cursor", {end.x, end.y}}});
  }
  for (const RegionHandle& handle : region_handles(sandbox))
    state["region_handles"].push_back(place(handle.point));
  for (const SourceHandle& handle : source_handles(sandbox))
    state["source_handles"].push_back(place(handle.point));
  for (const Probe& probe : scene.probes) {
    const Logbook::Entry& curves = sandbox.playback.history.probes.of(probe);
    const Pose ride = frame.ride_of(state["probes"].size());
    Json& entry = state["probes"].emplace_back(place(ride.to_world(probe.at - frame.stage.origin)));
    entry["value"] = curves.readings[0].empty() ? Json() : Json(curves.readings[0].back().y);
    entry["measurements"] = curves.measured.size();
    entry["theory"] = curves.theory.empty() ? Json() : Json(curves.theory.back().y);
  }
  for (const Notice& notice : sandbox.notices.shown) state["notices"].push_back(notice.text);
  for (const auto& [name, box] : interface.gui.marks()) {
    state["controls"][name] = {box.x, box.y, box.z, box.w};
  }
  return state.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace spindrift
