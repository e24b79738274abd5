// How solids cut the grid. A node's pressure acts on the water within a cell of it, by a trilinear
// weight, and an edge carries the water that flows along it. Each counts for the share of that
// water that walls leave (Batty, Bertails and Bridson 2007), so slopes have no steps.
#pragma once

#include "grid/node_kernels.hpp"
#include "solid/shape.hpp"

namespace spindrift {

constexpr float kCutRange = 1.25F;   // cells: a wall that is further from a node leaves it whole
constexpr float kLeastRoom = 2e-3F;  // a node with less is a part of the wall

// The share of a weight that lies in front of a plane. Seen along the normal, the weight is a box
// one cell wide that has been smoothed by another of `width`, which is at most 1.
SPINDRIFT_KERNEL float share_in_front(float distance, float width) {
  const float beyond = positive_part(0.5F * (1 + width) - abs(distance));
  const float tail = beyond < width ? 0.5F * square(beyond) / width : beyond - 0.5F * width;
  return distance > 0 ? 1 - tail : tail;
}

// Its inverse for a node's weight, from -1 to 1.
SPINDRIFT_KERNEL float distance_for(float share) {
  return side_of(share - 0.5F) * (1 - sqrt(2 * positive_part(min(share, 1 - share))));
}

// What walls leave of a node, and of its edges as seen from there.
struct Openings {
  float room = 1;
  float edge[kWays] = {1, 1, 1, 1, 1, 1};

  SPINDRIFT_KERNEL static Openings in_front_of(const Nearest& wall) {
    Openings left{share_in_front(wall.distance, 1)};
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way) {
      const float rise = along(wall.normal, way / 2);
      left.edge[way] = share_in_front(wall.distance + 0.5F * sign_of(way) * rise,
                                      sqrt(positive_part(1 - square(rise))));
    }
    return left;
  }

  SPINDRIFT_KERNEL void operator*=(const Openings& other) {
    room *= other.room;
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way) edge[way] *= other.edge[way];
  }
  // What these and another solid's leave together. Walls that face the same way hide one another,
  // and those that face each other have nothing behind both.
  SPINDRIFT_KERNEL void join(const Openings& other, float cosine) {
    const auto both = [&](float a, float b) {
      return a * b + abs(cosine) * ((cosine > 0 ? min(a, b) : positive_part(a + b - 1)) - a * b);
    };
    room = both(room, other.room);
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way) edge[way] = both(edge[way], other.edge[way]);
  }
  SPINDRIFT_KERNEL Openings rest() const {
    return {1 - room,
            {1 - edge[0], 1 - edge[1], 1 - edge[2], 1 - edge[3], 1 - edge[4], 1 - edge[5]}};
  }
  // Of the walls that the node's pressure acts on, along their normals: the gradient of `room`.
  SPINDRIFT_KERNEL Vec3f area() const {
    return {edge[1] - edge[0], edge[3] - edge[2], edge[5] - edge[4]};
  }
  // From the node to the middle of its room. A node's weight has a variance of 1/6.
  SPINDRIFT_KERNEL Vec3f centroid() const { return 1 / (6 * max(room, kLeastRoom)) * area(); }
  // From the node to those walls, if they are one plane.
  SPINDRIFT_KERNEL Vec3f foot() const { return -distance_for(room) * unit_vector(area()); }
};

}  // namespace spindrift
