// From the grid back to the particles.
#pragma once

#include "base/facing.hpp"
#include "grid/flow_kernels.hpp"

namespace spindrift {

// At the corners of a cell, each with the three edges that are the cell's.
struct CellFlows {
  GridFlow at[8];

  SPINDRIFT_KERNEL GridFlow weighed(const CornerSums& weights) const {
    const auto pair = [&](Index c) { return weights[c] * at[c] + weights[c + 1] * at[c + 1]; };
    return (pair(0) + pair(2)) + (pair(4) + pair(6));
  }

  // The same for trilinear weights, in half the operations, after as_polynomial().
  SPINDRIFT_KERNEL GridFlow value_at(Quad place) const {
    const auto line = [&](Index c) { return at[c] + place[0] * at[c + 1]; };
    return line(0) + place[1] * line(2) + place[2] * (line(4) + place[1] * line(6));
  }
  SPINDRIFT_KERNEL CellFlows as_polynomial() const {
    CellFlows terms = *this;
    SPINDRIFT_UNROLLED
    for (Index bit = 1; bit < 8; bit *= 2) {
      SPINDRIFT_UNROLLED
      for (Index c = 0; c < 8; ++c) {
        if ((c & bit) != 0) terms.at[c] = terms.at[c] - terms.at[c ^ bit];
      }
    }
    return terms;
  }
};

// A particle takes the change, and the shift, from each edge by the very weight with which it gave
// to it. With any smoother weights there are patterns that the pressure can never take out of the
// particles, and still water boils.
struct UpdateParticles {
  // A Facing's measures for a fill of 0, and for a slope of 1 in a cell. They are then much the
  // same as SPH's.
  static constexpr float kLack = 0.7F, kSlope = 0.6F;

  NodeView nodes;
  CutView cuts;
  In<NodeStore> store;
  In<NodeState> states;
  In<Float4> position;
  InOut<Float4> velocity;
  Out<Float4> drift;  // see MoveAndCollide
  Out<float> pressure, density;
  Out<Index> facing;
  Materials materials;
  Blend blend;
  Vec3f fall;          // m/s
  float cohesion;      // m/s: what tension adds to a stray, where the fill rises by 1 in a cell
  float rest_density;  // kg/m^3

  SPINDRIFT_KERNEL void operator()(Index node) const {
    if (const Run own = nodes.particles_in(node); own.begin == own.end) return;
    const GridCell cell(nodes, cuts, node);
    CellFlows flows;  // NOLINT(*-member-init)
    bool is_inside = !cell.is_screened;
    float fill = 0;
    SPINDRIFT_UNROLLED
    for (Index c = 0; c < 8; ++c) {
      const NodeFlow& flow = store.data[cell.corners[c]].flow;
      const auto inward = [&](Index axis) { return flow.side[1 - (c >> axis & 1U)]; };
      flows.at[c] = inward(0).taking(1, inward(1)).taking(2, inward(2));
      is_inside &= states.data[cell.corners[c]] == NodeState::inside;
      fill += flow.fill / 8;
    }
    is_inside ? update_inside(cell, flows.as_polynomial(), fill) : update_near_air(cell, flows);
    if (materials.vary()) part_fluids(cell, flows);
  }

  SPINDRIFT_KERNEL void update_inside(const GridCell& cell, const CellFlows& terms,
                                      float fill) const {
    for (auto [i, end] = cell.particles; i < end; ++i) {
      const GridFlow flow = terms.value_at(cell.place_of(position.data[i]));
      const Quad own = blend.velocity(Quad::of(velocity.data[i]), flow).taking(3, Quad{});
      write(i, own, blend.drift(own, flow), flow.gain.w(), fill, 0);
    }
  }

