#include <fmt/core.h>

#include <algorithm>

#include "support/mixtures.hpp"
#include "support/regions.hpp"

namespace spindrift::test {
namespace {

using Sprays = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(Sprays);

Scene with_spray(Scene scene) {
  scene.spray.enabled = true;
  return scene;
}

// A pool, with spray that the test puts there.
struct Pond {
  explicit Pond(Backend& backend) : simulation(backend, 0.02) {
    simulation.edit_solids().container.emplace(
        Shape::container, Pose{.centre = {0, 100, 0}, .half = {0.1, 100, 0.1}});
    std::vector<NewParticle> pool(1000);
    for (int i = 0; NewParticle & particle : pool) {
      const glm::ivec3 cell(i % 10, i / 100, i / 10 % 10);
      particle.position = to_vec3f(0.02 * (glm::dvec3(cell) + glm::dvec3(-4.5, 0.5, -4.5)));
      ++i;
    }
    simulation.add_particles(pool);
    spray.settings.enabled = true;
  }

  void add(SprayKind kind, Vec3f position, Vec3f velocity = {}, float radius = 0.001F) {
    spray.add(std::array{
        SprayParticle{position, radius, velocity, 1, 1, 0, kind, spray.particles().size()}});
  }

  std::vector<SprayParticle> after(double seconds) {
    for (const double end = simulation.time() + seconds; simulation.time() < end;)
      simulation.step();
    return spray.particles().download();
  }

