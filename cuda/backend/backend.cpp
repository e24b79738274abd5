#include "backend/backend.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <utility>

namespace spindrift {

void abort_out_of_bounds(Index index, Index size) {
  static_cast<void>(
      std::fprintf(stderr, "a kernel used index %u of a buffer of size %u\n", index, size));
  std::abort();
}

std::string_view name_of(BackendKind kind) {
  constexpr std::array kNames{"cuda", "cpu", "checked"};
  return kNames.at(static_cast<std::size_t>(kind));
}

void* Backend::allocate(std::size_t bytes, Place place) {
  void* memory = allocate_raw(bytes, place);
  ++traffic_.allocations;
  bytes_ += bytes;
  peak_bytes_ = std::max(peak_bytes_, bytes_);
  return memory;
}

void Backend::release(void* memory, std::size_t bytes, Place place) noexcept {
  release_raw(memory, bytes, place);
  bytes_ -= bytes;
}

void Backend::copy(void* to, const void* from, std::size_t bytes) {
  if (bytes == 0) return;
  is_busy_ = true;
  ++traffic_.copies;
  copy_raw(to, from, bytes);
}

void Backend::upload(void* to, const void* from, std::size_t bytes) {
  if (bytes == 0) return;
  ++traffic_.copies;
  upload_raw(to, from, bytes);
  is_busy_ = true;
}

void Backend::download(void* to, const void* from, std::size_t bytes) {
  if (bytes == 0) return;
  copy(to, from, bytes);
  finish();
}

void Backend::finish() {
  if (!std::exchange(is_busy_, false)) return;
  ++traffic_.read_backs;
  wait();
}

void Backend::begin_launch(Label /*label*/) {
  launch_start_ = std::chrono::steady_clock::now();
}

void Backend::end_launch(Label label) noexcept {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - launch_start_;
  book(label, elapsed.count());
}

void Backend::book(std::string_view label, double seconds) {
  auto entry = profile_.find(label);
  if (entry == profile_.end()) entry = profile_.emplace(label, 0).first;
  entry->second += seconds;
}

}  // namespace spindrift
