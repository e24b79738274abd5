// Reading and writing files so that nothing is lost.
#pragma once

#include <cstdio>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace spindrift {

using Path = std::filesystem::path;

// What errno says, in words.
std::string system_error_text();

// Spindrift's own folder under the one that an XDG variable names, or else under that variable's
// usual place in the home folder. Empty if there is neither.
Path xdg_folder(const char* variable, const char* under_home);

// Its extension, in lower case.
std::string ending_of(const Path& path);

// A name with {} in it stands for a sequence, whose numbers go there.
bool is_sequence(const Path& pattern);
Path numbered(const Path& pattern, int frame);

// Throws InputError if it cannot be read or is larger than `most_bytes`.
std::string read_file(const Path& path, std::size_t most_bytes);

// Throws InputError if a file could not be written there. Changes nothing.
void check_writable(const Path& path);

// Absolute, and through every link.
Path true_path(const Path& path);

// As check_writable() for each that is not empty, and that none is an input or is named twice.
void check_distinct(std::span<const Path> inputs, std::span<const Path> outputs);

// Creates an empty file called `stem` + `extension`, or with a number added if that is taken.
Path claim_unused_path(const Path& stem, std::string_view extension);

// The same, for a folder.
Path claim_unused_folder(const Path& stem);

// A file that appears whole or not at all. Until commit(), an old file of that name is untouched.
class AtomicFile {
 public:
  explicit AtomicFile(const Path& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  // Where the bytes go meanwhile, for another program to write instead.
  const Path& temporary_path() const { return temporary_; }
  void commit();

 private:
  [[noreturn]] void fail() const;

  Path path_;
  Path temporary_;  // empty for a device or a pipe, which is written directly
  std::FILE* file_ = nullptr;
};

// A file that is of use while it grows, as a take or a video is. If an old one has its name, it
// grows beside that as NAME-unfinished, and takes its place only at commit().
class GrowingFile {
 public:
  explicit GrowingFile(const Path& name);
  GrowingFile(const GrowingFile&) = delete;
  GrowingFile& operator=(const GrowingFile&) = delete;
  ~GrowingFile();

  const Path& path() const { return path_; }
  void commit();

 private:
  Path name_, path_;
};

void write_file(const Path& path, std::string_view bytes);

}  // namespace spindrift
