// The dam break at its full resolution of 81,000 particles.
#include "support/support.hpp"

namespace spindrift::test {
namespace {

using DamBreak = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(DamBreak);

TEST_P(DamBreak, KeepsItsDensityAndItsParticles) {
  check_dam_break(backend(), 0.02, false);
}

TEST_P(DamBreak, SurvivesAWhippedBox) {
  check_dam_break(backend(), 0.02, true);
}

}  // namespace
}  // namespace spindrift::test
