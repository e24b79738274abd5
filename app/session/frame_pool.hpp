// Storage for frames' particles, used again once no frame refers to it.
#pragma once

#include "scene/frame.hpp"
#include "session/flow_painter.hpp"
#include "surface/water_surface.hpp"

namespace spindrift {

// It must outlive its frames, so that memory goes back to the back end on the thread that took it.
class FramePool {
 public:
  explicit FramePool(Backend& backend) : backend_(backend) {}

  // Sets the frame's particles, for its time, with what else is to be shown of them.
  void fill(Frame& frame, const Simulation& water, const Scene& scene);

  bool wants_mesh = false;  // whatever the scene's mode

 private:
  template <class T>
  struct Array {
    explicit Array(Backend& backend) : on_device(backend), on_host(backend) {}
    std::span<const T> publish(Backend& backend);

    Buffer<T> on_device;
    Buffer<T, Place::host> on_host;
  };

  struct Storage {
    explicit Storage(Backend& backend) : particles(backend), matter(backend), spray(backend) {}

    Array<FrameParticle> particles;
    Array<FrameMatter> matter;
    Array<SprayParticle> spray;
  };

  std::shared_ptr<Storage> unused_storage();

  Backend& backend_;
  Buffer<Index> bodies_{backend_};
  std::optional<WaterSurface> surface_;  // only while meshes are wanted: it holds much memory
  std::optional<FlowPainter> painter_;   // likewise
  std::vector<std::shared_ptr<Storage>> storage_;
};

}  // namespace spindrift
