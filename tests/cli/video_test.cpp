#include "io/video.hpp"

#include <csignal>
#include <sstream>

#include "io/json_document.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

// Starts the program in `folder`, after `before`, on a small film.
std::vector<std::string> film(const Scratch& folder, const std::string& name,
                              const std::string& seconds,
                              const std::vector<std::string>& before = {}) {
  std::vector<std::string> words{"env", "-C", folder.path()};
  words.insert(words.end(), before.begin(), before.end());
  words.insert(words.end(),
               {SPINDRIFT_PROGRAM, "run", "dam_break", "--set", "spacing=0.1", "--size", "161x91",
                "--fps", "20", "--seconds", seconds, "--video=" + name, "--report", "r.json"});
  return words;
}

int frames_in(const Path& path) {
  int frames = 0;
  std::istringstream(probe_video(path)["nb_read_frames"]) >> frames;
  return frames;
}

bool is_in_fragments(const Path& path) {
  return contents(path).find("moof") != std::string::npos;
}

TEST(Video, OddSizeAndAwkwardNameGiveAnOrdinaryMp4InSimulationTime) {
  const Scratch folder;
  const std::string name = "-y http:é $(x) %d.mp4";
  const Outcome run = execute(film(folder, name, "0.5"));
  ASSERT_EQ(run.status, 0) << run.errors;
  auto video = probe_video(folder / name);
  EXPECT_EQ(video["width"] + 'x' + video["height"], "162x92");
  EXPECT_EQ(video["nb_read_frames"], "10");
  EXPECT_EQ(video["r_frame_rate"], "20/1");
  EXPECT_FALSE(is_in_fragments(folder / name));
  EXPECT_THAT(folder.names(), testing::ElementsAre(name, "r.json"));
}

TEST(Video, ColoursAreConvertedToBt709AndTagged) {
  const Scratch folder;
  Image image{{32, 32}, {}};
  for (std::size_t i = 0; i < image.size.pixels(); ++i)
    image.rgb.insert(image.rgb.end(), {40, 200, 90});
  VideoWriter writer(folder / "v.mp4", image.size, 30);
  writer.add(image);
  writer.finish();

  auto video = probe_video(folder / "v.mp4");
  EXPECT_EQ(video["pix_fmt"], "yuv420p");
  for (const char* tag : {"color_space", "color_primaries", "color_transfer"})
    EXPECT_EQ(video[tag], "bt709");
  const std::string planes =
      execute({"ffmpeg", "-i", folder / "v.mp4", "-f", "rawvideo", "-"}).output;
  ASSERT_EQ(planes.size(), 32U * 32 * 3 / 2);
  const double luma = 0.2126 * 40 + 0.7152 * 200 + 0.0722 * 90;  // BT.601's would be 16 lower
  EXPECT_NEAR(planes[0] & 0xFF, 16 + luma * 219 / 255, 2);
  EXPECT_NEAR(planes.back() & 0xFF, 128 + (40 - luma) / 1.5748 * 224 / 255, 2);
}

class Interrupted : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_TRUE(wait_until([&] { return frames_in(folder / "v.mp4") >= 10; }));
  }
  void TearDown() override { program.send_signal(SIGKILL); }

  // It finds ffmpeg as the program's only child.
  void kill_ffmpeg() const {
    const std::string id = std::to_string(program.id());
    ASSERT_EQ(execute({"pkill", "-KILL", "-P", id, "-x", "ffmpeg"}).status, 0);
  }

  Scratch folder;
  Process program{film(folder, "v.mp4", "1000")};
};

TEST_F(Interrupted, CtrlCFinishesTheFiles) {
  kill(-program.id(), SIGINT);  // a terminal signals the whole group
  EXPECT_EQ(program.wait(), 1);
  const Json report = Json::parse(contents(folder / "r.json"));
  EXPECT_EQ(report["finished"], false);
  EXPECT_NEAR(frames_in(folder / "v.mp4"), 20 * report["simulated_seconds"].get<double>(), 1);
  EXPECT_FALSE(is_in_fragments(folder / "v.mp4"));
}

TEST_F(Interrupted, CrashOfBothProgramsLeavesAVideoThatPlays) {
  program.send_signal(SIGSTOP);
  kill_ffmpeg();
  program.send_signal(SIGKILL);
  program.wait();
  EXPECT_GE(frames_in(folder / "v.mp4"), 10);
}

TEST_F(Interrupted, DeathOfFfmpegIsReportedAndTheRunGoesOn) {
  kill_ffmpeg();
  ASSERT_TRUE(
      wait_until([&] { return program.errors().find("ffmpeg stopped") != std::string::npos; }));
  program.send_signal(SIGINT);
  EXPECT_EQ(program.wait(), 1);
  EXPECT_THAT(program.errors(), HasSubstr("Wrote r.json"));
  EXPECT_GE(frames_in(folder / "v.mp4"), 10);
}

TEST(Video, FullDiskIsReportedAndKeepsTheFramesSoFar) {
  const Scratch folder;
  const Outcome run = execute(
      film(folder, "v.mp4", "6", {"MESA_SHADER_CACHE_DISABLE=true", "prlimit", "--fsize=20000"}));
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.errors, HasSubstr("File too large"));
  EXPECT_EQ(Json::parse(contents(folder / "r.json"))["simulated_seconds"], 6);
  EXPECT_GE(frames_in(folder / "v.mp4"), 5);
}

TEST(Video, MissingFfmpegIsFoundBeforeTheRunAndSparesTheOldFile) {
  const Scratch folder;
  write_file(folder / "v.mp4", "old");
  const Outcome run = execute(film(folder, "v.mp4", "1000", {"PATH=" + folder.path().string()}));
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.errors, HasSubstr("install ffmpeg"));
  EXPECT_EQ(contents(folder / "v.mp4"), "old");
}

}  // namespace
}  // namespace spindrift::test
