// Substances pass between particles of one fluid (Onderik, section 7). Each pair has one flux, so
// what one particle gives the other gets.
#pragma once

#include "base/materials.hpp"
#include "base/share.hpp"
#include "base/smoothing_kernel.hpp"

namespace spindrift {

// Density mixes by volume, and viscosity by its logarithm (Arrhenius 1887).
struct FindMaterials {
  In<Index> fluid;
  In<Float4> fractions;                 // may be empty
  In<Float4> of_fluids;                 // each a Material
  Float4 mass_ratios, log_viscosities;  // of the substances
  InOut<Float4> material;
  InOut<float> density;  // kg/m^3: it keeps its ratio to the rest density
  float rest_density;    // kg/m^3, of the first fluid

  SPINDRIFT_KERNEL void operator()(Index i) const {
    Float4 own = of_fluids[fluid[i]];
    const Float4 carried = fractions.size > 0 ? fractions[i] : Float4{};
    if (carried.sum() > 0) {
      const float whole = max(carried.sum(), 1.0F);
      const float plain = 1 - carried.sum() / whole;
      own.xyz.x *= plain;
      float log_viscosity = plain * ::logf(max(own.xyz.y, 1e-12F));
      for (Index k = 0; k < kMostSubstances; ++k) {
        own.xyz.x += carried[k] / whole * mass_ratios[k];
        log_viscosity += carried[k] / whole * log_viscosities[k];
      }
      own.xyz.y = ::expf(log_viscosity);
    }
    const float last_mass_ratio = material[i].xyz.x;
    density[i] = own.xyz.x * (last_mass_ratio > 0 ? density[i] / last_mass_ratio : rest_density);
    material[i] = own;
  }
};

// What both passes know of a pair.
struct Exchange {
  NeighbourView neighbours;
  In<Float4> position, velocity;
  Materials materials;
  SmoothingKernel kernel;
  Vec3f down;
  float stirring;  // m: the eddies' diffusivity, over the speed between the two
  float dt;        // s

  template <class Real>
  struct Pair {
    Real conductance;  // s/m^2: times a diffusivity, the share of a difference that passes
    Real fall;         // m, from i down to j
    Real eddies;       // m^2/s
  };

  // The Laplacian in its first-derivative form (Brookshaw 1985), whose weights are never negative.
  template <class Lanes, class Visit>
  SPINDRIFT_KERNEL void for_each_pair(Lanes i, Visit visit) const {
    using Real = typename Lanes::Real;
    const Vec3<Real> x_i = load(position, i).xyz;
    const Vec3<Real> v_i = load(velocity, i).xyz;
    const Real fluid = materials.of(i).fluid;
    SPINDRIFT_PAIR_LOOP
    for (const auto j : each(neighbours, i)) {
      const Vec3<Real> to_j = neighbours.offset(load(position, j).xyz, x_i);
      const Real conductance = unless_padding(j, -2 * dt * kernel.slope_over_r(length(to_j)));
      visit(j,
            Pair<Real>{select(materials.of(j).fluid == fluid, conductance, Real(0.0F)),
                       dot(to_j, spread<Real>(down)),
                       stirring > 0 ? stirring * length(v_i - load(velocity, j).xyz) : Real(0.0F)});
    }
  }
};

// Settling is hindered by 1 - (fraction / packing)^5 (Onderik, Eq. 26).
constexpr float kHindrance = 5;

// Finds the factor on a particle's fluxes that keeps it from giving away more than it holds,
// however many neighbours it has. It is 1 except in crushed water.
struct LimitExchange {
  Exchange exchange;
  Out<float> limit;
  float diffusivity, settling;  // m^2/s and m/s: the greatest

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    Real outflow(0.0F);
    exchange.for_each_pair(i, [&](auto /*j*/, const Exchange::Pair<Real>& pair) {
      outflow +=
          pair.conductance * (diffusivity + pair.eddies + kHindrance * settling * abs(pair.fall));
    });
    store(limit, i, 1.0F / max(outflow, Real(1.0F)));
  }
};

// Diffusion by Fick's law (Onderik, Eq. 24), and settling (Eq. 28), in which grains go from the
// upper particle of a pair to the lower while that has room. His Eq. 29 loses sediment where two
// particles settle at different speeds, so here a pair has one flux.
struct ExchangeSubstances {
  Exchange exchange;
  In<float> limit;
  In<Float4> fractions;
  In<Float4> settling;  // m/s, by particle; empty if there is no sediment
  Out<Float4> new_fractions;
  Float4 diffusivity;  // m^2/s
  Float4 bulk;         // 1 over the packing for a sediment, or 0

