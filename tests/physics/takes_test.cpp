// A take must give the same bits however it is reached: replayed, rewound or from a checkpoint.

#include "session/recorder.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

Scene with_every_feature() {
  Scene scene = tank(0.04, {0.8, 0.5, 0.24}, {0.4, 0.24, 0.24});
  scene.obstacles = {box({0.6, 0.1, 0.12}, glm::dvec3(0.1)),
                     box({0.2, 0.29, 0.12}, glm::dvec3(0.1)),
                     box({0.72, 0.051, 0.12}, glm::dvec3(0.1))};
  scene.obstacles[1].density = 400;
  scene.obstacles[2].density = 1500;
  scene.substances.emplace_back();
  scene.rts.enabled = scene.spray.enabled = scene.flood_map.enabled = scene.two_scale.enabled =
      true;
  scene.region.box = {{0.45, -1, -1}, {0.6, 1, 1}};
  return scene;
}

void run_to(Recorder& performance, double time) {
  while (performance.time() < time) performance.step();
}

// Returns the hash at its end.
std::uint64_t perform(Recorder& performance, int steps) {
  for (int i = 0; i < steps; ++i) {
    const double angle = 0.05 * i;
    if (i % 3 == 0) performance.act(MoveHand{glm::dvec3(0.2 + 0.1 * std::sin(angle), 0.1, 0.12)});
    if (i == 20) performance.act(HoldDye{Drain{{0.1, 0.1, 0.1}, 0.08}});
    if (i == 50) performance.act(HoldHose{Nozzle{{0.1, 0.4, 0.1}, {0, -1, 0}, 0.04, 1}});
    if (i == 60) performance.act(ChangeObstacle{0, box({0.5, 0.2, 0.12}, glm::dvec3(0.1)), 0.1});
    if (i == 70) performance.act(SetParameter{"fluids[0].viscosity", 1e-4});
    performance.step();
  }
  return performance.session().simulation().hash();
}

class Takes : public OnBackend {
 protected:
  Scene scene = with_every_feature();
  Scratch folder;
  Path file = folder / "a.take";
};
SPINDRIFT_TEST_ON_FAST_BACKENDS(Takes);

TEST_P(Takes, RewindReplayAndCheckpointAllGiveTheSameBits) {
  Recorder live(Take::of(scene), scene, backend(),
                {.file = file, .writes_checkpoints = true, .rewind_bytes = 64 << 20});
  const std::uint64_t hash = perform(live, 530);
  const double end = live.time();
  const auto spray = live.session().simulation().spray().particles().size();
  for (const double share : {0.9, 0.75}) {
    live.prepare_for(share * end);
    EXPECT_GT(live.time(), 0.5 * end);
    EXPECT_LT(live.time(), share * end);
    run_to(live, end);
    EXPECT_EQ(live.session().simulation().hash(), hash);
    EXPECT_EQ(live.session().simulation().spray().particles().size(), spray);
  }
  ASSERT_TRUE(live.close());

  const Take take = Take::read(file);
  EXPECT_TRUE(take.is_whole);
  Recorder again(take, take.scene(), backend(), {.reads_checkpoints = true});
  run_to(again, 0.5 * end);
  again.prepare_for(end);
  EXPECT_GT(again.time(), 0.8 * end);
  run_to(again, end);
  EXPECT_EQ(again.session().simulation().hash(), hash);
  EXPECT_FALSE(again.has_departed());
}

TEST_P(Takes, ActingInThePastLeavesTheFutureAsABranch) {
  scene.two_scale.enabled = false;
  Recorder live(Take::of(scene), scene, backend(), {.file = file, .rewind_bytes = 1 << 20});
  const std::uint64_t first_hash = perform(live, 200);
  EXPECT_LE(live.rewind_bytes(), 1U << 20U);
  const double first_end = live.time();
  live.prepare_for(0.2 * first_end);
  run_to(live, 0.2 * first_end);
  live.act(SetParameter{"playback.speed", 0.25});
  EXPECT_EQ(live.take().end, first_end);
  live.act(RemoveObstacle{0});
  run_to(live, 0.6 * first_end);
  live.close();

  const Take take = Take::read(file);
  EXPECT_EQ(take.end, live.time());
  Recorder again(take, take.scene(), backend());
  run_to(again, take.end);
  EXPECT_EQ(again.session().simulation().hash(), live.session().simulation().hash());
  EXPECT_EQ(again.session().scene().fluids[0].physics.viscosity, scene.fluids[0].physics.viscosity);

  ASSERT_EQ(take.branches().size(), 1U);
  EXPECT_NEAR(again.return_to(take.branches()[0].number), 0.2 * first_end, 0.02 * first_end);
  EXPECT_EQ(again.take().end, first_end);
  run_to(again, first_end);
  EXPECT_EQ(again.session().simulation().hash(), first_hash);
  EXPECT_EQ(again.take().branches().size(), 1U);
}

TEST_P(Takes, CheckpointThatIsDamagedOrWrongIsPassedOver) {
  scene = tank(0.05, {0.4, 0.3, 0.2}, glm::dvec3(0.2));
  Recorder live(Take::of(scene), scene, backend(), {.file = file, .writes_checkpoints = true});
  for (int step = 0; step < 520; ++step) live.step();
  ASSERT_TRUE(live.close());
  const auto [time, place] = *Take::read(file).checkpoints.begin();
  const std::string whole = contents(file);
  const auto expect_the_same_water = [&] {
    const Take take = Take::read(file);
    Recorder again(take, take.scene(), backend(), {.reads_checkpoints = true});
    again.prepare_for(take.end);
    EXPECT_EQ(again.time(), 0);
    run_to(again, take.end);
    EXPECT_EQ(again.session().simulation().hash(), live.session().simulation().hash());
  };
  write_file(file, std::string(whole).replace(place + 500, 4, "oops"));
  expect_the_same_water();

  const std::string other = Session(scene, backend()).checkpoint();
  for (const auto& [suit, bytes] : {std::pair<std::string, std::string>{"another build", "junk"},
                                    {suit_of(backend()), other},
                                    {suit_of(backend()), other.substr(0, other.size() / 2)}}) {
    TakeWriter writer(file, live.take(), suit);
    writer.add_checkpoint(live.take(), time, bytes);
    writer.close(live.take());
    expect_the_same_water();
  }
}

TEST_P(Takes, EachHalfOfAComparisonIsTheRunThatItWouldBeAlone) {
  scene.two_scale.enabled = false;
  Recorder both(Take::of(scene, {}, {"topology.enabled=false"}), scene, backend());
  Recorder left(Take::of(scene), scene, backend());
  EXPECT_EQ(perform(both, 80), perform(left, 80));
  const Take other = left.take().with(std::array<std::string, 1>{"topology.enabled=false"});
  ASSERT_EQ(both.sides(), 2U);
  EXPECT_FALSE(both.session(1).scene().topology.enabled);
  EXPECT_EQ(both.session(1).scene().fluids[0].physics.viscosity, 1e-4);
  Recorder right(other, other.scene(), backend());
  run_to(right, both.session(1).time());
  EXPECT_EQ(right.session().simulation().hash(), both.session(1).simulation().hash());
}

}  // namespace
}  // namespace spindrift::test
