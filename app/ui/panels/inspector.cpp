// The settings, in tabs down the right of the window.
#include <fmt/core.h>

#include "scene/parameters.hpp"
#include "ui/panels/panels.hpp"
#include "ui/parameter_controls.hpp"
#include "ui/plot.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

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
    controls.section(title(*i), {fmt::format("obstacles[{}].", *i)});
    remove_button(interface);
  }
  controls.section("Dragging", {"interaction."});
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

void topology_tab(Interface& interface, ParameterControls& controls) {
  controls.section("Topology", {"topology."});
  controls.section("Show", {"render.edges"});
  controls.colouring("bodies", "body",
                     "Shows particles, with a colour for each connected body of water");

  widgets::heading("The graph");
  const History& history = interface.sandbox.history();
  const ImVec2 size(ImGui::GetContentRegionAvail().x, em(9));
  widgets::plot("Withheld", "pairs", {{history.withheld, theme::kSecond}}, size);
  widgets::plot(
      "Merges and splits", "a second",
      {{history.merges, theme::kFresh, "merges"}, {history.splits, theme::kAlert, "splits"}}, size);
}

void detail_slider(Interface& interface) {
  constexpr Range kParticles{1e3, 4e6};
  Sandbox& sandbox = interface.sandbox;
  ImGui::AlignTextToFramePadding();
  widgets::text("Detail", theme::kMuted);
  ImGui::SameLine(em(7.6F));
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight() + em(0.3F));
  double count = interface.pending_detail.value_or(particles_in(sandbox.scene()));
  if (ImGui::SliderScalar("##detail", ImGuiDataType_Double, &count, &kParticles.low,
                          &kParticles.high, "%.0f particles",
                          ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp)) {
    interface.pending_detail = count;
  }
  interface.gui.mark("detail");
  widgets::tooltip("Sets the spacing. A change restarts the water.");
  if (interface.pending_detail && !ImGui::IsItemActive()) {
    sandbox.set_detail(std::exchange(interface.pending_detail, {}));
  }
}

void scene_tab(Interface& interface, ParameterControls& controls) {
  const Scene& scene = interface.sandbox.scene();
  widgets::heading("Particles");
  detail_slider(interface);
  controls.rows("spacing");
  if (ImGui::Button("Fit this machine")) interface.sandbox.set_detail({});
  interface.gui.mark("fit");
  widgets::tooltip("Starts again with the most detail that runs in real time");
  if (scene.container) controls.section("Tank", {"container."});
  for (std::size_t i = 0; i < scene.blocks.size(); ++i) {
    controls.section(fmt::format("Block of water {}", i + 1), {fmt::format("blocks[{}].", i)});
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
  using Row = std::vector<std::string>;
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, em(0.125F)});
  for (const Row& tabs :
       {Row{"water", "obstacles", "probes"}, Row{"topology", "time_steps", "two-scale"},
        Row{"look", "scene", "profile"}}) {
    widgets::segments(interface.gui, "tab", tabs, interface.tab, ImGui::GetContentRegionAvail().x);
  }
  ImGui::PopStyleVar();
  ParameterControls controls(interface);
  if (interface.tab == "water") {
    controls.section("Fluid", {"fluids[", "gravity"});
    controls.section("Solver", {"solver."});
    controls.section("Playback", {"playback."});
  } else if (interface.tab == "topology") {
    topology_tab(interface, controls);
  } else if (interface.tab == "time_steps") {
    time_steps(interface, controls);
  } else if (interface.tab == "two-scale") {
    two_scale(interface, controls);
  } else if (interface.tab == "obstacles") {
    obstacles_tab(interface, controls);
  } else if (interface.tab == "probes") {
    probes_tab(interface, controls);
  } else if (interface.tab == "look") {
    controls.section("Picture", {"render."});
    controls.section("Camera", {"camera."});
  } else if (interface.tab == "profile") {
    profile(interface);
  } else {
    scene_tab(interface, controls);
  }
  ImGui::End();
}

}  // namespace spindrift::panels
