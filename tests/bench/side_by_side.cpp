// Two ways to run the benchmark's dam break. They take turns every twentieth of a simulated second,
// so both meet the same swings in the machine's speed.
#include <benchmark/benchmark.h>

#include "support/support.hpp"

namespace spindrift {
namespace {

struct Way {
  int threads;
  bool topology;
};

void first_over_second(benchmark::State& state, double spacing, Way first, Way second) {
  std::vector<double> seconds;
  std::vector<std::unique_ptr<Backend>> backends;
  std::vector<std::unique_ptr<Session>> sessions;
  for (const Way way : {first, second}) {
    Scene scene = test::dam_break(spacing);
    scene.topology.enabled = way.topology;
    sessions.push_back(
        std::make_unique<Session>(scene, *backends.emplace_back(make_cpu_backend(way.threads))));
    seconds.push_back(0);
  }
  for (int turn = 1; state.KeepRunning(); ++turn) {
    for (std::size_t i = 0; i < sessions.size(); ++i) {
      const auto start = std::chrono::steady_clock::now();
      while (sessions[i]->time() < 0.05 * turn) sessions[i]->step();
      seconds[i] += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
  }
  state.counters["time"] = seconds[0] / seconds[1];
  state.counters["more bytes a particle"] = (static_cast<double>(backends[0]->peak_bytes()) -
                                             static_cast<double>(backends[1]->peak_bytes())) /
                                            sessions[0]->simulation().particles().count();
}

BENCHMARK_CAPTURE(first_over_second, one_thread_10k, 0.04, {1, true}, {2, true})
    ->Iterations(40)
    ->Repetitions(5);
BENCHMARK_CAPTURE(first_over_second, one_thread_80k, 0.02, {1, true}, {2, true})->Iterations(40);
BENCHMARK_CAPTURE(first_over_second, topology_10k, 0.04, {2, true}, {2, false})
    ->Iterations(40)
    ->Repetitions(5);
BENCHMARK_CAPTURE(first_over_second, topology_80k, 0.02, {2, true}, {2, false})->Iterations(40);

}  // namespace
}  // namespace spindrift
