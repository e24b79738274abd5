// The container of a take: a signature, and then records with checksums, which are appended whole.
// docs/takes.md has the layout.
#pragma once

#include <fstream>
#include <optional>

#include "io/files.hpp"

namespace spindrift {

struct Record {
  char kind;
  std::string bytes;
};

class RecordWriter {
 public:
  // Both throw if the file cannot be written. A record is with the system when add() returns.
  explicit RecordWriter(const Path& path);
  void add(char kind, std::string_view bytes, bool compresses = true);
  // Until then, an older file of that name is untouched.
  void commit() { place_.commit(); }

 private:
  void write(std::string_view bytes);

  GrowingFile place_;
  std::ofstream file_;
};

class RecordReader {
 public:
  static constexpr std::size_t kMostBytes = std::size_t{1} << 30U;  // in a record

  // These throw InputError for a file that is damaged or newer.
  explicit RecordReader(const Path& path, std::size_t place = 0);
  // Nothing at the end, or where the file is cut. A damaged checkpoint comes with no bytes.
  std::optional<Record> next();

  std::size_t place() const { return place_; }
  bool is_cut() const { return place_ < size_; }  // once next() has given nothing
  [[noreturn]] void refuse(std::string_view why) const;

 private:
  std::string read(std::size_t count);

  Path path_;
  std::ifstream file_;
  std::size_t size_ = 0, place_ = 0;
};

}  // namespace spindrift