  template <class Real>
  SPINDRIFT_KERNEL Real room_in(const Vec4<Real>& own) const {
    const Real packed = dot(own.xyz, spread<Real>(bulk.xyz)) + bulk.w * own.w;
    return positive_part(1.0F - packed * square(square(packed)));
  }

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Vec4<Real> none{Vec3<Real>::zero(), Real(0.0F)};
    const Vec4<Real> own = load(fractions, i);
    const Vec4<Real> speed = settling.size > 0 ? load(settling, i) : none;
    const Real own_limit = load(limit, i);
    const Real own_room = room_in(own);
    Vec4<Real> gain = none;
    exchange.for_each_pair(i, [&](auto j, const Exchange::Pair<Real>& pair) {
      const Vec4<Real> other = load(fractions, j);
      const Real conductance = min(own_limit, load(limit, j)) * pair.conductance;
      const Real other_room = room_in(other);
      const auto pass = [&](Index k) {
        Real flux = diffusivity[k] * (other[k] - own[k]);
        if (bulk[k] > 0) {
          const Real sinking = speed[k] * pair.fall;
          flux += pair.eddies * (other[k] - own[k]) -
                  sinking * select(sinking > Real(0.0F), own[k] * other_room, other[k] * own_room);
        }
        gain[k] += conductance * flux;
      };
      pass(0), pass(1), pass(2), pass(3);
    });
    // Only rounding could take one out of range. What is too little for a normal float is slow.
    const auto held = [&](Index k) {
      const Real sum = min(own[k] + gain[k], Real(1.0F));
      return select(sum > Real(1e-20F), sum, Real(0.0F));
    };
    store(new_fractions, i, Vec4<Real>{{held(0), held(1), held(2)}, held(3)});
  }
};

// Within a soft ball, one substance takes the place of the others and of the fluid.
struct InjectDye {
  In<Float4> position;
  InOut<Float4> fractions;
  Vec3f centre;
  float radius;  // m
  Float4 wanted;
  float gain;  // the share of the difference that goes in this step, at the centre

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Vec3f offset = position[i].xyz - centre;
    const float share = gain * positive_part(1 - dot(offset, offset) / square(radius));
    for (Index k = 0; share > 0 && k < kMostSubstances; ++k)
      fractions[i][k] += share * (wanted[k] - fractions[i][k]);
  }
};

// In fixed point, so that the sums are exact: floats would lose what a step exchanges, and most
// GPUs are slow at doubles.
struct FixedAmounts {
  static constexpr float kOne = 0x1p36F;  // a particle's volume; 2^28 of them fit

  std::uint64_t held[kMostSubstances] = {};
  std::uint64_t with_room[kMostSubstances] = {};  // see Amounts
};

struct SumSubstances {
  using Value = FixedAmounts;
  In<Float4> fractions;
  Share share{};

  SPINDRIFT_KERNEL FixedAmounts operator()(Index i) const {
    const float room = positive_part(1 - fractions[i].sum());
    FixedAmounts own;
    for (Index k = 0; k < kMostSubstances; ++k) {
      const float parts = FixedAmounts::kOne * positive_part(share(i) * fractions[i][k]);
      own.held[k] = static_cast<std::uint64_t>(::rintf(parts));
      own.with_room[k] = static_cast<std::uint64_t>(::rintf(room * parts));
    }
    return own;
  }

  SPINDRIFT_KERNEL static FixedAmounts combine(FixedAmounts a, const FixedAmounts& b) {
    for (Index k = 0; k < kMostSubstances; ++k) {
      a.held[k] += b.held[k];
      a.with_room[k] += b.with_room[k];
    }
    return a;
  }
};

// A positive change is a share of Amounts::with_room, and a negative one of Amounts::held.
struct ScaleSubstances {
  InOut<Float4> fractions;
  Float4 change;  // from -1 to 1

  SPINDRIFT_KERNEL void operator()(Index i) const {
    Float4& own = fractions[i];
    const float room = positive_part(1 - own.sum());
    for (Index k = 0; k < kMostSubstances; ++k)
      own[k] = min(own[k] + change[k] * own[k] * (change[k] > 0 ? room : 1), 1.0F);
  }
};

// In two-scale's boundary layer, a child carries what its parent does.
struct CopyFromParents {
  In<float> age;
  In<Index> parent;  // 1 more than its index
  In<Float4> of_parents;
  InOut<Float4> fractions;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (age[i] < 0 && parent[i] > 0) fractions[i] = of_parents[parent[i] - 1];
  }
};

}  // namespace spindrift
