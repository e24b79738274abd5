// The parameter table's rows for what stands in a scene: solids, blocks of water, and sources.
#include "scene/binding.hpp"

namespace spindrift {

using namespace binding;

namespace {

// clang-format off
Parameter friction(double& field) {
  return bind(field, {.key = "friction", .label = "Friction", .range = kZeroToOne,
      .help = "Of its walls: from free slip, 0, to no slip, 1. It acts through the viscosity, and "
              "between solids."});
}

Parameter corner(glm::dvec3& field, bool lowest) {
  return bind(field, {.key = lowest ? "min" : "max", .label = lowest ? "From" : "To", .unit = "m",
      .range = kAnywhere, .effect = Effect::restarts, .required = true,
      .help = lowest ? "The corner with the least x, y and z." : "The opposite corner."});
}

Parameter rotation(glm::dvec3& field, Effect effect) {
  return bind(field, {.key = "rotation", .label = "Rotation", .unit = "°", .range = kAnyAngle,
      .effect = effect, .help = "Turns it on its position: about x, then y, then z."});
}

Parameter position(glm::dvec3& field, std::string_view help) {
  return bind(field, {.key = "position", .label = "Position", .unit = "m", .range = kAnywhere,
      .help = help});
}

Parameter direction(glm::dvec3& field, std::string_view help) {
  return bind(field, {.key = "direction", .label = "Direction", .range = {-1e6, 1e6},
      .slider = {-2, 2}, .help = help});
}

Parameter radius(double& field, std::string_view help) {
  return bind(field, {.key = "radius", .label = "Radius", .unit = "m", .range = kAnyLength,
      .slider = {0.01, 1}, .logarithmic = true, .help = help});
}

Parameter speed(double& field, std::string_view help) {
  return bind(field, {.key = "speed", .label = "Speed", .unit = "m/s", .range = {0, 1e3},
      .slider = {0, 10}, .help = help});
}

Parameter seed(int& field) {
  return bind(field, {.key = "seed", .label = "Seed", .range = {0, 1e6}, .slider = {1, 100},
      .help = "Of a city, or of terrain that has no file. The same seed gives the same one."});
}

Parameter file(std::string& field) {
  return bind(field, {.key = "file",
      .help = "A model, or for terrain a greyscale picture. The path starts at the scene's file."});
}

Parameters rows_of(Model& model) {
  return {
    file(model.file),
    bind(model.kind, {.key = "model", .choices = {"file", "cup", "bowl", "boat", "wheel", "city", "wine_glass", "tumbler"},
         .help = "A mesh that is built in, for one that has no `file`."}),
  };
}

Parameters rows_of(Choreography& plan) {
  Parameters all{
    bind(plan.sway, {.key = "sway", .label = "Sway", .unit = "m", .range = kAnywhere,
         .help = "It swings this far to either side."}),
    bind(plan.rock, {.key = "rock", .label = "Rock", .unit = "°", .range = kAnyAngle,
         .slider = {-45, 45}, .help = "It turns this far each way, on its centre."}),
    bind(plan.period, {.key = "period", .label = "Period", .unit = "s", .range = {1e-4, 1e6},
         .slider = {0.2, 10}, .logarithmic = true, .help = "Of `sway` and `rock`."}),
    bind(plan.loop, {.key = "loop", .help = "Its `keyframes` start again after the last."}),
  };
  append_list(all, "keyframes", plan.keyframes);
  return all;
}

Parameters rows_of_mesh(Obstacle& obstacle) {
  Parameters all = rows_of(obstacle.model);
  append(all, {
    bind(obstacle.scale, {.key = "scale", .label = "Scale", .unit = "×", .range = {1e-12, 1e12},
         .slider = {0.01, 10}, .logarithmic = true, .help = "Of a mesh: 0.001 for millimetres."}),
    seed(obstacle.model.seed),
    bind(obstacle.model.streets, {.key = "streets", .label = "Streets", .range = {1, 40},
         .slider = {1, 9}, .help = "A city's blocks of houses along x, at 29 m each."}),
    bind(obstacle.finish.collision, {.key = "collision", .label = "Collision",
         .choices = {"both", "distance", "intersection"},
         .help = "A mesh pushes water by its distance, and stops the paths that intersect it. The "
                 "first alone may leak, and the second alone packs water against it."}),
    bind(obstacle.finish.hollow, {.key = "hollow",
         .help = "Blocks may put water inside a mesh that is closed."}),
  });
  return all;
}

Parameters rows_of(Landscape& land) {
  return {
    file(land.file),
    seed(land.seed),
    bind(land.hills, {.key = "hills", .label = "Hills", .range = {0, 32}, .slider = {0, 8},
         .help = "About how many there are along a side of terrain that has no file."}),
    bind(land.valley, {.key = "valley", .label = "Valley", .range = kZeroToOne,
         .help = "How deep a valley winds through them, along x."}),
    bind(land.slope, {.key = "slope", .label = "Slope", .range = kZeroToOne,
         .help = "How much of its height goes on a steady fall along x."}),
  };
}

Parameters rows_of_body(Obstacle& obstacle) {
  Hinge& hinge = obstacle.hinge;
  return {
    bind(obstacle.density, {.key = "density", .label = "Density", .unit = "kg/m³",
         .range = {0, 1e5}, .slider = {0, 3000},
         .help = "With any but 0 it is a free body, which falls, floats and is pushed about."}),
    bind(obstacle.velocity, {.key = "velocity", .unit = "m/s", .range = {-1e3, 1e3}, .slider = {-10, 10},
         .help = "Of a free body, at the start."}),
    bind(hinge.axis, {.key = "hinge.axis", .label = "Hinge axis", .range = {-1e6, 1e6},
         .slider = {-2, 2}, .help = "With any but 0, a free body can only turn about this."}),
    bind(hinge.offset, {.key = "hinge.offset", .label = "Hinge at", .unit = "m", .range = kAnywhere,
         .help = "From the body's centre to a point on the axis."}),
    bind(hinge.low, {.key = "hinge.min", .label = "Least angle", .unit = "°", .range = {-180, 0},
         .help = "How far back it may turn. From -180 to 180 it may go round."}),
    bind(hinge.high, {.key = "hinge.max", .label = "Most angle", .unit = "°", .range = {0, 180},
         .help = "How far it may turn anticlockwise, seen from the axis's tip."}),
    bind(hinge.drag, {.key = "hinge.drag", .label = "Hinge drag", .unit = "/s", .range = {0, 1e4},
         .slider = {0, 20}, .help = "How quickly the bearing slows it."}),
  };
}

const std::vector<std::string>& shape_names() {
  static const std::vector<std::string> names{"plane", "box", "sphere", "capsule", "cylinder",
                                              "container", "mesh", "terrain"};
  return names;
}

Parameter periodic_row(glm::bvec3& field) {
  static const std::vector<std::string> axes{"x", "y", "z"};
  return {.key = "periodic", .kind = Kind::words, .label = "Repeat along", .effect = Effect::restarts,
          .choices = axes,
          .help = "Along these axes, water that leaves by one side comes in by the other.",
          .get = [&field] {
            std::string list;
            for (int axis = 0; const std::string& name : axes) {
              if (field[axis++]) list += (list.empty() ? "" : ",") + name;
            }
            return Value(list);
          },
          .put = [&field](const Value& list) {
            for (int axis = 0; const std::string& name : axes)
              field[axis++] = std::get<std::string>(list).find(name) != std::string::npos;
          }};
}

Parameter shape_row(Shape& field) {
  Parameter row = bind(field, {.key = "shape", .required = true, .choices = shape_names(),
      .help = "Before rotation a plane faces up, and a capsule or a cylinder stands upright."});
  std::erase(row.choices, "container");
  return row;
}

}  // namespace

Parameters parameters_of(Keyframe& keyframe) {
  return {
    bind(keyframe.time, {.key = "time", .unit = "s", .range = {1e-6, 1e9}, .slider = {0.01, 20}, .required = true,
         .help = "When it is there. It eases from its own place at 0 to each keyframe in turn."}),
    bind(keyframe.move, {.key = "move", .unit = "m", .range = kAnywhere,
         .help = "From its own place."}),
    bind(keyframe.turn, {.key = "turn", .unit = "°", .range = {-1e6, 1e6}, .slider = kAnyAngle,
         .help = "On its centre: about the world's x, then y, then z."}),
    bind(keyframe.eases, {.key = "ease", .help = "It comes to rest here. Without this it sweeps through."}),
  };
}

Parameters parameters_of(Container& container) {
  Parameters all{corner(container.min, true), corner(container.max, false),
                 rotation(container.rotation, Effect::restarts), friction(container.friction),
                 bind(container.tilt, {.key = "tilt", .label = "Tilt", .unit = "°",
                      .range = kAnyAngle, .slider = {-90, 90},
                      .help = "Turns it further, with the water running."})};
  append(all, rows_of(container.choreography));
  append(all, {periodic_row(container.periodic), visible_row(container.is_visible)});
  return all;
}

Parameters parameters_of(Block& block) {
  Parameters all{
    corner(block.min, true),
    corner(block.max, false),
    bind(block.velocity, {.key = "velocity", .label = "Velocity", .unit = "m/s",
         .range = {-1e3, 1e3}, .slider = {-10, 10}, .effect = Effect::restarts, .help = "At the start."}),
  };
  append(all, rows_of(block.model));
  all[0].required = all[1].required = !block.is_from_particles();
  all[3].help = "A closed model for the water to have the shape of, as large as fits the box. Or "
                "particles, in a VTK, XYZ or CSV file, which need no box.";
  all[3].effect = all[4].effect = Effect::restarts;
  all.push_back(bind(block.inside, {.key = "inside",
         .help = "The name of a mesh, of which only the inside is filled when the scene starts."}));
  append(all, rows_of_matter(block.fluid, block.additive, Effect::restarts));
  all.push_back(name_row(block.name));
  return all;
}

Parameters parameters_of(Obstacle& obstacle) {
  const Shape shape = obstacle.shape;
  Parameters all{
    shape_row(obstacle.shape),
    name_row(obstacle.name),
    position(obstacle.position, "Its centre, any point on a plane, or the origin of a mesh's file."),
    rotation(obstacle.rotation, Effect::edits),
  };
  if (shape == Shape::box || shape == Shape::terrain) {
    all.push_back(bind(obstacle.size, {.key = "size", .label = "Size", .unit = "m",
        .range = kAnyLength, .help = "The edges of a box, or of the box that terrain lies in."}));
  } else if (shape != Shape::plane && shape != Shape::mesh) {
    all.push_back(radius(obstacle.radius, "Of a sphere, a capsule or a cylinder."));
  }
  if (shape == Shape::capsule || shape == Shape::cylinder) {
    all.push_back(bind(obstacle.length, {.key = "length", .label = "Length", .unit = "m",
        .range = kAnyLength, .slider = {0.01, 3}, .logarithmic = true,
        .help = "Of a cylinder, or of a capsule between its rounded ends."}));
  }
  if (shape == Shape::mesh) append(all, rows_of_mesh(obstacle));
  if (shape == Shape::terrain) {
    append(all, rows_of(obstacle.landscape));
    all.push_back(bind(obstacle.shore, {.key = "shore", .label = "Shore", .range = kZeroToOne,
        .help = "The share of terrain's height that is drawn as sand."}));
  }
  append(all, {
    friction(obstacle.friction),
    bind(obstacle.finish.restitution, {.key = "restitution", .label = "Bounce", .range = kZeroToOne,
         .help = "Of a particle that hits it, and of a free body off other solids."}),
    bind(obstacle.finish.contact_friction, {.key = "contact_friction", .label = "Scrape",
         .range = kZeroToOne, .help = "Coulomb's friction, on a particle that hits it."}),
    bind(obstacle.colour, {.key = "colour", .kind = Kind::colour, .label = "Colour",
         .range = kZeroToOne,
         .help = "In sRGB. While it is left as it is, a material or a model's file gives its own."}),
    bind(obstacle.material, {.key = "material", .label = "Material",
         .choices = {"paint", "matte", "metal", "wood", "stone", "glass"},
         .help = "What it looks like. It does not change how it moves, or how water meets it."}),
    bind(obstacle.ior, {.key = "ior", .label = "Refraction", .range = {1, 3}, .slider = {1, 2.5},
         .help = "The index of refraction, if it is glass."}),
    bind(obstacle.spin, {.key = "spin", .label = "Spin", .unit = "°/s", .range = {-36000, 36000},
         .slider = {-720, 720},
         .help = "A steady turning on its centre, about the world's axes. A free body starts so."}),
  });
  append(all, rows_of(obstacle.choreography));
  if (shape != Shape::plane && shape != Shape::terrain) append(all, rows_of_body(obstacle));
  all.push_back(visible_row(obstacle.is_visible));
  return all;
}

Parameters parameters_of(Emitter& emitter) {
  Nozzle& nozzle = emitter.nozzle;
  Parameters all{
    position(nozzle.position, "The middle of the disc that the water comes out of."),
    direction(nozzle.direction, "Of the jet. Its length does not matter."),
    radius(nozzle.radius, "Of the disc."),
    speed(nozzle.speed, "It gives the disc's area times this each second. With 0 it is off."),
    bind(nozzle.start, {.key = "start", .label = "Starts at", .unit = "s", .range = {0, 1e9},
         .slider = {0, 20}, .help = "When it starts."}),
    bind(nozzle.stop, {.key = "stop", .label = "Stops at", .unit = "s", .range = {0, 1e9},
         .slider = {0, 20}, .help = "When it stops; never, with 0."}),
  };
  append(all, rows_of_matter(emitter.fluid, emitter.additive, Effect::edits));
  append(all, {name_row(emitter.name), visible_row(emitter.is_visible)});
  return all;
}

Parameters parameters_of(Drain& drain) {
  return {position(drain.position, "The centre of a ball in which water vanishes."),
          radius(drain.radius, "Of the ball.")};
}

Parameters parameters_of(Named<Drain>& drain) {
  Parameters all = parameters_of(static_cast<Drain&>(drain));
  append(all, {name_row(drain.name), visible_row(drain.is_visible)});
  return all;
}

Parameters parameters_of(Named<ForceField>& field) {
  return {
    bind(field.kind, {.key = "kind", .label = "Kind", .choices = {"wind", "vortex"},
         .help = "Wind drags the water that is open to the air. A vortex spins water round."}),
    position(field.position, "The centre of the wind's ball, or a point on the vortex's axis."),
    direction(field.direction, "Of the wind, or of the axis, from whose tip it is anticlockwise."),
    radius(field.radius, "How far it reaches."),
    speed(field.speed, "Of the wind, or of the vortex at 0.3 of its radius."),
    bind(field.grip, {.key = "grip", .label = "Grip", .unit = "/s", .range = {0, 1e6},
         .slider = {0, 10}, .help = "How quickly the water takes up that speed."}),
    name_row(field.name),
    visible_row(field.is_visible),
  };
}

Parameters parameters_of(SourceLimits& limits) {
  return {
    bind(limits.budget, {.key = "budget", .label = "Budget", .unit = "particles",
         .range = {1, 64e6}, .slider = {1000, 4e6}, .logarithmic = true,
         .help = "Emitters and inlets pause at this many, or at as many as memory holds."}),
    bind(limits.lost_depth, {.key = "lost_depth", .unit = "m", .range = {0, 1e12}, .slider = {0, 100},
         .help = "With no container and no ground, water that falls this far below the scene is "
                 "removed. With 0 it is ten times the scene's size, and at least 1,000 spacings."}),
  };
}
// clang-format on

std::string name_of(Shape shape) {
  return shape_names().at(static_cast<std::size_t>(shape));
}

}  // namespace spindrift
