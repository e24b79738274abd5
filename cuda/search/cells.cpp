#include "search/cells.hpp"

#include <algorithm>
#include <bit>

#include "backend/launch.hpp"
#include "search/cell_kernels.hpp"

namespace spindrift {

Cells::Cells(Backend& backend) : backend_(backend) {}

void Cells::sort(Particles& particles, const Bounds& bounds, float support) {
  support_ = support;
  if (particles.count() == 0) return;
  find_order(particles, bounds);
  particles.reorder(order_);
  index_cells(particles);
}

// One stable sort for each word of the key, lowest first. Nearly every scene needs one word.
void Cells::find_order(const Particles& particles, const Bounds& bounds) {
  const Index count = particles.count();
  for (auto* buffer : {&keys_, &order_, &spare_keys_, &spare_order_}) buffer->resize(count);

  const CellMap cell_at(support_);
  const Cell low = cell_at(bounds.low);
  const Cell high = cell_at(bounds.high);
  const auto width = [](int span) { return 32 - std::countl_zero(static_cast<Index>(span)); };
  const int y_bits = width(high.y - low.y);
  const int z_bits = width(high.z - low.z);
  const int bits = std::max(1, width(high.x - low.x) + y_bits + z_bits);

  for (int first_bit = 0; first_bit < bits; first_bit += 32) {
    for_each(backend_, "sort", count,
             WriteCellKeys{.position = particles.position,
                           .order = order_,
                           .keys = keys_,
                           .cell_at = cell_at,
                           .lowest = low,
                           .y_bits = y_bits,
                           .z_bits = z_bits,
                           .first_bit = first_bit});
    const SortBuffers buffers{keys_, order_, spare_keys_, spare_order_};
    if (backend_.sort_pairs("sort", buffers, std::min(32, bits - first_bit))) {
      order_.swap(spare_order_);
    }
  }
}

void Cells::index_cells(const Particles& particles) {
  const CellMap cell_at(support_);
  cell_of_.resize(particles.count() + 1);
  for_each(backend_, "cells", cell_of_.size(),
           MarkCellEnds{.position = particles.position, .flag = cell_of_, .cell_at = cell_at});
  backend_.exclusive_scan("cells", cell_of_);

  const Index count = cell_of_.download_last();
  cells_.resize(count);
  first_particle_.resize(count + 1);
  runs_.resize(std::size_t{count} * kRunsPerCell);
  for_each(backend_, "cells", cell_of_.size(),
           WriteCells{.position = particles.position,
                      .cell_of = cell_of_,
                      .cells = cells_,
                      .first_particle = first_particle_,
                      .cell_at = cell_at});
  for_each(backend_, "cells", divide_up(count, FindRuns::kStrip) * kRunsPerCell,
           FindRuns{.cells = cells_, .first_particle = first_particle_, .runs = runs_});
}

}  // namespace spindrift
