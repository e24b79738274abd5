// What a step asks of a GPU, counted by the checked back end, which takes the same path.
#include "support/support.hpp"

namespace spindrift::test {
namespace {

TEST(Traffic, SteadyStepAllocatesNothingAndWaitsOnce) {
  const std::pair<SolverMethod, std::uint64_t> launches[] = {
      {SolverMethod::dfsph, 37}, {SolverMethod::pcisph, 35}, {SolverMethod::wcsph, 36}};
  for (const auto& [method, expected] : launches) {
    const auto backend = make_checked_backend();
    Scene scene = dam_break(0.1);
    scene.solver.method = method;
    Session session(scene, *backend);
    for (int step = 0; step < 3; ++step) session.step();
    for (int step = 0; step < 25; ++step) {  // up to the next checkpoint, which copies
      const Traffic before = backend->traffic();
      session.step();
      const Traffic& after = backend->traffic();
      ASSERT_EQ(after.allocations, before.allocations);
      ASSERT_EQ(after.copies, before.copies);
      ASSERT_EQ(after.read_backs, before.read_backs + 1);
      ASSERT_EQ(after.launches - before.launches, expected);
    }
  }
}

TEST(Traffic, MovingSolidsAndStiffViscosityAddOneUploadAndNoWait) {
  const auto backend = make_checked_backend();
  Scene scene = dam_break(0.1);
  scene.obstacles[0].spin = {0, 90, 0};
  scene.fluids[0].physics = {.viscosity = 10, .surface_tension = 1};
  Session session(scene, *backend);
  for (int step = 0; step < 3; ++step) session.step();
  const Traffic before = backend->traffic();
  for (int step = 0; step < 10; ++step) session.step();
  EXPECT_EQ(backend->traffic().allocations, before.allocations);
  EXPECT_EQ(backend->traffic().copies, before.copies + 10);
  EXPECT_EQ(backend->traffic().read_backs, before.read_backs + 10);
}

}  // namespace
}  // namespace spindrift::test
