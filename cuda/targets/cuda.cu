// Every kernel, compiled for the GPU.
#include <thrust/iterator/counting_iterator.h>
#include <thrust/iterator/transform_iterator.h>

#include <cub/device/device_reduce.cuh>

#include "backend/cuda_backend.cuh"
#include "backend/launch.hpp"
#include "particles/particle_kernels.hpp"
#include "targets/grid_team.cuh"

namespace spindrift::target {
namespace {

// On a multiprocessor. Asked for more, or left to choose, the compiler spills registers to fit
// them.
constexpr Index kLeastBlocks = 1;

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

template <class Kernel>
struct Combine {
  using Value = typename Kernel::Value;
  __host__ __device__ Value operator()(const Value& a, const Value& b) const {
    return Kernel::combine(a, b);
  }
};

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
  static const int resident = [] {  // blocks on a multiprocessor
    int blocks = 0;
    check_cuda(
        cudaOccupancyMaxActiveBlocksPerMultiprocessor(&blocks, whole_grid<Program>, kBlockSize, 0));
    return blocks;
  }();
  const auto most_blocks = static_cast<Index>(resident * cuda.multiprocessors());
  const Index blocks = min(divide_up(max(count, 1U), kBlockSize), most_blocks);
  Program copy = program;
  auto* sums = static_cast<BlockSum*>(cuda.scratch(2 * most_blocks * sizeof(BlockSum)));
  void* arguments[] = {&copy, &sums};
  check_cuda(cudaLaunchCooperativeKernel(whole_grid<Program>, blocks, kBlockSize, arguments, 0,
                                         cuda.stream()));
}

// CUB's reductions, unlike its scans of floats, round the same way in every run on one GPU.
template <class Kernel>
const typename Kernel::Value* cuda_reduce(Backend& backend, Index count, const Kernel& kernel) {
  using Value = typename Kernel::Value;
  static_assert(kFitsInALaunch<Kernel> && sizeof(Value) <= CudaBackend::kResultBytes);
  auto& cuda = static_cast<CudaBackend&>(backend);
  auto* const result = static_cast<Value*>(cuda.result());
  const auto values = thrust::make_transform_iterator(thrust::counting_iterator<Index>(0), kernel);
  cuda.run_cub([&](void* scratch, std::size_t& bytes) {
    return cub::DeviceReduce::Reduce(scratch, bytes, values, result, static_cast<int>(count),
                                     Combine<Kernel>{}, Value{}, cuda.stream());
  });
  return result;
}

}  // namespace spindrift::target

#include "targets/instances.hpp"
