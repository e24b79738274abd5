#include "ui/additions.hpp"

#include "scene/frame.hpp"
#include "scene/geometry.hpp"
#include "scene/matter.hpp"
#include "scene/parameters.hpp"

namespace spindrift {
namespace {

// In the open it reaches down to the ground, and is wider than it is high.
Stage roomy_stage(const Scene& scene) {
  Stage stage = stage_of(scene);
  if (scene.container) return stage;
  Extent& extent = stage.extent;
  for (const Obstacle& obstacle : scene.obstacles) {
    if (obstacle.shape == Shape::plane && obstacle.rotation == glm::dvec3(0))
      extent.low.y = std::min(extent.low.y, obstacle.position.y - stage.origin.y);
  }
  const glm::dvec3 more =
      glm::max(glm::dvec3(1.5, 0, 1.5) * extent.size().y - extent.size(), 0.0) / 2.0;
  extent = {extent.low - more, extent.high + more};
  return stage;
}

// The stage, in the world.
struct Room {
  explicit Room(const Scene& scene)
      : stage(roomy_stage(scene)),
        usual(std::max(2 * scene.spacing, 0.2 * std::cbrt(size.x * size.y * size.z))) {}

  // From (0, 0, 0) to (1, 1, 1).
  glm::dvec3 at(double x, double y, double z) const {
    return stage.origin + stage.extent.low + size * glm::dvec3(x, y, z);
  }

