// An obstacle's settings.
#include <fmt/core.h>

#include "scene/parameters.hpp"
#include "scene/shaded_mesh.hpp"
#include "ui/additions.hpp"
#include "ui/catalogue.hpp"
#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

// For a file that does not state its axis or its unit.
void mesh_fixes(Interface& interface, Obstacle obstacle, std::size_t index) {
  Sandbox& sandbox = interface.sandbox;
  widgets::figure("Triangles", std::to_string(obstacle.mesh->faces().size()));
  std::string fix;
  if (!widgets::segments(interface.gui, "fix",
                         std::vector<std::string>{"z_is_up", "fit", "in_m", "in_cm", "in_mm"}, fix,
                         ImGui::GetContentRegionAvail().x))
    return;
  const glm::dvec3 centre = centre_of(obstacle);
  if (fix == "z_is_up") obstacle.rotation = {obstacle.rotation.x == -90 ? 0 : -90, 0, 0};
  if (fix == "fit") fit_to_stage(obstacle, sandbox.scene());
  if (fix == "in_m") obstacle.scale = 1;
  if (fix == "in_cm") obstacle.scale = 0.01;
  if (fix == "in_mm") obstacle.scale = 0.001;
  put_centre(obstacle, centre);
  sandbox.act(ChangeObstacle{index, obstacle, sandbox.duration()});
}

}  // namespace

// Only the rows that have an effect on it.
void obstacle_settings(Interface& interface, ParameterControls& controls, std::size_t index) {
  const Obstacle& obstacle = controls.scene().obstacles[index];
  const std::string owner = fmt::format("obstacles[{}].", index);
  if (!obstacle.model.file.empty()) mesh_fixes(interface, obstacle, index);
  controls.rows(owner, {"position", "rotation", "size", "radius", "length", "scale"});
  if (obstacle.model.kind == ModelKind::city ||
      (obstacle.heights && obstacle.landscape.file.empty()))
    controls.rows(owner, {"seed", "streets", "hills", "valley", "slope"});
  if (!obstacle.heights) controls.rows(owner, {"material"});
  if (obstacle.material == SolidMaterial::glass) controls.rows(owner, {"ior"});
  controls.rows(owner, {obstacle.heights ? "shore" : "colour", "density", "friction"});
  if (obstacle.density == 0) {
    controls.rows(owner, {"spin", "sway", "rock", "period"});
    if (!obstacle.choreography.keyframes.empty()) controls.row(owner + "loop", "Loop its keys");
  } else {
    controls.rows(owner + (obstacle.hinge.exists() ? "hinge." : "hinge.axis"));
  }
  if (obstacle.mesh && obstacle.model.kind != ModelKind::city &&
      widgets::button(interface.gui, "Fill with water", "fill",
                      "Adds a block inside it, and starts again"))
    fill_vessel(interface.sandbox, index);
}

}  // namespace spindrift::panels