  // Water that is too sparse to be wet flies free.
  SPINDRIFT_KERNEL void update_near_air(const GridCell& cell, const CellFlows& flows) const {
    constexpr float kFlying = 0.15F;  // fills
    constexpr float kCarried = 0.35F;
    const auto state = [&](Index c) { return states.data[cell.corners[c]]; };
    const auto moving =
        CornerSums::of([&](Index c) { return state(c) == NodeState::adrift ? 0.0F : 1.0F; });
    const auto clearance = CornerSums::of([&](Index c) { return flows.at[c].carry.w(); });
    const auto lacks = CornerSums::of([&](Index c) {
      return state(c) == NodeState::inside
                 ? 0
                 : positive_part(1 - store.data[cell.corners[c]].flow.fill);
    });
    for (auto [i, end] = cell.particles; i < end; ++i) {
      const Quad at = cell.place_of(position.data[i]);
      const CornerSums all = CornerSums::weights_at(at);
      const CornerSums seen = cell.is_screened ? cell.screened_weights(cuts, at) : all;
      const auto [slope, lack] = cell.is_screened
                                     ? seen_lack(lacks, seen, all)
                                     : Float4{lacks.slope_at(all), (all * lacks).total()};
      const CornerSums weights = seen * moving;
      const float total = weights.total();
      const float carried = total > 1e-6F ? ramp(1 - lack, kFlying, kCarried) : 0;
      const GridFlow flow = flows.weighed(1 / (total + 1e-12F) * weights);
      const Quad before = Quad::of(velocity.data[i]);
      const Quad flying = before + Quad::of(fall - cohesion * slope, 0);
      const Quad own =
          mix(flying, blend.velocity(before, flow), Quad::all(carried)).taking(3, Quad{});
      write(i, own,
            (carried * blend.drift(own, flow)).taking(3, Quad::all((all * clearance).total())),
            carried * positive_part(flow.gain.w()), 1 - kLack * lack,
            Facing<float>{-kSlope * slope, kLack * lack}.encode());
    }
  }

  // With its gradient. A corner that is hidden lacks what the others do.
  SPINDRIFT_KERNEL static Float4 seen_lack(const CornerSums& lacks, const CornerSums& seen,
                                           const CornerSums& all) {
    const float lack = ((seen * lacks).total() + 1e-9F) / (seen.total() + 1e-9F);
    return {CornerSums::of([&](Index c) { return seen[c] > 0 ? lacks[c] : lack; }).slope_at(all),
            lack};
  }

  SPINDRIFT_KERNEL void write(Index i, Quad own, Quad ahead, float pascals, float fill,
                              Index faces) const {
    velocity.data[i] = own.float4();
    drift.data[i] = ahead.float4();
    pressure.data[i] = pascals;
    density.data[i] = rest_density * materials.of(i).mass_ratio * fill;
    facing.data[i] = faces;
  }

  // The grid moves all of a cell's particles alike, so oil and water in one cell would stay mixed.
  // Each slips through the others, about as fast as a drop of its size would.
  SPINDRIFT_KERNEL void part_fluids(const GridCell& cell, const CellFlows& flows) const {
    constexpr float kSlip = 0.3F;
    const auto [first, end] = cell.particles;
    float mean = 0;
    float lightest = kHuge;
    float heaviest = 0;
    bool is_mixed = false;
    for (Index i = first; i < end; ++i) {
      const Material<float> own = materials.of(i);
      mean += own.mass_ratio / signed_value(end - first);
      lightest = min(lightest, own.mass_ratio);
      heaviest = max(heaviest, own.mass_ratio);
      is_mixed = is_mixed || own.fluid != materials.of(first).fluid;
    }
    if (!is_mixed || cell.is_screened) return;
    const auto pressures = CornerSums::of([&](Index c) { return flows.at[c].gain.w(); });
    const Vec3f weight = 1 / (nodes.cell * rest_density * mean) *
                         pressures.slope_at(CornerSums::weights_at(Quad::all(0.5F)));  // m/s^2
    const float contrast = (heaviest - lightest) / mean;
    const float time = kSlip * sqrt(nodes.cell / (length(weight) * contrast + 1e-6F));
    for (Index i = first; i < end; ++i)
      drift[i].xyz += time * (materials.of(i).mass_ratio / mean - 1) * weight;
  }
};

}  // namespace spindrift
