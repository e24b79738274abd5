// The dam break at its full resolution of 81,000 particles, and the built-in scenes at theirs.
#include "scene/scene_reader.hpp"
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

using BuiltInScenes = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(BuiltInScenes);

TEST_P(BuiltInScenes, NeedNoRollback) {
  for (const std::string& name : built_in_scene_names()) {
    check_needs_no_rollback(built_in_scene(name), backend(), 5);
  }
}

}  // namespace
}  // namespace spindrift::test
