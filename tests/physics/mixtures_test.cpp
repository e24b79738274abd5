// Several fluids, and the substances that they carry, against theory.
#include "support/mixtures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "base/extremes.hpp"
#include "probe/probes.hpp"
#include "support/regions.hpp"

namespace spindrift::test {
namespace {

using Mixtures = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(Mixtures);

struct Parcel {
  glm::dvec3 position, velocity;
  Index fluid;
  Float4 fractions;
};

std::vector<Parcel> parcels_of(const Session& session, std::size_t layer = 0) {
  const Particles& particles = session.simulation().layers().at(layer).level.particles();
  const std::vector<Float4> position = particles.position.download();
  const std::vector<Float4> velocity = particles.velocity.download();
  const std::vector<Index> fluid = particles.fluid.download();
  std::vector<Float4> fractions(position.size());
  particles.backend().copy(fractions.data(), particles.fractions().data,
                           particles.fractions().size * sizeof(Float4));
  particles.backend().finish();
  std::vector<Parcel> all;
  for (std::size_t i = 0; i < position.size(); ++i)
    all.push_back({to_dvec3(position[i].xyz) + session.stage().origin, to_dvec3(velocity[i].xyz),
                   fluid[i], fractions[i]});
  return all;
}

double height_of_substance(const Session& session) {
  glm::dvec2 sums(0);
  for (const Parcel& parcel : parcels_of(session))
    sums += double{parcel.fractions[0]} * glm::dvec2(parcel.position.y, 1);
  return sums.x / sums.y;
}

// A pool with a substance in one block of it.
Scene pool_with(const SubstanceSettings& substance, double fraction, const glm::dvec3& size,
                const glm::dvec3& low, const glm::dvec3& high) {
  Scene scene = tank(0.02, size + glm::dvec3(0, 0.1, 0), size);
  scene.substances = {{"stuff", substance}};
  scene.blocks.insert(scene.blocks.begin(),
                      {.fluid = "", .min = low, .max = high, .additive = {"stuff", fraction}});
  return scene;
}

TEST_P(Mixtures, FluidsEndInOrderOfDensity) {
  check_fluids_settle(backend(), SolverMethod::dfsph, {1000, 1300});
  check_fluids_settle(backend(), SolverMethod::pcisph, {1000, 10000});
}

TEST_P(Mixtures, LayersRestWithNoGapAndPressWithTheirWeight) {
  for (const SolverMethod method :
       {SolverMethod::dfsph, SolverMethod::pcisph, SolverMethod::wcsph}) {
    Scene scene = side_by_side(0.02, {0.2, 0.4, 0.2}, 0.16, {5000, 1000});
    scene.blocks[0].max.x = 0.2;
    scene.blocks[1] = {scene.blocks[1].fluid, {0, 0.16, 0}, {0.2, 0.32, 0.2}};
    scene.solver.method = method;
    Session session(scene, backend());
    session.run_until(0.3);
    const auto at = [&](double y) {
      return to_vec3f(glm::dvec3(0.1, y, 0.1) - session.stage().origin);
    };
    double pressure = 0;
    for (int step = 0; step < 100; ++step) {
      session.step();
      pressure += water_pressure(session.simulation().layers(), at(0)) / 100;
    }
    EXPECT_NEAR(pressure, 6000 * 9.81 * 0.16, 0.05 * pressure);
    std::array<double, 2> heights{};
    for (const Parcel& parcel : parcels_of(session))
      heights.at(parcel.fluid) += parcel.position.y / 800;
    EXPECT_NEAR(heights[1] - heights[0], 0.16, 0.1 * scene.spacing);
  }
}

// How fast the heavy fluid's front runs along the floor, over sqrt(g' depth).
double lock_exchange_froude(Backend& backend, double heavy) {
  constexpr double kDepth = 0.3;
  Scene scene = side_by_side(0.015, {1.8, 0.39, 0.06}, kDepth, {heavy, 1000});
  scene.container->friction = 0;
  Session session(scene, backend);
  const double crossing = kDepth / std::sqrt(9.81 * (1 - 1000 / heavy) * kDepth);  // s
  const auto front_at = [&](double crossings) {
    session.run_until(crossings * crossing);
    std::vector<double> along;
    for (const Parcel& parcel : parcels_of(session)) {
      if (parcel.fluid == 0) along.push_back(parcel.position.x);
    }
    std::sort(along.rbegin(), along.rend());
    return along[8] / kDepth;
  };
  const double start = front_at(0.5);
  return (front_at(3.5) - start) / 3;
}

// Benjamin 1968 has a half, for a release over the whole depth. The heavy front is faster than that
// by the root of the density ratio (Lowe, Rottman and Linden 2005).
TEST_P(Mixtures, LockExchangeFrontMovesAtHalfTheLongWaveSpeed) {
  for (const double ratio : {1.15, 1.5}) {
    const double froude = lock_exchange_froude(backend(), 1000 * ratio);
    fmt::print("front over sqrt(g' depth) at a ratio of {}: {:.3f}\n", ratio, froude);
    EXPECT_NEAR(froude, 0.5 * std::sqrt(ratio), 0.1) << ratio;
  }
}

TEST_P(Mixtures, CollidingFluidsKeepTheirMomentum) {
  for (const double viscosity : {1e-3, 0.5}) {  // explicit, and implicit
    Scene scene = side_by_side(0.02, {0.32, 0.16, 0.16}, 0.16, {1000, 7000});
    scene.container.reset();
    scene.gravity = glm::dvec3(0);
    scene.blocks[0].velocity = {0.8, 0.4, 0};
    scene.fluids[0].physics.viscosity = viscosity;
    scene.fluids[1].physics.viscosity = viscosity / 3;
    scene.fluids[1].physics.interface_tension = 2;
    Session session(scene, backend());
    session.run_until(0.2);
    glm::dvec3 momentum(0);
    for (const Parcel& parcel : parcels_of(session))
      momentum += (parcel.fluid == 0 ? 1.0 : 7.0) * parcel.velocity / 512.0;
    EXPECT_LT(glm::distance(momentum, scene.blocks[0].velocity), 1e-3) << viscosity;
  }
}

// Laplace's pressure, which a box of one fluid within another reaches as it rounds off.
TEST_P(Mixtures, TensionBetweenFluidsRoundsADropAtLaplacesPressure) {
  Scene scene = side_by_side(0.01, glm::dvec3(0.18), 0.18, {1000, 1001});
  scene.gravity = glm::dvec3(0);
  scene.blocks[0] = {"1000", {0.03, 0.05, 0.05}, {0.15, 0.13, 0.13}};
  scene.blocks[1].min.x = 0;
  scene.container.reset();
  for (Fluid& fluid : scene.fluids)
    fluid.physics = {.viscosity = 2e-3, .surface_tension = 0.1, .interface_tension = 1};
  Session session(scene, backend());
  session.run_until(1.5);
  glm::dvec3 spread(0);
  for (const Parcel& parcel : parcels_of(session))
    spread +=
        parcel.fluid == 0 ? (parcel.position - 0.09) * (parcel.position - 0.09) : glm::dvec3(0);
  std::array<glm::dvec2, 2> sums{};  // of pressure and of particles: well inside, and well outside
  const Particles& particles = session.level().particles();
  for (int step = 0; step < 40; ++step) {
    session.step();
    const std::vector<float> pressure = particles.pressure.download();
    for (std::size_t i = 0; const Float4& x : particles.position.download()) {
      const float radius = length(x.xyz);
      if (radius < 0.04 || radius > 0.075)
        sums.at(radius < 0.04 ? 0 : 1) += glm::dvec2(pressure[i], 1);
      ++i;
    }
  }
  const double jump = sums[0].x / sums[0].y - sums[1].x / sums[1].y;
  const double laplace = 2 / std::cbrt(0.12 * 0.08 * 0.08 * 3 / (4 * std::numbers::pi));
  fmt::print("length over width: {:.2f}; jump over Laplace's: {:.2f}\n",
             std::sqrt(spread.x / spread.y), jump / laplace);
  EXPECT_NEAR(std::sqrt(spread.x / spread.y), 1, 0.1);
  EXPECT_NEAR(jump, laplace, 0.2 * laplace);
}

TEST_P(Mixtures, StepInConcentrationSpreadsAsTheErrorFunction) {
  constexpr double kDiffusivity = 2e-3;
  for (const bool rts : {false, true}) {
    Scene scene = pool_with({.diffusivity = kDiffusivity}, 1, {0.8, 0.24, 0.24}, {0, 0, 0},
                            {0.4, 0.24, 0.24});
    scene.rts.enabled = rts;
    Session session(scene, backend());
    session.run_until(2);
    const double width = std::sqrt(4 * kDiffusivity * session.time());
    double worst = 0;
    double mixed =
        0;  // m: the integral of c (1 - c), which does not care where particles have settled
    for (const Parcel& parcel : parcels_of(session)) {
      worst = std::max(
          worst, std::abs(parcel.fractions[0] - std::erfc((parcel.position.x - 0.4) / width) / 2));
      mixed += parcel.fractions[0] * (1 - parcel.fractions[0]) * scene.spacing / 144;
    }
    const double expected = width / std::sqrt(2 * std::numbers::pi);
    fmt::print("worst particle: {:.3f}; mixed, over theory: {:.3f}\n", worst, mixed / expected);
    EXPECT_LT(worst, 0.05);
    EXPECT_NEAR(mixed, expected, 0.05 * expected);
  }
}

TEST_P(Mixtures, SubstancesAreKeptAndStayInRange) {
  for (const auto& [rts, two_scale] : {std::pair{false, false}, {true, false}, {true, true}}) {
    Scene scene = pool_with({.density = 1400, .diffusivity = 1e-3}, 1, {1.2, 0.12, 0.12},
                            {0.1, 0, 0}, {0.3, 0.2, 0.12});
    scene.substances.push_back({"sand", {.density = 2650, .diffusivity = 0, .grain = 4e-4}});
    scene.blocks[1].additive = {"sand", 0.2};
    scene.rts.enabled = rts;
    if (two_scale) scene = with_fine_slab(scene, 0.25, 0.45, 2);
    Session session(scene, backend());
    const std::vector<double> before = substance_volumes(session.simulation().layers());
    session.run_until(0.03);  // until it has spread, pure ink has no room for a correction
    double worst = 0;
    while (session.time() < 0.6) {
      session.step();
      for (std::size_t k = 0;
           const double volume : substance_volumes(session.simulation().layers()))
        worst = std::max(worst, std::abs(volume / before[k++] - 1));
    }
    fmt::print("greatest change of a total: {:.1e}; RTS saved {:.2f}\n", worst,
               1 - session.simulation().statistics().updates /
                       session.simulation().statistics().particle_steps);
    EXPECT_LT(worst, 1e-6);
    for (std::size_t layer = 0; layer < session.simulation().layers().size(); ++layer) {
      for (const Parcel& parcel : parcels_of(session, layer)) {
        ASSERT_GE(std::min(parcel.fractions[0], parcel.fractions[1]), 0);
        ASSERT_LE(std::max(parcel.fractions[0], parcel.fractions[1]), 1);
      }
    }
  }
}

TEST_P(Mixtures, DyeStaysInItsOwnFluid) {
  Scene scene = side_by_side(0.02, {0.24, 0.3, 0.1}, 0.2, {1000, 800});
  scene.substances = {{"ink", {.diffusivity = 0.01}}};
  scene.blocks[0].additive = {"ink", 0.5};
  Session session(scene, backend());
  session.run_until(0.3);
  for (const Parcel& parcel : parcels_of(session))
    ASSERT_NEAR(parcel.fractions[0], parcel.fluid == 0 ? 0.5 : 0, 1e-6);
}

TEST_P(Mixtures, DyeAtTheCursorWeighsTheWaterDown) {
  Session session(tank(0.02, {0.3, 0.4, 0.2}, {0.3, 0.3, 0.2}), backend());
  session.run_until(0.05);
  session.submit({0, PlaceSubstance{0, {"brine", {.density = 1500}}}});
  session.submit({0, HoldDye{Drain{{0.15, 0.24, 0.1}, 0.05}}});
  session.run_until(0.2);
  session.submit({0, HoldDye{}});
  const double injected = substance_volumes(session.simulation().layers()).at(0);
  EXPECT_NEAR(session.level().totals().mass, 1000 * 0.3 * 0.3 * 0.2 + 500 * injected, 1e-3);
  session.run_until(1);
  EXPECT_NEAR(substance_volumes(session.simulation().layers())[0], injected, 1e-6 * injected);
  EXPECT_LT(height_of_substance(session), 0.14);
}

TEST_P(Mixtures, DiluteSedimentFallsAtStokesSpeed) {
  constexpr SubstanceSettings kSand{.density = 2650, .diffusivity = 0, .grain = 2e-4};
  constexpr double kStokes = 1650 * 9.81 * 2e-4 * 2e-4 / (18 * 1e-3);
  Session session(pool_with(kSand, 1e-3, {0.2, 0.4, 0.2}, {0, 0.26, 0}, {0.2, 0.34, 0.2}),
                  backend());
  session.run_until(0.5);
  const double start = height_of_substance(session);
  session.run_until(2.5);
  const double speed = (start - height_of_substance(session)) / 2;
  fmt::print("speed over Stokes's: {:.3f}\n", speed / kStokes);
  EXPECT_NEAR(speed, kStokes, 0.1 * kStokes);
  // A pebble's wake is turbulent: Newton's drag gives 0.49 m/s.
  EXPECT_NEAR(settling_speed({.density = 2650, .grain = 0.005}, {}, 9.81), 0.495, 0.005);
}

TEST_P(Mixtures, SedimentPacksIntoABedAndIsStirredUpAgain) {
  constexpr SubstanceSettings kSand{.density = 2650, .diffusivity = 0, .grain = 3e-4};
  Session session(pool_with(kSand, 0.15, {0.3, 0.16, 0.1}, {0, 0, 0}, {0.3, 0.16, 0.1}), backend());
  session.run_until(3.5);
  float most = 0;
  for (const Parcel& parcel : parcels_of(session)) most = std::max(most, parcel.fractions[0]);
  EXPECT_LE(most, 0.60001);
  EXPECT_GT(most, 0.57);
  EXPECT_NEAR(height_of_substance(session), 0.16 * 0.15 / 0.6 / 2, 0.005);
  session.submit(
      {0, AddSource{ForceField{FieldKind::vortex, {0.15, 0.08, 0}, {0, 0, 1}, 0.12, 1.5, 20}}});
  session.run_until(4.3);
  EXPECT_GT(height_of_substance(session), 0.05);
}

}  // namespace
}  // namespace spindrift::test
