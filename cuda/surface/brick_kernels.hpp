// The sparse grid: bricks only where there may be a surface. A brick that is missing is all of one
// phase, which is that of the points' cell that holds its middle.
#pragma once

#include "surface/field_kernels.hpp"

namespace spindrift {

// Which of the 27 cells around one is another: x + 3 y + 9 z, or 27 if it is further off.
SPINDRIFT_KERNEL Index place_around(CellKey cell, CellKey other) {
  const Vec3f at = CellMap::corner_of(other) - CellMap::corner_of(cell) + Vec3f{1, 1, 1};
  const bool is_beside = min(min(at.x, at.y), at.z) >= 0 && max(max(at.x, at.y), at.z) <= 2;
  return is_beside ? round_to_bits(at.x + 3 * at.y + 9 * at.z) : 27;
}

// A shallow cell lists the middles of its own bricks, and of those in empty cells that its water
// may reach.
struct ListBricks {
  Points points;
  ListWriter<Float4> middles;
  float cell_width, brick_width, reach;

  template <class Add>
  SPINDRIFT_KERNEL void list(Index cell, Add add) const {
    const CellIndex& cells = points.cells;
    Index others = 1U << 27U;  // places that are not this cell's concern
    cells.around(cell, [&](Index other, Index x, Index y, Index z) {
      others |= static_cast<Index>(other != cell) << (x + 3 * y + 9 * z);
    });
    const Vec3f corner = cell_width * CellMap::corner_of(cells.cells[cell]);
    Bounds box{corner, corner + cell_width * Vec3f{1, 1, 1}};
    for (Index i = cells.first_place[cell]; i < cells.first_place[cell + 1]; ++i) {
      const Vec3f out = reach * Vec3f{1, 1, 1};
      box = merge(box, {points.place[i].xyz - out, points.place[i].xyz + out});
    }
    const auto brick_at = [&](float along) {
      return static_cast<int>(::floorf(along / brick_width));
    };
    const auto middle_of = [&](int brick) {
      return (static_cast<float>(brick) + 0.5F) * brick_width;
    };
    for (int x = brick_at(box.low.x); x <= brick_at(box.high.x); ++x) {
      for (int y = brick_at(box.low.y); y <= brick_at(box.high.y); ++y) {
        for (int z = brick_at(box.low.z); z <= brick_at(box.high.z); ++z) {
          const Vec3f middle{middle_of(x), middle_of(y), middle_of(z)};
          if ((others >> place_around(cells.cells[cell], cells.cell_at(middle)) & 1U) == 0)
            add(Float4{middle, 0});
        }
      }
    }
  }

  SPINDRIFT_KERNEL void operator()(Index cell) const {
    middles.write(cell, [&](auto add) {
      if (points.deep[cell] == Points::kShallow) list(cell, add);
    });
  }
};

struct BrickLinks {
  static constexpr Index kMissing = 1U << 31U;  // with its phase in the low bits
  static constexpr Phase kMixed = 0xFF;

  Index corner[8];  // itself, and the seven above it
  Phase phase;      // of all its nodes, or kMixed
};

// Gives each node its phase. One that is a corner of a missing brick's cube takes that brick's, so
// no surface ever runs off the grid: whatever the field does, the mesh is closed.
struct SealBricks {
  Points points;
  CellIndex bricks;
  In<float> tint;  // may be empty
  InOut<float> field;
  Out<Phase> phase;
  Out<BrickLinks> links;
  float brick_width;

  SPINDRIFT_KERNEL void find_neighbours(Index brick, Index (&around)[27]) const {
    const CellIndex& cells = points.cells;
    const Vec3f corner = CellMap::corner_of(bricks.cells[brick]);
    const auto cell_at = [&](Index k) {
      const Index steps[] = {k % 3, k / 3 % 3, k / 9};
      const Vec3f step{signed_value(steps[0]), signed_value(steps[1]), signed_value(steps[2])};
      return cells.cell_at(brick_width * (corner + step - Vec3f{0.5F, 0.5F, 0.5F}));
    };
    // No cell beside an empty one is deep.
    Phase fluid = kAir;
    Index deep = 0;
    const CellKey home = cell_at(13);
    if (const Index own = cells.first_not_below(home, cells.cell_count());
        cells.cells[own] == home) {
      cells.around(own, [&](Index other, Index x, Index y, Index z) {
        if (points.deep[other] == Points::kShallow) return;
        deep |= 1U << (x + 3 * y + 9 * z);
        fluid = points.deep[other];  // they all hold the fluid of the cell between them
      });
    }
    for (Index& one : around) one = BrickLinks::kMissing | kAir;
    bricks.around(
        brick, [&](Index other, Index x, Index y, Index z) { around[x + 3 * y + 9 * z] = other; });
    for (Index k = 0; deep != 0 && k < 27; ++k) {
      if (around[k] >= BrickLinks::kMissing && (deep >> place_around(home, cell_at(k)) & 1U) != 0)
        around[k] = BrickLinks::kMissing | fluid;
    }
  }

  SPINDRIFT_KERNEL void operator()(Index brick) const {
    Index around[27];
    find_neighbours(brick, around);
    const auto place_of = [](Index c) { return c % 2 + 3 * (c / 2 % 2) + 9 * (c / 4); };
    BrickLinks own{};
    Index imposed[8] = {};  // by the lower faces that a node lies on
    for (Index c = 0; c < 8; ++c) {
      own.corner[c] = around[13 + place_of(c)];
      for (Index faces = c; faces < 8; ++faces) {
        if ((faces & c) == c) imposed[faces] = max(imposed[faces], around[13 - place_of(c)]);
      }
    }
    for (Index n = 0; n < kBrickNodes; ++n) {
      const Index node = brick * kBrickNodes + n;
      const Index rule =
          imposed[(n % 4 == 0 ? 1 : 0) + (n / 4 % 4 == 0 ? 2 : 0) + (n < 16 ? 4 : 0)];
      const bool is_wet = field[node] > 0;
      Phase here = kAir;
      if (is_wet) here = tint.size > 0 ? static_cast<Phase>(tint[node]) : Phase{0};
      if (rule >= BrickLinks::kMissing) here = static_cast<Phase>(rule);
      if (is_wet == (here == kAir)) field[node] = is_wet ? -1 : 1;
      phase[node] = here;
      own.phase = n == 0 || own.phase == here ? here : BrickLinks::kMixed;
    }
    links[brick] = own;
  }
};

}  // namespace spindrift
