// The water and the air at a point, as spray meets them.
#pragma once

#include "base/facing.hpp"
#include "base/share.hpp"
#include "base/smoothing_kernel.hpp"
#include "source/source_kernels.hpp"

namespace spindrift {

struct WaterSample {
  float fill = 0;  // 1 under water, and a half at the surface
  Vec3f velocity{};
  Vec3f outward{};          // the surface's normal
  float height = 0;         // m, along it, from the outermost particles
  bool is_exposed = false;  // so it is at a free surface, rather than under it or at a wall
  bool is_drop = false;     // too little to carry foam
  float spacing = 0;        // m
  float viscosity = 0;      // m^2/s
};

// One layer of the water, just after a step.
struct WaterView {
  In<Float4> position{}, velocity{};
  In<Index> id{}, facing{};
  NeighbourView neighbours{};
  CellIndex cells{};
  Bounds bounds{};
  Materials materials{};
  Share share{};
  float spacing = 1;  // m

  static constexpr Index kNone = ~Index{0};

  // A particle near the point, whose list then gives the rest. Without `looks_far` it tries only
  // the point's own cell, which is enough to find water that the point is under.
  SPINDRIFT_KERNEL Index host_of(Vec3f point, bool looks_far) const {
    const Vec3f beyond = max(bounds.low - point, point - bounds.high);
    if (position.size == 0 || max(max(beyond.x, beyond.y), beyond.z) > 1.5F * spacing) return kNone;
    std::uint64_t nearest = ~std::uint64_t{0};  // the squared distance's bits, and then the index
    const auto consider = [&](Index j) {
      const Vec3f offset = position.data[j].xyz - point;
      const std::uint64_t rank = std::uint64_t{bits_of(dot(offset, offset))} << 32U | j;
      nearest = rank < nearest ? rank : nearest;
    };
    const auto is_within = [&](float spacings) {
      return nearest >> 32U < bits_of(square(spacings * spacing));
    };
    cells.near(point, 0, consider);
    if (looks_far && !is_within(1.1F)) cells.near(point, 0.99F * spacing, consider);
    return is_within(looks_far ? 1.5F : 1.1F) ? static_cast<Index>(nearest) : kNone;
  }

  SPINDRIFT_KERNEL WaterSample around(Index host, Vec3f point) const {
    const float per_area = 1 / square(spacing);
    Vec3f offset = Vec3f::zero();
    Vec3f flow = Vec3f::zero();
    float weights = 1e-9F;
    const auto add = [&](Index j) {
      const Vec3f from_j = point - position.data[j].xyz;
      const float weight = blob(per_area * dot(from_j, from_j));
      offset += weight * from_j;
      flow += weight * velocity.data[j].xyz;
      weights += weight;
    };
    if (neighbours.count.size > 0) {
      add(host);
      for (const auto j : each(neighbours, SingleLane<false>{host})) add(j.index);
    } else {
      cells.near(point, 1.25F * spacing, add);  // beyond which the blob has almost no weight
    }
    offset = 1 / weights * offset;
    const auto of_host = Facing<float>::decode(float_of(facing[host]));
    // A sheet or a drop has no slope to go by.
    const Vec3f outward = unit_vector(0.4F / spacing * offset - of_host.slope);
    // The top layer of still water packs itself until it is barely exposed. So less will do for a
    // point that has most of the water to one side, or bubbles would rise through it into the air.
    const float height = dot(offset, outward);
    const float least_exposure = height > 0.25F * spacing ? 0.04F : 0.1F;
    return {.fill = weights / kBlobVolume,
            .velocity = 1 / weights * flow,
            .outward = outward,
            .height = height,
            .is_exposed = exposure_of(of_host) > least_exposure,
            .is_drop = of_host.lack > 0.45F,
            .spacing = spacing,
            .viscosity = materials.of(host).viscosity};
  }
};

// The layer that is seen at a point answers for it.
struct WaterLayers {
  WaterView coarse, fine;

  SPINDRIFT_KERNEL WaterSample at(Vec3f point, bool looks_far) const {
    for (int layer = 0; layer < 2; ++layer) {
      const WaterView& water = layer == 0 ? fine : coarse;
      const Index host = water.host_of(point, looks_far);
      if (host != WaterView::kNone && water.share(host) >= 0.3F) return water.around(host, point);
    }
    return {};
  }
};

struct Air {
  Vec3f wind;      // m/s, everywhere
  In<Spot> gusts;  // the scene's fields of wind

  SPINDRIFT_KERNEL Vec3f velocity_at(Vec3f point) const {
    Vec3f sum = wind;
    for (Index k = 0; k < gusts.size; ++k) {
      const Spot& gust = gusts[k];
      sum += gust.speed * field_strength(length(point - gust.centre) / gust.radius) * gust.axis;
    }
    return sum;
  }

  // 1/s: times the air's velocity past a droplet, its acceleration. Onderik's Eqs. 21 and 22, after
  // Thürey et al. 2006, over the droplet's mass.
  SPINDRIFT_KERNEL static float drag(float radius, float speed, float density) {
    constexpr float kAirDensity = 1.2F;  // kg/m^3
    const float small = ramp(radius, 0.0045F, 0.0005F);
    const float coefficient = 0.5F * speed * (1 + small) / (2 * small + 9 * (1 - small));
    return 3 * kAirDensity * coefficient * speed / (8 * density * radius);
  }
};

}  // namespace spindrift
