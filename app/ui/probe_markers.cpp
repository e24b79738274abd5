#include "ui/probe_markers.hpp"

#include "ui/wire.hpp"

namespace spindrift {
namespace {

// A gauge from the floor to the top of the stage, a line across the floor, or a point.
struct Marker {
  glm::dvec3 from, to;
};

std::optional<Marker> marker_of(std::size_t index, const Sandbox& sandbox) {
  const Probe& probe = sandbox.scene().probes[index];
  if (!probe.is_visible || (!probe.has_place() && probe.kind != ProbeKind::front))
    return std::nullopt;
  const Stage& stage = sandbox.frame()->stage;
  const Pose ride = sandbox.frame()->ride_of(index);
  const glm::dvec3 at = probe.at - stage.origin;
  Marker marker{ride.to_world(at), ride.to_world(at)};
  if (probe.kind == ProbeKind::height && probe.body.empty()) {
    marker = {ride.to_world({at.x, stage.extent.low.y, at.z}),
              ride.to_world({at.x, stage.extent.high.y, at.z})};
  } else if (probe.kind == ProbeKind::height) {
    marker.from.y = stage.extent.low.y;
    marker.to.y = stage.extent.high.y;
  } else if (probe.kind == ProbeKind::front) {
    const Curve& readings = sandbox.playback.history.probes.of(probe).readings[0];
    if (readings.empty()) return std::nullopt;
    marker.from = marker.to = stage.extent.low;
    marker.from.x = marker.to.x = readings.back().y - stage.origin.x;
    marker.to.z = stage.extent.high.z;
  }
  if (!sandbox.can_see(marker.from) || !sandbox.can_see(marker.to)) return std::nullopt;
  return marker;
}

}  // namespace

void draw_probe_markers(const Sandbox& sandbox, const glm::dvec2& picture,
                        std::optional<std::size_t> highlighted) {
  ImDrawList& pen = *ImGui::GetBackgroundDrawList();
  const auto place = [&](const glm::dvec3& point) { return on_screen(sandbox, picture, point); };
  const std::vector<Probe>& probes = sandbox.scene().probes;
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const std::optional<Marker> marker = marker_of(i, sandbox);
    if (!marker) continue;
    const ImU32 colour = highlighted == i || sandbox.selection.has({ItemList::probes, i})
                             ? theme::kSecond
                             : theme::kText;
    const ImVec2 top = place(marker->to);
    pen.AddLine(place(marker->from), top, theme::kInk, em(0.2F));
    pen.AddLine(place(marker->from), top, colour, em(0.08F));
    pen.AddCircleFilled(top, em(0.32F), theme::kInk);
    pen.AddCircleFilled(top, em(0.22F), colour);

    const char* const name = probes[i].name.c_str();
    const float half = ImGui::CalcTextSize(name).x / 2;
    pen.AddRectFilled({top.x - half - em(0.35F), top.y - em(1.7F)},
                      {top.x + half + em(0.35F), top.y - em(0.5F)}, theme::kInk, em(0.3F));
    pen.AddText({top.x - half, top.y - em(1.6F)}, colour, name);
  }
}

std::optional<Hit> pick_probe(const Sandbox& sandbox, const glm::dvec2& picture,
                              const glm::dvec2& cursor) {
  constexpr int kPlaces = 200;  // along a marker
  std::optional<Hit> hit;
  double nearest = em(0.5F);
  const std::vector<Probe>& probes = sandbox.scene().probes;
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const std::optional<Marker> marker = marker_of(i, sandbox);
    for (int k = 0; marker && probes[i].kind != ProbeKind::front && k <= kPlaces; ++k) {
      const glm::dvec3 point = glm::mix(marker->from, marker->to, double{1} * k / kPlaces);
      const double distance = glm::distance(sandbox.camera.pixel_of(point, picture), cursor);
      if (distance >= nearest) continue;
      nearest = distance;
      hit = {i, point};
    }
  }
  return hit;
}

}  // namespace spindrift
