// The settings of fluids, which do not mix, and of the substances that they carry.
#include <fmt/core.h>

#include "scene/matter.hpp"
#include "sph/scales.hpp"
#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

// A preset takes its place, and unless the user has named it, its name.
void preset_buttons(Interface& interface, const Scene& scene, std::size_t index) {
  const std::vector<std::string> presets = names_of(fluid_presets());
  std::string pressed;
  if (!widgets::segments(interface.gui, "preset", presets, pressed,
                         ImGui::GetContentRegionAvail().x))
    return;
  Fluid fluid = fluid_presets()[static_cast<std::size_t>(
      std::find(presets.begin(), presets.end(), pressed) - presets.begin())];
  std::vector<std::string> others = names_of(scene.fluids);
  const std::string own = std::exchange(others[index], "");
  const bool is_named = std::none_of(presets.begin(), presets.end(), [&](const std::string& name) {
    return own.starts_with(name);
  });
  fluid.name = is_named ? own : unused_name(pressed, others);
  interface.sandbox.act(PlaceFluid{index, fluid});
}

void viscosity_note(const Scene& scene) {
  const double least = own_viscosity(scene.settings(), scene.spacing) / 10;
  if (least == 0) return;
  ImGui::PushTextWrapPos();
  widgets::text(
      fmt::format("At this spacing, a viscosity under {:.1g} m²/s makes little difference.", least),
      theme::kMuted);
  ImGui::PopTextWrapPos();
}

}  // namespace

void fluid_settings(Interface& interface, ParameterControls& controls, std::size_t index) {
  const std::string owner = fmt::format("fluids[{}].", index);
  preset_buttons(interface, controls.scene(), index);
  controls.rows(owner, {"density", "viscosity"});
  viscosity_note(controls.scene());
  controls.rows(owner, {"surface_tension", "contact_angle"});
  controls.rows(index == 0 ? "render." : owner, {"colour", "clarity", "opacity", "ior", "mirror"});
  if (controls.scene().fluids.size() == 1) return;
  controls.rows(owner, {"interface_tension"});
  controls.row("interaction.fluid", "Hose pours");
  controls.colouring("particles", "fluid", "Shows particles, in the colours of their fluids");
}

void substance_settings(Interface& interface, ParameterControls& controls, std::size_t index) {
  controls.rows(fmt::format("substances[{}].", index));
  if (const std::vector<double>& volumes = interface.sandbox.news().substances;
      index < volumes.size())
    widgets::figure("In the water", with_unit(1000 * volumes[index], "l"));
  controls.row("interaction.substance", "Dye is");
  if (controls.scene().substances[index].physics.grain > 0)
    controls.section("Sediment", {"sediment."});
}

}  // namespace spindrift::panels
