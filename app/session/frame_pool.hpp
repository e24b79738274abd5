// Storage for frames' particles, used again once no frame refers to it.
#pragma once

#include "adaptive/two_scale.hpp"
#include "scene/frame.hpp"

namespace spindrift {

// It must outlive its frames, so that memory goes back to the back end on the thread that took it.
class FramePool {
 public:
  explicit FramePool(Backend& backend) : backend_(backend) {}

  // Sets the frame's particles, for its time, with what else is to be shown of them.
  void fill(Frame& frame, const TwoScale& water, const RenderSettings& shown);

 private:
  struct Storage {
    Buffer<FrameParticle> on_device;
    Buffer<FrameParticle, Place::host> on_host;
  };

  std::shared_ptr<Storage> unused_storage();

  Backend& backend_;
  Buffer<Index> bodies_{backend_};
  std::vector<std::shared_ptr<Storage>> storage_;
};

}  // namespace spindrift
