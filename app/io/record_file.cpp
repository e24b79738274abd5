#include "io/record_file.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <utility>

#include "io/carried_files.hpp"
#include "io/scanning.hpp"

namespace spindrift {
namespace {

constexpr std::string_view kTakeSignature = "SPINDRIFT TAKE\r\n";
constexpr std::size_t kTakeVersion = 2;
constexpr std::size_t kRecordHead = 17;  // its kind, two sizes and two checksums

std::string four_bytes(std::size_t number) {
  std::string bytes;
  for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(number >> shift);
  return bytes;
}

}  // namespace

RecordWriter::RecordWriter(const Path& path)
    : place_(path), file_(place_.path(), std::ios::binary) {
  write(std::string(kTakeSignature) + four_bytes(kTakeVersion));
}

void RecordWriter::write(std::string_view bytes) {
  if (!file_.write(bytes.data(), std::ssize(bytes)).flush())
    throw std::runtime_error(
        fmt::format("{}: cannot be written: {}", place_.path().string(), system_error_text()));
}

void RecordWriter::add(char kind, std::string_view bytes, bool compresses) {
  if (bytes.size() > RecordReader::kMostBytes)
    throw std::runtime_error(place_.path().string() + ": a record would be over 1 GiB");
  std::string packed(compresses ? bytes.size() : 0, '\0');
  uLongf size = packed.size();
  const bool has_shrunk =
      compresses &&
      compress2(reinterpret_cast<Bytef*>(packed.data()), &size,
                reinterpret_cast<const Bytef*>(bytes.data()), bytes.size(), Z_BEST_SPEED) == Z_OK &&
      size < bytes.size();
  const std::string_view stored = has_shrunk ? std::string_view(packed).substr(0, size) : bytes;
  const std::string head =
      kind + four_bytes(stored.size()) + four_bytes(bytes.size()) + four_bytes(checksum_of(stored));
  write(head + four_bytes(checksum_of(head)));
  write(stored);
}

RecordReader::RecordReader(const Path& path, std::size_t place) : path_(path) {
  std::error_code error;
  size_ = file_size(path, error);
  if (!error) file_.open(path, std::ios::binary);
  if (!file_.is_open())
    refuse("cannot be read: " + (error ? error.message() : system_error_text()));
  const std::string start = read(std::min(size_, kTakeSignature.size() + 4));
  if (!start.starts_with(kTakeSignature) || start.size() < kTakeSignature.size() + 4)
    refuse("is not a take");
  const std::size_t version = whole_number_at(start, kTakeSignature.size());
  if (version > kTakeVersion)
    refuse(fmt::format("is version {}, from a newer Spindrift; this one reads up to version {}",
                       version, kTakeVersion));
  if (version == 0) refuse("is damaged: its version is 0");
  place_ = std::max(place, start.size());
  file_.seekg(static_cast<std::streamoff>(place_));
}

void RecordReader::refuse(std::string_view why) const {
  throw InputError(fmt::format("{}: {}", path_.string(), why));
}

std::string RecordReader::read(std::size_t count) {
  std::string bytes(count, '\0');
  if (!file_.read(bytes.data(), std::ssize(bytes)))
    refuse("cannot be read: " + system_error_text());
  return bytes;
}

std::optional<Record> RecordReader::next() {
  if (place_ + kRecordHead > size_) return std::nullopt;
  const auto check = [&](bool holds) {
    if (!holds) refuse(fmt::format("is damaged, in the record at byte {}", place_));
  };
  const std::string head = read(kRecordHead);
  check(checksum_of(head.substr(0, 13)) == whole_number_at(head, 13));
  const std::size_t stored = whole_number_at(head, 1);
  const std::size_t whole = whole_number_at(head, 5);
  if (whole > kMostBytes)
    refuse(fmt::format("has a record of {} bytes, but the limit is 1 GiB", whole));
  check(stored <= whole && whole <= kMostShrinking * stored);
  if (place_ + kRecordHead + stored > size_) return std::nullopt;
  Record record{head[0], read(stored)};
  if (checksum_of(record.bytes) != whole_number_at(head, 9)) {
    check(record.kind == 'C');
    record.bytes.clear();
  } else if (stored < whole) {
    const std::string packed = std::exchange(record.bytes, std::string(whole, '\0'));
    uLongf size = whole;
    check(uncompress(reinterpret_cast<Bytef*>(record.bytes.data()), &size,
                     reinterpret_cast<const Bytef*>(packed.data()), stored) == Z_OK &&
          size == whole);
  }
  place_ += kRecordHead + stored;
  return record;
}

}  // namespace spindrift
