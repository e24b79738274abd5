#include "ui/source_handles.hpp"

#include "scene/items.hpp"
#include "scene/parameters.hpp"
#include "ui/gui.hpp"

namespace spindrift {

std::vector<SourceHandle> source_handles(const Sandbox& sandbox) {
  const Camera& camera = sandbox.camera;
  const double arrow = 0.16 * camera.range() * camera.tan_half_fov();
  std::vector<SourceHandle> handles;
  const auto add = [&](const SceneItem& place, const auto& source, bool is_visible) {
    if (!is_visible && !sandbox.selection.has(place)) return;
    const glm::dvec3 base = source.position - sandbox.frame()->stage.origin;
    if (glm::dot(base - camera.eye(), camera.forward()) < 2 * arrow) return;
    handles.push_back({place, false, base, base});
    if constexpr (requires { source.direction; })
      handles.push_back({place, true, base + arrow * direction_of(source.direction), base});
  };
  const Scene& scene = sandbox.scene();
  for (std::size_t i = 0; i < scene.emitters.size(); ++i)
    add({ItemList::emitters, i}, scene.emitters[i].nozzle, scene.emitters[i].is_visible);
  for (std::size_t i = 0; i < scene.drains.size(); ++i)
    add({ItemList::drains, i}, scene.drains[i], scene.drains[i].is_visible);
  for (std::size_t i = 0; i < scene.fields.size(); ++i)
    add({ItemList::fields, i}, scene.fields[i], scene.fields[i].is_visible);
  for (std::size_t i = 0; i < scene.lamps.size(); ++i)
    add({ItemList::lamps, i}, scene.lamps[i], scene.lamps[i].is_visible);
  return handles;
}

void draw_source_handles(const Sandbox& sandbox, const glm::dvec2& picture,
                         const std::optional<SourceHandle>& highlighted) {
  ImDrawList& pen = *ImGui::GetBackgroundDrawList();
  const auto on_screen = [](const glm::vec2& pixel) { return ImVec2(pixel.x, pixel.y); };
  for (const auto& [place, aims, point, base] : source_handles(sandbox)) {
    const bool is_lit = (highlighted && highlighted->place == place && highlighted->aims == aims);
    const ImU32 usual = sandbox.selection.has(place) ? theme::kSecond : theme::kText;
    const ImU32 colour = is_lit ? theme::kAccent : usual;
    const glm::vec2 at = sandbox.camera.pixel_of(point, picture);
    if (!aims) {
      pen.AddCircleFilled(on_screen(at), em(0.4F), theme::kInk);
      pen.AddCircle(on_screen(at), em(0.26F), colour, 16, em(0.12F));
      continue;
    }
    const glm::vec2 from = sandbox.camera.pixel_of(base, picture);
    const glm::vec2 way = em(0.4F) * (at - from) / std::max(glm::distance(at, from), 1e-3F);
    const glm::vec2 side(-0.75F * way.y, 0.75F * way.x);
    pen.AddLine(on_screen(from + way), on_screen(at), theme::kInk, em(0.22F));
    pen.AddLine(on_screen(from + way), on_screen(at), colour, em(0.1F));
    pen.AddTriangle(on_screen(at + way), on_screen(at - way + side), on_screen(at - way - side),
                    theme::kInk, em(0.14F));
    pen.AddTriangleFilled(on_screen(at + way), on_screen(at - way + side),
                          on_screen(at - way - side), colour);
  }
}

std::optional<SourceHandle> pick_source_handle(const Sandbox& sandbox, const glm::dvec2& picture,
                                               const glm::dvec2& cursor) {
  std::optional<SourceHandle> picked;
  double nearest = em(0.7F);
  for (const SourceHandle& handle : source_handles(sandbox)) {
    const double distance = glm::distance(sandbox.camera.pixel_of(handle.point, picture), cursor);
    if (distance < nearest) picked = handle;
    nearest = std::min(nearest, distance);
  }
  return picked;
}

void move_source_handle(Sandbox& sandbox, const SourceHandle& handle, const glm::dvec3& to) {
  sandbox.act(
      handle.aims
          ? SetParameter{path_of(handle.place) + ".direction", direction_of(to - handle.base)}
          : SetParameter{path_of(handle.place) + ".position", sandbox.frame()->stage.origin + to});
}

void resize_source(Sandbox& sandbox, const SceneItem& place, double factor) {
  const Parameter radius = read_parameter(sandbox.scene(), path_of(place) + ".radius");
  sandbox.act(SetParameter{radius.key, factor * std::get<double>(radius.get())});
}

}  // namespace spindrift
