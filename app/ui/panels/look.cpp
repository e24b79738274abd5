// The page of the picture: the water's look, the light, and the renderer's passes.
#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

void index_presets(Interface& interface, double current) {
  const std::vector<std::string> names{"air", "ice", "water", "oil", "glass", "diamond"};
  constexpr std::array kIndices{1.0, 1.31, 1.333, 1.47, 1.52, 2.42};
  std::string chosen;
  for (std::size_t k = 0; k < names.size(); ++k)
    chosen = kIndices.at(k) == current ? names[k] : chosen;
  if (!widgets::segments(interface.gui, "index", names, chosen, ImGui::GetContentRegionAvail().x))
    return;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (names[k] == chosen) interface.sandbox.act(SetParameter{"render.ior", kIndices.at(k)});
  }
}

struct LightSetting {
  std::string name, sky, floor;
  double sun_elevation;
};

// Each is one edit, and so is undone at once.
void light_settings(Interface& interface) {
  const std::vector<LightSetting> all{{"studio", "studio", "plain", 48},
                                      {"kitchen", "kitchen", "marble", 36},
                                      {"open_sea", "day", "sea", 42},
                                      {"dusk", "dusk", "plain", 14}};
  std::vector<std::string> names;
  std::ranges::transform(all, std::back_inserter(names), &LightSetting::name);
  std::string chosen;
  if (!widgets::segments(interface.gui, "light", names, chosen, ImGui::GetContentRegionAvail().x))
    return;
  const LightSetting& light = *std::ranges::find(all, chosen, &LightSetting::name);
  Edit edit{SetParameter{"render.environment", std::string()},
            SetParameter{"render.sky", light.sky}, SetParameter{"render.floor", light.floor},
            SetParameter{"render.sun_elevation", light.sun_elevation}};
  if (light.floor == "sea" && interface.sandbox.scene().container)
    edit.emplace_back(SetParameter{"container.visible", false});
  interface.sandbox.edit([&] { return edit; });
}

}  // namespace

void look(Interface& interface, ParameterControls& controls) {
  const RenderSettings& render = controls.scene().render;
  const auto group = [&](std::string_view title, std::initializer_list<std::string_view> keys) {
    widgets::heading(title);
    controls.rows("render.", keys);
  };
  group("Picture", {"mode", "quality"});
  if (render.mode == RenderMode::particles) controls.rows("render.", {"colour_by", "colour_range"});
  if (render.mode == RenderMode::ray_marched) controls.rows("render.", {"bounces"});
  group("Water", {"colour", "clarity", "opacity", "mirror", "ior"});
  index_presets(interface, controls.scene().fluids.front().look.ior);
  controls.rows("render.", {"dispersion", "ripples"});
  widgets::heading("Light");
  light_settings(interface);
  controls.rows("render.", {"sky"});
  controls.row("render.environment", "Panorama");
  controls.rows("render.", {"sun_azimuth", "sun_elevation", "floor"});
  group("Camera",
        {"exposure", "aperture", "focus", "bloom", "tone", "samples", "shutter", "transparent"});
  group("Passes",
        {"show", "filter", "smoothing", "anisotropy", "keep_apart", "back_faces", "reflections",
         "shadows", "caustics", "occlusion", "glass", "antialias", "resolution", "frame_rate"});
}

}  // namespace spindrift::panels
