// The equations for the pressure. The unknown at a node
// is its pressure times the step, over the first fluid's density and a cell's width. That is a
// speed: its fall along an edge is what the water there gains.
#pragma once

#include "grid/surface_kernels.hpp"

namespace spindrift {

// What a wet node needs, to turn pressures into velocities.
struct NodeEdges {
  static constexpr float kShut = 1e-4F;  // an opening

  Vec3f velocity;  // m/s, before the step: the mean of the two on each axis
  float opening[kWays];
  bool is_inside;  // none meets the air
};

// No water may gather at a wet node. The pressure is the air's where an edge meets the surface, by
// the ghost-fluid rule (Gibou et al. 2002).
struct WriteEquations {
  // Sealed water has no surface to set its pressure by. So it gives a little, as if sound crossed
  // 300 cells in a step.
  static constexpr float kGive = 1e-5F;
  static constexpr float kMostExcess = 2, kMostLack = 0.5F, kUsualLack = 0.04F;  // cells

  WetGrid grid;
  In<Quad> lightness;
  Vec3f fall;     // m/s: what gravity adds in this step
  float suction;  // m/s: the most that a wall holds water with
  ByWay<float> weights;
  Out<float> diagonal, inflow;
  Out<float> excess;    // cells: of water, over the room for it
  Out<float> crowding;  // the same, in full, but only inside the water
  Out<float> least;     // under this pressure the water comes away from a wall
  Out<NodeEdges> edges;

  SPINDRIFT_KERNEL void operator()(Index node) const {
    if (!grid.soundings[node].is_wet()) {
      for (Index way = 0; way < kWays; ++way) weights[way][node] = 0;
      diagonal[node] = inflow[node] = excess[node] = crowding[node] = least[node] = 0;
      return;
    }
    const Openings& open = grid.cuts.openings[node];
    const Float4 wall = grid.cuts.motions.size > 0 ? grid.cuts.motions[node] : Float4{};
    Float4 flux{};
    Float4 both{};  // the openings, by axis
    NodeEdges& own = edges[node];
    float total = 0;
    float tension = 0;
    float gathering = wall.w;  // before gravity
    Float4 area{};
    Float4 empty{};  // the same, of the empty edges, and in w their openings
    bool is_inside = true;
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way) {
      const Index axis = way / 2;
      const Edge edge = grid.edge(node, way);
      const float light = lightness.size > 0 ? lightness_of(node, way) : 1;
      const float weight = weights[way][node] = light * edge.opening / edge.wet;
      total += weight;
      if (edge.meets_air) tension += weight * grid.surface_pressure(node, way);
      gathering -= sign_of(way) * edge.opening * (edge.velocity - wall[axis]);
      area[axis] += sign_of(way) * edge.opening;
      if (edge.is_empty) {
        empty[axis] += sign_of(way) * edge.opening;
        empty.w += edge.opening;
      }
      flux[axis] += edge.opening * edge.velocity;
      both[axis] += own.opening[way] = edge.opening;
      is_inside = is_inside && !edge.meets_air;
    }
    // An empty edge takes whatever the others bring. No particle would remember a push that made it
    // do so, and the same push in every step would act as a drag.
    if (empty.w > 0) {
      flux.xyz += gathering / empty.w * empty.xyz;
      gathering = 0;
    }
    const auto mean = [&](Index axis) {  // a slit's water moves with its walls
      return (flux[axis] + NodeEdges::kShut * wall[axis]) / (both[axis] + NodeEdges::kShut);
    };
    own.velocity = {mean(0), mean(1), mean(2)};
    own.is_inside = is_inside;
    const bool is_open = total > 1e-4F;
    diagonal[node] = is_open ? total + kGive * open.room : 0;
    inflow[node] = is_open ? gathering + tension - dot(area.xyz, fall) : 0;
    const float over = grid.water[node].volume - open.room;
    excess[node] = is_open ? clamp(over, -most_lack(node, is_inside, -over), kMostExcess) : 0;
    crowding[node] = is_inside ? over : 0;
    // Air gets in from the edge of the water, and under a ceiling from anywhere.
    const bool is_ceiling = dot(open.area(), fall) > 0.2F * length(open.area()) * length(fall);
    least[node] = open.room < 0.97F && (!is_inside || is_ceiling)
                      ? -suction - dot(fall, open.foot())
                      : -kHuge;
  }

  // How much of a node's lack is to be made up. At the surface most of it is only air. Inside a
  // wall a little is usual, since particles keep clear of that.
  SPINDRIFT_KERNEL float most_lack(Index node, bool is_inside, float lack) const {
    const float room = grid.cuts.openings[node].room;
    if (room < kFirmRoom) return is_inside ? positive_part(lack - kUsualLack) : 0;
    return is_inside ? kMostLack : room * grid.lack_at_surface(node);
  }

  SPINDRIFT_KERNEL float lightness_of(Index node, Index way) const {
    if (grid.velocity(node, way) == NodeWater::kNone) return lightness[node].w();
    return lightness[grid.owner(node, way)][way / 2];
  }
};

}  // namespace spindrift
