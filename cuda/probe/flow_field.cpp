#include "probe/flow_field.hpp"

#include "backend/launch.hpp"

namespace spindrift {
namespace {

constexpr Index kCostOfASample = 512;

}  // namespace

void FlowField::take(const Level& level, double rewind) {
  const Particles& particles = level.particles();
  spacing_ = static_cast<float>(level.spacing());
  resize_all(particles.count(), unsorted_, position_, value_);
  const Bounds bounds =
      reduce(backend_, "flow", particles.count(), PlaceFlow{level.rewind_by(rewind), unsorted_});
  cells_.finds_runs = false;
  cells_.period = level.period();
  cells_.sort(unsorted_, bounds, FlowFit::kRadius * spacing_);
  for_each(backend_, "flow", particles.count(),
           SortFlow{cells_.order(), unsorted_, particles.velocity, particles.pressure, position_,
                    value_});
}

void FlowField::upload(std::span<const Vec3f> points) {
  std::vector<Float4> wide;
  wide.reserve(points.size());
  for (const Vec3f& point : points) wide.push_back({point, 1});
  points_.assign(wide);
}

std::vector<FlowPoint> FlowField::sample(std::span<const Vec3f> points) {
  upload(points);
  return sample(In<Float4>(points_));
}

std::vector<FlowPoint> FlowField::sample(In<Float4> markers) {
  samples_.resize(markers.size);
  for_each(backend_, "flow", markers.size, SampleFlow{view(), markers, samples_}, kCostOfASample);
  return samples_.download();
}

std::vector<FlowPoint> FlowField::streamlines(std::span<const Vec3f> seeds, Index steps,
                                              float stride, float least_speed) {
  upload(seeds);
  samples_.resize(seeds.size() * (2 * steps + 1));
  for_each(backend_, "flow", 2 * points_.size(),
           TraceStreamlines{view(), points_, samples_, steps, stride, least_speed},
           steps * kCostOfASample);
  return samples_.download();
}

}  // namespace spindrift
