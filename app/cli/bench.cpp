// spindrift bench: fixed scenes, timed. docs/performance.md has the method.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "io/json_document.hpp"
#include "io/text.hpp"
#include "session/session.hpp"

namespace spindrift {
namespace {

constexpr std::string_view kDamBreak = R"({
  "container": {"min": [0, 0, 0], "max": [3.22, 1, 1]},
  "blocks": [{"min": [0, 0, 0], "max": [1.2, 0.55, 1]}],
  "obstacles": [{"shape": "box", "position": [2.5, 0.08, 0.5], "size": [0.16, 0.16, 0.4]}]
})";

struct BenchCase {
  std::string_view name, method;
  double spacing;  // m
  double seconds;
  bool topology = true;
};

// In two seconds the water strikes the box and the far wall. Those for scale stop sooner.
constexpr std::array<BenchCase, 17> kCases{{{"dfsph_10k", "dfsph", 0.04, 2},
                                            {"dfsph_80k", "dfsph", 0.02, 2},
                                            {"pcisph_10k", "pcisph", 0.04, 2},
                                            {"pcisph_80k", "pcisph", 0.02, 2},
                                            {"wcsph_10k", "wcsph", 0.04, 2},
                                            {"wcsph_80k", "wcsph", 0.02, 2},
                                            {"flip_10k", "flip", 0.04, 2},
                                            {"flip_80k", "flip", 0.02, 2},
                                            {"flip_300k", "flip", 0.0129, 2},
                                            {"flip_1m", "flip", 0.00862, 2},
                                            {"euclid_10k", "dfsph", 0.04, 2, false},
                                            {"euclid_80k", "dfsph", 0.02, 2, false},
                                            {"scale_10k", "dfsph", 0.04, 0.2},
                                            {"scale_30k", "dfsph", 0.0275, 0.2},
                                            {"scale_100k", "dfsph", 0.0185, 0.2},
                                            {"scale_300k", "dfsph", 0.0129, 0.2},
                                            {"scale_1m", "dfsph", 0.00862, 0.2}}};

// Those whose names start with any of `wanted`.
std::vector<BenchCase> choose_cases(const std::vector<std::string>& wanted) {
  std::vector<std::string> names;
  std::vector<BenchCase> chosen;
  for (const BenchCase& each : kCases) {
    names.emplace_back(each.name);
    const auto matches = [&](const std::string& start) { return each.name.starts_with(start); };
    if (std::any_of(wanted.begin(), wanted.end(), matches)) chosen.push_back(each);
  }
  for (const std::string& start : wanted) {
    const auto matches = [&](const std::string& name) { return name.starts_with(start); };
    if (std::any_of(names.begin(), names.end(), matches)) continue;
    throw InputError(
        fmt::format("--case {}: there is no such case{}", start, suggest(start, names)));
  }
  return chosen;
}

Scene scene_of(const BenchCase& which, const BenchOptions& options) {
  std::vector<std::string> assignments{fmt::format("spacing={}", which.spacing),
                                       fmt::format("solver.method={}", which.method),
                                       fmt::format("topology.enabled={}", which.topology)};
  assignments.insert(assignments.end(), options.assignments.begin(), options.assignments.end());
  return parse_scene(std::string(which.name), kDamBreak, assignments);
}

// On a back end of its own, so that the profile and the memory are this run's alone.
Json time_once(const Scene& scene, double seconds, const BackendRequest& request,
               bool with_stages) {
  const std::unique_ptr<Backend> backend = choose_backend(request).backend;
  backend->ask_for_profile(with_stages);
  Session warm_up(scene, *backend);
  for (int step = 0; step < 3; ++step) warm_up.step();
  const auto bytes = static_cast<double>(backend->peak_bytes());
  SecondsByLabel stages = backend->profile();

  Session session(scene, *backend);
  const auto start = std::chrono::steady_clock::now();
  session.run_until(seconds);
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;

  const Level& level = session.level();
  const auto steps = static_cast<double>(level.statistics().steps);
  const double particles = level.particles().count();
  const double to_ns = 1e9 / steps / particles;
  for (const auto& [label, total] : backend->profile())
    stages[label] = (total - stages[label]) * to_ns;
  return {{"particles", level.particles().count()},
          {"simulated_seconds", seconds},
          {"steps", level.statistics().steps},
          {"mean_iterations", static_cast<double>(level.statistics().pressure_iterations) / steps},
          {"density_error", session.simulation().statistics().mean_density_error},
          {"state_hash", fmt::format("{:016x}", level.particles().hash())},
          {"wall_per_simulated_second", wall.count() / seconds},
          {"ns_per_particle_step", wall.count() * to_ns},
          {"bytes_per_particle", (static_cast<double>(backend->peak_bytes()) - bytes) / particles},
          {"stages_ns_per_particle_step", stages}};
}

