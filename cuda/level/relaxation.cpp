#include "level/relaxation.hpp"

#include "backend/launch.hpp"
#include "level/level.hpp"

namespace spindrift {
namespace {

Solid held_still(const Solid& solid) {
  Solid still(solid.shape(), solid.pose());
  still.mesh = solid.mesh;
  still.finish = solid.finish;
  if (solid.heights()) still.set_heights(solid.heights(), kForever);
  return still;
}

}  // namespace

// It takes ordinary steps with nothing but pressure, and stops the water after each. PCISPH suits
// that, since it carries no pressure over from one step to the next.
void relax(std::span<NewParticle> particles, const SolidList& solids, double spacing,
           const TopologySettings& topology, Backend& backend) {
  constexpr int kSteps = 4;
  Level level(backend, spacing,
              {.gravity = glm::dvec3(0),
               .solver = {.method = SolverMethod::pcisph,
                          .density_error = 1e-4,
                          .max_iterations = 10,
                          .max_step = 2},
               .topology = topology});
  for (const Solid& solid : solids.obstacles)
    level.edit_solids().obstacles.push_back(held_still(solid));
  if (solids.container) level.edit_solids().container = held_still(*solids.container);
  std::vector<NewParticle> plain;
  plain.reserve(particles.size());
  for (const NewParticle& particle : particles)
    plain.push_back({particle.position, Vec3f::zero(), {}});
  level.add_particles(plain);

  for (int step = 0; step < kSteps; ++step) {
    level.step();
    Buffer<Float4>& velocity = level.edit_particles().velocity;
    for_each(backend, "move", velocity.size(), Fill<Float4>{velocity, {}});
    level.recount();
  }
  const std::vector<Index> id = level.particles().id.download();
  const std::vector<Float4> position = level.particles().position.download();
  for (std::size_t i = 0; i < id.size(); ++i) particles[id[i]].position = position[i].xyz;
}

}  // namespace spindrift
