#include "session/kept_water.hpp"

#include "io/export/formats.hpp"
#include "scene/tracks.hpp"

namespace spindrift {
namespace {

// From where things are now, on the stage, to where they are to start, in the world.
Pose way_back(const Session& session) {
  const std::optional<Solid>& tank = session.level().solids().container;
  if (!tank) return {session.stage().origin};
  Scene at_start = session.scene();
  animate(at_start, 0);
  const Pose home = tank_of(at_start, glm::dvec3(0));
  const glm::dquat turn = home.orientation * glm::conjugate(tank->pose().orientation);
  return {home.centre - turn * tank->pose().centre, turn};
}

std::string water_as_vtu(const Session& session, const Pose& back) {
  PointTable table = particle_table(session.simulation(), session.time(), back.centre);
  if (table.position.empty()) throw InputError("There is no water to keep");
  const auto turned = [&](Vec3f vector) { return to_vec3f(back.orientation * to_dvec3(vector)); };
  for (Vec3f& position : table.position) position = turned(position);
  std::erase_if(table.attributes, [](const PointTable::Attribute& one) {
    return one.name != "velocity" && one.name != "fluid" && one.name != "fraction" &&
           one.name != "spacing";
  });
  for (PointTable::Attribute& attribute : table.attributes) {
    if (attribute.name != "velocity") continue;
    auto& v = std::get<std::vector<float>>(attribute.values);
    for (std::size_t k = 0; k < v.size(); k += 3) {
      const auto [x, y, z] = turned({v[k], v[k + 1], v[k + 2]});
      std::tie(v[k], v[k + 1], v[k + 2]) = std::tie(x, y, z);
    }
  }
  Output out;
  write_vtu(out, table);
  return out.take_bytes();
}

}  // namespace

Rebuild starting_from(const Session& session) {
  const Pose back = way_back(session);
  std::map<ItemId, Obstacle> bodies;
  ItemIds ids = session.scene().ids;
  ids.cover(session.scene().counts());
  for (std::size_t i = 0; i < session.scene().obstacles.size(); ++i) {
    const Solid& solid = session.level().solids().obstacles[i];
    if (!solid.body || solid.body->hinge.exists())
      continue;  // a hinge's limits count from its start
    Obstacle& body = bodies[ids.of({ItemList::obstacles, i})] = session.scene().obstacles[i];
    body.rotation = degrees_from(back.orientation * solid.pose().orientation);
    put_centre(body, back.to_world(solid.pose().centre));
    body.velocity = back.orientation * solid.body->velocity.linear;
    body.spin = glm::degrees(back.orientation * solid.body->velocity.angular);
  }
  return [bodies,
          bytes = std::make_shared<const std::string>(water_as_vtu(session, back))](Scene& scene) {
    for (const auto& [id, body] : bodies) {
      if (const std::optional<SceneItem> item = scene.ids.find(id))
        scene.obstacles[item->index] = body;
    }
    for (std::size_t i = scene.blocks.size(); i-- > 0;) scene.ids.erase({ItemList::blocks, i});
    scene.blocks = {{.fluid = "",
                     .max = glm::dvec3(0),
                     .model = {.file = scene.carried.add("water.vtu", bytes)},
                     .name = "kept water"}};
  };
}

}  // namespace spindrift
