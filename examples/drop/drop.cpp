// A column of water collapses in a tank. Prints how far it has run, and fails if it leaks.
#include <iostream>

#include "backend/backends.hpp"
#include "simulation.hpp"

int main() {
  using namespace spindrift;
  constexpr float kSpacing = 0.02F;  // m
  const auto backend = choose_backend({}).backend;
  Simulation water(*backend, kSpacing);
  water.edit_solids().container.emplace(Shape::container,
                                        Pose{.centre = {0.4, 0.3, 0.1}, .half = {0.4, 0.3, 0.1}});

  std::vector<NewParticle> column;
  const auto place = [](int k) { return kSpacing * (static_cast<float>(k) + 0.5F); };
  for (int x = 0; x < 10; ++x) {
    for (int y = 0; y < 20; ++y) {
      for (int z = 0; z < 10; ++z) column.push_back({{place(x), place(y), place(z)}});
    }
  }
  water.add_particles(column);

  for (const double time : {0.1, 0.2, 0.3, 0.4}) {
    while (water.time() < time) water.step(time);
    std::cout << "at " << time << " s the front is at " << water.bounds().high.x << " m\n";
  }
  return water.bounds().high.x > 0.7F && water.bounds().high.x < 0.8F ? 0 : 1;
}
