// One reduction that finds all that the next step needs to know about the water as a whole.
#pragma once

#include "mixture/materials.hpp"

namespace spindrift {

struct Survey {
  Bounds bounds;
  float greatest_speed_squared = 0;
  float greatest_free_speed_squared = 0;   // before collisions, which would hide a runaway
  float speed_squared_sum = 0;             // each sum is weighted by Material::heft
  float lowest = kHuge, highest = -kHuge;  // m, against gravity
  float height_sum = 0;                    // m; not finite if any position is not
  float mass = 0;
};

struct SurveyParticles {
  using Value = Survey;
  In<Float4> position, velocity;
  Vec3f up;
  Materials materials{};

  SPINDRIFT_KERNEL Survey operator()(Index i) const {
    const Vec3f x = position[i].xyz;
    const Vec3f v = velocity[i].xyz;
    const float height = dot(x, up);
    const float heft = materials.of(i).heft;
    return {{x, x}, dot(v, v), velocity[i].w, heft * dot(v, v),
            height, height,    heft * height, heft};
  }

  SPINDRIFT_KERNEL static Survey combine(const Survey& a, const Survey& b) {
    return {merge(a.bounds, b.bounds),
            max(a.greatest_speed_squared, b.greatest_speed_squared),
            max(a.greatest_free_speed_squared, b.greatest_free_speed_squared),
            a.speed_squared_sum + b.speed_squared_sum,
            min(a.lowest, b.lowest),
            max(a.highest, b.highest),
            a.height_sum + b.height_sum,
            a.mass + b.mass};
  }
};

}  // namespace spindrift
