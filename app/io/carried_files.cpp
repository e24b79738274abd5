#include "io/carried_files.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <map>
#include <mutex>

namespace spindrift {
namespace {

struct CarriedFiles {
  std::mutex mutex;
  std::map<Path, SharedBytes> by_name;

  static CarriedFiles& all() {
    static CarriedFiles files;
    return files;
  }
};

}  // namespace

std::uint32_t checksum_of(std::string_view bytes) {
  return static_cast<std::uint32_t>(
      crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::string carry_file(const Path& name, const SharedBytes& bytes) {
  constexpr std::size_t kLongest = 80;
  std::string plain = name.filename();
  plain.erase(0, plain.size() - std::min(plain.size(), kLongest));
  std::replace_if(
      plain.begin(), plain.end(),
      [](unsigned char c) { return c > 127 || (std::isalnum(c) == 0 && c != '.' && c != '-'); },
      '_');
  if (plain.empty() || plain[0] == '.') plain.replace(0, 1, "_");
  std::string whole = fmt::format("/take:/{:08x}-{}/{}", checksum_of(*bytes), bytes->size(), plain);
  CarriedFiles& files = CarriedFiles::all();
  const std::scoped_lock lock(files.mutex);
  files.by_name.try_emplace(whole, bytes);
  return whole;
}

SharedBytes carried_file(const Path& name) {
  CarriedFiles& files = CarriedFiles::all();
  const std::scoped_lock lock(files.mutex);
  const auto found = files.by_name.find(name);
  return found != files.by_name.end() ? found->second : nullptr;
}

}  // namespace spindrift
