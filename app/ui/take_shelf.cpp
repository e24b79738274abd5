#include "ui/take_shelf.hpp"

#include <unistd.h>

#include <map>
#include <utility>

#include "io/input_error.hpp"

namespace spindrift {
namespace {

// The newest first.
std::multimap<std::filesystem::file_time_type, Path, std::greater<>> takes_in(const Path& folder) {
  decltype(takes_in(folder)) takes;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error); !error && entry != end(entry);
       entry.increment(error)) {
    std::error_code gone;
    if (entry->path().extension() == ".take")
      takes.emplace(entry->last_write_time(gone), entry->path());
  }
  return takes;
}

Path mark_of(const Path& take) {
  return take.string() + ".open";
}

}  // namespace

TakeShelf::TakeShelf(Path folder) : folder_(std::move(folder)) {
  std::error_code ignored;
  create_directories(folder_, ignored);
  for (const auto& [time, take] : takes_in(folder_)) {
    const decltype(lock_) mark(std::fopen(mark_of(take).c_str(), "r+e"), std::fclose);
    if (!mark || lockf(fileno(mark.get()), F_TLOCK, 0) != 0) continue;
    remove(mark_of(take), ignored);
    if (crashed_.empty()) crashed_ = take;
  }
}

void TakeShelf::unmark() {
  std::error_code ignored;
  remove(std::exchange(mark_, {}), ignored);
  lock_.reset();
}

Path TakeShelf::begin(const std::string& name) {
  constexpr int kKept = 20;
  unmark();
  if (folder_.empty()) return {};
  std::error_code ignored;
  for (int count = 0; const auto& [time, take] : takes_in(folder_)) {
    if (++count >= kKept && take != crashed_ && !exists(mark_of(take), ignored))
      remove(take, ignored);
  }
  try {
    Path take = claim_unused_path(folder_ / name, ".take");
    mark_ = mark_of(take);
    lock_.reset(std::fopen(mark_.c_str(), "we"));
    if (lock_ && lockf(fileno(lock_.get()), F_TLOCK, 0) != 0) unmark();
    return take;
  } catch (const InputError&) {
    return {};  // it is still kept in memory
  }
}

}  // namespace spindrift
