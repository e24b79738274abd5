// The settings, in tabs down the right of the window.
#include <fmt/core.h>

#include <array>

#include "scene/parameters.hpp"
#include "ui/panels/panels.hpp"
#include "ui/parameter_controls.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

void section(ParameterControls& controls, std::string_view title,
             std::initializer_list<std::string_view> prefixes) {
  widgets::heading(title);
  for (const std::string_view prefix : prefixes) controls.rows(prefix);
}

void obstacles_tab(Interface& interface, ParameterControls& controls) {
  Sandbox& sandbox = interface.sandbox;
  widgets::heading("Add");
  const std::array kShapes{Shape::box, Shape::sphere, Shape::capsule, Shape::cylinder,
                           Shape::plane};
  std::vector<std::string> names;
  names.reserve(kShapes.size());
  for (const Shape shape : kShapes) names.push_back(name_of(shape));
  std::string added;
  widgets::segments(interface.gui, "add", names, added, ImGui::GetContentRegionAvail().x);
  for (const Shape shape : kShapes) {
    if (added == name_of(shape)) sandbox.add_obstacle(shape);
  }

  const std::vector<Obstacle>& obstacles = sandbox.scene().obstacles;
  const auto title = [&](std::size_t i) {
    return widgets::title_of(obstacles[i].name.empty() ? name_of(obstacles[i].shape)
                                                       : obstacles[i].name);
  };
  if (!obstacles.empty()) widgets::heading("In the scene");
  for (std::size_t i = 0; i < obstacles.size(); ++i) {
    ImGui::PushID(static_cast<int>(i));
    if (widgets::list_row(title(i), sandbox.selected == i, name_of(obstacles[i].shape))) {
      sandbox.selected = i;
    }
    ImGui::PopID();
  }
  if (const std::optional<std::size_t> i = sandbox.selected) {
    section(controls, title(*i), {fmt::format("obstacles[{}].", *i)});
    if (ImGui::Button("Remove")) sandbox.remove_selected();
    interface.gui.mark("remove");
  }
  section(controls, "Dragging", {"interaction."});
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
  ImGui::SetNextWindowPos({window.x - inspector_width(), 0});
  ImGui::SetNextWindowSize({inspector_width(), window.y});
  ImGui::SetNextWindowBgAlpha(1);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin("inspector", nullptr, widgets::kFixed | ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PopStyleVar();

  const std::array<std::string, 4> tabs{"water", "obstacles", "look", "scene"};
  widgets::segments(interface.gui, "tab", tabs, interface.tab, ImGui::GetContentRegionAvail().x);
  ParameterControls controls(interface);
  if (interface.tab == "water") {
    section(controls, "Fluid", {"fluids[", "gravity"});
    section(controls, "Solver", {"solver."});
    section(controls, "Playback", {"playback."});
  } else if (interface.tab == "obstacles") {
    obstacles_tab(interface, controls);
  } else if (interface.tab == "look") {
    section(controls, "Picture", {"render."});
    section(controls, "Camera", {"camera."});
  } else {
    scene_tab(interface.sandbox.scene(), controls);
  }
  ImGui::End();
}

}  // namespace spindrift::panels
