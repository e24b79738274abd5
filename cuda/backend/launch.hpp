// Runs kernels. A kernel is a trivially copyable struct, named in targets/kernel_list.hpp, of one
// of four kinds:
//
//   element     void operator()(Index i)      one thread an element
//   particle    void operator()(Lanes i)      a template over the lane type; SIMD on the cpu. It
//                                             may return a Real, for a team to add up.
//   reduction   Value operator()(Index i)     with a static Value combine(Value, Value), for
//                                             which Value{} is the identity
//   program     void operator()(Team& team)   a loop of other kernels that decides when to stop.
//                                             On a GPU it is one launch; see host_team.hpp.
//
// A kernel may read anything that its launch does not write, and writes only what is its own.
#pragma once

#include "backend/host_team.hpp"

namespace spindrift {

// Defined in targets/cuda.cu, or in a build without CUDA in targets/no_cuda.cpp.
namespace target {
template <class Kernel>
void cuda_elements(Backend& backend, Index count, const Kernel& kernel);
template <class Kernel>
void cuda_particles(Backend& backend, const ParticleSet& set, const Kernel& kernel);
// The result is there after the next wait.
template <class Kernel>
const typename Kernel::Value* cuda_reduce(Backend& backend, Index count, const Kernel& kernel);
template <class Program>
void cuda_program(Backend& backend, Index count, const Program& program);
}  // namespace target

// `cost` is of one element, against one that only copies.
template <class Kernel>
void for_each(Backend& backend, Label label, Index count, const Kernel& kernel, Index cost = 1) {
  if (count == 0) return;
  const Backend::Timed timed(backend, label);
  if (backend.kind() == BackendKind::cuda) return target::cuda_elements(backend, count, kernel);
  HostTeam(backend).for_each(count, kernel, cost);
}

// The kernel is listed as InSet<Kernel>.
template <class Kernel>
void for_each_in(Backend& backend, Label label, const ParticleSet& set, const Kernel& kernel,
                 Index cost = 1) {
  const InSet<Kernel> in_set{kernel, set, backend.group_size()};
  for_each(backend, label, in_set.slots(), in_set, cost);
}

template <class Kernel>
void for_each_particle(Backend& backend, Label label, const ParticleSet& set,
                       const Kernel& kernel) {
  if (set.group_count(backend.group_size()) == 0) return;
  const Backend::Timed timed(backend, label);
  if (backend.kind() == BackendKind::cuda) return target::cuda_particles(backend, set, kernel);
  HostTeam(backend).for_each_particle(set, kernel);
}

// `count` is the most elements that any of its kernels covers.
template <class Program>
void run_program(Backend& backend, Label label, Index count, const Program& program) {
  const Backend::Timed timed(backend, label);
  if (backend.kind() == BackendKind::cuda) return target::cuda_program(backend, count, program);
  HostTeam team(backend);
  program(team);
}

// The host waits for the result.
template <class Kernel>
typename Kernel::Value reduce(Backend& backend, Label label, Index count, const Kernel& kernel) {
  if (count == 0) return {};
  typename Kernel::Value on_host{};
  const typename Kernel::Value* result = &on_host;
  if (const Backend::Timed timed(backend, label); backend.kind() == BackendKind::cuda) {
    result = target::cuda_reduce(backend, count, kernel);
  } else {
    on_host = HostTeam(backend).reduce(count, kernel);
  }
  backend.finish();
  return *result;
}

}  // namespace spindrift
