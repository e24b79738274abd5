#include "scene/matter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/extremes.hpp"
#include "io/text.hpp"
#include "scene/flume.hpp"
#include "scene/parameter.hpp"

namespace spindrift {
namespace {

constexpr double kMostContrast = 150;  // of densities; steps shorten with its root

// Calls visit(path, name) for each place where the scene asks for one. `scene` may be const.
template <class AnyScene, class Visit>
void for_each_request(AnyScene& scene, bool of_fluids, const Visit& visit) {
  const std::string key = of_fluids ? "fluid" : "substance";
  const auto in_list = [&](std::string_view name, auto& list) {
    for (std::size_t i = 0; i < list.size(); ++i)
      visit(fmt::format("{}[{}].{}", name, i, key),
            of_fluids ? list[i].fluid : list[i].additive.substance);
  };
  in_list("blocks", scene.blocks);
  in_list("emitters", scene.emitters);
  in_list("inlets", scene.flume.inlets);
  visit("interaction." + key, of_fluids ? scene.interaction.fluid : scene.interaction.substance);
}

void redirect(Scene& scene, bool of_fluids, const std::string& from, const std::string& to) {
  for_each_request(scene, of_fluids, [&](const std::string&, std::string& name) {
    if (!name.empty() && name == from) name = to;
  });
}

Index number_in(const std::vector<std::string>& names, const std::string& name) {
  return name.empty()
             ? 0
             : static_cast<Index>(std::find(names.begin(), names.end(), name) - names.begin());
}

void check_names(const Scene& scene, bool of_fluids) {
  const std::string kind = of_fluids ? "fluid" : "substance";
  const std::vector<std::string> names =
      of_fluids ? names_of(scene.fluids) : names_of(scene.substances);
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool is_first_fluid = of_fluids && i == 0;
    if (is_first_fluid || (!names[i].empty() && number_in(names, names[i]) == i)) continue;
    throw SceneError(
        fmt::format("{}s[{}].name", kind, i),
        fmt::format("is {}, but each {} needs a name of its own", to_text(names[i]), kind));
  }
  for_each_request(scene, of_fluids, [&](const std::string& path, const std::string& name) {
    if (name.empty() || number_in(names, name) < names.size()) return;
    throw SceneError(
        path, fmt::format("there is no {} called {}{}", kind, to_text(name),
                          names.empty() ? "; list it in \"substances\"" : suggest(name, names)));
  });
}

}  // namespace

Settings Scene::settings() const {
  Settings all{gravity, solver, {}, topology, rts};
  for (const Fluid& fluid : fluids) all.fluids.push_back(fluid.physics);
  for (const Substance& substance : substances) all.substances.push_back(substance.physics);
  all.sediment = sediment;
  all.period = period_of(*this);
  return all;
}

// Handbook values at 20 °C. Tensions between fluids are near those against water.
// clang-format off
std::span<const Fluid> fluid_presets() {
  static const Fluid kPresets[] = {
    {"water",   {1000,  1e-6,   0, 90,  0.03}, {}},
    {"oil",     {915,   8e-5,   0, 90,  0.02}, {{0.97, 0.8, 0.2}, 0.1, 1.47}},
    {"honey",   {1420,  7e-3,   0, 90,  0.03}, {{0.95, 0.6, 0.1}, 0.05, 1.49, 0.15}},
    {"milk",    {1030,  2e-6,   0, 90,  0.03}, {{0.97, 0.96, 0.92}, 0.01, 1.35, 1}},
    {"mercury", {13546, 1.1e-7, 0, 140, 0.8},  {{0.3, 0.3, 0.32}, 0.002, 1.7, 1, 1}},
  };
  return kPresets;
}

std::span<const Substance> substance_presets() {
  static const Substance kPresets[] = {
    {},
    {"paint", {1200, 1e-3, 2e-5},       {{0.98, 0.82, 0.1}, 0.004, 1.333, 1}},
    {"brine", {1200, 1.5e-6, 1e-6},     {{0.2, 0.7, 0.45}, 0.1}},
    {"silt",  {2650, 1e-3, 0, 0.00012}, {{0.6, 0.44, 0.26}, 0.003, 1.333, 1}},
  };
  return kPresets;
}
// clang-format on

std::string unused_name(const std::string& wanted, std::span<const std::string> taken) {
  std::string name = wanted;
  for (int number = 2; std::find(taken.begin(), taken.end(), name) != taken.end(); ++number)
    name = fmt::format("{} {}", wanted, number);
  return name;
}

Index substance_number(const Scene& scene, const std::string& name) {
  return number_in(names_of(scene.substances), name);
}

Composition composition_of(const Scene& scene, const std::string& fluid, const Additive& additive) {
  Composition composition{number_in(names_of(scene.fluids), fluid)};
  if (!additive.substance.empty())
    composition.fractions[substance_number(scene, additive.substance)] =
        static_cast<float>(additive.fraction);
  return composition;
}

void replace_fluid(Scene& scene, std::size_t index, const Fluid& fluid) {
  redirect(scene, true, scene.fluids.at(index).name, fluid.name);
  scene.fluids[index] = fluid;
}

void replace_substance(Scene& scene, std::size_t index, const Substance& substance) {
  redirect(scene, false, scene.substances.at(index).name, substance.name);
  scene.substances[index] = substance;
}

void remove_fluid(Scene& scene, std::size_t index) {
  if (scene.fluids.size() == 1) throw SceneError("fluids", "this is the scene's only one");
  redirect(scene, true, scene.fluids.at(index).name, "");
  scene.fluids.erase(scene.fluids.begin() + static_cast<std::ptrdiff_t>(index));
}

void remove_substance(Scene& scene, std::size_t index) {
  redirect(scene, false, scene.substances.at(index).name, "");
  scene.substances.erase(scene.substances.begin() + static_cast<std::ptrdiff_t>(index));
}

void check_matter(const Scene& scene) {
  if (scene.fluids.empty() || scene.fluids.size() > kMostFluids) {
    throw SceneError("fluids", fmt::format("lists {}, but must list from 1 to {}",
                                           scene.fluids.size(), kMostFluids));
  }
  check_names(scene, true);
  check_names(scene, false);
  if (const Extremes most(scene.settings()); most.contrast() > kMostContrast) {
    throw SceneError(
        scene.fluids.size() > 1 ? "fluids" : "substances",
        fmt::format("the densities run from {:g} to {:g} kg/m³, but the greatest may be "
                    "at most {} times the least",
                    most.lightest, most.heaviest, kMostContrast));
  }
}

}  // namespace spindrift
