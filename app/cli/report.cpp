#include "cli/report.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include "io/json_document.hpp"

namespace spindrift {

void write_report(const Path& path, const Simulation& simulation, double solver_seconds,
                  bool finished) {
  Backend& backend = simulation.particles().backend();
  const Statistics& statistics = simulation.statistics();
  const auto per_step = [&](std::uint64_t total) {
    return static_cast<double>(total) / std::max(1.0, static_cast<double>(statistics.steps));
  };
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);

  const Json report{
      {"version", 1},
      {"finished", finished},
      {"backend", name_of(backend.kind())},
      {"isa", backend.kind() == BackendKind::cuda ? "cuda" : name_of(backend.isa())},
      {"device", backend.device_name()},
      {"threads", backend.threads()},
      {"particles", simulation.particles().count()},
      {"steps", statistics.steps},
      {"simulated_seconds", simulation.time()},
      {"solver_seconds", solver_seconds},
      {"mean_iterations", per_step(statistics.pressure_iterations)},
      {"mean_divergence_iterations", per_step(statistics.divergence_iterations)},
      {"density_error", simulation.mean_density_error()},
      {"peak_memory_bytes", usage.ru_maxrss * 1024},
      {"peak_buffer_bytes", backend.peak_bytes()},
      {"rollbacks", simulation.rollbacks()},
      {"merges", statistics.merges},
      {"splits", statistics.splits},
      {"withheld_pairs", statistics.withheld},
      {"state_hash", fmt::format("{:016x}", simulation.particles().hash())},
      {"stages", backend.profile()},
  };
  write_file(path, report.dump(2) + '\n');
}

}  // namespace spindrift
