#include "session/frame_pool.hpp"

#include <atomic>

#include "frame/packing.hpp"
#include "frame/water_bodies.hpp"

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

void FramePool::fill(Frame& frame, const Simulation& water, const Scene& scene) {
  const std::vector<Layer> layers = water.layers();
  const RenderSettings& shown = scene.render;
  const bool by_body = shown.mode == RenderMode::particles ? shown.colour_by == ColourBy::body
                                                           : shown.keeps_bodies_apart();
  if (by_body) bodies_.assign(find_bodies(layers));
  if (shown.edges) frame.pairs = download_notable_pairs(layers);
  if (shown.needs_mesh() || wants_mesh) {
    WaterSurface& surface = surface_ ? *surface_ : surface_.emplace(backend_);
    frame.mesh = std::make_shared<const SurfaceMesh>(surface(layers, frame.time, scene.surface));
  } else {
    surface_.reset();
  }
  if (scene.flow.is_drawn()) {
    FlowPainter& painter = painter_ ? *painter_ : painter_.emplace(backend_);
    frame.flow = std::make_shared<const FlowPicture>(
        painter.paint(water, scene.flow, frame.stage, frame.time));
  } else {
    painter_.reset();
  }
  const std::shared_ptr<Storage> storage = unused_storage();
  pack_particles(layers, frame.time, storage->particles.on_device, by_body ? bodies_ : In<Index>());
  pack_matter(layers, storage->matter.on_device);
  frame.particles = storage->particles.publish(backend_);
  frame.matter = storage->matter.publish(backend_);
  if (scene.spray.enabled) {
    storage->spray.on_device.copy_from(water.spray().particles());
    frame.spray = storage->spray.publish(backend_);
    frame.spray_lead = frame.time - water.spray().time();
  }
  backend_.finish();
  frame.particles_on_gpu = backend_.kind() == BackendKind::cuda;
  frame.storage = std::make_shared<const std::shared_ptr<Storage>>(storage);
}

}  // namespace spindrift