  Simulation simulation;
  Spray& spray = simulation.edit_spray();
};

TEST_P(Sprays, StillWaterEmitsNothing) {
  Scene scene = with_spray(tank(0.02, {0.4, 0.4, 0.3}, {0.4, 0.3, 0.3}));
  scene.spray.wind = {15, 0, 0};
  Session session(scene, backend());
  session.run_until(1);
  EXPECT_EQ(session.simulation().spray().statistics().emitted, 0);
}

TEST_P(Sprays, EmissionHardlyChangesWithTheStepOrTheBudget) {
  const auto emitted = [&](double spacing, double courant, int budget) {
    Scene scene = with_spray(tank(spacing, {2.4, 1.2, 0.48}, {0.96, 0.6, 0.48}));
    scene.solver.courant = courant;
    scene.solver.max_step = courant * spacing / 3;
    scene.spray.budget = budget;
    Session session(scene, backend());
    session.run_until(1.8);
    return session.simulation().spray().statistics().emitted;
  };
  const double usual = emitted(0.06, 0.4, 0);
  const std::array others{emitted(0.06, 0.2, 0), emitted(0.06, 0.4, 100000)};
  fmt::print("{:.0f} emitted; times {:.2f} at half the step, {:.2f} unthinned\n", usual,
             others[0] / usual, others[1] / usual);
  for (const double other : others) EXPECT_NEAR(other, usual, 0.25 * usual);
}

TEST_P(Sprays, RateIsForEachAreaOfASheetAndSecond) {
  for (const double spacing : {0.04, 0.02}) {
    Scene scene = with_spray(tank(spacing, glm::dvec3(1), glm::dvec3(0.6)));
    scene.container.reset();
    scene.gravity = glm::dvec3(0);
    scene.blocks[0].velocity = {3, 0, 0};
    scene.spray.density_factor = 100;  // so that the probability is 1 all over
    Session session(scene, backend());
    session.run_until(0.1);
    const double outer_layer = cube(0.6) - cube(0.6 - 2 * spacing);
    const double expected = scene.spray.rate * outer_layer / scene.spray.thickness *
                            session.simulation().spray().time();
    EXPECT_NEAR(session.simulation().spray().statistics().emitted, expected, 0.03 * expected);
  }
}

TEST_P(Sprays, DamBreakEmitsAsMuchAtHalfTheSpacing) {
  const auto emitted = [&](double spacing) {
    Session session(with_spray(dam_break(spacing)), backend());
    session.run_until(1.5);
    return session.simulation().spray().statistics().emitted;
  };
  const double ratio = emitted(0.035) / emitted(0.07);
  fmt::print("{:.2f} times as much at half the spacing\n", ratio);
  EXPECT_NEAR(ratio, 1, 0.3);
}

TEST_P(Sprays, DropletReachesItsTerminalSpeedAndTheWinds) {
  Pond pond(backend());
  pond.spray.settings.droplet_life = 10;
  pond.spray.settings.wind = {0, 1, 0};
  pond.add(SprayKind::droplet, {0, 150, 0}, {}, 0.0005F);
  pond.add(SprayKind::droplet, {0, 150, 0}, {}, 0.0025F);
  for (const SprayParticle& droplet : pond.after(3)) {
    // Weight against Cd/2 rho pi r^2 u^2, where Cd is `slope` times u.
    const double small = (0.0045 - droplet.radius) / 0.004;
    const double slope = 0.5 * (1 + small) / (2 * small + 9 * (1 - small));
    const double terminal = std::cbrt(1000 * 4.0 / 3 * droplet.radius * 9.81 / (0.5 * slope * 1.2));
    EXPECT_NEAR(droplet.velocity.y, 1 - terminal, 0.002 * terminal);
  }
  EXPECT_EQ(pond.spray.statistics().particles, 2);
}

TEST_P(Sprays, DropletIsAbsorbedAndBubbleRisesIntoFoamThatFades) {
  Pond pond(backend());
  pond.spray.settings.foam = 0;
  pond.spray.settings.foam_life = 1;
  pond.add(SprayKind::droplet, {0, 0.3F, 0});
  pond.add(SprayKind::bubble, {0.03F, 0.02F, 0});
  std::vector<SprayParticle> spray = pond.after(0.4);
  ASSERT_EQ(spray.size(), 1);
  EXPECT_EQ(spray[0].kind, SprayKind::bubble);
  EXPECT_NEAR(spray[0].velocity.y, 0.25, 0.08);
  while (!spray.empty() && spray[0].kind == SprayKind::bubble) spray = pond.after(0.05);
  spray = pond.after(0.2);
  ASSERT_EQ(spray.size(), 1);
  EXPECT_EQ(spray[0].kind, SprayKind::foam);
  EXPECT_THAT(pond.after(2.5), testing::IsEmpty());
}

// A surface of particles is rough, and foam follows its bumps, so the level is that of many flecks.
TEST_P(Sprays, EveryBubbleBecomesFoamThatLiesAtTheWatersLevel) {
  constexpr double kSpacing = 0.02;
  Pond pond(backend());
  pond.spray.settings.foam = 0;  // so one that leapt out would be lost
  pond.spray.settings.foam_life = 100;
  for (int x = 0; x < 8; ++x) {
    for (int z = 0; z < 8; ++z)
      pond.add(SprayKind::bubble, to_vec3f(kSpacing * glm::dvec3(x - 3.5, 1, z - 3.5)));
  }
  const std::vector<SprayParticle> foam = pond.after(2);
  ASSERT_EQ(foam.size(), 64);
  double foam_level = 0;
  for (const SprayParticle& fleck : foam) {
    EXPECT_EQ(fleck.kind, SprayKind::foam);
    foam_level += fleck.position.y / 64.0;
  }
  const double level = 2 * pond.simulation.level().totals().potential_energy /
                       (9.81 * pond.simulation.level().totals().mass);
  fmt::print("foam lies {:.2f} spacings above the level\n", (foam_level - level) / kSpacing);
  EXPECT_NEAR(foam_level, level, 0.3 * kSpacing);
}

TEST_P(Sprays, FullBudgetThinsEvenlyAndKeepsTheTotal) {
  Pond pond(backend());
  pond.spray.settings.budget = 500;
  for (int i = 0; i < 2000; ++i)
    pond.add(SprayKind::droplet,
             {i % 4 == 0 ? -0.05F : 0.05F, 10.0F + 0.01F * static_cast<float>(i), 0});
  const std::vector<SprayParticle> kept = pond.after(0.1);
  ASSERT_EQ(kept.size(), 500);
  EXPECT_EQ(
      std::count_if(kept.begin(), kept.end(), [](const auto& one) { return one.seed < 1000; }),
      250);
  for (const SprayParticle& one : kept) ASSERT_EQ(one.weight, 4);
}

TEST_P(Sprays, ChangesNoBitOfTheWaterAndStaysOutOfSolids) {
  Scene scene = with_fine_slab(dam_break(0.08), 2.2, 2.8, 2);
  scene.rts.enabled = true;
  Session plain(scene, backend());
  Session sprayed(with_spray(scene), backend());
  plain.run_until(1.2);
  sprayed.run_until(1.2);
  EXPECT_EQ(sprayed.simulation().hash(), plain.simulation().hash());
  std::array<int, 3> kinds{};
  for (const SprayParticle& one : sprayed.simulation().spray().particles().download()) {
    ++kinds.at(static_cast<std::size_t>(one.kind));
    for (const SolidView& solid : sprayed.level().solids().views())
      ASSERT_TRUE(solid.is_clear_by(0, one.position));
  }
  EXPECT_THAT(kinds, testing::Each(testing::Gt(20)));
}

TEST_P(Sprays, MassTransferBorrowsWaterAndGivesItBack) {
  Scene scene = with_spray(side_by_side(0.04, {0.8, 1.2, 0.32}, 0.6, {1000, 900}));
  scene.container->max.x = 2;
  scene.spray.mass_transfer = true;
  scene.spray.radius = 0.005;
  Session session(scene, backend());
  const Index count = session.level().particles().count();
  const double mass = session.level().totals().mass;
  Index most = 0;
  for (session.submit({1.2, SetParameter{"spray.rate", 0.0}}); session.time() < 3.5;
       session.step()) {
    const Index borrowed = session.simulation().spray().statistics().borrowed;
    ASSERT_EQ(session.level().particles().count() + borrowed, count);
    most = std::max(most, borrowed);
  }
  fmt::print("most in the air: {}; left: {}\n", most,
             session.simulation().spray().statistics().borrowed);
  EXPECT_GT(most, 5);
  EXPECT_EQ(session.level().particles().count(), count);
  EXPECT_NEAR(session.level().totals().mass, mass, 1e-5 * mass);
  EXPECT_EQ(session.simulation().statistics().rollbacks, 0);
}

// The water's hash, and the spray's bytes.
std::pair<std::uint64_t, std::string> mixed_splash(Backend& backend) {
  Scene scene = with_spray(side_by_side(0.08, {0.8, 1.2, 0.4}, 0.8, {1000, 700}));
  scene.container->max.x = 1.6;
  scene.fluids[1].physics = {
      .density = 700, .viscosity = 0.1, .surface_tension = 1, .interface_tension = 5};
  scene.substances = {{"sand", {.density = 2650, .grain = 3e-4}}};
  scene.blocks[0].additive = {"sand", 0.1};
  Session session(scene, backend);
  session.run_until(0.6);
  const std::vector<SprayParticle> spray = session.simulation().spray().particles().download();
  EXPECT_GT(spray.size(), 100);
  return {session.simulation().hash(),
          {reinterpret_cast<const char*>(spray.data()), spray.size() * sizeof spray[0]}};
}

TEST(Determinism, SprayAndMixturesHaveTheSameBitsInAnyOrder) {
  EXPECT_TRUE(mixed_splash(*make_cpu_backend(1)) == mixed_splash(*make_cpu_backend(3)));
  EXPECT_TRUE(mixed_splash(*make_checked_backend(1)) == mixed_splash(*make_checked_backend(2)));
}

}  // namespace
}  // namespace spindrift::test
