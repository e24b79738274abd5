#include "stand_in/faults.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "stand_in/grid.hpp"

namespace spindrift::stand_in {
namespace {

Defect read_defect() {
  constexpr std::array<std::string_view, 9> kNames{"",
                                                   "no_code",
                                                   "no_cooperative_launch",
                                                   "failing_launches",
                                                   "no_memory",
                                                   "little_memory",
                                                   "wrong_sums",
                                                   "no_interop",
                                                   "two_gpus"};
  const char* const name = std::getenv("SPINDRIFT_STAND_IN");
  const auto* const found = std::find(kNames.begin(), kNames.end(), name != nullptr ? name : "");
  if (found == kNames.end()) report("SPINDRIFT_STAND_IN names no defect that it knows");
  return static_cast<Defect>(found - kNames.begin());
}

}  // namespace

void report(std::string_view fault) {
  const Launch* const launch = std::exchange(running_launch, nullptr);
  fmt::print(stderr, "CUDA stand-in: {}\n", fault);
  if (launch != nullptr)
    fmt::print(stderr, "  in thread {} of block {} of {}\n", running.thread.x, running.block.x,
               launch->name);
  std::abort();
}

Defect defect() {
  static const Defect chosen = read_defect();
  return chosen;
}

}  // namespace spindrift::stand_in