// Timing a GPU's stages slows it, so they come from a second run.
Json time_case(const Scene& scene, double seconds, const BackendRequest& request) {
  constexpr const char* kStages = "stages_ns_per_particle_step";
  Json run = time_once(scene, seconds, request, false);
  if (run[kStages].empty()) run[kStages] = time_once(scene, seconds, request, true)[kStages];
  return run;
}

// The run of median speed, with the times of all.
Json summarise(const BenchCase& which, std::vector<Json> runs) {
  const auto wall = [](const Json& run) { return run["wall_per_simulated_second"].get<double>(); };
  std::sort(runs.begin(), runs.end(),
            [&](const Json& a, const Json& b) { return wall(a) < wall(b); });
  Json summary{{"name", which.name}};
  summary.update(runs[runs.size() / 2]);
  summary["spread"] = (wall(runs.back()) - wall(runs.front())) / wall(summary);
  for (const Json& run : runs) summary["repeats"].push_back(wall(run));
  return summary;
}

void print(const Json& results) {
  fmt::print("{:<12}{:>10}{:>7}{:>9}{:>13}{:>8}{:>18}{:>16}\n", "case", "particles", "steps",
             "error", "wall s per s", "spread", "ns/particle-step", "bytes/particle");
  for (const Json& result : results) {
    const auto number = [&](const char* key) { return result[key].get<double>(); };
    fmt::print("{:<12}{:>10.0f}{:>7.0f}{:>8.3f}%{:>13.3f}{:>7.0f}%{:>18.0f}{:>16.0f}\n",
               result["name"].get<std::string>(), number("particles"), number("steps"),
               100 * number("density_error"), number("wall_per_simulated_second"),
               100 * number("spread"), number("ns_per_particle_step"),
               number("bytes_per_particle"));
  }
  fmt::print("\n{:<12}", "ns by stage");
  SecondsByLabel all;
  for (const Json& result : results)
    all.merge(result["stages_ns_per_particle_step"].get<SecondsByLabel>());
  for (const Json& result : results) fmt::print("{:>12}", result["name"].get<std::string>());
  for (const auto& stage : all) {
    fmt::print("\n{:<12}", stage.first);
    for (const Json& result : results) {
      fmt::print("{:>12.1f}", result["stages_ns_per_particle_step"].value(stage.first, 0.0));
    }
  }
  fmt::print("\n");
}

}  // namespace

int run_benchmarks(const BenchOptions& options) {
  const std::vector<BenchCase> cases = choose_cases(options.cases);
  std::vector<Scene> scenes;
  scenes.reserve(cases.size());
  for (const BenchCase& which : cases) scenes.push_back(scene_of(which, options));
  if (!options.json.empty()) check_writable(options.json);
  const std::unique_ptr<Backend> backend = start_backend(options.backend);
  BackendRequest chosen = options.backend;
  chosen.kind = backend->kind();
  chosen.trusted_gpus = {backend->identity()};

  // The cases take turns, so that all meet the same swings in the machine's speed.
  std::vector<std::vector<Json>> runs(cases.size());
  for (int repeat = 1; repeat <= options.repeats; ++repeat) {
    for (std::size_t i = 0; i < cases.size(); ++i) {
      say(fmt::format("{}, {} of {}", cases[i].name, repeat, options.repeats));
      runs[i].push_back(time_case(scenes[i], options.seconds.value_or(cases[i].seconds), chosen));
    }
  }
  Json results = Json::array();
  for (std::size_t i = 0; i < cases.size(); ++i) results.push_back(summarise(cases[i], runs[i]));
  fmt::print("{} back end, {}, threads: {}\n\n", name_of(backend->kind()), backend->device_name(),
             backend->threads());
  print(results);
  if (options.json.empty()) return kDone;
  const Json report{{"version", 1},
                    {"backend", name_of(backend->kind())},
                    {"device", backend->device_name()},
                    {"threads", backend->threads()},
                    {"cases", results}};
  write_file(options.json, report.dump(2) + '\n');
  return kDone;
}

}  // namespace spindrift
