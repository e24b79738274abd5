// Our search against the ones that Im and Chan, and Onderik, compare with. All take turns on the
// same steps of a dam break, on one thread, and must find the same number of pairs.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <numeric>

#include "bench/timing.hpp"
#include "support/support.hpp"

namespace spindrift {
namespace {

using Points = std::vector<Float4>;

struct Lists {
  std::vector<Index> first, entries;

  void clear() {
    first.clear();
    entries.clear();
  }
  void consider(const Points& x, Index i, Index j, float support) {
    if (within(x[i].xyz, x[j].xyz, support) && j != i) entries.push_back(j);
  }
};

template <class Visit>
void for_cells_around(CellKey cell, const Visit& visit) {
  for (CellKey k = 0; k < 27; ++k) {
    visit(cell + k / 9 * kNextX + k / 3 % 3 * kNextY + k % 3 - (kNextX + kNextY + kNextZ));
  }
}

// Teschner et al. 2003, with buckets laid end to end in a table of twice the particles, which stay
// in the order that they were made.
class SpatialHash {
 public:
  void find(const Points& x, float support, Lists& lists) {
    const auto count = static_cast<Index>(x.size());
    const auto bucket = [&](CellKey cell) {
      return static_cast<Index>(cell / kNextX * 73856093 ^ cell % kNextX / kNextY * 19349663 ^
                                cell % kNextY * 83492791) %
             (2 * count + 1);
    };
    const CellMap cell_at(support);
    cells_.resize(count);
    members_.resize(count);
    starts_.assign(2 * x.size() + 2, 0);
    for (Index i = 0; i < count; ++i) ++starts_[bucket(cells_[i] = cell_at(x[i].xyz))];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (Index i = 0; i < count; ++i) members_[--starts_[bucket(cells_[i])]] = i;

    lists.clear();
    for (Index i = 0; i < count; ++i) {
      lists.first.push_back(static_cast<Index>(lists.entries.size()));
      for_cells_around(cells_[i], [&](CellKey cell) {
        const Index b = bucket(cell);
        for (Index k = starts_[b]; k < starts_[b + 1]; ++k) {
          if (cells_[members_[k]] == cell) lists.consider(x, i, members_[k], support);
        }
      });
    }
  }

 private:
  std::vector<CellKey> cells_;
  std::vector<Index> starts_, members_;
};

// Sorted particles, and for each occupied cell a table of its 27 neighbours, by binary search.
class CellTable {
 public:
  void find(const Points& unsorted, float support, Lists& lists) {
    const CellMap cell_at(support);
    order_.clear();
    for (Index i = 0; i < unsorted.size(); ++i) order_.emplace_back(cell_at(unsorted[i].xyz), i);
    std::sort(order_.begin(), order_.end());
    x_.clear();
    for (const auto& [cell, i] : order_) x_.push_back(unsorted[i]);

    const auto first_in = [&](CellKey cell) {
      const auto place = std::lower_bound(order_.begin(), order_.end(), std::pair(cell, Index{0}));
      return static_cast<Index>(place - order_.begin());
    };
    lists.clear();
    for (Index i = 0; i < x_.size(); ++i) {
      if (i == 0 || order_[i].first != order_[i - 1].first) {
        table_.clear();
        for_cells_around(order_[i].first, [&](CellKey cell) {
          Run run{first_in(cell), 0};
          for (run.end = run.begin; run.end < x_.size() && order_[run.end].first == cell;)
            ++run.end;
          table_.push_back(run);
        });
      }
      lists.first.push_back(static_cast<Index>(lists.entries.size()));
      for (const Run& run : table_) {
        for (Index j = run.begin; j < run.end; ++j) lists.consider(x_, i, j, support);
      }
    }
  }

 private:
  std::vector<std::pair<CellKey, Index>> order_;
  Points x_;
  std::vector<Run> table_;
};

// The product's search, on a copy of the particles.
struct OurSearch {
  OurSearch(Isa isa, SortMethod method)
      : backend(make_cpu_backend(1, isa)), cells(*backend, method) {}

  void find(const Points& by_id, const Bounds& bounds, float support) {
    if (particles.count() == 0) particles.add(std::vector<NewParticle>(by_id.size()), 1);
    for (Index i = 0; i < by_id.size(); ++i)
      particles.position.data()[i] = by_id[particles.id.data()[i]];
    cells.sort(particles, bounds, support);
    neighbours.find(particles, cells);
  }
  std::size_t pairs() const {
    const In<Index> count = NeighbourView(neighbours).count;
    return std::reduce(count.data, count.data + count.size, std::size_t{0});
  }
  double seconds() const {
    double total = 0;
    for (const auto& stage : backend->profile()) total += stage.second;
    return total;
  }

  std::unique_ptr<Backend> backend;
  Particles particles{*backend};
  Cells cells;
  Neighbours neighbours{*backend};
};

void search_against_baselines(benchmark::State& state) {
  constexpr float kSupport = 0.04F;
  const auto backend = make_cpu_backend();
  Session session(test::dam_break(kSupport / 2), *backend);
  session.run_until(0.6);
  OurSearch coherent(fastest_isa(), SortMethod::coherent);
  OurSearch radix(fastest_isa(), SortMethod::radix);
  OurSearch scalar(Isa::scalar, SortMethod::coherent);
  SpatialHash hash;
  CellTable table;
  Lists lists;
  double by_hash = 0;
  double by_table = 0;
  Points x;
  while (state.KeepRunning()) {
    session.step();
    x.clear();
    for (const glm::dvec3& place : test::positions(session)) x.push_back({to_vec3f(place), 0});
    Bounds bounds;
    for (const Float4& place : x) bounds = merge(bounds, {place.xyz, place.xyz});
    for (OurSearch* search : {&coherent, &radix, &scalar}) search->find(x, bounds, kSupport);
    by_hash += seconds_of([&] { hash.find(x, kSupport, lists); });
    const std::size_t hashed = lists.entries.size();
    by_table += seconds_of([&] { table.find(x, kSupport, lists); });
    if (hashed != scalar.pairs() || lists.entries.size() != hashed)
      state.SkipWithError("the searches disagree");
  }
  state.counters["hash/ours"] = by_hash / coherent.seconds();
  state.counters["hash/scalar"] = by_hash / scalar.seconds();
  state.counters["table/ours"] = by_table / coherent.seconds();
  state.counters["table/scalar"] = by_table / scalar.seconds();
  state.counters["radix/coherent sort"] =
      radix.backend->profile().at("sort") / coherent.backend->profile().at("sort");
  state.counters["radix/coherent search"] = radix.seconds() / coherent.seconds();
}

BENCHMARK(search_against_baselines)->Iterations(40);

}  // namespace
}  // namespace spindrift
