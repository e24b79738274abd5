// A mesh's faces in a bounding volume hierarchy, which answers exactly at any range. Lengths are in
// the mesh's own units.
#pragma once

#include "base/span.hpp"
#include "mesh/triangle.hpp"

namespace spindrift {

constexpr Index kNoFace = 0x7FFFFFFF;

struct TreeNode {
  Bounds box;
  Index first;  // of its faces, or of its two children
  Index faces;  // 0 unless it is a leaf

  SPINDRIFT_KERNEL float distance_squared(Vec3f p) const {
    const Vec3f gap = max(max(box.low - p, p - box.high), Vec3f::zero());
    return dot(gap, gap);
  }
};

struct FaceFound {
  Index face = kNoFace;
  float measure = kHuge;  // a squared distance, or a share of a path
};

struct FaceTree {
  In<TreeNode> nodes;
  In<Triangle> faces;

  // Calls visit(face) under every node whose rank is within `limit`, the lower ranks first. A visit
  // may lower the limit.
  template <class Rank, class Visit>
  SPINDRIFT_KERNEL void search(Rank rank_of, const float& limit, Visit visit) const {
    FaceFound stack[32];  // of nodes: the tree is balanced
    stack[0] = {0, rank_of(nodes.data[0])};
    for (Index size = 1; size > 0;) {
      const FaceFound next = stack[--size];
      if (next.measure > limit) continue;
      const TreeNode& node = nodes.data[next.face];
      for (Index face = node.first; face < node.first + node.faces; ++face) visit(face);
      if (node.faces > 0) continue;
      const FaceFound left{node.first, rank_of(nodes.data[node.first])};
      const FaceFound right{node.first + 1, rank_of(nodes.data[node.first + 1])};
      stack[size++] = left.measure < right.measure ? right : left;
      stack[size++] = left.measure < right.measure ? left : right;
    }
  }

  // Calls visit(face, squared distance) for each one that is nearer than `limit`, a square too.
  template <class Visit>
  SPINDRIFT_KERNEL void near(Vec3f p, const float& limit, Visit visit) const {
    search([&](const TreeNode& node) { return node.distance_squared(p); }, limit,
           [&](Index face) {
             if (faces.data[face].is_plane_beyond(p, 1.01F * limit)) return;
             const Vec3f offset = faces.data[face].offset_of(p);
             if (dot(offset, offset) < limit) visit(face, dot(offset, offset));
           });
  }

  SPINDRIFT_ROUTINE FaceFound nearest(Vec3f p, float range) const {
    FaceFound found{kNoFace, square(range)};
    near(p, found.measure, [&](Index face, float measure) { found = {face, measure}; });
    return found;
  }

  // The first face between `from` and from + path.
  SPINDRIFT_ROUTINE FaceFound first_on(Vec3f from, Vec3f path) const {
    const auto per = [](float part) { return side_of(part) / max(abs(part), 1e-20F); };
    const Vec3f rate{per(path.x), per(path.y), per(path.z)};
    const auto times = [&](Vec3f corner) {
      return Vec3f{rate.x * (corner.x - from.x), rate.y * (corner.y - from.y),
                   rate.z * (corner.z - from.z)};
    };
    const auto entry = [&](const TreeNode& node) {
      const Vec3f in = min(times(node.box.low), times(node.box.high));
      const Vec3f out = max(times(node.box.low), times(node.box.high));
      const float enters = max(max(in.x, in.y), max(in.z, 0.0F));
      return enters <= min(min(out.x, out.y), out.z) ? enters : kHuge;
    };
    FaceFound found{kNoFace, 1};
    search(entry, found.measure, [&](Index face) {
      if (const float along = faces.data[face].crossing(from, path); along <= found.measure)
        found = {face, along};
    });
    return found;
  }

  // Whether no straight way leads out from a point, through a gap of this width. Unlike counting
  // crossings, that holds for meshes with cracks, doubled faces and parts that overlap.
  SPINDRIFT_ROUTINE bool encloses(Vec3f p, float gap) const {
    constexpr int kRays = 24;
    // Of the golden angle. CUDA's own sine and cosine would bring in doubles.
    constexpr float kCosine = -0.73736888F;
    constexpr float kSine = 0.67549029F;
    if (nodes.data[0].distance_squared(p) > 0) return false;
    Vec3f level{1, 0, 0};
    for (int k = 0; k < kRays; ++k) {  // in a spiral, from straight up
      const float height = 1 - 2 * static_cast<float>(k) / (kRays - 1);
      const Vec3f way = sqrt(positive_part(1 - square(height))) * level + Vec3f{0, height, 0};
      const Vec3f side = 0.5F * gap * cross(level, Vec3f{0, 1, 0});
      const auto is_open = [&](Vec3f shift) {
        return first_on(p + shift, 4.0F * way).face == kNoFace;
      };
      if (is_open(Vec3f::zero()) && is_open(side) && is_open(cross(way, side) - side) &&
          is_open(cross(side, way) - side)) {
        return false;
      }
      level = {kCosine * level.x - kSine * level.z, 0, kSine * level.x + kCosine * level.z};
    }
    return true;
  }
};

}  // namespace spindrift