  Stage stage;
  glm::dvec3 size = stage.extent.size();
  double usual;  // m: the size of a new thing
};

Obstacle new_obstacle(const Scene& scene, Shape shape) {
  const Room room(scene);
  Obstacle obstacle;
  obstacle.shape = shape;
  obstacle.position = room.at(0.5, shape == Shape::plane ? 0 : 0.7, 0.5);
  obstacle.size = glm::dvec3(room.usual);
  obstacle.radius = (shape == Shape::sphere ? 0.6 : 0.4) * room.usual;
  obstacle.length = 1.4 * room.usual;
  if (shape != Shape::terrain) return obstacle;
  obstacle.position = room.at(0.5, 0.15, 0.5);
  obstacle.size = glm::max(room.size * glm::dvec3(1, 0.3, 1), scene.spacing);
  return obstacle;
}

// A period of about seven times that in which the depth is fallen makes waves a few depths long.
Obstacle new_paddle(const Scene& scene) {
  const Room room(scene);
  Obstacle paddle = new_obstacle(scene, Shape::box);
  paddle.name = "paddle";
  paddle.position = room.at(0, 0.4, 0.5);
  paddle.size = glm::max(glm::dvec3(room.usual, 0.8 * room.size.y, room.size.z), scene.spacing);
  paddle.choreography.sway.x = 0.4 * room.usual;
  paddle.choreography.period =
      std::clamp(7 * std::sqrt(room.usual / glm::length(scene.gravity)), 1e-3, 10.0);
  return paddle;
}

// Across the stage, a little beyond its middle, and a little higher than its water.
Obstacle new_weir(const Scene& scene) {
  const Room room(scene);
  const double height =
      std::clamp(1.1 * room.stage.water_height, 0.2 * room.size.y, 0.5 * room.size.y);
  Obstacle weir = new_obstacle(scene, Shape::box);
  weir.name = "weir";
  weir.size = {std::min(2 * height, room.size.x / 4), height, room.size.z};
  weir.position = room.at(0.65, 0, 0.5) + glm::dvec3(0, height / 2, 0);
  weir.material = SolidMaterial::stone;
  return weir;
}

Obstacle new_of_kind(const Scene& scene, const std::string& name) {
  if (name == "weir") return new_weir(scene);
  if (name == "paddle") return new_paddle(scene);
  Obstacle named{.shape = Shape::mesh, .name = ""};
  const Parameter model = find_among(parameters_of(named), "model");
  const bool is_model = std::count(model.choices.begin(), model.choices.end(), name) > 0;
  (is_model ? model : parameters_of(named).front()).set(name);
  Obstacle solid = is_model ? new_mesh(scene, named.model) : new_obstacle(scene, named.shape);
  solid.name = name;
  return solid;
}

}  // namespace

Obstacle new_solid(const Scene& scene, const std::string& name) {
  Obstacle solid = new_of_kind(scene, name);
  solid.name = unused_name(solid.name, names_of(scene.obstacles));
  return solid;
}

Block new_block(const Scene& scene) {
  const Room room(scene);
  const glm::dvec3 half =
      glm::min(glm::dvec3(0.8 * room.usual), glm::max(0.2 * room.size, scene.spacing / 2));
  return {
      .fluid = "", .min = room.at(0.3, 0.75, 0.5) - half, .max = room.at(0.3, 0.75, 0.5) + half};
}

Container new_tank(const Scene& scene) {
  const Room room(scene);
  return {.min = room.at(0, 0, 0), .max = room.at(1, 1.3, 1)};
}

void fit_to_stage(Obstacle& obstacle, const Scene& scene) {
  const Room room(scene);
  const glm::dvec3 centre = centre_of(obstacle);
  const glm::dvec3 half = obstacle.mesh->half();
  const double longest = std::max(
      std::min({2.2 * room.usual, 0.6 * room.size.y, 0.8 * room.size.z}), 6 * scene.spacing);
  obstacle.scale = longest / (2 * std::max({half.x, half.y, half.z}));
  put_centre(obstacle, centre);
}

Obstacle new_mesh(const Scene& scene, const Model& model) {
  Obstacle obstacle = new_obstacle(scene, Shape::mesh);
  const glm::dvec3 centre = obstacle.position;
  obstacle.model = model;
  obstacle.name = Path(model.file).stem();
  load_geometry(obstacle);
  fit_to_stage(obstacle, scene);
  put_centre(obstacle, centre);
  if (model.kind == ModelKind::wine_glass || model.kind == ModelKind::tumbler)
    obstacle.material = SolidMaterial::glass;
  if (model.kind == ModelKind::boat) obstacle.density = 350;
  if (model.kind == ModelKind::wheel) {
    obstacle.density = 600;
    obstacle.hinge.axis = {0, 0, 1};
  }
  if (model.kind == ModelKind::city) {
    const Room room(scene);
    const glm::dvec3 fits = room.size / 2.0 / obstacle.mesh->half();
    obstacle.scale = std::min(fits.x, fits.z);
    obstacle.position = room.at(0.5, 0, 0.5);
  }
  return obstacle;
}

Obstacle new_terrain(const Scene& scene, const Path& picture) {
  Obstacle terrain = new_obstacle(scene, Shape::terrain);
  terrain.name = picture.stem();
  terrain.landscape.file = picture;
  load_geometry(terrain);
  return terrain;
}

AddSource new_source(const Scene& scene, std::string_view kind,
                     std::optional<std::size_t> obstacle) {
  const Room room(scene);
  const double speed = 0.5 * room.stage.typical_speed;
  if (kind == "emitter" && obstacle && scene.obstacles.at(*obstacle).shape != Shape::plane) {
    const Obstacle& under = scene.obstacles[*obstacle];
    const Extent box = extent_of(under.shape, pose_of(under, glm::dvec3(0)));
    const double radius = std::clamp(box.size().x / 8, 1.5 * scene.spacing,
                                     std::max(0.4 * room.usual, 1.5 * scene.spacing));
    double height = box.high.y + room.usual;
    if (scene.container) height = std::min(height, room.at(0, 1, 0).y - 2 * radius);
    return {Emitter{"",
                    {.position = {box.centre().x, height, box.centre().z},
                     .radius = radius,
                     .speed = speed / 2}}};
  }
  if (kind == "emitter") {
    return {Emitter{"",
                    {.position = room.at(0.3, 0.75, 0.5),
                     .direction = {1, 0, 0},
                     .radius = std::max(0.2 * room.usual, 1.5 * scene.spacing),
                     .speed = speed}}};
  }
  if (kind == "lamp") {
    const glm::dvec3 place = room.at(0.15, 1.1, 0.9);
    return {Lamp{.position = place,
                 .radius = 0.3 * room.usual,
                 .brightness = square(glm::distance(place, room.at(0.5, 0, 0.5)))}};
  }
  if (kind == "drain")
    return {Drain{room.at(0.7, 0, 0.5), std::max(0.4 * room.usual, 2 * scene.spacing)}};
  if (kind == "wind")
    return {ForceField{FieldKind::wind,
                       room.at(0.5, 0.5, 0.5),
                       {1, 0, 0},
                       0.5 * glm::length(room.size),
                       2 * speed}};
  return {ForceField{FieldKind::vortex,
                     room.at(0.5, 0.3, 0.5),
                     {0, 1, 0},
                     std::max(0.5 * std::min(room.size.x, room.size.z), scene.spacing),
                     speed}};
}

}  // namespace spindrift
