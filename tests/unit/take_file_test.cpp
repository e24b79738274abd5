// Takes as files, whole and otherwise; and undo.
#include "scene/scene_writer.hpp"
#include "session/take.hpp"
#include "session/undo.hpp"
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
      take.add(event);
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
    changed[at] ^= 2;
    put(changed);
    ASSERT_THAT(refusal(), HasSubstr(at == 16 ? "version 3" : "a.take: ")) << at;
  }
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
  EXPECT_EQ(Take::read(file).files.size(), 1U);
  EXPECT_THAT(folder.names(), testing::ElementsAre("a.take"));
}

TEST(Undo, EveryEditIsTakenBackAndMadeAgain) {
  Scene scene = tank(0.05, {0.4, 0.3, 0.2}, {0.2, 0.2, 0.2});
  const std::vector<Action> edits{AddObstacle{box(glm::dvec3(0.1), glm::dvec3(0.1))},
                                  AddObstacle{box(glm::dvec3(0.2), glm::dvec3(0.05))},
                                  SetParameter{"obstacles[1].friction", 0.3},
                                  RemoveObstacle{0},
                                  ChangeObstacle{0, box(glm::dvec3(0.15), glm::dvec3(0.05))},
                                  AddProbe{{"H", ProbeKind::height, glm::dvec3(0.1)}},
                                  RemoveProbe{0},
                                  AddSource{Drain{glm::dvec3(0.1), 0.05}},
                                  RemoveSource{{SourceList::drains, 0}},
                                  PlaceRegionBox{1, {glm::dvec3(0), glm::dvec3(0.1)}}};
  UndoStack stack;
  std::vector<std::string> states{scene_to_json(scene)};
  for (const Action& action : edits) {
    stack.add(action, scene);
    stack.end_gesture();
    edit(scene, action);
    states.push_back(scene_to_json(scene));
  }
  for (std::size_t k = edits.size(); k-- > 0;) {
    for (const Action& action : stack.undo()) edit(scene, action);
    EXPECT_EQ(scene_to_json(scene), states[k]) << k;
  }
  for (std::size_t k = 1; k <= edits.size(); ++k) {
    for (const Action& action : stack.redo()) edit(scene, action);
    EXPECT_EQ(scene_to_json(scene), states[k]) << k;
  }
}

}  // namespace
}  // namespace spindrift::test
