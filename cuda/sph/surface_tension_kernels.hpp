// Surface tension as a continuum force (Brackbill, Kothe and Zemach 1992), in three passes.
#pragma once

#include "base/materials.hpp"
#include "base/settings.hpp"
#include "base/smoothing_kernel.hpp"

namespace spindrift {

// x is its tension over a density, in m^3/s^2. y and z are the cosine and sine of its contact
// angle.
inline Float4 surface_of(const FluidSettings& fluid, double density) {
  const double angle = fluid.contact_angle * kPi / 180;
  return {{static_cast<float>(fluid.surface_tension / density), static_cast<float>(std::cos(angle)),
           static_cast<float>(std::sin(angle))},
          0};
}

// That of each particle's fluid.
struct Surfaces {
  In<Float4> by_particle;  // empty where all have the plain one
  Float4 plain;

  template <class Lanes>
  SPINDRIFT_KERNEL auto of(Lanes i) const {
    return by_particle.size > 0 ? load(by_particle, i).xyz
                                : spread<typename Lanes::Real>(plain.xyz);
  }
};

// How a particle lies beside the walls.
template <class Real>
struct BesideWall {
  Real nearness;  // 1 where the first layer rests, more when nearer, and 0 from a spacing out
  Vec3<Real> outward;

  SPINDRIFT_KERNEL BesideWall(const SmoothingKernel& kernel, Vec3<Real> share_gradient)
      : nearness(kernel.spacing * length(share_gradient)),
        outward(-kernel.spacing / max(nearness, Real(1e-6F)) * share_gradient) {}

  SPINDRIFT_KERNEL Vec3<Real> along(Vec3<Real> v) const { return v - dot(v, outward) * outward; }
  // 1 where a surface with this normal meets the wall. A film that lies flat on it has no such
  // line.
  SPINDRIFT_KERNEL Real on_contact_line(Vec3<Real> normal) const {
    return ramp(nearness, 0, 0.6F) * ramp(length(along(normal)), 0, 0.3F);
  }
};

// Falls from 1 to 0 over the support. It is broader than the kernel of the density.
template <class Real>
SPINDRIFT_KERNEL Real closeness(const SmoothingKernel& kernel, Vec3<Real> x_ij) {
  return positive_part(1.0F - dot(x_ij, x_ij) * (1 / square(kernel.support())));
}

// The gradient of the water's own weight, in 1/spacing: about 0.5 into the water at a surface, and
// near 0 inside. A wall counts as water, at half of its share's slope, since only one of a particle
// and its image moves here. Its w says how far the particle sticks out, from 0 on a flat surface to
// 1 for a lone drop.
struct FindColourGradient {
  NeighbourView neighbours;
  In<Float4> position, wall_gradient_and_rate;
  In<float> wall_share;
  Out<Float4> gradient;
  SmoothingKernel kernel;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Vec3<Real> x_i = load(position, i).xyz;
    Vec3<Real> sum = Real(0.5F) * load(wall_gradient_and_rate, i).xyz;
    Real company = 1.0F + 12.0F * load(wall_share, i);  // 7.9 inside, and 6 on a flat surface
    SPINDRIFT_PAIR_LOOP
    for (const auto j : each(neighbours, i)) {
      const Vec3<Real> x_ij = neighbours.offset(x_i, load(position, j).xyz);
      sum += kernel.gradient(x_ij);
      company += unless_padding(j, square(closeness(kernel, x_ij)));
    }
    store(gradient, i, Vec4<Real>{Real(kernel.spacing) * sum, ramp(company, 5.5F, 4)});
  }
};

// Smoothing the gradient gives the outward normal, and how surely the particle is at a surface. On
// a contact line the normal is the one that the contact angle asks for (Breinlinger et al. 2013). A
// surface at any other angle then reads as bent, and its own tension moves the line.
struct FindSurfaceNormal {
  NeighbourView neighbours;
  In<Float4> position, gradient, wall_gradient_and_rate;
  Out<Float4> normal_and_exposure;
  SmoothingKernel kernel;
  Surfaces surfaces;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Vec3<Real> x_i = load(position, i).xyz;
    Vec3<Real> sum = Real(kernel.weight(0.0F)) * load(gradient, i).xyz;
    SPINDRIFT_PAIR_LOOP
    for (const auto j : each(neighbours, i)) {
      sum +=
          unless_padding(j, kernel.weight(length(neighbours.offset(x_i, load(position, j).xyz)))) *
          load(gradient, j).xyz;
    }
    // It is 0.35 in a lattice's outer layer, and disorder inside gives up to 0.05.
    const Real size = length(sum);
    const Real exposure = ramp(size, 0.05F, 0.15F);
    const Vec3<Real> found = unit_vector(-1.0F * sum);
    const BesideWall<Real> wall(kernel, load(wall_gradient_and_rate, i).xyz);
    const auto [tension, cosine, sine] = surfaces.of(i);
    const Vec3<Real> wanted = sine * unit_vector(wall.along(found)) + cosine * wall.outward;
    const Vec3<Real> normal = unit_vector(found + wall.on_contact_line(found) * (wanted - found));
    store(normal_and_exposure, i, Vec4<Real>{normal, exposure});
  }
};

