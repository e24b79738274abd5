// The tab of the tank's sides: inlets, outlets, wave makers and absorbers.
#include "scene/flume.hpp"

#include <fmt/core.h>

#include "scene/parameters.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

Side side_of_work(const Inlet& inlet) {
  return inlet.inflow.side;
}
Side side_of_work(const auto& other) {
  return other.side;
}

// As in "inlets[0].", if the list has one on that side.
template <class Work>
std::string key_on(Side side, const char* name, const std::vector<Work>& list) {
  for (std::size_t k = 0; k < list.size(); ++k) {
    if (side_of_work(list[k]) == side) return fmt::format("{}[{}].", name, k);
  }
  return "";
}

template <class Work>
void clear_side(Side side, std::vector<Work>& list) {
  std::erase_if(list, [&](const Work& work) { return side_of_work(work) == side; });
}

// What is new suits the water that the scene starts with: a calm current, and waves a few depths
// long.
void put_to_work(Sandbox& sandbox, Side side, const std::string& work) {
  const Scene& scene = sandbox.scene();
  const Stage stage = stage_of(scene);
  const glm::dvec3 size = 2.0 * frame_of(side, tank_of(scene, stage.origin)).half;
  const double depth = std::min(std::max(stage.water_height, 2 * scene.spacing), size.y / 1.5);
  const double celerity = std::sqrt(std::max(glm::length(scene.gravity), 1.0) * depth);
  const double held = axis_of(side) == 1 ? 0 : depth;
  auto [inlets, outlets, wave_makers, absorbers] = scene.flume;
  if (work == "absorber") {
    if (key_on(side, "", absorbers).empty())
      absorbers.push_back({side, 0.3 * size.x});
    else
      clear_side(side, absorbers);
  } else {
    clear_side(side, inlets);
    clear_side(side, outlets);
    clear_side(side, wave_makers);
  }
  if (work == "inlet") inlets.push_back({"", {side, 0.25 * celerity, 0, held}});
  if (work == "outlet") outlets.push_back({side, held});
  if (work == "waves")
    wave_makers.push_back({side, WaveKind::regular, 0.2 * depth, 6 * depth / celerity});
  sandbox.act(SetFlume{inlets, outlets, wave_makers, absorbers});
}

void side_settings(Interface& interface, ParameterControls& controls, Side side) {
  constexpr std::array kTitles{"Left end, -x", "Right end, +x", "Floor, -y",
                               "Lid, +y",      "Back, -z",      "Front, +z"};
  const SideWorks& flume = controls.scene().flume;
  const bool is_upright = axis_of(side) != 1;
  const std::string inlet = key_on(side, "inlets", flume.inlets);
  const std::string outlet = key_on(side, "outlets", flume.outlets);
  const std::string waves = key_on(side, "wave_makers", flume.wave_makers);
  const std::string absorber = key_on(side, "absorbers", flume.absorbers);
  std::vector<std::string> works{"wall", "inlet", "outlet"};
  if (is_upright) works.emplace_back("waves");
  std::string work = "wall";
  for (const auto& [key, name] :
       {std::pair(inlet, "inlet"), {outlet, "outlet"}, {waves, "waves"}}) {
    if (!key.empty()) work = name;
  }

  widgets::heading(kTitles.at(static_cast<std::size_t>(side)));
  ImGui::PushID(static_cast<int>(side));
  const std::string mark = "side." + name_of(side);
  if (widgets::segments(interface.gui, mark, works, work, ImGui::GetContentRegionAvail().x))
    put_to_work(interface.sandbox, side, work);
  if (const std::string key = outlet + waves; !key.empty()) controls.rows(key);
  if (!inlet.empty()) {
    if (read_parameter(controls.scene(), inlet + "discharge").get() == Value(0.0))
      controls.rows(inlet, {"speed"});
    controls.rows(inlet, {"discharge", "depth"});
    controls.matter(inlet);
  }
  if (bool absorbs = !absorber.empty(); is_upright) {
    if (ImGui::Checkbox("Absorb waves", &absorbs)) put_to_work(interface.sandbox, side, "absorber");
    interface.gui.mark(mark + ".absorber");
  }
  if (!absorber.empty()) controls.rows(absorber);
  ImGui::PopID();
}

}  // namespace

void flume(Interface& interface, ParameterControls& controls) {
  const std::optional<Container>& tank = controls.scene().container;
  if (!tank) {
    widgets::heading("Flume");
    return ImGui::TextWrapped("A flume is made of a tank's sides, and this scene has no tank.");
  }
  ImGui::Spacing();
  controls.rows("container.periodic");
  for (const Side side :
       {Side::low_x, Side::high_x, Side::low_z, Side::high_z, Side::low_y, Side::high_y}) {
    if (!tank->periodic[axis_of(side)]) side_settings(interface, controls, side);
  }
}

}  // namespace spindrift::panels
