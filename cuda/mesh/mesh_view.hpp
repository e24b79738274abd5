// A mesh as kernels see it: its tree, and a sparse grid of the nearest faces (Chládek and
// Ďurikovič) that spares most particles the tree. Lengths are in the mesh's own units.
#pragma once

#include "mesh/face_tree.hpp"
#include "search/cell.hpp"

namespace spindrift {

// Every face that is within a cell's width of any point in it. If those are too many it is crowded,
// and has the nearest to each of its corners.
struct CellFaces {
  static constexpr Index kMost = 11;
  static constexpr Index kCrowded = 1U << 31U;

  Index count;  // with kCrowded
  Index faces[kMost];
};

// Cells come in cubes, which exist only near a face.
struct Brick {
  static constexpr Index kSide = 4;
  static constexpr Index kCells = kSide * kSide * kSide;
  static constexpr float kCorner = -4;  // of them all, on each axis

  CellKey key = kNoCell;
  std::uint64_t near = 0;  // a bit for each cell that has faces, which spares the rest a load
  Index number = 0;
};

// The faces around a point, as up to three flat walls.
struct MeshWalls {
  static constexpr Index kMost = 3;

  Index count = 0;
  float distance[kMost];
  Vec3f normal[kMost];
  float weight[kMost];
  Vec3f overhang[kMost];  // see WallOf

  // How far a point of the mesh stands out from the walls so far: not at all on a flat or convex
  // surface, and wholly across a right-angled corner. So the sum does not depend on how finely a
  // surface is divided.
  SPINDRIFT_KERNEL float weight_of(Vec3f offset, float range) const {
    float least = 1;
    for (Index k = 0; k < count; ++k)
      least = min(least, (distance[k] - dot(offset, normal[k])) / max(distance[k], 0.1F * range));
    return ramp(least, 0.1F, 1);
  }
};

struct MeshView {
  FaceTree tree;
  In<Brick> bricks{};  // a hash table whose size is a power of two; empty if there is no grid
  In<CellFaces> cells{};
  float cell = 0;  // its width
  float per_cell = 0;

  // Null where no face is near.
  SPINDRIFT_KERNEL const CellFaces* cell_at(Vec3f p) const {
    if (max(max(abs(p.x), abs(p.y)), abs(p.z)) > 1 + cell) return nullptr;
    constexpr Index kSide = Brick::kSide;
    const auto along = [&](float x) {
      return static_cast<Index>(static_cast<int>((x - Brick::kCorner) * per_cell));
    };
    const Index x = along(p.x);
    const Index y = along(p.y);
    const Index z = along(p.z);
    const Index within = (x % kSide * kSide + y % kSide) * kSide + z % kSide;
    const CellKey key = x / kSide * kNextX + y / kSide * kNextY + z / kSide;
    for (Index slot = hash_of(key);; ++slot) {
      const Brick& brick = bricks.data[slot & (bricks.size - 1)];
      if (brick.key != key && brick.key != kNoCell) continue;
      return (brick.near >> within & 1U) != 0 ? &cells[brick.number * Brick::kCells + within]
                                              : nullptr;
    }
  }

  // The nearest is exact. Beyond the grid's range it is the only one.
  SPINDRIFT_KERNEL MeshWalls walls(Vec3f p, float range) const {
    const CellFaces* const list = range >= cell ? nullptr : cell_at(p);
    if (list != nullptr) return walls_among(p, range, *list);
    if (range >= cell) return walls_among(p, range, {CellFaces::kCrowded, {}});
    MeshWalls none;
    return none;
  }

