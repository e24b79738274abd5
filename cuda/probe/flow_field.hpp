// The flow as a field, for arrows, streamlines and sections. It keeps its own copy of the water, so
// reading it changes nothing.
#pragma once

#include "level/level.hpp"
#include "probe/flow_field_kernels.hpp"

namespace spindrift {

class FlowField {
 public:
  explicit FlowField(Backend& backend) : backend_(backend) {}

  // Takes the water as it was so many seconds before the end of its last step.
  void take(const Level& level, double rewind = 0);
  FlowView view() const { return {cells_.index(), position_, value_, spacing_}; }

  // The host waits for these.
  std::vector<FlowPoint> sample(std::span<const Vec3f> points);
  std::vector<FlowPoint> sample(In<Float4> markers);
  // For each seed, 2 × steps + 1 points that are `stride` metres apart, in the flow's direction.
  // Those beyond a line's ends are dry.
  std::vector<FlowPoint> streamlines(std::span<const Vec3f> seeds, Index steps, float stride,
                                     float least_speed);

 private:
  void upload(std::span<const Vec3f> points);

  Backend& backend_;
  float spacing_ = 1;  // m
  Cells cells_{backend_, SortMethod::radix};
  Buffer<Float4> unsorted_{backend_}, position_{backend_}, value_{backend_};
  Buffer<Float4> points_{backend_};
  Buffer<FlowPoint> samples_{backend_};
};

}  // namespace spindrift
