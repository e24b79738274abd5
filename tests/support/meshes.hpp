// Meshes for tests, and a check on water against them that shares no code with the solver's.
#pragma once

#include "scene/models.hpp"
#include "support/support.hpp"

namespace spindrift::test {

Obstacle mesh_obstacle(const Faces& faces, const glm::dvec3& position = {}, double scale = 1);
Faces box_faces(const glm::dvec3& low, const glm::dvec3& high);
// With about twice `sides` squared faces.
Faces ball_faces(double radius, int sides);
std::string as_obj(const Faces& faces);

// Two taps and a drain in a small pool, with a light ball and a mesh afloat in it.
Scene busy_pool();

// Of a hole in a round tank's floor, 8 spacings wide, early and late as the tank empties: the flow,
// over area × √(2 g depth).
std::pair<double, double> discharge_coefficients(Backend& backend, SolverMethod method);

Pose pose_in_world(const Session& session, std::size_t obstacle);

// Runs on, and counts the times that a particle's path in a step goes through a face of a mesh.
struct Crossings {
  int count = 0;
  int near = 0;  // times that one was within a spacing of it
};
Crossings run_counting_crossings(Session& session, std::size_t obstacle, double end_time);

// A row of INDEX.csv, in the folder of real models that lies beside the project's. Where that is
// absent there are none.
struct RealModel {
  Path path;
  std::size_t triangles;
  Extent bounds;
};
std::vector<RealModel> real_models();

}  // namespace spindrift::test
