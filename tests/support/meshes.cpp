#include "support/meshes.hpp"

#include <fmt/core.h>

#include <fstream>
#include <numbers>
#include <sstream>

namespace spindrift::test {
namespace {

// By id, in the mesh's own units.
std::map<Index, glm::dvec3> places_in_mesh(const Session& session, std::size_t obstacle) {
  const Particles& particles = session.level().particles();
  const Pose pose = session.level().solids().obstacles[obstacle].pose();
  const std::vector<Index> id = particles.id.download();
  std::map<Index, glm::dvec3> places;
  for (std::size_t i = 0; const Float4& x : particles.position.download())
    places[id[i++]] = pose.to_local(to_dvec3(x.xyz)) / glm::length(pose.half);
  return places;
}

// By the signs of five tetrahedra.
bool pierces(const glm::dvec3& from, const glm::dvec3& to, const Triangle& face) {
  const auto side = [](const glm::dvec3& p, const glm::dvec3& q, const glm::dvec3& r,
                       const glm::dvec3& s) {
    return glm::dot(glm::cross(q - p, r - p), s - p) > 0;
  };
  const glm::dvec3 a = to_dvec3(face.a);
  const glm::dvec3 b = to_dvec3(face.b);
  const glm::dvec3 c = to_dvec3(face.c);
  return side(a, b, c, from) != side(a, b, c, to) && side(from, to, a, b) == side(from, to, b, c) &&
         side(from, to, b, c) == side(from, to, c, a);
}

}  // namespace

Obstacle mesh_obstacle(const Faces& faces, const glm::dvec3& position, double scale) {
  Obstacle obstacle;
  obstacle.shape = Shape::mesh;
  obstacle.mesh = std::make_shared<const ShadedMesh>(faces);
  obstacle.position = position;
  obstacle.scale = scale;
  return obstacle;
}

Faces box_faces(const glm::dvec3& low, const glm::dvec3& high) {
  Faces faces;
  add_box(faces, low, high);
  return faces;
}

Faces ball_faces(double radius, int sides) {
  std::vector<glm::dvec2> outline{{0, -radius}};
  for (double k = 1; k < sides; ++k)
    outline.emplace_back(radius * std::sin(std::numbers::pi * k / sides),
                         -radius * std::cos(std::numbers::pi * k / sides));
  outline.emplace_back(0, radius);
  return lathe(outline, sides);
}

std::string as_obj(const Faces& faces) {
  std::string text;
  for (const Mesh::Face& face : faces) {
    for (const glm::dvec3& corner : face.corners)
      text += fmt::format("v {} {} {}\n", corner.x, corner.y, corner.z);
    text += "f -3 -2 -1\n";
  }
  return text;
}

Scene busy_pool() {
  Scene scene = tank(0.04, {0.64, 0.6, 0.32}, {0.64, 0.16, 0.32});
  scene.emitters = {{"", {.position = {0.1, 0.24, 0.16}, .radius = 0.045, .speed = 1.5}},
                    {"", {.position = {0.1, 0.4, 0.06}, .radius = 0.02, .speed = 2.3}}};
  scene.drains = {Drain{{0.1, 0, 0.16}, 0.09}};
  scene.obstacles = {
      box({0.32, 0.2, 0.16}, glm::dvec3(0.14)),
      mesh_obstacle(box_faces(glm::dvec3(-0.06), glm::dvec3(0.06)), {0.52, 0.2, 0.16})};
  scene.obstacles[0].shape = Shape::sphere;
  scene.obstacles[0].radius = 0.07;
  for (Obstacle& body : scene.obstacles) body.density = 200;
  return scene;
}

std::pair<double, double> discharge_coefficients(Backend& backend, SolverMethod method) {
  constexpr double kHole = 0.05;
  constexpr double kTank = 0.15;
  Scene scene;
  scene.spacing = 0.0125;
  const std::array<glm::dvec2, 3> outline{{{kHole, 0}, {kTank, 0}, {kTank, 0.6}}};
  scene.obstacles = {mesh_obstacle(lathe(outline, 48))};
  const std::array<glm::dvec2, 4> filling{{{0, 0}, {1, 0}, {1, 2}, {0, 2}}};
  scene.blocks = {{.fluid = "",
                   .min = {-kTank, 0, -kTank},
                   .max = {kTank, 0.3, kTank},
                   .mesh = std::make_shared<const ShadedMesh>(lathe(filling, 48))}};
  scene.drains = {Drain{{0, -1.1, 0}, 1}};
  scene.solver.method = method;
  Session session(scene, backend);
  const auto root_of_level = [&](double time) {
    session.run_until(time);
    return std::sqrt(session.level().particles().count() * cube(scene.spacing) /
                     (std::numbers::pi * square(kTank)));
  };
  const std::array roots{root_of_level(0.4), root_of_level(1.1), root_of_level(1.8)};
  const double ideal = 0.7 * square(kHole / kTank) * std::sqrt(9.81 / 2);
  return {(roots[0] - roots[1]) / ideal, (roots[1] - roots[2]) / ideal};
}

Pose pose_in_world(const Session& session, std::size_t obstacle) {
  Pose pose = session.level().solids().obstacles.at(obstacle).pose();
  pose.centre += session.stage().origin;
  return pose;
}

Crossings run_counting_crossings(Session& session, std::size_t obstacle, double end_time) {
  const Mesh& mesh = *session.scene().obstacles[obstacle].mesh;
  const auto spacing = static_cast<float>(session.scene().spacing /
                                          glm::length(pose_in_world(session, obstacle).half));
  Crossings found;
  std::map<Index, glm::dvec3> before = places_in_mesh(session, obstacle);
  while (session.time() < end_time) {
    session.step();
    std::map<Index, glm::dvec3> after = places_in_mesh(session, obstacle);
    for (const auto& entry : before) {
      const glm::dvec3& from = entry.second;
      const auto to = after.find(entry.first);
      if (to == after.end()) continue;
      const float reach = max(spacing, static_cast<float>(2 * glm::distance(from, to->second)));
      bool is_near = false;
      mesh.view().tree.near(to_vec3f(from), square(reach), [&](Index face, float /*measure*/) {
        found.count += pierces(from, to->second, mesh.faces()[face]) ? 1 : 0;
        is_near = true;
      });
      found.near += is_near ? 1 : 0;
    }
    before = std::move(after);
  }
  return found;
}

std::vector<RealModel> real_models() {
  const Path folder = Path(SPINDRIFT_SOURCE) / "../shared/data/meshes";
  std::ifstream index(folder / "INDEX.csv");
  std::vector<RealModel> models;
  std::string line;
  std::getline(index, line);
  while (std::getline(index, line)) {
    std::istringstream row(line);
    std::array<std::string, 7> cells;
    for (std::string& cell : cells) std::getline(row, cell, ',');
    Extent box;
    std::istringstream(cells[5] + ' ' + cells[6]) >> box.low.x >> box.low.y >> box.low.z >>
        box.high.x >> box.high.y >> box.high.z;
    models.push_back({folder / cells[0], std::stoul(cells[4]), box});
  }
  return models;
}

}  // namespace spindrift::test
