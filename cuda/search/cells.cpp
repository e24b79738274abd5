#include "search/cells.hpp"

#include <algorithm>
#include <bit>

#include "backend/launch.hpp"
#include "particles/particle_kernels.hpp"
#include "search/cell_kernels.hpp"
#include "search/coherent_sort.hpp"

namespace spindrift {

Cells::Cells(Backend& backend, SortMethod method)
    : backend_(backend), method_(backend.kind() == BackendKind::cpu ? method : SortMethod::radix) {}

void Cells::sort(Particles& particles, const Bounds& bounds, float support) {
  support_ = support;
  if (is_following()) {  // then the last keys are in another order
    followed_.resize(0);
    sorted_.resize(0);
  }
  if (particles.count() == 0) return cell_of_.resize(0);
  find_order(particles.position, bounds);
  particles.reorder(order_);
  index_cells();
}

Index Cells::sort(const Buffer<Float4>& points, const Bounds& bounds, float support) {
  support_ = support;
  cell_of_.resize(0);
  if (points.size() == 0) return 0;
  find_order(points, bounds);
  index_cells();
  return cell_of_.download_last();
}

void Cells::follow(const Particles& particles, const Bounds& bounds) {
  const Index count = particles.count();
  find_order(particles.position, bounds);
  index_cells();
  for (auto* buffer : {&spare_followed_, &followed_cell_}) buffer->resize(count);
  place_position_.resize(count);
  for_each(backend_, "cells", count,
           FollowParticles{.order = order_,
                           .last_particles = followed_,
                           .cell_of_place = cell_of_,
                           .position = particles.position,
                           .particles = spare_followed_,
                           .place_position = place_position_,
                           .cell_of = followed_cell_});
  followed_.swap(spare_followed_);
}

CellIndex Cells::index() const {
  return {cells_, first_particle_, cell_of_, runs_, followed_, CellMap(support_)};
}

void Cells::find_order(const Buffer<Float4>& points, const Bounds& bounds) {
  const Index count = points.size();
  keys_.resize(count);
  for_each(backend_, "sort", count, WriteCellKeys{points, keys_, CellMap(support_), followed_});
  if (sort_coherently(bounds)) return;
  order_.resize(count);
  sorted_.resize(count);
  sort_by_key(order_, bounds, true);
  for_each(backend_, "sort", count, Gather<CellKey>{order_, keys_, sorted_});
}

bool Cells::sort_coherently(const Bounds& bounds) {
  if (method_ != SortMethod::coherent || sorted_.size() != keys_.size()) return false;
  CoherentSort coherent(static_cast<HostBackend&>(backend_), sorted_, keys_);
  coherent.list_movers(movers_);
  if (movers_.size() > keys_.size() / 3) return false;
  sort_by_key(movers_, bounds, false);
  coherent.merge(movers_, order_, spare_keys_);
  sorted_.swap(spare_keys_);
  return true;
}

// One stable sort for each word of the key, lowest first. Nearly every scene needs one word.
void Cells::sort_by_key(Buffer<Index>& order, const Bounds& bounds, bool starts_order) {
  for (auto* buffer : {&words_, &spare_words_, &spare_order_}) buffer->resize(order.size());
  const CellMap cell_at(support_);
  const CellKey lowest = cell_at(bounds.low);
  const CellKey span = cell_at(bounds.high) - lowest;
  const auto width = [](CellKey field) {
    return 64U - static_cast<unsigned>(std::countl_zero(field));
  };
  const unsigned y_bits = width(span % kNextX / kNextY);
  const unsigned z_bits = width(span % kNextY);
  const unsigned bits = std::max(1U, width(span / kNextX) + y_bits + z_bits);

  for (unsigned first_bit = 0; first_bit < bits; first_bit += 32) {
    for_each(backend_, "sort", order.size(),
             WriteSortWords{.keys = keys_,
                            .order = order,
                            .words = words_,
                            .lowest = lowest,
                            .y_bits = y_bits,
                            .z_bits = z_bits,
                            .first_bit = first_bit,
                            .starts_order = starts_order && first_bit == 0});
    const SortBuffers buffers{words_, order, spare_words_, spare_order_};
    if (backend_.sort_pairs("sort", buffers, static_cast<int>(std::min(32U, bits - first_bit)))) {
      order.swap(spare_order_);
    }
  }
}

void Cells::index_cells() {
  cell_of_.resize(sorted_.size() + 1);
  for_each(backend_, "cells", cell_of_.size(), MarkCellEnds{.sorted = sorted_, .flag = cell_of_});
  backend_.exclusive_scan("cells", cell_of_);

  const Index most_cells = backend_.reads_back_freely() ? cell_of_.download_last() : sorted_.size();
  cells_.resize(most_cells + WriteCells::kSentinels);
  first_particle_.resize(most_cells + 1);
  runs_.resize(std::size_t{most_cells} * kRunsPerCell);
  for_each(backend_, "cells", cell_of_.size(),
           WriteCells{.sorted = sorted_,
                      .cell_of = cell_of_,
                      .cells = cells_,
                      .first_particle = first_particle_});
  for_each(
      backend_, "cells", divide_up(most_cells, FindRuns::kStrip) * kRunsPerCell,
      FindRuns{
          .cells = cells_, .cell_of = cell_of_, .first_particle = first_particle_, .runs = runs_},
      FindRuns::kStrip);
}

}  // namespace spindrift
