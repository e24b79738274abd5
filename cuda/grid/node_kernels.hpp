// The grid's nodes: the corners of the occupied cells, in the cells' own order. A node has the key
// of the cell whose lowest corner it is. Lengths on the grid are in cells.
#pragma once

#include "search/cell_index.hpp"

namespace spindrift {

// The six ways from a node are -x, +x, -y, +y, -z and +z.
constexpr Index kWays = 6;

SPINDRIFT_KERNEL float sign_of(Index way) {
  return way % 2 == 0 ? -1.0F : 1.0F;
}

SPINDRIFT_KERNEL Vec3f heading_of(Index way) {
  return sign_of(way) * corner_offset(1U << way / 2);
}

// One array for each way, in a single buffer.
template <class T>
struct ByWay {
  DeviceSpan<T> all;
  Index stride = all.size / kWays;

  SPINDRIFT_KERNEL DeviceSpan<T> operator[](Index way) const {
    return all.part(way * stride, (way + 1) * stride);
  }
  SPINDRIFT_KERNEL ByWay from(Index first) const { return {all.part(first, all.size), stride}; }
};

// The list ends in nodes that are nowhere, and hold no water. A link to a node that does not exist
// leads to the last of them, so no kernel needs to test for one.
struct NodeView {
  In<CellKey> keys;
  In<Index> first_particle;  // of each node's cell
  ByWay<const Index> links;
  float cell;  // m

  SPINDRIFT_KERNEL Index nowhere() const { return keys.size - 1; }
  SPINDRIFT_KERNEL bool exists(Index node) const { return keys[node] != kNoCell; }
  SPINDRIFT_KERNEL Index next(Index node, Index way) const { return links[way][node]; }
  SPINDRIFT_KERNEL Vec3f place(Index node) const { return CellMap::corner_of(keys[node]); }
  SPINDRIFT_KERNEL Run particles_in(Index node) const {
    return {first_particle[node], first_particle[min(node + 1, nowhere())]};
  }

  // Numbered as for corner_offset(). With `side` 1 they are the corners of the node's cell. With 0
  // they lie the other way, so that the node is corner c of the cell of cube[c].
  SPINDRIFT_KERNEL void find_cube(Index node, Index side, Index (&cube)[8]) const {
    cube[0] = node;
    SPINDRIFT_UNROLLED
    for (Index c = 1; c < 8; ++c) cube[c] = next(cube[c & (c - 1)], 2 * lowest_bit(c) + side);
  }
};

// Where the grid repeats along one axis. A node on the far end stands for the one at the near end,
// and takes no part itself.
struct Seam {
  CellKey step = 0;   // to the next key along the axis
  CellKey cells = 0;  // in a period; 0 if there is none

  SPINDRIFT_KERNEL static CellKey step_along(Index axis) { return kNextX >> (axis * kAxisBits); }
  // Cells from the near end.
  SPINDRIFT_KERNEL CellKey place_of(CellKey key) const { return key / step % kNextY - kNextY / 2; }
  SPINDRIFT_KERNEL bool is_far_end(CellKey key) const {
    return cells > 0 && place_of(key) == cells;
  }
};

// Kernels that search go along a strip of keys, so that each search starts where the last ended.
constexpr Index kStrip = 32;

SPINDRIFT_KERNEL Run strip_of(Index strip, Index count) {
  return {strip * kStrip, min((strip + 1) * kStrip, count)};
}

// Finds rising targets among sorted keys that end in kNoCell.
struct KeyCursor {
  In<CellKey> keys;
  Index at = 0;

  // The first that is not below the target.
  SPINDRIFT_KERNEL Index seek(CellKey target) {
    at += static_cast<Index>(keys.data[at] < target);
    if (keys.data[at] < target) at = gallop_to(target, keys, at, keys.size - 1);
    return at;
  }
  SPINDRIFT_KERNEL bool has(CellKey target) { return keys.data[seek(target)] == target; }
};

struct CopyCellKeys {
  CellIndex cells;
  Out<CellKey> keys;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    keys[i] = i < min(cells.cell_count(), keys.size - 1) ? cells.cells[i] : kNoCell;
  }
};

