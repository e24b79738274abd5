// Kernels that read the flow anywhere, and follow it.
#pragma once

#include "base/random.hpp"
#include "particles/particle_kernels.hpp"
#include "probe/flow_fit.hpp"
#include "search/cell_index.hpp"

namespace spindrift {

struct FlowPoint {
  Vec3f position{};  // m
  FlowSample flow{};
};

struct FlowView {
  CellIndex cells;
  In<Float4> position, value;  // by place; see FlowFit
  float spacing;               // m

  SPINDRIFT_KERNEL FlowSample at(Vec3f anywhere) const {
    const float radius = FlowFit::kRadius * spacing;
    const Vec3f point = cells.period.wrap(anywhere);
    FlowFit fit;
    const auto add = [&](Run run, Vec3f shift) {
      for (Index place = run.begin; place < run.end; ++place) {
        const Vec3f offset = position[place].xyz - point - shift;
        if (dot(offset, offset) < square(radius)) fit.add(1 / spacing * offset, 1, value[place]);
      }
    };
    cells.runs_near(point, radius, [&](Run run) { add(run, Vec3f::zero()); });
    cells.runs_across_seams(point, min(radius, 2 * spacing), add);
    return fit.solve(spacing);
  }
};

// Returns their bounds.
struct PlaceFlow {
  using Value = Bounds;

  Rewind rewind;
  Out<Float4> position;

  SPINDRIFT_KERNEL Bounds operator()(Index i) const {
    const Vec3f x = rewind(i);
    position[i] = {x, 0};
    return {x, x};
  }
  SPINDRIFT_KERNEL static Bounds combine(const Bounds& a, const Bounds& b) { return merge(a, b); }
};

struct SortFlow {
  In<Index> order;
  In<Float4> unsorted, velocity;
  In<float> pressure;
  Out<Float4> position, value;

  SPINDRIFT_KERNEL void operator()(Index place) const {
    const Index i = order[place];
    position[place] = unsorted[i];
    value[place] = {velocity[i].xyz, pressure[i]};
  }
};

// A point whose w is 0 is left dry.
struct SampleFlow {
  FlowView flow;
  In<Float4> points;
  Out<FlowPoint> samples;

  SPINDRIFT_KERNEL void operator()(Index k) const {
    samples[k] = {points[k].xyz, points[k].w > 0 ? flow.at(points[k].xyz) : FlowSample{}};
  }
};

// Each seed has two tasks, upstream and downstream, and lies in the middle of its line. A line ends
// where the water does, or where it stands still. The slope makes each step one of second order.
struct TraceStreamlines {
  FlowView flow;
  In<Float4> seeds;
  Out<FlowPoint> lines;
  Index steps;        // to each side
  float stride;       // m
  float least_speed;  // m/s

  SPINDRIFT_KERNEL void operator()(Index task) const {
    const bool is_downstream = task % 2 == 0;
    const Index middle = task / 2 * (2 * steps + 1) + steps;
    Vec3f x = seeds[task / 2].xyz;
    bool goes_on = true;
    for (Index k = 0; k <= steps; ++k) {
      const FlowSample here = goes_on ? flow.at(x) : FlowSample{};
      const float speed = length(here.velocity);
      goes_on = here.is_wet() && speed > least_speed;
      if (k > 0 || is_downstream)
        lines[is_downstream ? middle + k : middle - k] = {x, goes_on ? here : FlowSample{}};
      if (!goes_on) continue;
      const float time = (is_downstream ? stride : -stride) / speed;
      x += stride * unit_vector(time * (here.velocity + 0.5F * time * here.turning));
    }
  }
};

// Markers that the water carries, in lines of equal length, the newest first. One whose w is 0 has
// left the water, or has not yet been let go.
struct Markers {
  FlowView flow;
  In<Float4> before;
  Out<Float4> after;
  Index length;
  float dt;  // s

  SPINDRIFT_KERNEL Float4 carried(const Float4& marker) const {
    constexpr float kLeastFill = 0.15F;
    if (marker.w == 0) return marker;
    const FlowSample here = flow.at(marker.xyz);
    return {flow.cells.period.wrap(marker.xyz + dt * (here.velocity + 0.5F * dt * here.turning)),
            here.fill > kLeastFill ? 1.0F : 0.0F};
  }
};

// A streak is all the dye that has left one of the rake's tines.
struct AdvanceStreaks {
  Markers markers;
  Vec3f first_tine, pitch;  // m

  SPINDRIFT_KERNEL void operator()(Index k) const {
    markers.after[k] = k % markers.length == 0
                           ? Float4{first_tine + signed_value(k / markers.length) * pitch, 1}
                           : markers.carried(markers.before[k - 1]);
  }
};

// A trail is where one marker has been. From time to time it starts again at some particle, so that
// new water gets its share.
struct AdvanceTrails {
  static constexpr Index kLives = 4;  // lengths

  Markers markers;
  Index tick;

  SPINDRIFT_KERNEL void operator()(Index k) const {
    const Index trail = k / markers.length;
    if (k % markers.length > 0) {
      markers.after[k] = markers.before[k - 1];
      return;
    }
    const bool is_old = (tick + Random(trail, 0).bits()) % (kLives * markers.length) == 0;
    const In<Float4>& particles = markers.flow.position;
    if (markers.before[k].w == 0) {
      markers.after[k] = {particles[Random(trail, tick + 1).bits() % particles.size].xyz, 1};
    } else {
      markers.after[k] = is_old ? Float4{} : markers.carried(markers.before[k]);
    }
  }
};

}  // namespace spindrift
