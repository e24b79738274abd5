// Fitting a machine, which here is a formula.
#include "render/governor.hpp"
#include "session/calibration.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

// A step costs a fixed time, as a GPU's launches do, and a time for each particle.
auto machine(double per_step, double per_particle) {
  return [=](const Scene& scene) {
    return (per_step + per_particle * particles_in(scene)) / (0.1 * scene.spacing);
  };
}

TEST(Calibration, ChosenSpacingTakesItsShareOfRealTimeOnSlowAndFastMachines) {
  for (const auto& load_of : {machine(0, 2e-7), machine(1e-5, 1e-8), machine(2e-4, 5e-10)}) {
    for (const double speed : {1.0, 0.25}) {
      Scene scene = dam_break(0.1);
      scene.playback.speed = speed;
      scene.spacing = fit_spacing(scene, 0.8, 1e8, load_of);
      EXPECT_NEAR(load_of(scene) * speed, 0.75, 0.15) << scene.spacing;
    }
  }
}

TEST(Calibration, KeepsEnoughParticlesAndNoMoreThanFit) {
  Scene scene = dam_break(0.1);
  scene.spacing = fit_spacing(scene, 0.8, 1e6, machine(1, 1));
  EXPECT_NEAR(particles_in(scene), 4000, 700);
  scene.spacing = fit_spacing(scene, 0.8, 1e6, machine(0, 1e-15));
  EXPECT_NEAR(particles_in(scene), 0.95e6, 0.05e6);
}

// Where the governor settles, for a picture that costs `fixed` seconds and `water` more in full.
double settled(Governor& governor, double fixed, double water, double frame_rate = 60) {
  const auto frame = [&] {
    governor.observe(fixed + water * square(governor.resolution()), frame_rate, 0.3);
  };
  for (int i = 0; i < 200; ++i) frame();
  const double resolution = governor.resolution();
  for (int i = 0; i < 50; ++i) {
    frame();
    EXPECT_EQ(governor.resolution(), resolution) << "it hunts";
  }
  return resolution;
}

TEST(Governor, HoldsTheFrameRateAndGivesThePixelsBack) {
  Governor governor;
  for (const double water : {0.02, 0.08, 0.03}) {
    const double seconds = 0.003 + water * square(settled(governor, 0.003, water));
    EXPECT_LT(seconds, 1.0 / 60);
    EXPECT_GT(seconds, 0.5 / 60);
  }
  EXPECT_NEAR(settled(governor, 0.003, 10), 0.33, 0.03);
  EXPECT_EQ(settled(governor, 0.003, 10, 0), 1);
  EXPECT_EQ(settled(governor, 0.003, 0.004), 1);
}

}  // namespace
}  // namespace spindrift::test
