// The tank's settings, with the work of its sides.
#include <fmt/core.h>

#include <numbers>

#include "scene/flume.hpp"
#include "scene/layout.hpp"
#include "ui/catalogue.hpp"
#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

// By linear theory, the slowest wave along x is twice as long as the tank.
void resonance_button(Interface& interface, const Scene& scene) {
  const glm::dvec3 size = scene.container.value().max - scene.container.value().min;
  const double depth = particles_in(scene) * cube(scene.spacing) / (size.x * size.z);
  const double k = std::numbers::pi / size.x;
  const double frequency = std::sqrt(glm::length(scene.gravity) * k * std::tanh(k * depth));
  if (frequency == 0) return;
  const double period = std::round(2000 * std::numbers::pi / frequency) / 1000;
  if (widgets::button(interface.gui, "Sway at resonance", "resonance",
                      "A little, in time with the water's slowest wave along x")) {
    const bool sways = scene.container.value().choreography.sway.x != 0;
    interface.sandbox.edit([&] {
      Edit edit{SetParameter{"container.period", period}};
      if (!sways) edit.emplace_back(SetParameter{"container.sway", glm::dvec3(size.x / 200, 0, 0)});
      return edit;
    });
  }
  ImGui::SameLine();
  widgets::text(with_unit(period, "s"), theme::kMuted);
}

void side_row(Interface& interface, const Scene& scene, Side side) {
  constexpr std::array kTitles{"Left, -x", "Right, +x", "Floor, -y",
                               "Lid, +y",  "Back, -z",  "Front, +z"};
  const auto is_in = [&](const auto& list) {
    return std::any_of(list.begin(), list.end(),
                       [&](const auto& work) { return side_of_work(work) == side; });
  };
  std::vector<std::string> works{"wall", "inlet", "outlet"};
  if (axis_of(side) != 1) works.emplace_back("waves");
  std::string work = "wall";
  if (is_in(scene.flume.inlets)) work = "inlet";
  if (is_in(scene.flume.outlets)) work = "outlet";
  if (is_in(scene.flume.wave_makers)) work = "waves";

  ImGui::PushID(static_cast<int>(side));
  begin_row(kTitles.at(static_cast<std::size_t>(side)));
  if (widgets::segments(interface.gui, "side." + name_of(side), works, work,
                        ImGui::GetContentRegionAvail().x))
    interface.sandbox.act(put_to_work(scene, side, work));
  ImGui::PopID();
}

}  // namespace

void tank_settings(Interface& interface, ParameterControls& controls) {
  const Scene& scene = controls.scene();
  controls.rows("container.", {"min", "max", "tilt", "sway", "period"});
  resonance_button(interface, scene);
  controls.rows("container.", {"friction"});
  widgets::heading("Sides");
  for (const Side side :
       {Side::low_x, Side::high_x, Side::low_z, Side::high_z, Side::low_y, Side::high_y}) {
    if (!scene.container.value().periodic[axis_of(side)]) side_row(interface, scene, side);
  }
  controls.rows("container.periodic");
}

}  // namespace spindrift::panels
