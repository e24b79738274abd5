// Every kernel, compiled for the GPU.
#include "backend/cuda_backend.cuh"
#include "backend/launch.hpp"
#include "particles/particle_kernels.hpp"
#include "targets/grid_team.cuh"

namespace spindrift::target {
namespace {

// On a multiprocessor. Asked for more, or left to choose, the compiler spills registers to fit
// them.
constexpr Index kLeastBlocks = 1;
// Scratch memory is taken for so many, so that it does not grow with the water.
constexpr Index kMostElements = 1U << 30U;

// A parameter that is __grid_constant__ is read where it lies. Otherwise each thread would copy it
// to its stack, if a routine takes its address or a loop indexes it.
template <class Kernel>
__global__ void __launch_bounds__(kBlockSize, kLeastBlocks)
    elements(const __grid_constant__ Kernel kernel, Index count) {
  const Index i = blockIdx.x * kBlockSize + threadIdx.x;
  if (i < count) kernel(i);
}

template <class Program>
__global__ void __launch_bounds__(kBlockSize, kLeastBlocks)
    whole_grid(const __grid_constant__ Program program, BlockSum* sums) {
  GridTeam team(sums);
  program(team);
}

// A warp is a group.
template <class Kernel>
struct Lane {
  Kernel kernel;
  ParticleSet set;
  __device__ void operator()(Index slot) const {
    run_lane<false>(kernel, set, Backend::kWarpSize, slot);
  }
};

// Of the values that a block's threads bring. Only thread 0 gets it.
template <class Kernel, class Value>
__device__ Value combine_over_block(const Value& own) {
  struct Room {
    alignas(Value) std::byte bytes[kBlockSize * sizeof(Value)];
  };
  __shared__ Room room;
  auto* const values = reinterpret_cast<Value*>(room.bytes);
  values[threadIdx.x] = own;
  for (Index half = kBlockSize / 2; half > 0; half /= 2) {
    __syncthreads();
    if (threadIdx.x < half)
      values[threadIdx.x] = Kernel::combine(values[threadIdx.x], values[threadIdx.x + half]);
  }
  return threadIdx.x == 0 ? values[0] : own;
}

// Its order is fixed, so it rounds the same way in every run on one GPU. CUB's would too, but it
// sets its own limit on registers, and then spills them on Hopper.
template <class Kernel, class Value = typename Kernel::Value>
__global__ void __launch_bounds__(kBlockSize, kLeastBlocks)
    reduction(const __grid_constant__ Kernel kernel, Index count, Value* of_blocks, Value* result) {
  Value own{};
  for (Index i = blockIdx.x * kBlockSize + threadIdx.x; i < count; i += gridDim.x * kBlockSize)
    own = Kernel::combine(own, kernel(i));
  own = combine_over_block<Kernel>(own);
  if (threadIdx.x == 0) of_blocks[blockIdx.x] = own;
  cooperative_groups::this_grid().sync();
  if (blockIdx.x != 0) return;
  Value all{};
  for (Index block = threadIdx.x; block < gridDim.x; block += kBlockSize)
    all = Kernel::combine(all, of_blocks[block]);
  all = combine_over_block<Kernel>(all);
  if (threadIdx.x == 0) *result = all;
}

// For `count` elements, in a grid that is resident all at once.
template <auto kFunction>
Index blocks_for(Index count, const CudaBackend& cuda) {
  static const int resident = [] {  // on a multiprocessor
    int blocks = 0;
    check_cuda(cudaOccupancyMaxActiveBlocksPerMultiprocessor(&blocks, kFunction, kBlockSize, 0));
    return blocks;
  }();
  return min(divide_up(max(count, 1U), kBlockSize),
             static_cast<Index>(resident * cuda.multiprocessors()));
}

template <class Kernel>
constexpr bool kFitsInALaunch = std::is_trivially_copyable_v<Kernel> && sizeof(Kernel) <= 4000;

}  // namespace

cudaError_t load_kernels() {
  cudaFuncAttributes attributes{};
  return cudaFuncGetAttributes(&attributes, elements<CountUp>);
}

template <class Kernel>
void cuda_elements(Backend& backend, Index count, const Kernel& kernel) {
  static_assert(kFitsInALaunch<Kernel>);
  Kernel copy = kernel;
  void* arguments[] = {&copy, &count};
  check_cuda(cudaLaunchKernel(elements<Kernel>, divide_up(count, kBlockSize), kBlockSize, arguments,
                              0, static_cast<CudaBackend&>(backend).stream()));
}

template <class Kernel>
void cuda_particles(Backend& backend, const ParticleSet& set, const Kernel& kernel) {
  cuda_elements(backend, set.group_count(Backend::kWarpSize) * Backend::kWarpSize,
                Lane<Kernel>{kernel, set});
}

template <class Program>
void cuda_program(Backend& backend, Index count, const Program& program) {
  static_assert(kFitsInALaunch<Program>);
  auto& cuda = static_cast<CudaBackend&>(backend);
  const Index blocks = blocks_for<whole_grid<Program>>(count, cuda);
  Program copy = program;
  auto* sums = static_cast<BlockSum*>(
      cuda.scratch(2 * blocks_for<whole_grid<Program>>(kMostElements, cuda) * sizeof(BlockSum)));
  void* arguments[] = {&copy, &sums};
  check_cuda(cudaLaunchCooperativeKernel(whole_grid<Program>, blocks, kBlockSize, arguments, 0,
                                         cuda.stream()));
}

template <class Kernel>
const typename Kernel::Value* cuda_reduce(Backend& backend, Index count, const Kernel& kernel) {
  using Value = typename Kernel::Value;
  static_assert(kFitsInALaunch<Kernel> && sizeof(Value) <= CudaBackend::kResultBytes);
  auto& cuda = static_cast<CudaBackend&>(backend);
  Kernel copy = kernel;
  auto* of_blocks = static_cast<Value*>(
      cuda.scratch(blocks_for<reduction<Kernel>>(kMostElements, cuda) * sizeof(Value)));
  auto* result = static_cast<Value*>(cuda.result());
  void* arguments[] = {&copy, &count, &of_blocks, &result};
  check_cuda(cudaLaunchCooperativeKernel(reduction<Kernel>,
                                         blocks_for<reduction<Kernel>>(count, cuda), kBlockSize,
                                         arguments, 0, cuda.stream()));
  return result;
}

}  // namespace spindrift::target

#include "targets/instances.hpp"
