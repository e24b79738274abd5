// Kernels are compiled with -fsanitize=thread, which makes the compiler call one of these before
// every load and store. They take the place of that sanitizer's own library.
#include <algorithm>

#include "stand_in/device.hpp"

// NOLINTBEGIN(readability-identifier-naming): the linker's and the compiler's names
extern "C" const char __executable_start, _end;

namespace spindrift::stand_in {
namespace {

enum class Access { read, write, atomic_store, atomic_update };

// A kernel's constants and its shared memory lie in the program's image.
void check_outside_the_device(const void* address) {
  const Launch* const launch = running_launch;
  if (is_on_a_threads_stack(address) ||
      distance_from(launch->call.get(), address) < launch->call_bytes ||
      distance_from(&__executable_start, address) < distance_from(&__executable_start, &_end))
    return;
  running_launch = nullptr;  // the linker may have given the map instrumented code
  const bool is_pinned = Device::get().pinned.find(address) != nullptr;
  running_launch = launch;
  if (!is_pinned) report("a host pointer used on the device");
}

template <Access kAccess>
[[gnu::always_inline]] inline void check(const void* address, std::size_t bytes,
                                         std::size_t alignment = 1) {
  if (running_launch == nullptr) return;
  Shadow& shadow = Device::get().shadow;
  if (!shadow.covers(address)) return check_outside_the_device(address);
  if (distance_from(nullptr, address) % alignment != 0) report("a misaligned access");
  if constexpr (kAccess == Access::read) {
    shadow.read(address, bytes);
  } else if constexpr (kAccess == Access::write) {
    shadow.write(address, bytes);
  } else {
    shadow.write_atomically(address, bytes, kAccess == Access::atomic_update);
  }
}

}  // namespace

// The compiler gives a pair of words the same hook as a word of twice the size, so a word's own
// alignment is all that can be asked.
#define SPINDRIFT_PLAIN_HOOKS(bytes)                     \
  void __tsan_read##bytes(void* at) {                    \
    check<Access::read>(at, bytes, std::min(bytes, 4));  \
  }                                                      \
  void __tsan_write##bytes(void* at) {                   \
    check<Access::write>(at, bytes, std::min(bytes, 4)); \
  }

// The host's side of those files may use them too, on any thread, so they must be atomic.
// NOLINTBEGIN(bugprone-macro-parentheses): a type
#define SPINDRIFT_ATOMIC_HOOKS(bits, Word)                                    \
  Word __tsan_atomic##bits##_load(const Word* at, int /*order*/) {            \
    return __atomic_load_n(at, __ATOMIC_SEQ_CST);                             \
  }                                                                           \
  void __tsan_atomic##bits##_store(Word* at, Word value, int /*order*/) {     \
    check<Access::atomic_store>(at, sizeof value, sizeof value);              \
    __atomic_store_n(at, value, __ATOMIC_SEQ_CST);                            \
  }                                                                           \
  Word __tsan_atomic##bits##_fetch_add(Word* at, Word value, int /*order*/) { \
    check<Access::atomic_update>(at, sizeof value, sizeof value);             \
    return __atomic_fetch_add(at, value, __ATOMIC_SEQ_CST);                   \
  }
// NOLINTEND(bugprone-macro-parentheses)

extern "C" {
SPINDRIFT_PLAIN_HOOKS(1)
SPINDRIFT_PLAIN_HOOKS(2)
SPINDRIFT_PLAIN_HOOKS(4)
SPINDRIFT_PLAIN_HOOKS(8)
SPINDRIFT_PLAIN_HOOKS(16)
// NOLINTBEGIN(readability-non-const-parameter): the builtins write through them
SPINDRIFT_ATOMIC_HOOKS(8, std::uint8_t)
SPINDRIFT_ATOMIC_HOOKS(32, std::uint32_t)
SPINDRIFT_ATOMIC_HOOKS(64, std::uint64_t)
int __tsan_atomic32_compare_exchange_strong(std::uint32_t* at, std::uint32_t* expected,
                                            std::uint32_t value, int /*order*/,
                                            int /*on_failure*/) {
  check<Access::atomic_update>(at, sizeof value, sizeof value);
  return static_cast<int>(
      __atomic_compare_exchange_n(at, expected, value, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST));
}
// NOLINTEND(readability-non-const-parameter)

void __tsan_read_range(void* at, std::size_t bytes) {
  check<Access::read>(at, bytes);
}
void __tsan_write_range(void* at, std::size_t bytes) {
  check<Access::write>(at, bytes);
}
void __tsan_vptr_update(void* /*at*/, void* /*value*/) {}
void __tsan_init() {}
}

}  // namespace spindrift::stand_in
// NOLINTEND(readability-identifier-naming)
