#include "topology/bodies.hpp"

#include <numeric>
#include <unordered_map>

namespace spindrift {

std::vector<Index> find_bodies(const Simulation& simulation) {
  const std::vector<Index> id = simulation.particles().id.download();
  const std::vector<std::vector<Index>> lists = simulation.download_neighbours();
  std::vector<Index> body(id.size());
  if (lists.size() != id.size()) return body;  // before the first step

  std::vector<Index> parent(id.size());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](Index i) {
    while (parent[i] != i) i = parent[i] = parent[parent[i]];
    return i;
  };
  for (Index i = 0; i < id.size(); ++i) {
    for (const Index j : lists[i]) {
      if (j > i) continue;
      const Index a = root(i);
      const Index b = root(j);
      id[a] < id[b] ? parent[b] = a : parent[a] = b;
    }
  }
  for (Index i = 0; i < id.size(); ++i) body[i] = id[root(i)];
  return body;
}

std::vector<Index> find_bodies(const TwoScale& water) {
  std::vector<Index> bodies = find_bodies(water.coarse());
  const FineLevel* const fine = water.fine_level();
  if (fine == nullptr) return bodies;
  const std::vector<Index> own = find_bodies(fine->simulation());
  const std::vector<Index> parent = fine->parent().download();
  const std::vector<float> age = fine->age().download();
  std::unordered_map<Index, Index> driver;
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (age[i] >= 0) continue;
    Index& least = driver.emplace(own[i], own[i]).first->second;
    least = min(least, bodies.at(parent[i] - 1));
  }
  for (const Index body : own) bodies.push_back(driver.contains(body) ? driver[body] : body);
  return bodies;
}

}  // namespace spindrift
