// The stages of the grid's step, against the speed at which the same threads copy memory; and the
// cost of distance and of a frame.
#include <benchmark/benchmark.h>

#include <set>

#include "backend/host_backend.hpp"
#include "bench/timing.hpp"
#include "frame/packing.hpp"
#include "support/support.hpp"

namespace spindrift {
namespace {

// Read and written together.
double bytes_copied_in_a_second(Backend& backend) {
  constexpr Index kBytes = 1U << 28U;
  const std::vector<char> from(kBytes, 1);
  std::vector<char> to(kBytes);
  return 2.0 * kBytes / seconds_of([&] {
           static_cast<HostBackend&>(backend).for_ranges(
               kBytes, 1U << 20U, [&](Index begin, Index end) {
                 std::copy(from.begin() + begin, from.begin() + end, to.begin() + begin);
               });
         });
}

double count_nodes(const Level& level) {
  const CellMap cell_at(2 * static_cast<float>(level.spacing()));
  std::set<CellKey> cells;
  for (const Float4& position : level.particles().position.download())
    cells.insert(cell_at(position.xyz));
  for (const CellKey step : {kNextX, kNextY, kNextZ}) {
    for (const CellKey cell : std::set(cells)) cells.insert(cell + step);
  }
  return static_cast<double>(cells.size());
}

// What a stage must read and write, counted from its kernels, if it touches each value once in
// each.
struct StageBytes {
  const char* stage;
  double by_particle, by_node, by_node_and_iteration = 0;
};
constexpr std::array<StageBytes, 12> kStageBytes{{{"sort", 64, 0},
                                                  {"cells", 28, 0},
                                                  {"reorder", 120, 0},
                                                  {"nodes", 0, 184},
                                                  {"cuts", 0, 40},
                                                  {"to grid", 32, 224},
                                                  {"equations", 0, 212},
                                                  {"pressure", 0, 100, 460},
                                                  {"from grid", 76, 356},
                                                  {"walls", 16, 0},
                                                  {"move", 80, 0},
                                                  {"survey", 32, 0}}};

// Each counter is a percentage of that speed.
void grid_against_copying(benchmark::State& state) {
  const auto backend = make_cpu_backend(processor_count());
  Scene scene = test::dam_break(0.00862);
  scene.solver.method = SolverMethod::flip;
  Session session(scene, *backend);
  session.run_until(0.5);
  const SecondsByLabel before = backend->profile();
  const Statistics first = session.level().statistics();
  Buffer<FrameParticle> frame(*backend);
  pack_particles(session.simulation().layers(), session.time(), frame);
  double copying = 0;
  double stepping = 0;
  double packing = 0;
  while (state.KeepRunning()) {
    stepping += seconds_of([&] { session.step(); });
    packing +=
        seconds_of([&] { pack_particles(session.simulation().layers(), session.time(), frame); });
    copying = std::max(copying, bytes_copied_in_a_second(*backend));
  }
  const Statistics& last = session.level().statistics();
  const auto steps = static_cast<double>(last.steps - first.steps);
  const auto iterations =
      static_cast<double>(last.pressure_iterations + last.divergence_iterations -
                          first.pressure_iterations - first.divergence_iterations);
  const double nodes = count_nodes(session.level());
  for (const auto& [stage, by_particle, by_node, by_iteration] : kStageBytes) {
    const double bytes =
        steps * (by_particle * session.level().particles().count() + by_node * nodes) +
        iterations * by_iteration * nodes;
    state.counters[stage] =
        100 * bytes / (backend->profile().at(stage) - before.at(stage)) / copying;
  }
  state.counters["GB/s"] = copying / 1e9;
  state.counters["frame over step"] = packing / stepping;
}

void grid_pools_apart(benchmark::State& state) {
  const auto backend = make_cpu_backend(processor_count());
  const auto pools = [](double apart) {
    Scene scene;
    scene.solver.method = SolverMethod::flip;
    scene.blocks = {{"", {0, 0, 0}, {1, 0.4, 1}}, {"", {apart, 0, 0}, {apart + 1, 0.4, 1}}};
    scene.obstacles.emplace_back().shape = Shape::plane;
    return scene;
  };
  Session near(pools(4), *backend);
  Session far(pools(3000), *backend);
  glm::dvec2 seconds(0);
  while (state.KeepRunning())
    seconds += glm::dvec2(seconds_of([&] { near.step(); }), seconds_of([&] { far.step(); }));
  state.counters["far over near"] = seconds.y / seconds.x;
}

BENCHMARK(grid_against_copying)->Iterations(20);
BENCHMARK(grid_pools_apart)->Iterations(40);

}  // namespace
}  // namespace spindrift