  SPINDRIFT_ROUTINE MeshWalls walls_among(Vec3f p, float range, const CellFaces& list) const {
    struct Found {
      Vec3f offset;
      float rank;  // the offset's square
      Index face;
    } found[CellFaces::kMost];  // the nearest first
    Index count = 0;
    const Index listed = list.count % CellFaces::kCrowded;
    // A crowded cell lists only some of its faces. The tree adds the nearest, and then the nearest
    // to a point further from that one, which in a corner is on the other wall.
    for (Index k = 0; k < listed + 2 * (list.count / CellFaces::kCrowded); ++k) {
      Vec3f from = p;
      float reach = count > 0 ? 0.9999F * length(found[0].offset) : range;
      if (k > listed) {
        if (count == 0 || reach == 0) break;
        from += 0.5F * range / reach * found[0].offset;
        reach += 0.45F * range;
      }
      const Index face = k < listed ? list.faces[k] : tree.nearest(from, reach).face;
      if (face == kNoFace || tree.faces.data[face].is_plane_beyond(p, square(range))) continue;
      const Vec3f offset = tree.faces.data[face].offset_of(p);
      if (dot(offset, offset) >= square(range)) continue;
      // Of two faces that share the nearest edge, the one that is more nearly in front comes first.
      const Vec3f overhang = tree.faces.data[face].part_in_plane(offset);
      const float rank = dot(offset, offset) + 1e-3F * dot(overhang, overhang);
      Index place = count++;
      for (; place > 0 && found[place - 1].rank > rank; --place) found[place] = found[place - 1];
      found[place] = {offset, rank, face};
    }

    MeshWalls all;
    for (Index k = 0; k < count && all.count < MeshWalls::kMost; ++k) {
      const Vec3f offset = found[k].offset;
      const float weight = all.weight_of(offset, range);
      if (weight == 0) continue;
      const float distance = length(offset);
      all.distance[all.count] = distance;
      all.normal[all.count] = distance > 0 ? 1 / distance * offset : Vec3f{0, 1, 0};
      all.overhang[all.count] = tree.faces.data[found[k].face].part_in_plane(offset);
      all.weight[all.count++] = weight;
    }
    return all;
  }

  // As the tree's. A short path takes its faces from the grid.
  SPINDRIFT_ROUTINE FaceFound first_on(Vec3f from, Vec3f path) const {
    if (dot(path, path) >= square(2 * cell)) return tree.first_on(from, path);
    const CellFaces* const list = cell_at(from + 0.5F * path);
    if (list != nullptr && list->count >= CellFaces::kCrowded) return tree.first_on(from, path);
    FaceFound found{kNoFace, 1};
    for (Index k = 0; list != nullptr && k < list->count; ++k) {
      if (const float along = tree.faces.data[list->faces[k]].crossing(from, path);
          along <= found.measure)
        found = {list->faces[k], along};
    }
    return found;
  }
};

// Fills the grid, a cell at a time.
struct ListNearFaces {
  FaceTree tree;
  In<Float4> brick_corners;
  Out<CellFaces> cells;
  float cell;

  static constexpr float kReach = 1.9F;  // from the middle, in cells: one, and half a diagonal

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const auto place = [](Index k, Index side) {
      return Vec3f{signed_value(k / side / side % side), signed_value(k / side % side),
                   signed_value(k % side)};
    };
    const Vec3f low = brick_corners[i / Brick::kCells].xyz + cell * place(i, Brick::kSide);
    CellFaces list{};
    float limit = square(kReach * cell);
    const Vec3f middle = low + 0.5F * Vec3f{cell, cell, cell};
    tree.near(middle, limit, [&](Index face, float /*measure*/) {
      // Towards a plane, the cell may reach less far than towards its corners.
      const Vec3f n = tree.faces.data[face].normal();
      const float reach = 1.03F + 0.5F * dot(abs(n), Vec3f{1, 1, 1}) / length(n);
      if (tree.faces.data[face].is_plane_beyond(middle, square(reach * cell))) return;
      if (list.count == CellFaces::kMost) limit = -1;
      if (limit > 0) list.faces[list.count++] = face;
    });
    if (limit < 0) {
      list.count = 0;
      for (Index corner = 0; corner < 8; ++corner) {
        const Index face = tree.nearest(low + cell * place(corner, 2), cell).face;
        if (face != kNoFace) list.faces[list.count++] = face;
      }
      list.count += CellFaces::kCrowded;
    }
    cells[i] = list;
  }
};

struct MarkNearCells {
  InOut<Brick> bricks;
  In<CellFaces> cells;

  SPINDRIFT_KERNEL void operator()(Index slot) const {
    Brick& brick = bricks[slot];
    for (Index k = 0; brick.key != kNoCell && k < Brick::kCells; ++k)
      brick.near |= std::uint64_t{min(cells[brick.number * Brick::kCells + k].count, 1U)} << k;
  }
};

}  // namespace spindrift
