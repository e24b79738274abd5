#include "grid/nodes.hpp"

#include "backend/launch.hpp"

namespace spindrift {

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
}

void Nodes::list_corners(const CellIndex& cells) {
  Buffer<Index>& missing = first_particle_;  // which is free for now
  keys_.resize(room_);
  spare_keys_.resize(room_);
  missing.resize(room_);
  for_each(backend_, "nodes", room_, CopyCellKeys{cells, keys_});
  for (const CellKey step : {kNextZ, kNextY, kNextX}) {
    const Index strips = divide_up(room_, kStrip);
    for_each(backend_, "nodes", strips, MarkMissingKeys{keys_, step, missing}, kStrip);
    backend_.exclusive_scan("nodes", missing);
    for_each(backend_, "nodes", strips, AddMissingKeys{keys_, step, missing, spare_keys_, count_},
             2 * kStrip);
    keys_.swap(spare_keys_);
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
