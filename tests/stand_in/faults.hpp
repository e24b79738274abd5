// Faults that the stand-in finds in the program, and defects that it can be told to have itself.
#pragma once

#include <string_view>

namespace spindrift::stand_in {

// Prints what went wrong, and in which kernel, and aborts there, where a debugger shows the line.
[[noreturn]] void report(std::string_view fault);

// The environment variable SPINDRIFT_STAND_IN may name one, to show how the program copes.
enum class Defect {
  none,
  no_code,                // for this GPU, in the program
  no_cooperative_launch,  // and it says so
  failing_launches,       // of cooperative kernels, though it claims to have them
  no_memory,              // at all
  little_memory,          // as if other programs had most of it
  wrong_sums,             // over a block
  no_interop,             // with OpenGL
  two_gpus,               // and OpenGL is on the other one, but for PRIME render offload
};
Defect defect();

}  // namespace spindrift::stand_in
