// Builds the GPU's entry point for every kernel. Include it last, after defining those.
#pragma once

#include "targets/kernel_list.hpp"

namespace spindrift::target {

#define SPINDRIFT_ELEMENTS(Kernel) template void cuda_elements(Backend&, Index, const Kernel&);
#define SPINDRIFT_PARTICLES(Kernel) \
  template void cuda_particles(Backend&, const ParticleSet&, const Kernel&);
#define SPINDRIFT_REDUCE(Kernel) \
  template const Kernel::Value* cuda_reduce(Backend&, Index, const Kernel&);
#define SPINDRIFT_PROGRAM(Kernel) template void cuda_program(Backend&, Index, const Kernel&);

SPINDRIFT_PROGRAMS(SPINDRIFT_PROGRAM)
SPINDRIFT_ELEMENT_KERNELS(SPINDRIFT_ELEMENTS)
SPINDRIFT_PARTICLE_KERNELS(SPINDRIFT_PARTICLES)
SPINDRIFT_REDUCTION_KERNELS(SPINDRIFT_REDUCE)

}  // namespace spindrift::target
