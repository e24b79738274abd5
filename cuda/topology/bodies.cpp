#include "topology/bodies.hpp"

#include <numeric>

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

}  // namespace spindrift
