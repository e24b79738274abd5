// From the particles to the grid. Each cell adds up its own particles, and each node its own eight
// cells, so there are no atomics, and the sums are the same in any order.
#pragma once

#include "base/materials.hpp"
#include "grid/grid_cell.hpp"

namespace spindrift {

struct SumCells {
  NodeView nodes;
  CutView cuts;
  In<Float4> position, velocity;
  Materials materials;
  Out<NodeStore> store;
  Out<CornerSums> volumes;  // empty where they are the masses

  SPINDRIFT_KERNEL void operator()(Index node) const {
    if (const Run own = nodes.particles_in(node); own.begin == own.end) {
      store[node].sums = CellSums{};
      if (volumes.size > 0) volumes[node] = CornerSums{};
      return;
    }
    const GridCell cell(nodes, cuts, node);
    if (cell.is_screened) {
      add_up(node, cell, [&](Quad at) { return cell.screened_weights(cuts, at); });
    } else {
      add_up(node, cell, [](Quad at) { return CornerSums::weights_at(at); });
    }
  }

  template <class WeightsAt>
  SPINDRIFT_KERNEL void add_up(Index node, const GridCell& cell, WeightsAt weights_at) const {
    CellSums sums{};
    CornerSums volume{};
    for (auto [i, end] = cell.particles; i < end; ++i) {
      CornerSums weights = weights_at(cell.place_of(position.data[i]));
      if (materials.vary()) {
        volume += weights;
        weights = materials.of(i).mass_ratio * weights;
      }
      sums.mass += weights;
      SPINDRIFT_UNROLLED
      for (Index axis = 0; axis < 3; ++axis)
        sums.momentum[axis] += velocity.data[i][axis] * weights.on_edges(axis);
    }
    store[node].sums = sums;
    if (volumes.size > 0) volumes[node] = volume;
  }
};

// The water at a node, and on its three edges towards +x, +y and +z.
struct NodeWater {
  static constexpr float kNone = kHuge;  // the velocity of an edge that has none

  float velocity[3];  // m/s
  float volume;       // cells
};

struct SumNodes {
  NodeView nodes;
  In<NodeStore> store;
  In<CornerSums> volumes;
  Out<NodeWater> water;
  Out<Quad> lightness;  // the first fluid's density over that of those edges, and in w of the node

  SPINDRIFT_KERNEL void operator()(Index node) const {
    constexpr float kTrace = 1e-4F;  // particles
    Index cells[8];
    nodes.find_cube(node, 0, cells);
    const Quad mass = weigh([&](Index c) { return &store.data[cells[c]].sums.mass; });
    const Quad volume =
        volumes.size > 0 ? weigh([&](Index c) { return &volumes[cells[c]]; }) : mass;
    const auto velocity = [&](Index axis) {
      float momentum = 0;
      SPINDRIFT_UNROLLED
      for (Index k = 0; k < 4; ++k)
        momentum += store.data[cells[start_of_edge(k, axis)]].sums.momentum[axis][k];
      return volume[axis] > kTrace ? momentum / mass[axis] : NodeWater::kNone;
    };
    water[node] = {{velocity(0), velocity(1), velocity(2)}, volume.w() / kParticlesPerCell};
    if (lightness.size > 0)
      lightness[node] = (volume + Quad::all(1e-9F)) / (mass + Quad::all(1e-9F));
  }

  // The three edges, and in w the node.
  template <class OfCell>
  SPINDRIFT_KERNEL static Quad weigh(OfCell of_cell) {
    float sum[4] = {};
    SPINDRIFT_UNROLLED
    for (Index c = 0; c < 8; ++c) {
      const CornerSums& at = *of_cell(c);
      sum[3] += at[c];
      SPINDRIFT_UNROLLED
      for (Index axis = 0; axis < 3; ++axis) {
        if ((c >> axis & 1U) == 0) sum[axis] += at[c] + at[c | 1U << axis];
      }
    }
    return Quad::of(sum[0], sum[1], sum[2], sum[3]);
  }
};

}  // namespace spindrift
