#include "search/neighbours.hpp"

#include <algorithm>
#include <atomic>

#include "backend/launch.hpp"
#include "search/neighbour_kernels.hpp"
#include "search/sieve.hpp"

namespace spindrift {
namespace {

// One thread's work on the SIMD path. It gathers a cell's candidates once, sieves them for each
// particle in the cell, and keeps the lists until they can be interleaved.
template <Isa kIsa>
class ListBatch {
 public:
  static constexpr Index kWidth = lane_count(kIsa);

  explicit ListBatch(const NeighbourSearch& search) : search_(search) {}

  // Finds the lists of the particles in a range of groups, and returns the rows that they need.
  Index find(Index begin, Index end, Out<Index> count, Out<Index> rows) {
    Index total_rows = 0;
    std::size_t used = 0;
    for (Index group = begin; group < end; ++group) {
      Index longest = 0;
      for (Index i = group * kWidth; i < min((group + 1) * kWidth, count.size); ++i) {
        if (search_.cell_of[i] != cell_) collect(search_.cell_of[i]);
        grow(lists_, used + candidate_count_ + kWidth);
        count[i] =
            target::sieve_candidates<kIsa>(candidates(), candidate_count_, i,
                                           search_.position[i].xyz, search_.support, &lists_[used]);
        used += count[i];
        longest = max(longest, count[i]);
      }
      rows[group] = longest;
      total_rows += longest;
    }
    return total_rows;
  }

  // Writes those lists out, from `row` on.
  void interleave(Index begin, Index end, In<Index> count, In<Index> rows, Index row,
                  Out<Index> first_row, Out<Index> entries) const {
    const Index* list = lists_.data();
    for (Index group = begin; group < end; row += rows[group++]) {
      first_row[group] = row;
      Index* const out = entries.data + std::size_t{row} * kWidth;
      const Index first = group * kWidth;
      for (std::size_t k = 0, stop = rows[group]; k < stop; ++k) {
        for (Index lane = 0; lane < kWidth; ++lane) out[k * kWidth + lane] = first + lane;
      }
      for (Index lane = 0; lane < min(kWidth, count.size - first); ++lane) {
        for (std::size_t k = 0, stop = count[first + lane]; k < stop; ++k) {
          out[k * kWidth + lane] = *list++;
        }
      }
    }
  }

 private:
  template <class T>
  static void grow(std::vector<T>& array, std::size_t size) {
    if (array.size() < size) array.resize(2 * size);
  }

  target::Candidates candidates() { return {x_.data(), y_.data(), z_.data(), index_.data()}; }

  void collect(Index cell) {
    cell_ = cell;
    const Run* runs = &search_.runs[cell * kRunsPerCell];
    std::size_t room = kWidth;
    for (const Run& run : std::span(runs, kRunsPerCell)) room += run.end - run.begin;
    for (auto* axis : {&x_, &y_, &z_}) grow(*axis, room);
    grow(index_, room);
    candidate_count_ = target::collect_candidates<kIsa>(search_.position.data, runs, candidates());
  }

  NeighbourSearch search_;
  Index cell_ = ~Index{0};
  Index candidate_count_ = 0;
  std::vector<float> x_, y_, z_;
  std::vector<Index> index_, lists_;
};

NeighbourSearch search_in(const Particles& particles, const Cells& cells) {
  return {particles.position, cells.cell_of(), cells.runs(), cells.support()};
}

}  // namespace

void Neighbours::find(const Particles& particles, const Cells& cells) {
  const Index groups = divide_up(particles.count(), backend_.group_size());
  count_.resize(particles.count());
  rows_.resize(groups + 1);
  first_row_.resize(groups + 1);
  const auto by_cell = [&](auto isa) { find_by_cell<decltype(isa)::value>(particles, cells); };
  if (!visit_simd(backend_.isa(), by_cell)) find_by_particle(particles, cells);
}

void Neighbours::find_by_particle(const Particles& particles, const Cells& cells) {
  const NeighbourSearch search = search_in(particles, cells);
  const Index width = backend_.group_size();
  for_each(backend_, "neighbours", particles.count(),
           CountNeighbours{.search = search, .count = count_});
  for_each(backend_, "neighbours", rows_.size(),
           CountRows{.count = count_, .rows = rows_, .first_row = first_row_, .group_size = width});
  backend_.exclusive_scan("neighbours", first_row_);
  entries_.resize(std::size_t{first_row_.download_last()} * width);
  for_each(
      backend_, "neighbours", particles.count(),
      FillNeighbours{
          .search = search, .first_row = first_row_, .entries = entries_, .group_size = width});
}

// One pass: threads claim rows as they go. Where a list lies then depends on timing, but what it
// holds does not. If the rows run out, the pass is repeated with enough.
template <Isa kIsa>
void Neighbours::find_by_cell(const Particles& particles, const Cells& cells) {
  constexpr Index kWidth = lane_count(kIsa);
  constexpr Index kBatch = 128 / kWidth;  // groups, whose lists fit in the first-level cache
  const Backend::Timed timed(backend_, "neighbours");
  const auto find_rows = [&] {
    std::atomic<std::size_t> rows_claimed = 0;
    const auto work = [&](Index begin, Index end) {
      ListBatch<kIsa> batch(search_in(particles, cells));
      for (Index first = begin; first < end; first += kBatch) {
        const Index last = min(first + kBatch, end);
        const Index rows = batch.find(first, last, count_, rows_);
        const std::size_t row = rows_claimed.fetch_add(rows, std::memory_order_relaxed);
        if ((row + rows) * kWidth > entries_.size()) continue;
        batch.interleave(first, last, count_, rows_, static_cast<Index>(row), first_row_, entries_);
      }
    };
    static_cast<HostBackend&>(backend_).for_ranges(rows_.size() - 1, 4 * kBatch, work);
    return rows_claimed.load();
  };
  if (const std::size_t needed = find_rows() * kWidth; needed > entries_.size()) {
    entries_.resize(needed + needed / 16);
    find_rows();
  }
}

std::vector<std::vector<Index>> Neighbours::download() const {
  const std::vector<Index> entries = entries_.download();
  const std::vector<Index> first_row = first_row_.download();
  const std::vector<Index> count = count_.download();
  const std::size_t width = backend_.group_size();
  std::vector<std::vector<Index>> lists(count.size());
  for (std::size_t i = 0; i < lists.size(); ++i) {
    for (std::size_t k = 0; k < count[i]; ++k) {
      lists[i].push_back(entries[(first_row[i / width] + k) * width + i % width]);
    }
  }
  return lists;
}

}  // namespace spindrift
