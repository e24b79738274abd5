// The ellipsoids that the screen-space renderer draws (Yu and Turk 2013), from the neighbours that
// each particle is joined to.
#pragma once

#include "base/facing.hpp"
#include "frame/frame_particle.hpp"

namespace spindrift {

// The axes are the neighbours' covariance, plus a ball in place of the paper's limit on their
// ratio, which needs no eigenvalues. A wall mirrors the neighbours, so water stays level up to it.
struct ShapeSplats {
  static constexpr float kBuried = 0.05F;  // an exposure
  static constexpr float kCentring = 0.9F;
  static constexpr float kScale = 1.15F, kBall = 0.38F;
  static constexpr float kGlimpse = 1.0F / 200;  // s: a lone drop grows longer by its way in this

  In<Float4> position, velocity;
  NeighbourView neighbours;
  In<Index> facing;
  In<Float4> wall_gradient;
  In<float> wall_distance;  // m
  InOut<FrameParticle> frame;
  float spacing;  // m

  struct Moments {
    float weight = 0;
    Vec3f first{}, squares{}, products{};

    SPINDRIFT_KERNEL static Vec3f squares_of(Vec3f v) { return {v.x * v.x, v.y * v.y, v.z * v.z}; }
    SPINDRIFT_KERNEL static Vec3f products_of(Vec3f v) { return {v.x * v.y, v.x * v.z, v.y * v.z}; }

    SPINDRIFT_KERNEL void add(Vec3f offset) {
      const float part = positive_part(1 - cube(0.5F * length(offset)));
      weight += part;
      first += part * offset;
      squares += part * squares_of(offset);
      products += part * products_of(offset);
    }
  };

  SPINDRIFT_KERNEL Moments moments_of(Index i) const {
    const bool is_by_wall = i < wall_distance.size && wall_distance[i] < 1.5F * spacing &&
                            length(wall_gradient[i].xyz) > 0;
    const Vec3f to_wall = is_by_wall ? unit_vector(wall_gradient[i].xyz) : Vec3f::zero();
    Moments sums;
    const auto add = [&](Vec3f offset) {
      sums.add(offset);
      if (is_by_wall)
        sums.add(offset + 2 * (wall_distance[i] / spacing - dot(offset, to_wall)) * to_wall);
    };
    add(Vec3f::zero());
    const Index width = neighbours.group_size;
    for (Index k = 0; k < neighbours.count[i]; ++k) {
      const Index j = neighbours.entries[(neighbours.first_row[i / width] + k) * width + i % width];
      if (j < position.size) add(1 / spacing * neighbours.offset(position[j].xyz, position[i].xyz));
    }
    return sums;
  }

  // With no lists: what they would give beside a flat surface that the particle faces so.
  SPINDRIFT_KERNEL static Moments moments_for(const Facing<float>& own) {
    const float fill = 1 - own.lack / NeighbourCounts::kLoneLack;
    const float spread = 0.65F * ramp(fill, 0.05F, 0.7F);
    const Vec3f mean = 0.55F * ramp(fill, 0.15F, 0.5F) / max(fill, 0.15F) * own.slope;
    const Vec3f flat = sqrt(0.58F * spread) / max(length(own.slope), 0.35F) * own.slope;
    return {1, mean,
            Vec3f{spread, spread, spread} + Moments::squares_of(mean) - Moments::squares_of(flat),
            Moments::products_of(mean) - Moments::products_of(flat)};
  }

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (i >= facing.size) return;
    FrameParticle& own = frame[i];
    const auto faces = Facing<float>::decode(float_of(facing[i]));
    if (exposure_of(faces) < kBuried) {
      own.burial = Burial::buried;
      return;
    }
    const Moments sums = i < neighbours.count.size ? moments_of(i) : moments_for(faces);
    const Vec3f mean = 1 / sums.weight * sums.first;
    const float company = i < neighbours.count.size ? sums.weight - 1 : own.neighbours / 3;
    // A drop keeps its volume as it stretches.
    const float speed = length(velocity[i].xyz);
    const Vec3f way = 1 / max(speed, 1e-9F) * velocity[i].xyz;
    const float stretch =
        1 + (1 - ramp(company, 0.0F, 1.0F)) * min(speed * kGlimpse / spacing, 1.0F);
    const float girth = kBall / sqrt(stretch);
    const float extra = kBall * stretch - girth;
    const Vec3f rows[] = {kCentring * mean,
                          kScale * (1 / sums.weight * sums.squares - Moments::squares_of(mean)) +
                              Vec3f{girth, girth, girth} + extra * Moments::squares_of(way),
                          kScale * (1 / sums.weight * sums.products - Moments::products_of(mean)) +
                              extra * Moments::products_of(way)};
    for (Index k = 0; k < 9; ++k)
      own.shape[k] = static_cast<std::int16_t>(FrameParticle::kSpan *
                                               clamp(Float4{rows[k / 3], 0}[k % 3], -3.0F, 3.0F));
  }
};

}  // namespace spindrift
