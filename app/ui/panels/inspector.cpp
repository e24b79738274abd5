// The settings, in tabs down the right of the window.
#include <fmt/core.h>

#include <array>

#include "scene/parameters.hpp"
#include "ui/panels/panels.hpp"
#include "ui/parameter_controls.hpp"
#include "ui/plot.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

void section(ParameterControls& controls, std::string_view title,
             std::initializer_list<std::string_view> prefixes) {
  widgets::heading(title);
  for (const std::string_view prefix : prefixes) controls.rows(prefix);
}

// A button for each kind of thing. Returns the one that was pressed.
template <class Kind>
std::optional<Kind> add_buttons(Gui& gui, std::initializer_list<Kind> kinds) {
  widgets::heading("Add");
  std::vector<std::string> names;
  for (const Kind kind : kinds) names.push_back(name_of(kind));
  std::string added;
  widgets::segments(gui, "add", names, added, ImGui::GetContentRegionAvail().x);
  for (const Kind kind : kinds) {
    if (added == name_of(kind)) return kind;
  }
  return std::nullopt;
}

void remove_button(Interface& interface) {
  if (ImGui::Button("Remove")) interface.sandbox.remove_selected();
  interface.gui.mark("remove");
}

void obstacles_tab(Interface& interface, ParameterControls& controls) {
  Sandbox& sandbox = interface.sandbox;
  if (const auto shape = add_buttons(interface.gui, {Shape::box, Shape::sphere, Shape::capsule,
                                                     Shape::cylinder, Shape::plane})) {
    sandbox.add_obstacle(*shape);
  }
  const std::vector<Obstacle>& obstacles = sandbox.scene().obstacles;
  const auto title = [&](std::size_t i) {
    return widgets::title_of(obstacles[i].name.empty() ? name_of(obstacles[i].shape)
                                                       : obstacles[i].name);
  };
  if (!obstacles.empty()) widgets::heading("In the scene");
  for (std::size_t i = 0; i < obstacles.size(); ++i) {
    ImGui::PushID(static_cast<int>(i));
    if (widgets::list_row(title(i), sandbox.selected_obstacle() == i,
                          name_of(obstacles[i].shape))) {
      sandbox.select_obstacle(i);
    }
    ImGui::PopID();
  }
  if (const std::optional<std::size_t> i = sandbox.selected_obstacle()) {
    section(controls, title(*i), {fmt::format("obstacles[{}].", *i)});
    remove_button(interface);
  }
  section(controls, "Dragging", {"interaction."});
}

void probes_tab(Interface& interface, ParameterControls& controls) {
  Sandbox& sandbox = interface.sandbox;
  if (const auto kind =
          add_buttons(interface.gui, {ProbeKind::height, ProbeKind::pressure, ProbeKind::front})) {
    sandbox.add_probe(*kind);
  }
  if (const std::optional<std::size_t> i = sandbox.selected_probe()) {
    const Probe probe = sandbox.scene().probes.at(*i);
    widgets::heading(probe.name);
    if (probe.kind != ProbeKind::front) controls.rows(fmt::format("probes[{}].", *i));
    if (!probe.data.empty()) widgets::text(Path(probe.data).filename().string(), theme::kSecond);
    if (ImGui::Button("Measurements…")) ask_for_file(interface, FileDialog::Purpose::measurements);
    interface.gui.mark("measurements");
    widgets::tooltip("A CSV file of values against time, to draw behind its curve");
    ImGui::SameLine();
    remove_button(interface);
  }

  widgets::heading("The run");
  const History& history = sandbox.history();
  const ImVec2 size(ImGui::GetContentRegionAvail().x, em(8));
  widgets::plot("Energy, total and kinetic", "J",
                {{history.total_energy, theme::kAccent, "total"},
                 {history.kinetic_energy, theme::kMuted, "kinetic"}},
                size);
  interface.gui.mark("plot.energy");
  widgets::plot("Density error", "%", {{history.density_error, theme::kAccent}}, size);
  widgets::plot("Iterations", "a step", {{history.iterations, theme::kAccent}}, size);
}

void scene_tab(const Scene& scene, ParameterControls& controls) {
  section(controls, "Detail", {"spacing"});
  if (scene.container) section(controls, "Tank", {"container."});
  for (std::size_t i = 0; i < scene.blocks.size(); ++i) {
    section(controls, fmt::format("Block of water {}", i + 1), {fmt::format("blocks[{}].", i)});
  }
}

}  // namespace

float inspector_width() {
  return std::round(em(21));
}

void inspector(Interface& interface) {
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  widgets::begin_docked("inspector", {window.x - inspector_width(), 0},
                        {inspector_width(), window.y});
  const std::array<std::string, 5> tabs{"water", "obstacles", "probes", "look", "scene"};
  widgets::segments(interface.gui, "tab", tabs, interface.tab, ImGui::GetContentRegionAvail().x);
  ParameterControls controls(interface);
  if (interface.tab == "water") {
    section(controls, "Fluid", {"fluids[", "gravity"});
    section(controls, "Solver", {"solver."});
    section(controls, "Playback", {"playback."});
  } else if (interface.tab == "obstacles") {
    obstacles_tab(interface, controls);
  } else if (interface.tab == "probes") {
    probes_tab(interface, controls);
  } else if (interface.tab == "look") {
    section(controls, "Picture", {"render."});
    section(controls, "Camera", {"camera."});
  } else {
    scene_tab(interface.sandbox.scene(), controls);
  }
  ImGui::End();
}

}  // namespace spindrift::panels
