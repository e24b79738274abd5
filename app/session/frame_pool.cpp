#include "session/frame_pool.hpp"

#include <atomic>

#include "topology/bodies.hpp"

namespace spindrift {
namespace {

// By the particles' places in a frame.
std::vector<NotablePair> notable_pairs(const TwoScale& water) {
  std::vector<NotablePair> pairs;
  Index first = 0;
  for (const Layer& layer : water.layers()) {
    for (const auto& [i, j, age] : layer.simulation.download_notable_pairs())
      pairs.push_back({first + i, first + j, age});
    first += layer.simulation.particles().count();
  }
  return pairs;
}

}  // namespace

std::shared_ptr<FramePool::Storage> FramePool::unused_storage() {
  for (const std::shared_ptr<Storage>& storage : storage_) {
    if (storage.use_count() > 1) continue;
    std::atomic_thread_fence(std::memory_order_acquire);  // its last reader is done
    return storage;
  }
  return storage_.emplace_back(std::make_shared<Storage>(
      Storage{Buffer<FrameParticle>(backend_), Buffer<FrameParticle, Place::host>(backend_)}));
}

void FramePool::fill(Frame& frame, const TwoScale& water, const RenderSettings& shown) {
  const bool by_body = shown.mode == RenderMode::particles && shown.colour_by == ColourBy::body;
  if (by_body) bodies_.assign(find_bodies(water));
  if (shown.edges) frame.pairs = notable_pairs(water);
  const std::shared_ptr<Storage> storage = unused_storage();
  water.pack_frame(frame.time, storage->on_device, by_body ? bodies_ : In<Index>());
  backend_.finish();
  frame.particles = {storage->on_device.data(), storage->on_device.size()};
  frame.particles_on_gpu = backend_.kind() == BackendKind::cuda;
  if (backend_.kind() == BackendKind::checked) {  // whose memory nothing else can read
    storage->on_host.assign(frame.particles);
    backend_.finish();
    frame.particles = {storage->on_host.data(), storage->on_host.size()};
  }
  frame.storage = storage;
}

}  // namespace spindrift
