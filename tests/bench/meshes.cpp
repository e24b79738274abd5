// What meshes cost, each against something else that is timed in the same run.
#include "support/meshes.hpp"

#include <benchmark/benchmark.h>

#include "bench/timing.hpp"
#include "scene/scene_reader.hpp"

namespace spindrift {
namespace {

// From a file of 100,000 triangles, with no vertex shared, to the end of the first step.
void mesh_ready(benchmark::State& state) {
  const test::Scratch folder;
  write_file(folder / "ball.obj", test::as_obj(test::ball_faces(0.4, 225)));
  const auto backend = make_cpu_backend(2);
  Session session(test::dam_break(0.02), *backend);
  const double second = seconds_of([&] { session.run_until(1); });
  Obstacle ball = test::box({2, 0.5, 0.5}, glm::dvec3(1));
  ball.shape = Shape::mesh;
  ball.model.file = folder / "ball.obj";
  while (state.KeepRunning()) {
    const double ready = seconds_of([&] {
      session.submit({0, AddObstacle{ball}});
      session.step();
    });
    state.counters["s"] = ready;
    state.counters["of a simulated second"] = ready / second;
    state.counters["triangles"] =
        static_cast<double>(session.scene().obstacles.back().mesh->faces().size());
  }
}

// The same flood four ways, which take turns. The counters are ratios of the time for a step.
void city(benchmark::State& state) {
  const auto backend = make_cpu_backend(2);
  std::vector<std::unique_ptr<Session>> sessions;
  Scene scene = built_in_scene("city_flood");
  scene.solver.method = SolverMethod::dfsph;
  scene.spacing = 0.8;
  scene.flood_map.enabled = false;
  for (const Collision method : {Collision::both, Collision::distance, Collision::intersection}) {
    scene.obstacles[0].finish.collision = method;
    sessions.push_back(std::make_unique<Session>(scene, *backend));
  }
  scene.obstacles.clear();
  sessions.push_back(std::make_unique<Session>(scene, *backend));
  std::array<double, 4> seconds{};
  for (int turn = 1; state.KeepRunning(); ++turn) {
    for (std::size_t i = 0; i < seconds.size(); ++i)
      seconds.at(i) += seconds_of([&] { sessions[i]->run_until(0.25 * turn); });
  }
  const auto step = [&](std::size_t i) {
    return seconds.at(i) / static_cast<double>(sessions[i]->level().statistics().steps);
  };
  state.counters["city over tank"] = step(0) / step(3);
  state.counters["distance over tank"] = step(1) / step(3);
  state.counters["intersection over distance"] = step(2) / step(1);
}

// 64 boats or 64 boxes fall in a heap, on a dry floor or into a pool.
void free_meshes(benchmark::State& state, double depth) {
  const auto backend = make_cpu_backend(2);
  const auto heap_of = [&](Obstacle body) {
    Scene scene = test::tank(0.03, glm::dvec3(1.5),
                             {depth > 0 ? glm::dvec3(1.5, depth, 1.5) : glm::dvec3(0.03)});
    for (int k = 0; k < 64; ++k) {
      body.position = 0.3 * glm::dvec3(glm::ivec3(k, k / 4, k / 16) % 4 + 1);
      body.rotation = {17 * k, 29 * k, 7 * k};
      scene.obstacles.push_back(test::freed(body, 500));
    }
    return scene;
  };
  Obstacle boat = built_in_scene("boats").obstacles.front();
  boat.scale = 0.24;
  Session meshes(heap_of(boat), *backend);
  Session boxes(heap_of(test::box({}, {0.24, 0.06, 0.1})), *backend);
  meshes.step();  // in which the mesh is weighed, once
  boxes.step();
  double with_meshes = 0;
  double with_boxes = 0;
  while (state.KeepRunning()) {
    with_meshes += seconds_of([&] { meshes.step(); });
    with_boxes += seconds_of([&] { boxes.step(); });
  }
  state.counters["meshes over boxes"] = with_meshes / with_boxes;
  state.counters["steps, likewise"] = boxes.time() / meshes.time();
}

BENCHMARK_CAPTURE(free_meshes, dry, 0)->Iterations(400);
BENCHMARK_CAPTURE(free_meshes, afloat, 0.15)->Iterations(400);
BENCHMARK(mesh_ready)->Iterations(1);
BENCHMARK(city)->Iterations(64);

}  // namespace
}  // namespace spindrift
