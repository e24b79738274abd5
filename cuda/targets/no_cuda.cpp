// Takes the place of the CUDA sources in a build without the toolkit. No cuda back end can be made,
// so none of the entry points is ever called.
#include <exception>

#include "backend/backends.hpp"
#include "backend/launch.hpp"

namespace spindrift {

std::unique_ptr<Backend> make_cuda_backend() {
  throw BackendUnavailable("this program was built without the CUDA Toolkit");
}

namespace target {

template <class Kernel>
void cuda_elements(Backend&, Index, const Kernel&) {
  std::terminate();
}

template <class Kernel>
void cuda_particles(Backend&, const ParticleSet&, const Kernel&) {
  std::terminate();
}

template <class Kernel>
const typename Kernel::Value* cuda_reduce(Backend&, Index, const Kernel&) {
  std::terminate();
}

template <class Program>
void cuda_program(Backend&, Index, const Program&) {
  std::terminate();
}

}  // namespace target
}  // namespace spindrift

#include "targets/instances.hpp"
