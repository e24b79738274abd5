// Whatever is done in the window, and however it ends, all that was made can be got back.
#include <fmt/core.h>

#include <cstdlib>
#include <random>

#include "render/headless_context.hpp"
#include "support/support.hpp"
#include "ui/sandbox.hpp"
#include "ui/window.hpp"

namespace spindrift::test {
namespace {

class Work : public testing::TestWithParam<unsigned> {
 protected:
  void SetUp() override { launch(); }

  static Scene puddle() { return tank(0.1, {0.4, 0.3, 0.2}, glm::dvec3(0.2)); }

  void launch() {
    window.reset();
    setenv("XDG_STATE_HOME", state.c_str(), 1);  // NOLINT(*-mt-unsafe): no other thread reads it
    window.emplace(Opening{puddle()}, *backend,
                   SandboxOptions{{.paused = true}, {}, [](std::string_view) {}}, preferences);
    settle();
  }

  // The next start finds the files as they are at this moment.
  void kill() {
    const Path before = std::exchange(state, state.string() + '+');
    using enum std::filesystem::copy_options;
    copy(before, state, recursive | copy_symlinks);
    window.reset();
    remove_all(before);
    create_directory_symlink(state, before);  // for the links into it
    launch();
  }

  // Until the simulation's thread has done all that it was given.
  void settle() {
    for (int turn = 0; turn < 2 || window->news().is_seeking || window->opener.is_loading();
         ++turn) {
      window->playback.thread.save_take(home / "turn.take", false).get();
      window->update(1.5, {160, 90});
    }
  }

  // The opening scenes and the commands of every branch of every take.
  std::string all_that_is_kept() const {
    std::string all;
    for (const TakeShelf::Entry& entry : window->playback.shelf.list()) {
      Take take = Take::read(entry.path);
      all += take.scene_text;
      const auto add_commands = [&] {
        for (const auto& [time, text] : take.commands) all += text;
      };
      add_commands();
      for (const Branch& branch : take.branches()) {
        for (const TakeEvent& event : take.return_to(branch.number)) take.append(event);
        add_commands();
      }
    }
    return all;
  }

  void do_something(std::mt19937& random, double mark) {
    const std::vector<Branch> branches = window->news().branches;
    switch (random() % 12) {
      case 0:
        window->restart_with([&](Scene& scene) { scene.blocks[0].velocity.x = mark; });
        break;
      case 1:
      case 2:
        window->act(SetParameter{"fluids[0].viscosity", mark});
        break;
      case 3:
        window->act(MoveHand{glm::dvec3(mark)});
        break;
      case 4:
        window->act(SetParameter{"render.exposure", mark});
        break;
      case 5:
        return window->seek(0.5 * window->news().end);
      case 6:
        return branches.empty() ? window->seek(0) : window->return_to(branches.front().number);
      case 7:
        return random() % 2 == 0 ? window->open({puddle()}, {}) : window->reset();
      case 8:
        return random() % 2 == 0 ? window->undo() : window->redo();
      case 9:
        return random() % 2 == 0 ? launch() : kill();
      default:
        return window->playback.step_once();
    }
    made.push_back(fmt::format("{}", mark));
    window->document.end_gesture();
  }

  HeadlessContext context;
  Scratch home;
  Path state = home / "state";
  std::unique_ptr<Backend> backend = make_cpu_backend(1);
  Preferences preferences;
  std::optional<spindrift::Sandbox> window;
  std::vector<std::string> made;
};

TEST_P(Work, EveryEditAndGestureCanBeGotBack) {
  std::mt19937 random(GetParam());
  for (int turn = 0; turn < 150; ++turn) {
    do_something(random, (1000 * turn + 777) / 1e8 + 0.125);
    settle();
  }
  kill();
  const std::string kept = all_that_is_kept();
  ASSERT_GT(made.size(), 30U);
  for (const std::string& mark : made) EXPECT_NE(kept.find(mark), std::string::npos) << mark;
}
INSTANTIATE_TEST_SUITE_P(Seed, Work, testing::Range(0U, 4U));

using Drafts = Work;

TEST_F(Drafts, ComeBackByUndoAndAtTheNextStartUntilTheyAreSaved) {
  const auto viscosity = [&] { return window->scene().fluids[0].physics.viscosity; };
  window->act(SetParameter{"fluids[0].viscosity", 0.5});
  window->reset();
  window->open({puddle()}, {});
  EXPECT_NE(viscosity(), 0.5);
  window->undo();
  EXPECT_EQ(viscosity(), 0.5);
  window->redo();
  EXPECT_NE(viscosity(), 0.5);

  launch();
  ASSERT_TRUE(window->opener.open_scene_of(window->playback.shelf.unsaved()));
  window->playback.shelf.forget_unsaved();
  settle();
  EXPECT_EQ(viscosity(), 0.5);
  ASSERT_TRUE(window->save(home / "kept.json"));
  launch();
  EXPECT_EQ(window->playback.shelf.unsaved(), "");
}

TEST_F(Drafts, ShelfKeepsEveryTakeWithAGestureAndNoOther) {
  for (int take = 0; take < 60; ++take) {
    if (take < 22) window->act(MoveHand{glm::dvec3(0.1)});
    if (take == 22) window->camera.yaw += 10;
    window->playback.step_once();
    settle();
    window->reset();
    settle();
  }
  const Path folder = window->playback.shelf.folder();
  window.reset();
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 23);
}

TEST(Screens, FullScreenTakesTheMonitorThatShowsMostOfTheWindow) {
  const std::array<ScreenArea, 2> monitors{{{{0, 0}, {1920, 1080}}, {{1920, 0}, {1280, 800}}}};
  EXPECT_EQ(monitor_showing({{1700, 100}, {900, 500}}, monitors), 1U);
  EXPECT_EQ(monitor_showing({{1300, 100}, {900, 500}}, monitors), 0U);
  EXPECT_EQ(most_of_the_screen({3840, 2160}, 2), most_of_the_screen({1920, 1080}, 1));
}

}  // namespace
}  // namespace spindrift::test
