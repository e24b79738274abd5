#include "session/frame_pool.hpp"

#include <atomic>

#include "topology/bodies.hpp"

namespace spindrift {

std::shared_ptr<FramePool::Storage> FramePool::unused_storage() {
  for (const std::shared_ptr<Storage>& storage : storage_) {
    if (storage.use_count() > 1) continue;
    std::atomic_thread_fence(std::memory_order_acquire);  // its last reader is done
    return storage;
  }
  return storage_.emplace_back(std::make_shared<Storage>(backend_));
}

template <class T>
std::span<const T> FramePool::Array<T>::publish(Backend& backend) {
  if (backend.kind() != BackendKind::checked) return {on_device.data(), on_device.size()};
  on_host.copy_from(on_device);  // nothing else can read the checked back end's memory
  return {on_host.data(), on_host.size()};
}

void FramePool::fill(Frame& frame, const TwoScale& water, const Scene& scene, const Spray* spray) {
  const RenderSettings& shown = scene.render;
  const bool by_body = shown.mode == RenderMode::particles && shown.colour_by == ColourBy::body;
  if (by_body) bodies_.assign(find_bodies(water));
  if (shown.edges) frame.pairs = water.download_notable_pairs();
  if (shown.needs_mesh() || wants_mesh) {
    WaterSurface& surface = surface_ ? *surface_ : surface_.emplace(backend_);
    frame.mesh = std::make_shared<const SurfaceMesh>(surface(water, frame.time, scene.surface));
  } else {
    surface_.reset();
  }
  const std::shared_ptr<Storage> storage = unused_storage();
  water.pack_frame(frame.time, storage->particles.on_device, by_body ? bodies_ : In<Index>());
  water.pack_matter(storage->matter.on_device);
  frame.particles = storage->particles.publish(backend_);
  frame.matter = storage->matter.publish(backend_);
  if (spray != nullptr) {
    storage->spray.on_device.copy_from(spray->particles());
    frame.spray = storage->spray.publish(backend_);
    frame.spray_lead = frame.time - spray->time();
  }
  backend_.finish();
  frame.particles_on_gpu = backend_.kind() == BackendKind::cuda;
  frame.storage = std::make_shared<const std::shared_ptr<Storage>>(storage);
}

}  // namespace spindrift
