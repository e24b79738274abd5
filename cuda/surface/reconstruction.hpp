// Turns particles into a closed triangle mesh. docs/surfaces.md has the methods.
#pragma once

#include <memory>

#include "surface/contour_kernels.hpp"
#include "surface/sorted_points.hpp"
#include "surface/vertex_kernels.hpp"

namespace spindrift {

// The grid would not fit in memory.
struct SurfaceTooLarge : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Reconstruction {
 public:
  // Its memory is kept for the next surface, or each stage returns its own, which halves the peak.
  enum class Memory { kept, returned };

  explicit Reconstruction(Backend& backend, Memory memory = Memory::kept)
      : backend_(backend), memory_(memory) {}

  // The same cloud gives the same bits on any number of threads.
  SurfaceMesh operator()(const Cloud& cloud, const SurfaceSettings& settings,
                         const TopologySettings& topology = {});

 private:
  Index list_bricks(const SurfaceSettings& settings);
  void sample(Index bricks, const Cloud& cloud, const SurfaceSettings& settings, double sharpness);
  void contour(Index bricks);
  Fans find_fans();

  template <class... Buffers>
  void done_with(Buffers&... buffers) {
    if (memory_ == Memory::returned) release_all(buffers...);
  }

  Backend& backend_;
  Memory memory_;
  float cell_ = 0;  // spacings
  std::unique_ptr<SortedPoints> points_;
  std::unique_ptr<Cells> bricks_;
  Buffer<Float4> middles_{backend_};
  Buffer<float> field_{backend_}, tint_{backend_};
  Buffer<Phase> phase_{backend_};
  Buffer<BrickLinks> links_{backend_};
  Buffer<CubeCase> cases_{backend_};
  Buffer<SlotUse> use_{backend_};
  Buffer<Index> first_{backend_}, first_facet_{backend_};
  Buffer<Vec3f> vertices_{backend_}, spare_{backend_};
  Buffer<Facet> facets_{backend_};
  Buffer<Index> keys_{backend_}, corners_{backend_}, spare_keys_{backend_},
      spare_corners_{backend_};
};

}  // namespace spindrift