// Curvature is a least-squares fit to how the normals spread, which is exact for a sphere however
// the particles lie. Laplace's pressure then acts through the same sum as an even pressure inside,
// so the two balance with no constant to tune.
struct PullSurface {
  NeighbourView neighbours;
  In<Float4> position, gradient, normal_and_exposure, wall_gradient_and_rate, wall_pull_and_grip;
  InOut<Float4> velocity;
  SmoothingKernel kernel;
  Materials materials;
  Surfaces surfaces;
  float dt;  // s

  // Normals are too smooth to see one particle that sticks out, and it would float away. This pull
  // between pairs holds it, with about the energy of a drop of its size.
  static constexpr float kCohesion = 4;
  static constexpr float kRepulsion = 4, kAdhesion = 0.5F;  // see hold_to()
  static constexpr float kSuction = 0.85F;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Vec3<Real> x_i = load(position, i).xyz;
    const auto [n_i, exposure] = load(normal_and_exposure, i);
    const auto [gradient_i, protrusion_i] = load(gradient, i);
    Vec3<Real> cohesion = Vec3<Real>::zero();
    Real spread(0.0F);
    Real reach(0.02F * square(kernel.spacing));
    SPINDRIFT_PAIR_LOOP
    for (const auto j : each(neighbours, i)) {
      const Vec3<Real> x_ij = neighbours.offset(x_i, load(position, j).xyz);
      const Real near = unless_padding(j, closeness(kernel, x_ij));
      const auto [n_j, exposure_j] = load(normal_and_exposure, j);
      // The far side of a thin sheet faces the other way, and is no part of this surface.
      const Real weight = exposure_j * positive_part(0.5F + dot(n_i, n_j)) * near;
      cohesion -= (protrusion_i + load(gradient, j).w) * near * x_ij;
      spread += weight * dot(n_i - n_j, x_ij);
      reach += weight * (dot(x_ij, x_ij) - square(dot(n_i, x_ij)));
    }
    const Real sharpest(2 * kernel.per_spacing);
    const Real of_particles = max(min(2.0F * spread / reach, sharpest), -sharpest);
    // The surface lies half a spacing beyond them, so a drop's radius is that much greater.
    const Real curvature = of_particles / (1.0F + 0.25F * kernel.spacing * of_particles);
    const Vec3<Real> inward = Real(2 * kernel.per_spacing) * exposure * gradient_i;

    const auto [tension, cosine, sine] = surfaces.of(i);
    const BesideWall<Real> wall(kernel, load(wall_gradient_and_rate, i).xyz);
    const Vec3<Real> laplace = curvature * inward;
    const Vec3<Real> pull = laplace + suction(wall, cosine, exposure, laplace) +
                            Real(kCohesion * cube(kernel.per_spacing)) * cohesion +
                            hold_to(wall, cosine, exposure);
    const Real own_tension = tension / materials.of(i).mass_ratio;
    const auto [v_i, w] = load(velocity, i);
    const Vec3<Real> drag = exposure * wall.nearness * line_friction(i, v_i, own_tension);
    store(velocity, i, Vec4<Real>{v_i + dt * (own_tension * pull + drag), w});
  }

  // At a surface there is no pressure to keep the first layer half a spacing from a wall. So a
  // spring does, in 1/m^2. It pulls as the work of adhesion does, 1 + cos θ times the tension.
  template <class Real>
  SPINDRIFT_KERNEL Vec3<Real> hold_to(const BesideWall<Real>& wall, Real cosine,
                                      Real exposure) const {
    const Real push = kRepulsion * exposure * positive_part(wall.nearness - 1.0F) -
                      kAdhesion * (1.0F + cosine) * positive_part(1.0F - wall.nearness);
    return square(kernel.per_spacing) * wall.nearness * push * wall.outward;
  }

  // The concave foot of a drop that wets is held down by suction. Pressure here never pulls, so the
  // foot would lift the whole drop off. This takes that lift away and draws the foot in, in 1/m^2.
  template <class Real>
  SPINDRIFT_KERNEL Vec3<Real> suction(const BesideWall<Real>& wall, Real cosine, Real exposure,
                                      Vec3<Real> laplace) const {
    const Real lift = ramp(wall.nearness, 0, 0.6F) * positive_part(dot(laplace, wall.outward));
    const Real draw = kSuction * square(kernel.per_spacing) * exposure * wall.nearness;
    return -square(positive_part(cosine)) * (lift + draw) * wall.outward;
  }

  // m/s^2. A moving contact line loses energy at scales far under a particle's. This damps it as
  // fast as the shortest ripple swings, with a force that never exceeds the tension itself.
  template <class Lanes, class Real>
  SPINDRIFT_KERNEL Vec3<Real> line_friction(Lanes i, Vec3<Real> v_i, Real tension) const {
    const auto [pull, grip] = load(wall_pull_and_grip, i);
    const Vec3<Real> slip =
        1.0F / max(grip, Real(square(kernel.per_spacing))) * (pull - grip * v_i);
    return tension * square(kernel.per_spacing) /
           sqrt(kernel.per_spacing * tension + dot(slip, slip) + 1e-20F) * slip;
  }
};

}  // namespace spindrift
