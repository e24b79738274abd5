// The parameter table's rows for fluids, substances and spray.
#include "scene/binding.hpp"

namespace spindrift {

using namespace binding;

namespace {

// clang-format off
Parameter density_row(double& field, std::string_view help) {
  return bind(field, {.key = "density", .label = "Density", .unit = "kg/m³", .range = {0.01, 1e5},
      .slider = {100, 14000}, .logarithmic = true, .help = help});
}

Parameter viscosity_row(double& field, std::string_view help) {
  return bind(field, {.key = "viscosity", .label = "Viscosity", .unit = "m²/s", .range = {0, 1},
      .slider = {1e-6, 0.1}, .logarithmic = true, .help = help});
}

}  // namespace

Parameters parameters_of(Fluid& fluid) {
  FluidSettings& physics = fluid.physics;
  Parameters all{
    bind(fluid.name, {.key = "name", .help = "What blocks and emitters call it."}),
    density_row(physics.density, "At rest. With one fluid it sets the pressures, and not the motion."),
    viscosity_row(physics.viscosity, "Kinematic: 1e-6 for water, 1e-4 for oil, 0.01 for honey."),
    bind(physics.surface_tension, {.key = "surface_tension", .label = "Tension",
         .unit = "N/m", .range = {0, 1000}, .slider = {0, 20}, .logarithmic = true,
         .help = "0.073 for water, which shows only at spacings of a few millimetres or less."}),
    bind(physics.contact_angle, {.key = "contact_angle", .label = "Contact angle",
         .unit = "°", .range = {0, 180},
         .help = "How its surface meets a wall, under tension: below 90 it clings and spreads, and "
                 "above 90 it beads."}),
    bind(physics.interface_tension, {.key = "interface_tension", .label = "Interface",
         .unit = "N/m", .range = {0, 1000}, .slider = {0, 20}, .logarithmic = true,
         .help = "Against other fluids. Between two, the tension is the mean of theirs."}),
  };
  append(all, rows_of_look(fluid.look, true));
  return all;
}

Parameters parameters_of(Substance& substance) {
  SubstanceSettings& physics = substance.physics;
  Parameters all{
    bind(substance.name, {.key = "name", .help = "What blocks and emitters call it."}),
    density_row(physics.density, "Of it alone, or of a grain. A mixture's is the mean by volume."),
    viscosity_row(physics.viscosity, "Of it alone. A mixture's is the geometric mean by volume."),
    bind(physics.diffusivity, {.key = "diffusivity", .label = "Diffusivity", .unit = "m²/s",
         .range = {0, 1}, .slider = {0, 0.01}, .logarithmic = true,
         .help = "How quickly it spreads. A real dye's is 1e-9; more stands for eddies that are "
                 "smaller than a particle."}),
    bind(physics.grain, {.key = "grain", .label = "Grain", .unit = "m", .range = {0, 0.1},
         .slider = {0, 0.002}, .logarithmic = true,
         .help = "With any diameter but 0 it is a sediment, and settles: 0.0001 is fine sand."}),
  };
  append(all, rows_of_look(substance.look, false));
  return all;
}

Parameters parameters_of(SedimentSettings& sediment) {
  return {
    bind(sediment.packing, {.key = "packing", .label = "Packing", .range = {0.01, 1},
         .help = "The fraction of the volume at which grains stop settling."}),
    bind(sediment.stirring, {.key = "stirring", .label = "Stirring", .range = {0, 2}, .slider = {0, 0.5},
         .help = "How readily sheared water lifts grains again."}),
  };
}

Parameters parameters_of(SpraySettings& spray) {
  return {
    bind(spray.enabled, {.key = "enabled", .label = "Enabled",
         .help = "Fast, thin water throws off droplets, and leaves foam and bubbles."}),
    bind(spray.rate, {.key = "rate", .label = "Rate", .unit = "/m²s", .range = {0, 1e9},
         .slider = {1000, 2e6}, .logarithmic = true,
         .help = "Droplets from a square metre of surface in a second, at a probability of 1."}),
    bind(spray.thickness, {.key = "thickness", .label = "Thickness", .unit = "m", .range = {1e-6, 1000},
         .slider = {0.001, 1}, .logarithmic = true,
         .help = "Broken water counts as a sheet this thick, whatever the spacing. A thinner one has more surface to emit from."}),
    bind(spray.least_speed, {.key = "least_speed", .label = "Least speed", .unit = "m/s",
         .range = {0, 1e3}, .slider = {0.1, 5}, .help = "Slower water emits nothing."}),
    bind(spray.speed_factor, {.key = "speed_factor", .label = "By speed", .unit = "s/m",
         .range = {0, 1e3}, .slider = {0, 4}, .help = "How the probability grows with speed."}),
    bind(spray.density_ratio, {.key = "density_ratio", .label = "Thinner than", .range = {0.3, 1},
         .help = "Denser water emits no droplets. A flat surface has 0.85 of the rest density."}),
    bind(spray.density_factor, {.key = "density_factor", .label = "By thinness", .range = {0, 100},
         .slider = {0, 8}, .help = "How the probability grows as the density falls."}),
    bind(spray.hysteresis, {.key = "hysteresis", .unit = "s", .range = {1e-6, 1e3}, .logarithmic = true,
         .help = "For this long a particle that has joined or left the surface is slow to go back."}),
    bind(spray.radius, {.key = "radius", .label = "Radius", .unit = "m", .range = {1e-5, 0.01},
         .slider = {0.0002, 0.004}, .logarithmic = true,
         .help = "The mean, of droplets and bubbles. The wind carries small ones further."}),
    bind(spray.scatter, {.key = "scatter", .label = "Scatter", .range = kZeroToOne,
         .help = "Of a new droplet's velocity, over the water's speed."}),
    bind(spray.droplet_life, {.key = "droplet_life", .label = "Life", .unit = "s",
         .range = {1e-3, 1e3}, .slider = {0.05, 5}, .logarithmic = true,
         .help = "Of a droplet that meets nothing."}),
    bind(spray.wind, {.key = "wind", .label = "Wind", .unit = "m/s", .range = {-1e3, 1e3},
         .slider = {-20, 20}, .help = "It carries droplets only. Fields of wind add to it."}),
    bind(spray.foam, {.key = "foam", .label = "Foam", .range = kZeroToOne,
         .help = "The share of the droplets that leave foam as the water takes them back."}),
    bind(spray.foam_life, {.key = "foam_life", .label = "Foam life", .unit = "s",
         .range = {1e-3, 1e3}, .slider = {0.2, 20}, .logarithmic = true, .help = "The mean."}),
    bind(spray.bubbles, {.key = "bubbles", .label = "Bubbles", .unit = "/m²", .range = {0, 1e9},
         .slider = {0, 2e5}, .logarithmic = true,
         .help = "From a square metre of fast surface that is drawn under."}),
    bind(spray.rise_speed, {.key = "rise_speed", .label = "Rise", .unit = "m/s", .range = {0, 100},
         .slider = {0, 1}, .help = "Of a bubble, unless the fluid is too thick for that."}),
    bind(spray.budget, {.key = "budget", .label = "Budget", .unit = "particles", .range = {0, 16e6},
         .slider = {0, 2e6}, .logarithmic = true,
         .help = "At this many, spray is thinned evenly. With 0 it is as many as the water has."}),
    bind(spray.mass_transfer, {.key = "mass_transfer", .label = "Carries water",
         .help = "Droplets take their volume from the water, and give it back where they end. "
                 "Without this, spray changes no bit of the water."}),
  };
}
// clang-format on

}  // namespace spindrift
