#include "frame/water_bodies.hpp"

#include <numeric>
#include <unordered_map>

namespace spindrift {
namespace {

// The grid keeps no lists, so they are found for the purpose, on a copy of the particles.
std::vector<std::vector<Index>> lists_of(const Level& level) {
  if (const Neighbours* const lists = level.neighbourhoods().lists) return lists->download();
  Backend& backend = level.particles().backend();
  std::vector<NewParticle> places;
  for (const Float4& position : level.particles().position.download())
    places.push_back({position.xyz});
  if (places.empty()) return {};
  Particles copy(backend);
  copy.add(places, 1);
  Cells cells(backend);
  cells.sort(copy, level.survey().bounds, 2 * static_cast<float>(level.spacing()));
  Neighbours neighbours(backend);
  neighbours.find(copy, cells);
  const std::vector<Index> original = copy.id.download();
  std::vector<std::vector<Index>> lists(places.size());
  for (Index i = 0; const std::vector<Index>& list : neighbours.download()) {
    for (const Index j : list) lists[original[i]].push_back(original[j]);
    ++i;
  }
  return lists;
}

// Union-find, with path halving.
std::vector<Index> bodies_within(const Level& level) {
  const std::vector<Index> id = level.particles().id.download();
  const std::vector<std::vector<Index>> lists = lists_of(level);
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

}  // namespace

std::vector<Index> find_bodies(std::span<const Layer> layers) {
  std::vector<Index> bodies = bodies_within(layers[0].level);
  if (layers.size() == 1) return bodies;
  const Layer& fine = layers[1];
  const std::vector<Index> own = bodies_within(fine.level);
  const std::vector<Index> parent = download(fine.level.particles().backend(), fine.parent);
  const std::vector<float> age = download(fine.level.particles().backend(), fine.age);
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
