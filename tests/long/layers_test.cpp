#include "support/mixtures.hpp"

namespace spindrift::test {
namespace {

using Layers = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(Layers);

TEST_P(Layers, FluidsEndInOrderOfDensityInEverySolver) {
  using Densities = std::vector<double>;
  for (const SolverMethod method :
       {SolverMethod::dfsph, SolverMethod::pcisph, SolverMethod::wcsph}) {
    for (const Densities& densities : {Densities{1000, 1300}, Densities{1000, 3000},
                                       Densities{1000, 10000}, Densities{1000, 2000, 500}})
      check_fluids_settle(backend(), method, densities);
  }
}

}  // namespace
}  // namespace spindrift::test
