#include <random>

#include "solid/collision_kernels.hpp"
#include "solid/wall_kernels.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

constexpr Vec3f kHalf{0.5F, 0.8F, 0.3F};
constexpr std::array kShapes{Shape::plane, Shape::box, Shape::sphere, Shape::capsule,
                             Shape::cylinder};

// From the shapes' definitions.
bool is_inside(Shape shape, Vec3f p) {
  const bool in_tube = std::hypot(p.x, p.z) < kHalf.x && abs(p.y) < kHalf.y;
  switch (shape) {
    case Shape::box:
      return abs(p.x) < kHalf.x && abs(p.y) < kHalf.y && abs(p.z) < kHalf.z;
    case Shape::sphere:
      return length(p) < kHalf.x;
    case Shape::capsule:
      return in_tube || std::hypot(p.x, abs(p.y) - kHalf.y, p.z) < kHalf.x;
    case Shape::cylinder:
      return in_tube;
    default:
      return p.y < 0;
  }
}

Vec3f random_point(std::mt19937& random, float reach) {
  std::uniform_real_distribution<float> along(-reach, reach);
  return {along(random), along(random), along(random)};
}

// The sum over a cubic lattice, of which the layers from `first_layer` up exist.
float lattice_weight(const SmoothingKernel& kernel, int first_layer) {
  float sum = 0;
  for (int i = 0; i < 125; ++i) {
    const glm::ivec3 cell = glm::ivec3(i % 5, i / 5 % 5, i / 25) - 2;
    if (cell.y >= first_layer) sum += kernel.weight(kernel.spacing * glm::length(glm::vec3(cell)));
  }
  return sum;
}

TEST(SmoothingKernel, IntegratesToOneAndItsSlopesAreItsDerivatives) {
  const SmoothingKernel kernel{0.5F};
  constexpr float kStep = 1e-3F;
  double volume = 0;
  double plane = 0;  // over the one at 0.2 m
  for (int i = 0; i < 1100; ++i) {
    const float r = (static_cast<float>(i) + 0.5F) * kStep;
    volume += 4 * kPi * r * r * kernel.weight(r) / cube(kernel.spacing) * kStep;
    plane += 2 * kPi * r * kernel.weight(std::hypot(r, 0.2F)) / square(kernel.spacing) * kStep;
    if (i == 0) continue;
    EXPECT_NEAR(kernel.slope_over_r(r) * r,
                (kernel.weight(r + kStep) - kernel.weight(r - kStep)) / (2 * kStep), 1e-3);
    EXPECT_NEAR(kernel.sheet_slope(r),
                (kernel.sheet(r + kStep) - kernel.sheet(r - kStep)) / (2 * kStep), 2e-3);
  }
  EXPECT_NEAR(volume, 1, 1e-4);
  EXPECT_NEAR(plane, kernel.sheet(0.2F), 1e-4);
}

TEST(Wall, CompletesALatticeHalfASpacingAway) {
  const SmoothingKernel kernel{0.02F};
  // A lattice's sums differ from the integrals by about a thousandth.
  EXPECT_NEAR(lattice_weight(kernel, -2), 1, 1e-3);
  EXPECT_NEAR(lattice_weight(kernel, 0) + wall_share(kernel, 0.01F).share, 1, 1e-3);
  EXPECT_EQ(wall_share(kernel, kWallRange * kernel.spacing).share, 0);
}

TEST(Wall, PushesWithTheSlopeOfItsShareAllTheWayIn) {
  const SmoothingKernel kernel{1};
  for (int i = 1; i < 100; ++i) {
    const float distance = 0.01F * static_cast<float>(i);
    const float rise =
        wall_share(kernel, distance + 1e-3F).share - wall_share(kernel, distance - 1e-3F).share;
    EXPECT_NEAR(wall_share(kernel, distance).slope, rise / 2e-3F, 5e-3);
    EXPECT_LT(wall_share(kernel, distance).slope, 0);
  }
}

TEST(Shapes, NearestPointLiesOnTheSurfaceAndNoneIsNearer) {
  std::mt19937 random(1);
  for (const Shape shape : kShapes) {
    for (int trial = 0; trial < 2000; ++trial) {
      const Vec3f p = random_point(random, 1.5F);
      const auto [distance, normal] = nearest_on(shape, kHalf, p);
      ASSERT_EQ(distance < 0, is_inside(shape, p));
      ASSERT_NEAR(length(normal), 1, 1e-5);
      ASSERT_FALSE(is_inside(shape, p - (distance - 1e-4F) * normal));
      ASSERT_NEAR(nearest_on(shape, kHalf, p - distance * normal).distance, 0, 1e-5);
      const Vec3f way = random_point(random, 1);
      ASSERT_EQ(is_inside(shape, p + 0.999F * distance / length(way) * way), is_inside(shape, p));
    }
  }
}

TEST(Sweep, StopsEveryPathThatEntersAndNoneThatKeepsClear) {
  constexpr float kSkin = 0.01F;
  std::mt19937 random(2);
  for (const Shape shape : kShapes) {
    for (int trial = 0; trial < 1000; ++trial) {
      const Vec3f from = random_point(random, 2);
      const Vec3f to = random_point(random, 2);
      if (is_inside(shape, from)) continue;
      float closest = kHuge;
      for (int k = 0; k <= 400; ++k) {
        const Vec3f at = from + static_cast<float>(k) / 400 * (to - from);
        closest = min(closest, nearest_on(shape, kHalf, at).distance);
      }
      const auto [distance, normal] = sweep(shape, kHalf, from, to, kSkin);
      if (abs(closest - kSkin) > kSkin) {
        ASSERT_EQ(distance < kSkin, closest < 0);
      }
      ASSERT_FALSE(is_inside(shape, to + positive_part(kSkin - distance) * normal));
    }
  }
}

TEST(Solid, ArrivesOnTimeAndItsSurfaceMovesAsFastAsItSays) {
  std::mt19937 random(3);
  for (const Shape shape : kShapes) {
    const Pose target{{1, 2, 0}, orientation_from({40, -70, 10}), {0.7, 0.6, 0.5}};
    Solid solid(shape, {.half = to_dvec3(kHalf)});
    solid.steer(target, 2);
    constexpr float kStep = 2e-3F;
    const SolidView view = solid.view(kStep);
    for (int trial = 0; trial < 200; ++trial) {
      const Vec3f p = random_point(random, 1.5F);
      const Nearest before = nearest_on(shape, view.start.half, view.start.to_local(p));
      const Nearest after = nearest_on(shape, view.end.half, view.end.to_local(p));
      if (before.distance < 0.05F) continue;
      const float speed = view.speed_along(before.normal, p);
      EXPECT_NEAR(speed, (before.distance - after.distance) / kStep, 0.03);
      EXPECT_LE(speed, solid.greatest_speed(3));
    }
    for (int step = 0; step < 7; ++step) solid.advance(0.3);
    EXPECT_EQ(solid.pose().centre, target.centre);
    EXPECT_EQ(solid.greatest_speed(3), 0);
  }
}

}  // namespace
}  // namespace spindrift::test
