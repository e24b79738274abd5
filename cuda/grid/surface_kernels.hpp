// Where the free surface lies on the grid.
#pragma once

#include "grid/collect_kernels.hpp"

namespace spindrift {

// The surface is where a node would be half full.
struct Sounding {
  float depth;  // under the surface, from about -1 to 1; the node is wet if it is positive
  float fill;   // its water, over its room

  SPINDRIFT_KERNEL bool is_wet() const { return depth > 0; }
};

// A node with less is inside a wall, and has too few particles to judge by.
constexpr float kFirmRoom = 0.45F;

// The node itself, or else the nearest firm one in the direction in which there is more room.
SPINDRIFT_KERNEL Index firm_node_for(const NodeView& nodes, const CutView& cuts, Index node) {
  for (Index hop = 0; hop < 3 && cuts.openings[node].room < kFirmRoom; ++hop) {
    const Openings& open = cuts.openings[node];
    Index best = node;
    float most = 0;
    for (Index way = 0; way < kWays; ++way) {
      const Index other = nodes.next(node, way);
      const float gain = open.edge[way] - open.edge[way ^ 1U];
      if (gain <= most || !nodes.exists(other) || cuts.parts(node, way, other)) continue;
      best = other;
      most = gain;
    }
    node = best;
  }
  return node;
}

struct SoundNodes {
  NodeView nodes;
  CutView cuts;
  In<NodeWater> water;
  Vec3f up;
  Out<Sounding> soundings;

  SPINDRIFT_KERNEL void operator()(Index node) const {
    const Index firm = firm_node_for(nodes, cuts, node);
    Sounding own = sound(firm);
    if (firm != node) own.depth += positive_part(dot(nodes.place(firm) - nodes.place(node), up));
    if (cuts.openings[node].room < kLeastRoom) own.depth = -1;
    soundings[node] = own;
  }

  // Over a floor, a node's room is above it, and less tall.
  SPINDRIFT_KERNEL Sounding sound(Index node) const {
    constexpr float kNarrowing = 1.27F;
    const Openings& open = cuts.openings[node];
    const float fill = water[node].volume / max(open.room, kLeastRoom);
    const float rise = clamp(dot(open.centroid(), up), 0, 0.4F);
    return {rise + (1 - kNarrowing * rise) * distance_for(fill), fill};
  }
};

// From a wet node.
struct Edge {
  float opening;   // 0 if it is shut
  float velocity;  // m/s, towards +x, +y or +z
  float wet;       // the share of its length
  bool meets_air;
  bool is_empty = false;  // of particles, so that its velocity is a guess
};

struct WetGrid {
  static constexpr float kSubmerged = 0.8F;  // a fill with which a node is beside no air

  NodeView nodes;
  CutView cuts;
  In<NodeWater> water;
  In<Sounding> soundings;
  In<float> laplace;  // see FindLaplacePressure; empty with no tension

  SPINDRIFT_KERNEL Index owner(Index node, Index way) const {
    return way % 2 == 0 ? nodes.next(node, way) : node;
  }
  SPINDRIFT_KERNEL float velocity(Index node, Index way) const {
    return water[owner(node, way)].velocity[way / 2];
  }

  SPINDRIFT_KERNEL Edge edge(Index node, Index way) const {
    const Index other = nodes.next(node, way);
    const float flow = velocity(node, way);
    if (cuts.parts(node, way, other)) {
      // Above the surface, the water behind a thin wall may have taken a node on this side of it.
      const bool is_ours = cuts.screens[node].faces.admits(heading_of(way));
      return {0, 0, 1, is_ours && soundings[node].fill < kSubmerged};
    }
    if (flow == NodeWater::kNone) return empty_edge(node, way);
    const Openings& far = cuts.openings[other];
    const float opening = 0.5F * (cuts.openings[node].edge[way] + far.edge[way ^ 1U]);
    if (far.room < kLeastRoom || opening == 0) return {0, 0, 1, false};
    if (soundings[other].is_wet()) return {opening, flow, 1, false};
    return {opening, flow, wet_share(soundings[node].depth, soundings[other].depth), true};
  }

  // No particle lies along it. So it leads into the air, or else into a sliver beside a wall.
  SPINDRIFT_KERNEL Edge empty_edge(Index node, Index way) const {
    const Openings& open = cuts.openings[node];
    const float behind = velocity(node, way ^ 1U);
    const bool is_air = !soundings[nodes.next(node, way)].is_wet() &&
                        open.edge[way] > 0.9F * open.room && behind != NodeWater::kNone &&
                        (open.room == 1 || soundings[node].fill < kSubmerged);
    if (!is_air) return {0, 0, 1, false};
    return {open.edge[way], behind, wet_share(soundings[node].depth, -1), true, true};
  }

  // What is measured at a node is the surer, the nearer that is to the surface.
  SPINDRIFT_KERNEL static float by_surety(float wet_depth, float at_wet, float dry_depth,
                                          float at_dry) {
    const float by_wet = positive_part(1 - wet_depth) + 1e-3F;
    const float by_dry = positive_part(1 + dry_depth) + 1e-4F;
    return (by_wet * at_wet + by_dry * at_dry) / (by_wet + by_dry);
  }

  SPINDRIFT_KERNEL static float wet_share(float wet_depth, float dry_depth) {
    constexpr float kLeast = 0.02F;
    const float per_slope = 1 / min(wet_depth - dry_depth, 1.0F);
    return clamp(by_surety(wet_depth, wet_depth * per_slope, dry_depth, 1 + dry_depth * per_slope),
                 kLeast, 1);
  }

  // Where the way from a wet node meets the air, if it does.
  SPINDRIFT_KERNEL float surface_pressure(Index node, Index way) const {
    const Index other = nodes.next(node, way);
    if (laplace.size == 0 || soundings[other].is_wet()) return 0;
    return by_surety(soundings[node].depth, laplace[node], soundings[other].depth, laplace[other]);
  }

  // What a node at the surface would hold if that were sharp, less what it does. Under a sharp
  // surface the depth rises by 1 in a cell. Without this, water that has splashed stays fluffy.
  SPINDRIFT_KERNEL float lack_at_surface(Index node) const {
    const Sounding& own = soundings[node];
    constexpr float kSharp = 0.9F;  // with room for noise
    float squares = 0;
    SPINDRIFT_UNROLLED
    for (Index axis = 0; axis < 3; ++axis) {
      const auto fall = [&](Index way) {
        const Index other = nodes.next(node, way);
        const bool is_seen =
            cuts.openings[other].room >= kFirmRoom && !cuts.parts(node, way, other);
        return is_seen ? own.depth - soundings[other].depth : 0;
      };
      squares += square(positive_part(max(fall(2 * axis), fall(2 * axis + 1))));
    }
    const float depth = distance_for(own.fill) + positive_part(kSharp - sqrt(squares));
    return positive_part(share_in_front(depth, 1) - own.fill);
  }
};

}  // namespace spindrift
