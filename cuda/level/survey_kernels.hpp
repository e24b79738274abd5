// One reduction that finds all that the next step needs to know about the water as a whole.
#pragma once

#include "base/materials.hpp"
#include "source/outflow.hpp"

namespace spindrift {

struct Survey {
  Bounds bounds;
  float greatest_speed_squared = 0;
  float greatest_free_speed_squared = 0;   // before collisions, which would hide a runaway
  float speed_squared_sum = 0;             // each sum is weighted by Material::mass_ratio
  float lowest = kHuge, highest = -kHuge;  // m, against gravity
  float height_sum = 0;                    // m; not finite if any position is not
  float mass = 0;
  Index drained = 0;                         // particles, which the rest still count
  float greatest_pressed_speed_squared = 0;  // on the grid, of the water that does not fly free
  Float4 at_sides{};                         // see SideGauges

  double greatest_speed() const { return std::sqrt(greatest_speed_squared); }

  SPINDRIFT_KERNEL static Survey of(Vec3f x, Float4 v, Vec3f up, float mass_ratio) {
    const float height = dot(x, up);
    const float speed_squared = dot(v.xyz, v.xyz);
    return {{x, x}, speed_squared,       v.w,       mass_ratio * speed_squared, height,
            height, mass_ratio * height, mass_ratio};
  }
};

struct SurveyParticles {
  using Value = Survey;
  In<Float4> position, velocity;
  Vec3f up;
  Materials materials{};
  Outflow outflow{};
  In<float> pressure{};  // only on the grid
  SideGauges gauges{};

  SPINDRIFT_KERNEL Survey operator()(Index i) const {
    const Vec3f x = position[i].xyz;
    Survey own = Survey::of(x, velocity[i], up, materials.of(i).mass_ratio);
    own.drained = outflow.mark(i, x, own.lowest, dot(velocity[i].xyz, up));
    own.at_sides = gauges.weigh(x);
    if (pressure.size > 0 && pressure[i] != 0)
      own.greatest_pressed_speed_squared = own.greatest_speed_squared;
    return own;
  }

  SPINDRIFT_KERNEL static Survey combine(const Survey& a, const Survey& b) {
    return {merge(a.bounds, b.bounds),
            max(a.greatest_speed_squared, b.greatest_speed_squared),
            max(a.greatest_free_speed_squared, b.greatest_free_speed_squared),
            a.speed_squared_sum + b.speed_squared_sum,
            min(a.lowest, b.lowest),
            max(a.highest, b.highest),
            a.height_sum + b.height_sum,
            a.mass + b.mass,
            a.drained + b.drained,
            max(a.greatest_pressed_speed_squared, b.greatest_pressed_speed_squared),
            a.at_sides + b.at_sides};
  }
};

}  // namespace spindrift
