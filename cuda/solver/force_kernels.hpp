// Gravity, damping and the hand.
#pragma once

#include "solver/viscosity_kernels.hpp"

namespace spindrift {

// Gravity, damping, and viscosity if it is small enough to be explicit. Both pair terms are
// antisymmetric, so they keep momentum.
struct ApplyForces {
  Friction friction;
  In<Float4> velocity;
  Out<Float4> new_velocity;
  Vec3f gravity_dt;  // m/s
  float smoothing;   // XSPH's weight (Monaghan 1989), for this step

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Vec3<Real> x_i = load(friction.position, i).xyz;
    const auto [v_i, w] = load(velocity, i);
    Vec3<Real> change = spread<Real>(gravity_dt);
    const Material<Real> own = friction.materials.of(i);
    change += friction.from_walls(i, v_i, 1);
    SPINDRIFT_PAIR_LOOP
    for (const auto j : each(friction.neighbours, i)) {
      const Vec3<Real> x_ij = x_i - load(friction.position, j).xyz;
      const Vec3<Real> v_ij = v_i - load(velocity, j).xyz;
      const auto [viscosity, yielding] = friction.materials.contact(own, j);
      change += friction.from_neighbour(x_ij, v_ij, viscosity) -
                smoothing * yielding * friction.kernel.weight(length(x_ij)) * v_ij;
    }
    store(new_velocity, i, Vec4<Real>{v_i + change, w});
  }
};

// Between its updates calm water feels only gravity, and owes the friction of those steps. To
// repeat the last friction instead would damp a shimmer that has since turned round, and so feed
// it.
struct DeferFriction {
  In<Float4> velocity;
  Out<Float4> new_velocity;
  InOut<float> owed;  // s
  Vec3f gravity_dt;   // m/s
  float dt;           // s

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const auto [v_i, w] = load(velocity, i);
    store(new_velocity, i, Vec4<Real>{v_i + spread<Real>(gravity_dt), w});
    store(owed, i, load(owed, i) + dt);
  }
};

// After ApplyForces, adds as much more of its friction as is owed.
struct SettleFriction {
  In<Float4> velocity;
  InOut<Float4> new_velocity;
  InOut<float> owed;  // s
  Vec3f gravity_dt;   // m/s
  float dt;           // s
  float most_steps;   // that it is stable to make up for at once

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const auto [v_i, w] = load(new_velocity, i);
    const Vec3<Real> friction = v_i - load(velocity, i).xyz - spread<Real>(gravity_dt);
    const Real steps = min(load(owed, i) / dt, Real(most_steps));
    store(new_velocity, i, Vec4<Real>{v_i + steps * friction, w});
    store(owed, i, Real(0.0F));
  }
};

struct LimitSpeed {
  InOut<Float4> velocity;
  float limit;  // m/s

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const float speed = length(velocity[i].xyz);
    if (speed > limit) velocity[i].xyz = limit / speed * velocity[i].xyz;
  }
};

// A soft ball that drags the water in it towards its own velocity, as a hand does.
struct Stir {
  In<Float4> position;
  InOut<Float4> velocity;
  Vec3f centre;         // m
  float radius;         // m
  Vec3f hand_velocity;  // m/s
  float grip;           // the share of the difference that goes in this step, at the centre

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Vec3f offset = position[i].xyz - centre;
    const float inside = 1 - dot(offset, offset) / square(radius);
    if (inside > 0) velocity[i].xyz += grip * square(inside) * (hand_velocity - velocity[i].xyz);
  }
};

}  // namespace spindrift
