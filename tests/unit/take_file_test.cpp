// Takes as files, whole and otherwise; and undo.
#include <random>

#include "scene/scene_writer.hpp"
#include "session/take.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

class TakeFile : public testing::Test {
 protected:
  TakeFile() { scene.obstacles = {box({0.2, 0.1, 0.1}, glm::dvec3(0.1))}; }

  // One record of events for each of its three seconds.
  std::string three_seconds() {
    Take take = Take::of(scene);
    TakeWriter writer(file, take, "");
    header = contents(file).size();
    for (const double time : {1, 2, 3}) {
      Json event{{"t", time}};
      event.update(to_json(MoveHand{glm::dvec3(time)}, scene));
      take.append(TakeEvent::from(event));
      writer.add(event);
      writer.flush(take);
      ends.push_back(contents(file).size());
    }
    writer.close(take);
    return contents(file);
  }

  void put(const std::string& bytes) const { std::ofstream(file, std::ios::binary) << bytes; }
  std::string refusal() const {
    return message_of<InputError>([&] { Take::read(file); });
  }

  Scene scene = tank(0.05, {0.4, 0.3, 0.2}, {0.2, 0.2, 0.2});
  Scratch folder;
  Path file = folder / "a.take";
  std::size_t header = 0;
  std::vector<std::size_t> ends;
};

TEST_F(TakeFile, CutAtAnyByteItHoldsTheRecordsBeforeTheCut) {
  const std::string whole = three_seconds();
  for (std::size_t size = 0; size < header; size += 7) {
    put(whole.substr(0, size));
    EXPECT_THAT(refusal(), HasSubstr("a.take: ")) << size;
  }
  for (std::size_t size = header; size <= whole.size(); ++size) {
    put(whole.substr(0, size));
    const Take take = Take::read(file);
    const auto records = std::upper_bound(ends.begin(), ends.end(), size) - ends.begin();
    ASSERT_EQ(std::ssize(take.commands), records) << size;
    ASSERT_EQ(take.end, static_cast<double>(records));
    ASSERT_EQ(take.is_whole, size == whole.size());
  }
}

TEST_F(TakeFile, AnyChangedByteIsRefusedByName) {
  const std::string whole = three_seconds();
  for (std::size_t at = 0; at < whole.size(); at += at < 60 || at >= header ? 1 : 11) {
    std::string changed = whole;
    changed[at] ^= 1;
    put(changed);
    ASSERT_THAT(refusal(), HasSubstr(at == 16 ? "version 3" : "a.take: ")) << at;
  }
}

// Against whole copies of each line.
TEST_F(TakeFile, EveryBranchComesBackAsItWasLeftFromMemoryAndFromTheFile) {
  std::mt19937 random(3);
  Take take = Take::of(scene);
  std::vector<TakeLine> left;
  for (int turn = 0; turn < 300; ++turn) {
    const std::vector<Branch> branches = take.branches();
    if (const auto choice = random() % 8; choice == 0) {
      left.push_back(take);
      for (const TakeEvent& event : take.rewind_to(std::floor(0.7 * take.end))) take.append(event);
    } else if (choice == 1 && !branches.empty()) {
      const std::size_t number = branches[random() % branches.size()].number;
      left.push_back(take);
      for (const TakeEvent& event : take.return_to(number)) take.append(event);
      ASSERT_EQ(take.commands, left[number].commands);
      ASSERT_EQ(take.end, left[number].end);
    } else {
      take.append({take.end + static_cast<double>(random() % 2),
                   TakeEvent::Do{to_json(MoveHand{glm::dvec3(turn)}, scene).dump()}});
    }
  }
  TakeWriter(file, take, "").close(take);
  const Take again = Take::read(file);
  EXPECT_EQ(again.commands, take.commands);
  ASSERT_EQ(again.branches().size(), take.branches().size());
  for (const Branch& branch : again.branches()) {
    Take other = again;
    for (const TakeEvent& event : other.return_to(branch.number)) other.append(event);
    EXPECT_EQ(other.commands, left[branch.number].commands);
  }
}

// A ball was added; then, after a rewind, a box instead; and then it returned to the ball.
TEST_F(TakeFile, SampleOfVersionTwoOpensWithBothFutures) {
  Take take = Take::read(SPINDRIFT_SOURCE "/tests/samples/version_2.take");
  EXPECT_TRUE(take.is_whole);
  EXPECT_EQ(take.edited(take.scene()).obstacles.back().shape, Shape::sphere);
  ASSERT_EQ(take.branches().size(), 1U);
  for (const TakeEvent& event : take.return_to(take.branches()[0].number)) take.append(event);
  const Scene other = take.edited(take.scene());
  EXPECT_EQ(other.obstacles.size(), take.scene().obstacles.size() + 1);
  EXPECT_EQ(other.obstacles.back().shape, Shape::box);
}

TEST_F(TakeFile, ItMayNameNoFileButThoseItCarries) {
  const Take take = Take::of(scene);
  TakeWriter writer(file, take, "");
  writer.add(
      {{"t", 1}, {"do", "set"}, {"key", "render.environment"}, {"value", folder / "sky.hdr"}});
  writer.close(take);
  EXPECT_THAT(refusal(), HasSubstr("does not carry"));
}

TEST_F(TakeFile, ACarriedFileIsNeverWrittenOutWhateverItsName) {
  {
    RecordWriter writer(file);
    writer.add('F', folder / "escaped" + "\ntext");
    writer.add('S', Json{{"scene", Json::parse(scene_to_json(scene))}}.dump());
  }
  EXPECT_EQ(Take::read(file).files.by_name.size(), 1U);
  EXPECT_THAT(folder.names(), testing::ElementsAre("a.take"));
}

}  // namespace
}  // namespace spindrift::test
