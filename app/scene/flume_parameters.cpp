// The parameter table's rows for a flume and its instruments.
#include "scene/binding.hpp"
#include "scene/flume.hpp"

namespace spindrift {

using namespace binding;

namespace {

// clang-format off
Parameter side(Side& field) {
  return bind(field, {.key = "side", .required = true, .choices = side_names(),
      .help = "Of the container, on its own axes."});
}

Parameter water_depth(double& field, std::string_view help) {
  return bind(field, {.key = "depth", .label = "Depth", .unit = "m", .range = {0, 1e6},
      .slider = {0, 0.5}, .help = help});
}

const std::vector<std::string>& probe_names() {
  static const std::vector<std::string> names{"height", "pressure", "front", "body_height",
                                              "force", "torque", "velocity", "discharge"};
  return names;
}

}  // namespace

Parameters parameters_of(Inlet& inlet) {
  Inflow& inflow = inlet.inflow;
  Parameters all{
    side(inflow.side),
    bind(inflow.speed, {.key = "speed", .label = "Inflow speed", .unit = "m/s", .range = {0, 1e3},
         .slider = {0.05, 5}, .logarithmic = true, .help = "Of the water as it comes in. With 0 the side is shut."}),
    bind(inflow.discharge, {.key = "discharge", .label = "Discharge", .unit = "m³/s", .range = {0, 1e9},
         .slider = {0, 0.1}, .help = "With any but 0, this decides the speed."}),
    water_depth(inflow.depth, "The water comes in under a gate this high. With 0 it is the depth "
                              "that an outlet holds, or failing that the whole side."),
  };
  all[3].label = "Gate height";
  append(all, rows_of_matter(inlet.fluid, inlet.additive, Effect::edits));
  return all;
}

Parameters parameters_of(Outlet& outlet) {
  Parameters all{side(outlet.side),
                 water_depth(outlet.depth, "It holds the water there at this depth. With 0 the water "
                                           "falls freely out.")};
  all[1].label = "Outlet depth";
  return all;
}

Parameters parameters_of(WaveMaker& maker) {
  return {
    side(maker.side),
    bind(maker.kind, {.key = "kind", .label = "Waves", .choices = {"regular", "solitary"},
         .help = "An endless train, or one hump. A change of height sends another."}),
    bind(maker.height, {.key = "height", .label = "Wave height", .unit = "m", .range = {0, 1e3},
         .slider = {0, 0.2}, .help = "From trough to crest, or of a solitary wave from still water. "
                                     "It makes none over 0.78 of the depth."}),
    bind(maker.period, {.key = "period", .label = "Wave period", .unit = "s", .range = {1e-3, 1e4},
         .slider = {0.4, 4}, .logarithmic = true, .help = "Of regular waves."}),
  };
}

Parameters parameters_of(Absorber& absorber) {
  return {side(absorber.side),
          bind(absorber.length, {.key = "length", .label = "Absorb over", .unit = "m",
               .range = kAnyLength, .slider = {0.1, 10}, .logarithmic = true,
               .help = "Waves die away within this distance of the side. Make it a wavelength."})};
}

Parameters parameters_of(Probe& probe) {
  return {
    bind(probe.name, {.key = "name", .required = true, .help = "Heads its column and its plot."}),
    bind(probe.kind, {.key = "kind", .required = true, .choices = probe_names(),
         .help = "What it measures: a depth of water, a pressure, the water's reach in +x, a body's y, the water's "
                 "force or torque on a solid, a velocity, or the discharge through a plane."}),
    bind(probe.body, {.key = "body",
         .help = "The name of the obstacle that it measures, or rides on. If empty, that is the "
                 "container, or for `body_height` the first free body."}),
    bind(probe.at, {.key = "at", .label = "Position", .unit = "m", .range = kAnywhere,
         .help = "Where it measures, before what it rides on has moved. It may lie on a wall."}),
    bind(probe.axis, {.key = "axis", .label = "Axis", .choices = {"x", "y", "z"},
         .help = "Of a force, a torque, a velocity or a discharge."}),
    bind(probe.smoothing, {.key = "smoothing", .label = "Smoothing", .unit = "s", .range = {0, 1e6},
         .slider = {0, 2}, .help = "Its readings are a running mean over about this long."}),
    bind(probe.theory, {.key = "theory", .label = "Theory",
         .help = "A formula for a line to draw beside its curve, such as `sqrt(2 * g * H1)`."}),
    bind(probe.title, {.key = "title", .label = "Title", .help = "For its plot, in place of its name."}),
    bind(probe.is_plotted, {.key = "plot", .label = "Plot",
         .help = "Without this it has no plot, but formulas and files still get its readings."}),
    bind(probe.data, {.key = "data",
         .help = "A CSV file of measurements against time, to draw behind its curve."}),
    bind(probe.column, {.key = "column",
         .help = "The column of `data` to take, if it is not called by the probe's name."}),
    visible_row(probe.is_visible),
  };
}

Parameters parameters_of(FlowSettings& flow) {
  return {
    bind(flow.section, {.key = "section", .label = "Section",
         .help = "Paints the water where the plane cuts it."}),
    bind(flow.arrows, {.key = "arrows", .label = "Arrows", .help = "The velocity, on the plane."}),
    bind(flow.streamlines, {.key = "streamlines", .label = "Streamlines",
         .help = "Lines that follow the velocity as it is now, from points on the plane."}),
    bind(flow.trails, {.key = "trails", .label = "Trails",
         .help = "Where specks have lately been, all through the water."}),
    bind(flow.streaks, {.key = "streaks", .label = "Dye streaks",
         .help = "Threads of dye, from a rake that lies in the plane."}),
    bind(flow.colour_by, {.key = "colour_by", .label = "Colour by",
         .choices = {"speed", "pressure", "vorticity", "none"},
         .help = "Vorticity is the part about the plane's axis. Over a section, lines are white."}),
    bind(flow.colour_range, {.key = "colour_range", .label = "Legend's end", .range = {0, 1e9},
         .slider = {0, 1e4}, .logarithmic = true, .help = "In its own unit. With 0 it fits the data."}),
    bind(flow.axis, {.key = "axis", .label = "Plane across", .choices = {"x", "y", "z"},
         .help = "The axis that the plane faces along."}),
    bind(flow.at, {.key = "at", .label = "Plane at", .range = kZeroToOne,
         .help = "From one end of the scene to the other."}),
    bind(flow.rake_at, {.key = "rake_at", .label = "Rake at", .range = kZeroToOne,
         .help = "How far along the plane the rake stands."}),
    bind(flow.density, {.key = "density", .label = "Density", .unit = "×", .range = {0.1, 4},
         .logarithmic = true, .help = "How closely the arrows, lines and tines are set."}),
    bind(flow.numbers, {.key = "numbers", .label = "Re and Fr",
         .help = "Shows the Reynolds and Froude numbers with the plots."}),
    bind(flow.length, {.key = "length", .label = "Length for Re", .unit = "m", .range = {0, 1e6},
         .slider = {0, 1}, .help = "With 0 it is the depth."}),
  };
}

Parameters parameters_of(PlotSettings& plots) {
  return {
    bind(plots.show, {.key = "show", .label = "Plots in", .choices = {"nothing", "window", "all"},
         .help = "The window has the probes' plots with or without its panels. With `all`, so do "
                 "videos and screenshots."}),
    bind(plots.seconds, {.key = "seconds", .label = "Last", .unit = "s", .range = {0, 1e6},
         .slider = {0, 60}, .help = "How much of the past they show. With 0, all of it."}),
  };
}
// clang-format on

std::string name_of(ProbeKind kind) {
  return probe_names().at(static_cast<std::size_t>(kind));
}

}  // namespace spindrift
