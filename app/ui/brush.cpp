#include "ui/brush.hpp"

#include "render/view.hpp"
#include "ui/picking.hpp"

namespace spindrift {
namespace {

// The solid or the floor that a ray meets.
std::optional<glm::dvec3> ground_on(const Ray& ray, const Sandbox& sandbox) {
  const Frame& frame = *sandbox.frame();
  if (const auto hit = pick_obstacle(frame, ray)) return hit->point;
  return meet_plane(ray, {0, floor_height(frame).value_or(frame.stage.extent.low.y), 0}, {0, 1, 0},
                    sandbox.camera.reach());
}

// It hangs over that place, and stays in the tank. It does not follow the water, or it would climb
// its own jet.
void hold_hose(Sandbox& sandbox, const glm::dvec3& over) {
  const Frame& frame = *sandbox.frame();
  const double radius = brush_radius(sandbox.scene());
  glm::dvec3 place(over.x,
                   std::max(over.y + 4 * radius,
                            glm::mix(frame.stage.extent.low.y, frame.stage.extent.high.y, 0.75)),
                   over.z);
  if (const std::optional<Pose>& tank = frame.container) {
    const glm::dvec3 room = glm::max(tank->half - radius, 0.0);
    place = tank->to_world(glm::clamp(tank->to_local(place), -room, room));
  }
  sandbox.act(HoldHose{Nozzle{.position = frame.stage.origin + place,
                              .radius = radius,
                              .speed = 0.5 * frame.stage.typical_speed}});
}

}  // namespace

double brush_radius(const Scene& scene) {
  constexpr std::array kOfHand{1.0, 0.4, 1.0, 1.5, 1.5, 0.6};
  return kOfHand.at(static_cast<std::size_t>(scene.interaction.tool)) *
         scene.interaction.stir_radius * scene.spacing;
}

void use_brush(Sandbox& sandbox, const Ray& ray, const std::optional<glm::dvec3>& water,
               double seconds) {
  const Frame& frame = *sandbox.frame();
  const CursorTool tool = sandbox.scene().interaction.tool;
  const double radius = brush_radius(sandbox.scene());
  if (tool == CursorTool::hose) {
    if (const auto ground = ground_on(ray, sandbox)) hold_hose(sandbox, *ground);
  } else if (tool == CursorTool::eraser) {
    if (const auto at = water ? water : ground_on(ray, sandbox))
      sandbox.act(HoldEraser{Drain{frame.stage.origin + *at, radius}});
  } else if (tool == CursorTool::dye) {
    if (sandbox.scene().substances.empty()) sandbox.act(PlaceSubstance{0, {}});
    // The cursor may have left the water.
    sandbox.act(water ? HoldDye{Drain{frame.stage.origin + *water + radius * ray.direction, radius}}
                      : HoldDye{});
  } else if (const auto hit = pick_obstacle(frame, ray, [&](std::size_t i) {
               return frame.obstacles[i].heights != nullptr;
             })) {
    const double rise = (tool == CursorTool::dig ? -0.6 : 0.6) * radius * std::min(seconds, 0.2);
    sandbox.act(SculptTerrain{hit->index, frame.stage.origin + hit->point, radius, rise,
                              sandbox.duration()});
  }
}

void lift_brush(Sandbox& sandbox) {
  sandbox.act(HoldHose{});
  sandbox.act(HoldEraser{});
  sandbox.act(HoldDye{});
}

}  // namespace spindrift
