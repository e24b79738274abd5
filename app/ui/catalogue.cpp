#include "ui/catalogue.hpp"

#include <fmt/core.h>

#include "scene/flume.hpp"
#include "scene/matter.hpp"
#include "scene/parameters.hpp"
#include "scene/validation.hpp"
#include "session/scene_edits.hpp"
#include "ui/additions.hpp"
#include "ui/edits.hpp"
#include "ui/panels/panels.hpp"

namespace spindrift {
namespace {

// Gives it a name, if it has none.
std::string name_obstacle(const Scene& scene, std::size_t index, Edit& edit) {
  const Obstacle& obstacle = scene.obstacles[index];
  if (!obstacle.name.empty()) return obstacle.name;
  std::string name = unused_name(name_of(obstacle.shape), names_of(scene.obstacles));
  edit.emplace_back(SetParameter{fmt::format("obstacles[{}].name", index), name});
  return name;
}

void add_water(Interface& interface, const std::string& name) {
  Sandbox& sandbox = interface.sandbox;
  const Scene& scene = sandbox.scene();
  add_and_select(sandbox, [&]() -> Edit {
    if (name == "block")
      return {[block = new_block(scene)](Scene& own) { own.blocks.push_back(block); }};
    return {new_source(scene, name, sandbox.selection.in(ItemList::obstacles))};
  });
}

void add_solid(Interface& interface, const std::string& name) {
  Sandbox& sandbox = interface.sandbox;
  const Scene& scene = sandbox.scene();
  if (name == "from_a_file…") return panels::ask_for_file(interface, FileDialog::Purpose::import);
  add_and_select(sandbox, [&]() -> Edit {
    if (name != "tank") return {AddObstacle{new_solid(scene, name), sandbox.duration()}};
    if (scene.container) throw InputError("The scene has a tank already");
    return {[tank = new_tank(scene)](Scene& own) { own.container = tank; }};
  });
}

// Water comes in at the left and leaves at the right, unless those are taken.
void add_side(Interface& interface, const std::string& name) {
  Sandbox& sandbox = interface.sandbox;
  const Scene& scene = sandbox.scene();
  add_and_select(sandbox, [&]() -> Edit {
    if (!scene.container) throw InputError("That is the work of a tank's side; add a tank first");
    BySide<bool> is_taken;
    const auto note = [&](const auto& list) {
      for (const auto& work : list) is_taken[side_of_work(work)] = true;
    };
    name == "absorber"
        ? note(scene.flume.absorbers)
        : (note(scene.flume.inlets), note(scene.flume.outlets), note(scene.flume.wave_makers));
    std::array sides{Side::low_x, Side::high_x, Side::low_z, Side::high_z};
    if (name == "outlet" || name == "absorber") sides = {sides[1], sides[0], sides[3], sides[2]};
    for (const Side side : sides) {
      if (!is_taken[side] && !scene.container->periodic[axis_of(side)])
        return {put_to_work(scene, side, name)};
    }
    throw InputError("Every upright side of the tank has its work already");
  });
}

bool is_under_a_solid(const Scene& scene, const glm::dvec3& at) {
  return std::ranges::any_of(scene.obstacles, [&](const Obstacle& solid) {
    if (solid.shape == Shape::plane || solid.shape == Shape::terrain) return false;
    const auto [low, high] = extent_of(solid.shape, pose_of(solid, glm::dvec3(0)));
    return low.x <= at.x && at.x <= high.x && low.z <= at.z && at.z <= high.z;
  });
}

// It appears on the floor, as H1, P1, X1 or the next name that is free.
Edit adding_probe(const Scene& scene, ProbeKind kind, std::optional<std::size_t> obstacle) {
  const Stage stage = stage_of(scene);
  Probe probe{.name = "", .kind = kind, .at = stage.origin + stage.extent.centre()};
  probe.at.y = stage.origin.y + stage.extent.low.y;
  if (kind == ProbeKind::height) {  // off the node of a slosh, and clear of solids
    const glm::dvec3 aside(0.3 * stage.extent.size().x, 0, 0);
    probe.at += is_under_a_solid(scene, probe.at - aside) ? aside : -aside;
  }
  if (kind == ProbeKind::velocity) probe.at.y += stage.water_height / 2;
  const char letter = std::string_view("HPXYFTUQ").at(static_cast<std::size_t>(kind));
  for (int number = 1; !is_free_probe_name(scene.probes, probe.name); ++number)
    probe.name = letter + std::to_string(number);
  Edit edit;
  if (!obstacle && probe.is_load() && !scene.obstacles.empty()) obstacle = 0;
  if (obstacle && (kind == ProbeKind::body_height || probe.is_load()))
    probe.body = name_obstacle(scene, *obstacle, edit);
  if (kind == ProbeKind::torque) probe.axis = Axis::z;
  edit.emplace_back(AddProbe{probe});
  return edit;
}

std::vector<std::string> probe_kinds() {
  Probe probe;
  return find_among(parameters_of(probe), "kind").choices;
}

void add_probe(Interface& interface, const std::string& name) {
  Sandbox& sandbox = interface.sandbox;
  Probe probe;
  find_among(parameters_of(probe), "kind").set(name);
  add_and_select(sandbox, [&] {
    return adding_probe(sandbox.scene(), probe.kind, sandbox.selection.in(ItemList::obstacles));
  });
}

template <class Item>
Item preset_called(const std::string& name, std::span<const Item> presets,
                   const std::vector<Item>& others) {
  Item preset = *std::find_if(presets.begin(), presets.end(),
                              [&](const Item& one) { return one.name == name; });
  preset.name = unused_name(name, names_of(others));
  return preset;
}

// Both are ready to be poured.
void add_fluid(Interface& interface, const std::string& name) {
  const Scene& scene = interface.sandbox.scene();
  const Fluid fluid = preset_called(name, fluid_presets(), scene.fluids);
  add_and_select(interface.sandbox, [&] {
    return Edit{PlaceFluid{scene.fluids.size(), fluid},
                SetParameter{"interaction.fluid", fluid.name},
                SetParameter{"interaction.tool", std::string("hose")}};
  });
}

void add_substance(Interface& interface, const std::string& name) {
  const Scene& scene = interface.sandbox.scene();
  const Substance substance = preset_called(name, substance_presets(), scene.substances);
  add_and_select(interface.sandbox, [&] {
    return Edit{PlaceSubstance{scene.substances.size(), substance},
                SetParameter{"interaction.substance", substance.name},
                SetParameter{"interaction.tool", std::string("dye")}};
  });
}

template <class Work>
bool clear_side(Side side, std::vector<Work>& list) {
  return std::erase_if(list, [&](const Work& work) { return side_of_work(work) == side; }) > 0;
}

}  // namespace

const std::vector<CatalogueGroup>& catalogue() {
  static const std::vector<CatalogueGroup> groups{
      {"Water", {"block", "emitter", "drain", "wind", "vortex"}, add_water},
      {"Shapes", {"box", "sphere", "capsule", "cylinder", "plane", "tank"}, add_solid},
      {"Models",
       {"cup", "tumbler", "wine_glass", "bowl", "boat", "wheel", "weir", "paddle", "terrain",
        "city", "from_a_file…"},
       add_solid},
      {"Sides", {"inlet", "outlet", "waves", "absorber"}, add_side},
      {"Light", {"lamp"}, add_water},
      {"Gauges", probe_kinds(), add_probe},
      {"Fluids", names_of(fluid_presets()), add_fluid},
      {"Mixed in", names_of(substance_presets()), add_substance}};
  return groups;
}

// What is new suits the water that the scene starts with: a calm current, and waves a few depths
// long.
SetFlume put_to_work(const Scene& scene, Side side, const std::string& work) {
  const Stage stage = stage_of(scene);
  const glm::dvec3 size = 2.0 * frame_of(side, tank_of(scene, stage.origin)).half;
  const double depth = std::min(std::max(stage.water_height, 2 * scene.spacing), size.y / 1.5);
  const double celerity = std::sqrt(std::max(glm::length(scene.gravity), 1.0) * depth);
  const double held = axis_of(side) == 1 ? 0 : depth;
  SetFlume set = flume_action(scene.flume);
  if (work == "absorber") {
    if (!clear_side(side, set.absorbers)) set.absorbers.push_back({side, 0.3 * size.x});
    return set;
  }
  clear_side(side, set.inlets);
  clear_side(side, set.outlets);
  clear_side(side, set.wave_makers);
  if (work == "inlet") set.inlets.push_back({"", {side, 0.25 * celerity, 0, held}});
  if (work == "outlet") set.outlets.push_back({side, held});
  if (work == "waves")
    set.wave_makers.push_back({side, WaveKind::regular, 0.2 * depth, 6 * depth / celerity});
  return set;
}

void fill_vessel(Sandbox& sandbox, std::size_t obstacle) {
  add_and_select(sandbox, [&] {
    const Scene& scene = sandbox.scene();
    const Extent box = extent_of(Shape::mesh, pose_of(scene.obstacles[obstacle], glm::dvec3(0)));
    Edit edit;
    Block block{.fluid = "",
                .min = box.low,
                .max = box.high,
                .inside = name_obstacle(scene, obstacle, edit)};
    block.max.y -= box.size().y / 4;
    edit.emplace_back([block](Scene& own) { own.blocks.push_back(block); });
    return edit;
  });
}

}  // namespace spindrift
