// The page of droplets, foam and bubbles.
#include <fmt/core.h>

#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {

void splash(Interface& interface, ParameterControls& controls) {
  controls.section("Spray", {"spray.enabled", "render.spray", "spray.budget"});
  const SprayStatistics& now = interface.sandbox.news().spray;
  widgets::figure("Particles", std::to_string(now.particles));
  widgets::figure("Each stands for", fmt::format("{:.3g}", now.weight));
  controls.section("Emission",
                   {"spray.rate", "spray.least_speed", "spray.speed_factor", "spray.density"});
  controls.section("Droplets", {"spray.radius", "spray.scatter", "spray.droplet_life", "spray.wind",
                                "spray.mass_transfer"});
  controls.section("Foam and bubbles", {"spray.foam", "spray.bubbles", "spray.rise_speed"});
}

}  // namespace spindrift::panels
