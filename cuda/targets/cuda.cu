// Every kernel, compiled for the GPU.
#include <thrust/iterator/counting_iterator.h>
#include <thrust/iterator/transform_iterator.h>

#include <cub/device/device_reduce.cuh>

#include "backend/cuda_backend.cuh"
#include "backend/launch.hpp"
#include "targets/grid_team.cuh"
#include "targets/kernel_list.hpp"

namespace spindrift::target {
namespace {

// On a multiprocessor. Asked for more, the compiler spills registers to fit them.
constexpr Index kLeastBlocks = 6;

template <class Kernel>
__global__ void __launch_bounds__(kBlockSize, kLeastBlocks)
    elements(const Kernel kernel, Index count) {
  const Index i = blockIdx.x * kBlockSize + threadIdx.x;
  if (i < count) kernel(i);
}

template <class Program>
__global__ void __launch_bounds__(kBlockSize, kLeastBlocks)
    whole_grid(const Program program, float* sums) {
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

}  // namespace

template <class Kernel>
void cuda_elements(Backend& backend, Index count, const Kernel& kernel) {
  static_assert(std::is_trivially_copyable_v<Kernel>);
  const cudaStream_t stream = static_cast<CudaBackend&>(backend).stream();
  elements<<<divide_up(count, kBlockSize), kBlockSize, 0, stream>>>(kernel, count);
  check_cuda(cudaGetLastError());
}

template <class Kernel>
void cuda_particles(Backend& backend, const ParticleSet& set, const Kernel& kernel) {
  cuda_elements(backend, set.group_count(Backend::kWarpSize) * Backend::kWarpSize,
                Lane<Kernel>{kernel, set});
}

template <class Program>
void cuda_program(Backend& backend, Index count, const Program& program) {
  static_assert(std::is_trivially_copyable_v<Program>);
  auto& cuda = static_cast<CudaBackend&>(backend);
  int resident = 0;  // blocks on a multiprocessor
  check_cuda(
      cudaOccupancyMaxActiveBlocksPerMultiprocessor(&resident, whole_grid<Program>, kBlockSize, 0));
  const Index blocks = min(divide_up(max(count, 1U), kBlockSize),
                           static_cast<Index>(resident * cuda.multiprocessors()));
  Program copy = program;
  void* sums = cuda.scratch(2 * blocks * sizeof(float));
  void* arguments[] = {&copy, &sums};
  check_cuda(cudaLaunchCooperativeKernel(whole_grid<Program>, blocks, kBlockSize, arguments, 0,
                                         cuda.stream()));
}

// CUB's reductions, unlike its scans of floats, round the same way in every run on one GPU.
template <class Kernel>
typename Kernel::Value cuda_reduce(Backend& backend, Index count, const Kernel& kernel) {
  using Value = typename Kernel::Value;
  static_assert(sizeof(Value) <= CudaBackend::kResultBytes);
  auto& cuda = static_cast<CudaBackend&>(backend);
  auto* const result = static_cast<Value*>(cuda.result());
  const auto values = thrust::make_transform_iterator(thrust::counting_iterator<Index>(0), kernel);
  cuda.run_cub([&](void* scratch, std::size_t& bytes) {
    return cub::DeviceReduce::Reduce(scratch, bytes, values, result, static_cast<int>(count),
                                     Combine<Kernel>{}, Value{}, cuda.stream());
  });
  cuda.finish();
  return *result;
}

#define SPINDRIFT_ELEMENTS(Kernel) template void cuda_elements(Backend&, Index, const Kernel&);
#define SPINDRIFT_PARTICLES(Kernel) \
  template void cuda_particles(Backend&, const ParticleSet&, const Kernel&);
#define SPINDRIFT_REDUCE(Kernel) template Kernel::Value cuda_reduce(Backend&, Index, const Kernel&);
#define SPINDRIFT_PROGRAM(Kernel) template void cuda_program(Backend&, Index, const Kernel&);

SPINDRIFT_PROGRAMS(SPINDRIFT_PROGRAM)
SPINDRIFT_ELEMENT_KERNELS(SPINDRIFT_ELEMENTS)
SPINDRIFT_PARTICLE_KERNELS(SPINDRIFT_PARTICLES)
SPINDRIFT_REDUCTION_KERNELS(SPINDRIFT_REDUCE)

}  // namespace spindrift::target