// These two add to a list the key that is `step` on from each, or with a seam from each on its far
// end. The first flags the keys whose next is missing, for a scan to count.
struct MarkMissingKeys {
  In<CellKey> keys;
  CellKey step;
  Out<Index> is_missing;
  Seam seam{};

  SPINDRIFT_KERNEL void operator()(Index strip) const {
    KeyCursor ahead{keys};
    for (auto [i, end] = strip_of(strip, keys.size); i < end; ++i) {
      const bool has_next = keys[i] != kNoCell && (seam.cells == 0 || seam.is_far_end(keys[i]));
      is_missing[i] = has_next && !ahead.has(keys[i] + step) ? 1 : 0;
    }
  }
};

// A key's place is the number of old keys and of new ones that are below it. Those for which there
// is no room are dropped, and the last key is kNoCell even then.
struct AddMissingKeys {
  In<CellKey> keys;
  CellKey step;
  In<Index> missing_before;
  Out<CellKey> merged;
  Out<Index> count;  // as if there were room

  SPINDRIFT_KERNEL void operator()(Index strip) const {
    const Index last = keys.size - 1;
    const auto put = [&](Index place, CellKey key) {
      if (place < last) merged[place] = key;
    };
    KeyCursor ahead{keys};
    KeyCursor behind{keys};
    for (auto [i, end] = strip_of(strip, keys.size); i < end; ++i) {
      const CellKey key = keys[i];
      if (key != kNoCell) {
        put(i + missing_before[behind.seek(key - step)], key);
        if (missing_before[i + 1] > missing_before[i])
          put(ahead.seek(key + step) + missing_before[i], key + step);
        continue;
      }
      put(i + missing_before[last], kNoCell);
      if (i == 0 || keys[i - 1] != kNoCell) count[0] = i + missing_before[last];
      if (i == last) merged[last] = kNoCell;
    }
  }
};

struct LinkNodes {
  In<CellKey> keys;
  CellIndex cells;
  ByWay<Index> links;
  Out<Index> first_particle;

  SPINDRIFT_KERNEL void operator()(Index strip) const {
    const Run own = strip_of(strip, keys.size);
    const Index nowhere = keys.size - 1;
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way) {
      const CellKey step = Seam::step_along(way / 2);
      KeyCursor other{keys, way % 2 == 0 && step != kNextZ ? 0 : max(own.begin, 1U) - 1};
      for (Index i = own.begin; i < own.end; ++i) {
        const CellKey target = way % 2 == 0 ? keys[i] - step : keys[i] + step;
        links[way][i] = keys[i] != kNoCell && other.has(target) ? other.at : nowhere;
      }
    }
    KeyCursor cell{cells.cells.part(0, cells.cell_count() + 1)};
    for (Index i = own.begin; i < own.end; ++i)
      first_particle[i] = cells.first_place[cell.seek(keys[i])];
  }
};

// Links the last node along an axis with the first, and cuts off the far end.
struct LinkAcrossSeam {
  In<CellKey> keys;
  ByWay<Index> links;
  Seam seam;
  Index axis;

  SPINDRIFT_KERNEL void operator()(Index node) const {
    const Index nowhere = keys.size - 1;
    const CellKey key = keys[node];
    if (key == kNoCell) return;
    const auto find = [&](CellKey target) {
      KeyCursor cursor{keys};
      return cursor.has(target) ? cursor.at : nowhere;
    };
    const CellKey across = (seam.cells - 1) * seam.step;
    if (seam.place_of(key) == 0) links[2 * axis][node] = find(key + across);
    if (seam.place_of(key) == seam.cells - 1) links[2 * axis + 1][node] = find(key - across);
    if (seam.is_far_end(key)) links[2 * axis][node] = nowhere;
  }
};

}  // namespace spindrift
