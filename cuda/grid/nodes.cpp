#include "grid/nodes.hpp"

#include "backend/launch.hpp"

namespace spindrift {

namespace {

Seam seam_of(const Period& period, Index axis, float cell) {
  return {Seam::step_along(axis), round_to_bits(along(period.length(), axis) / cell)};
}

}  // namespace

// The first time there is nothing to go by, so the host waits to see whether they fitted.
void Nodes::find(const CellIndex& cells, float cell) {
  cell_ = cell;
  const bool checks_now = room_ == 0 || backend_.reads_back_freely();
  room_ = max(room_, padded(cells.cell_of_place.size / 8));
  do {
    list_corners(cells);
  } while (checks_now && !check_room());
  if (checks_now) keys_.resize_keeping(padded(count_.read()));

  first_particle_.resize(size());
  links_.resize(std::size_t{kWays} * size());
  for_each(backend_, "nodes", divide_up(size(), kStrip),
           LinkNodes{keys_, cells, {links_}, first_particle_}, 8 * kStrip);
  for (Index axis = 0; axis < 3; ++axis) {
    if (const Seam seam = seam_of(cells.period, axis, cell); seam.cells > 0)
      for_each(backend_, "nodes", size(), LinkAcrossSeam{keys_, {links_}, seam, axis}, 4);
  }
}

void Nodes::list_corners(const CellIndex& cells) {
  Buffer<Index>& missing = first_particle_;  // which is free for now
  keys_.resize(room_);
  spare_keys_.resize(room_);
  missing.resize(room_);
  for_each(backend_, "nodes", room_, CopyCellKeys{cells, keys_});
  const auto add_keys = [&](CellKey step, const Seam& seam) {
    const Index strips = divide_up(room_, kStrip);
    for_each(backend_, "nodes", strips, MarkMissingKeys{keys_, step, missing, seam}, kStrip);
    backend_.exclusive_scan("nodes", missing);
    for_each(backend_, "nodes", strips, AddMissingKeys{keys_, step, missing, spare_keys_, count_},
             2 * kStrip);
    keys_.swap(spare_keys_);
  };
  for (const Index axis : {2U, 1U, 0U}) {
    const Seam seam = seam_of(cells.period, axis, cell_);
    add_keys(seam.step, {});
    if (seam.cells > 0) add_keys(-seam.cells * seam.step, seam);
  }
  is_checked_ = false;
}

// A list that has just been filled may have lost keys in an earlier pass.
bool Nodes::check_room() {
  constexpr Index kForSplashes = 512;
  if (std::exchange(is_checked_, true)) return true;
  const Index count = count_.read();
  const bool has_fitted = count + 1 < room_;
  const Index spare = has_fitted && backend_.reads_back_freely() ? count / 16 : count / 4;
  room_ = padded(count + spare + kForSplashes);
  return has_fitted;
}

}  // namespace spindrift
