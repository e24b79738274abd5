// Surface tension on the grid: the pressure where an edge meets the air is Laplace's. The surface's
// normal is the way in which the fill falls, and its curvature is that normal's divergence.
#pragma once

#include "grid/surface_kernels.hpp"

namespace spindrift {

// Only firm nodes are judged by, so to these kernels all the rest are wall.
struct FirmGrid {
  WetGrid grid;

  // 0 for an edge that leads into a wall.
  SPINDRIFT_KERNEL float opening(Index node, Index way) const {
    const Index other = grid.nodes.next(node, way);
    const Openings& open = grid.cuts.openings[node];
    const bool is_wall = grid.nodes.exists(other) ? grid.cuts.openings[other].room < kFirmRoom
                                                  : open.edge[way] < 0.9F * open.room;
    return is_wall || grid.cuts.parts(node, way, other) ? 0 : open.edge[way];
  }
  SPINDRIFT_KERNEL float fall(Index node, Index way) const {
    const auto fill = [&](Index at) { return min(grid.soundings[at].fill, 1.0F); };
    return fill(node) - fill(grid.nodes.next(node, way));
  }
};

struct FindOutwardSlopes {
  FirmGrid firm;
  Out<Float4> slopes;

  SPINDRIFT_KERNEL void operator()(Index node) const {
    const auto slope = [&](Index axis) {
      const float low = firm.opening(node, 2 * axis);
      const float high = firm.opening(node, 2 * axis + 1);
      return (high * firm.fall(node, 2 * axis + 1) - low * firm.fall(node, 2 * axis)) /
             (low + high + 1e-6F);
    };
    slopes[node] = {{slope(0), slope(1), slope(2)}, 0};
  }
};

// The normal's flux through a wall is the cosine of the contact angle. So a surface that meets it
// at any other angle reads as bent, and its own tension moves the line.
struct FindLaplacePressure {
  FirmGrid firm;
  In<Float4> slopes;
  In<Index> fluid;
  In<Float4> surfaces;  // by fluid; see surface_of()
  Float4 plain;         // where that is empty
  float per_tension;    // the pressure, as in WriteEquations, for a curvature of 1
  Out<float> laplace;

  SPINDRIFT_KERNEL void operator()(Index of) const {
    constexpr float kSharpest = 2;
    const NodeView& nodes = firm.grid.nodes;
    laplace[of] = 0;
    if (!nodes.exists(of)) return;
    const Index node = firm_node_for(nodes, firm.grid.cuts, of);
    const auto [tension, cosine, sine] = surface_at(node);
    const Vec3f own = slopes[node].xyz;
    Openings left;
    float outflow = 0;
    for (Index way = 0; way < kWays; ++way) {
      const Vec3f heading = heading_of(way);
      const Vec3f mean = 0.5F * (own + slopes[nodes.next(node, way)].xyz);
      // Where the fill has levelled off, the edge's normal is the node's.
      const Vec3f normal = unit_vector(
          mean + (firm.fall(node, way) - dot(mean, heading)) * heading + 0.1F * unit_vector(own));
      left.edge[way] = firm.opening(node, way);
      outflow += left.edge[way] * dot(normal, heading);
    }
    const float room = max(firm.grid.cuts.openings[node].room, kFirmRoom);
    const float curvature = (outflow - cosine * length(left.area())) / room;
    laplace[of] = per_tension * tension * clamp(curvature, -kSharpest, kSharpest);
  }

  // That of any particle beside the node.
  SPINDRIFT_KERNEL Vec3f surface_at(Index node) const {
    if (surfaces.size == 0) return plain.xyz;
    Index cells[8];
    firm.grid.nodes.find_cube(node, 0, cells);
    for (const Index cell : cells) {
      const Run own = firm.grid.nodes.particles_in(cell);
      if (own.begin < own.end) return surfaces[fluid[own.begin]].xyz;
    }
    return plain.xyz;
  }
};

}  // namespace spindrift
