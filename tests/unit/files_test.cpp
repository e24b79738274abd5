#include "io/image.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

TEST(AtomicFile, OldFileIsWholeUntilTheNewOneIs) {
  const Scratch folder;
  write_file(folder / "scène 1.json", "old");
  {
    AtomicFile abandoned(folder / "scène 1.json");
    abandoned.write("ne");
  }
  EXPECT_EQ(contents(folder / "scène 1.json"), "old");
  write_file(folder / "scène 1.json", "new");
  EXPECT_EQ(contents(folder / "scène 1.json"), "new");
  EXPECT_THAT(folder.names(), testing::ElementsAre("scène 1.json"));
}

TEST(AtomicFile, KeepsLinksAndPermissions) {
  namespace fs = std::filesystem;
  const Scratch folder;
  write_file(folder / "real", "old");
  fs::permissions(folder / "real", fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("real", folder / "link");
  write_file(folder / "link", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(contents(folder / "real"), "new");
  EXPECT_EQ(fs::status(folder / "real").permissions(),
            fs::perms::owner_read | fs::perms::owner_write);
}

TEST(AtomicFile, FullDiskIsAnError) {
  EXPECT_THAT(message_of<std::runtime_error>([] { write_file("/dev/full", "x"); }),
              HasSubstr("No space"));
}

TEST(UnusedPath, NeverOverwrites) {
  const Scratch folder;
  write_file(folder / "take.mp4", "precious");
  EXPECT_EQ(claim_unused_path(folder / "take", ".mp4"), folder / "take-2.mp4");
  EXPECT_EQ(claim_unused_path(folder / "take", ".mp4"), folder / "take-3.mp4");
  EXPECT_EQ(contents(folder / "take.mp4"), "precious");
}

TEST(CheckWritable, SaysWhyAndLeavesNothing) {
  const Scratch folder;
  const auto problem = [](const Path& path) {
    return message_of<InputError>([&] { check_writable(path); });
  };
  EXPECT_EQ(problem(folder / "fine.csv"), "(no error)");
  EXPECT_THAT(problem(folder / "missing/a.csv"), HasSubstr("there is no folder"));
  EXPECT_THAT(problem(folder.path()), HasSubstr("is a folder"));
  EXPECT_THAT(problem(folder / std::string(300, 'a')), HasSubstr("too long"));
  EXPECT_THAT(problem("/proc/a.csv"), HasSubstr("cannot be written"));
  EXPECT_THAT(folder.names(), testing::IsEmpty());
}

TEST(PictureSize, HasLimits) {
  EXPECT_EQ(parse_size("1281x721"), (Size{1281, 721}));
  for (const char* text :
       {"", "x", "640", "640x", "0x0", "-640x480", "640x480x3", "99999999999x9", "8193x100"}) {
    EXPECT_THAT(message_of<InputError>([&] { parse_size(text); }), HasSubstr("16 to 8192")) << text;
  }
}

}  // namespace
}  // namespace spindrift::test
