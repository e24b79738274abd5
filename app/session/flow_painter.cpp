#include "session/flow_painter.hpp"

#include <algorithm>

namespace spindrift {
namespace {

constexpr double kMostCells = 24'000;  // of a section
constexpr double kArrows = 900;        // on a plane that is full of water
constexpr Index kStreamlineSteps = 20;

Pose box_of(const Level& level, const Stage& stage) {
  const std::optional<Solid>& tank = level.solids().container;
  if (tank)
    return narrowed(tank->pose(), shown_insets(level.sources().settings.flume, level.spacing()));
  return {.centre = stage.extent.centre(), .half = stage.extent.size() / 2.0};
}

// The middles of a grid of cells over a plane, about `pitch` metres wide.
struct PlaneGrid {
  PlaneGrid(const FlowPlane& plane, double pitch)
      : cells(glm::clamp(
            glm::round(glm::dvec2(glm::length(plane.along), glm::length(plane.up)) / pitch), 1.0,
            4096.0)) {
    for (int y = 0; y < cells.y; ++y) {
      for (int x = 0; x < cells.x; ++x)
        points.push_back(to_vec3f(plane.at((x + 0.5) / cells.x, (y + 0.5) / cells.y)));
    }
  }

  glm::ivec2 cells;
  std::vector<Vec3f> points;
};

// That share of the values lies below it.
double quantile(std::vector<float> values, double share) {
  if (values.empty()) return 0;
  const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

// A round number that holds all but the few greatest. It is `last`, if that still does well.
double fitted(const std::vector<float>& sizes, double last, double least) {
  const double most = std::max(quantile(sizes, 0.98), least);
  return most <= 1.1 * last && most >= 0.5 * last ? last : round_up(most);
}

class Sketch {
 public:
  Sketch(const FlowSettings& settings, const FlowPlane& plane)
      : colour_by_(settings.colour_by), normal_(to_vec3f(direction_of(plane.travel))) {
    picture.plane = plane;
  }

  void add_section(std::span<const FlowPoint> samples, const glm::ivec2& cells) {
    picture.cells = cells;
    for (const auto& [position, flow] : samples) {
      picture.section.emplace_back(value_of(flow), flow.fill);
      note(flow);
    }
  }

  // Each is centred on its point. `seconds` turns a velocity into its length.
  void add_arrows(std::span<const FlowPoint> samples, float seconds, float longest) {
    for (const auto& [position, flow] : samples) {
      const float size = seconds * length(flow.velocity) / longest;
      if (!flow.is_wet() || size < 0.04F) continue;
      const Vec3f whole = min(size, 1.2F) * longest * unit_vector(flow.velocity);
      const float value = value_of(flow);
      const Vec3f neck = position + 0.1F * whole;
      picture.strokes.push_back({{position - 0.5F * whole, value, 0.9F}, {neck, value, 0.9F}});
      picture.strokes.push_back(
          {{neck, value, 1.5F + 2.5F * min(size, 1)}, {position + 0.5F * whole, value, 0}});
      note(flow);
    }
  }

  // Lines of equal length. They break where they leave the water, and where neighbours are further
  // apart than `longest`, as they are across a seam. opacity(s) has s from 0 to 1 along each.
  template <class Opacity>
  void add_lines(std::span<const FlowPoint> points, Index count, float width, float longest,
                 const Opacity& opacity) {
    const auto end = [&](std::size_t k) -> Stroke::End {
      return {points[k].position, value_of(points[k].flow), width,
              opacity(static_cast<float>(k % count) / signed_value(count - 1))};
    };
    constexpr float kLeastFill = 0.25F;
    for (std::size_t k = 1; k < points.size(); ++k) {
      if (k % count == 0 || min(points[k - 1].flow.fill, points[k].flow.fill) < kLeastFill ||
          !within(points[k - 1].position, points[k].position, longest))
        continue;
      picture.strokes.push_back({end(k - 1), end(k)});
      note(points[k].flow);
    }
  }

  FlowPicture picture;
  std::vector<float> sizes;  // of the values that are seen

 private:
  float value_of(const FlowSample& flow) const {
    if (colour_by_ == FlowColour::pressure) return flow.pressure;
    return colour_by_ == FlowColour::vorticity ? dot(flow.vorticity, normal_)
                                               : length(flow.velocity);
  }
  void note(const FlowSample& flow) {
    if (flow.is_wet()) sizes.push_back(abs(value_of(flow)));
  }

  FlowColour colour_by_;
  Vec3f normal_;
};

}  // namespace

// The rake reaches as high as the water starts, or comes in.
TracerSettings tracers_for(const Scene& scene, const Stage& stage, const Level& level) {
  const FlowSettings& flow = scene.flow;
  if (!flow.trails && !flow.streaks) return {};
  const FlowPlane plane = plane_of(flow, box_of(level, stage), scene.spacing);
  const double wet = flow.axis == Axis::y ? 1 : stage.water_height / glm::length(plane.up);
  return {.trails = flow.trails ? static_cast<Index>(500 * square(flow.density)) : 0,
          .tines = flow.streaks ? static_cast<Index>(std::ceil(12 * flow.density)) : 0,
          .rake_from = plane.at(flow.rake_at, 0),
          .rake_to = plane.at(flow.rake_at, std::min(wet, 1.0))};
}

FlowNumbers flow_numbers(const Level& level, double length) {
  const Settings& physics = level.settings();
  const Survey& survey = level.survey();
  if (survey.mass == 0) return {};
  double speed = std::sqrt(survey.speed_squared_sum / survey.mass);
  double depth = 2 * (survey.height_sum / survey.mass - survey.lowest) + level.spacing();
  if (const FlumeSettings& flume = level.sources().settings.flume; !flume.inlets.empty()) {
    speed = level.sources().sides()[flume.inlets[0].side].speed;
    depth = opening_of(flume.inlets[0], flume, level.solids().container.value().pose());
  }
  if (length == 0) length = depth;
  const double most = square(length / level.spacing());
  return {speed * length / std::max(physics.fluids.front().viscosity, 1e-12),
          speed / std::sqrt(std::max(glm::length(physics.gravity) * depth, 1e-12)), most,
          speed * length / most};
}

FlowPicture FlowPainter::paint(const Simulation& water, const FlowSettings& settings,
                               const Stage& stage, double time) {
  const Level& level = water.level();
  const double spacing = level.spacing();
  const FlowPlane plane = plane_of(settings, box_of(level, stage), spacing);
  field_.take(level, rewind_to(water.layers(), time));
  Sketch sketch(settings, plane);
  const double area = glm::length(plane.along) * glm::length(plane.up);
  const double pitch = std::max(std::sqrt(area / kArrows) / settings.density, spacing);
  const double still = 0.01 * stage.typical_speed;  // what is slower is only the particles' shimmer

  if (settings.section) {
    const PlaneGrid grid(plane, std::max(std::sqrt(area / kMostCells), 0.75 * spacing));
    sketch.add_section(field_.sample(grid.points), grid.cells);
  }
  if (settings.streamlines) {
    const auto stride = static_cast<float>(std::max(pitch / 3, spacing / 2));
    sketch.add_lines(field_.streamlines(PlaneGrid(plane, 2.5 * pitch).points, kStreamlineSteps,
                                        stride, static_cast<float>(still)),
                     2 * kStreamlineSteps + 1, 0.8F, kHuge,
                     [](float s) { return ramp(s, 0, 0.7F) * ramp(s, 1, 0.92F); });
  }
  const Tracers& tracers = water.tracers();
  const auto longest = static_cast<float>(std::max(5 * spacing, pitch));
  if (settings.trails) {
    sketch.add_lines(field_.sample(tracers.trails()), Tracers::kTrailLength, 0.9F, longest,
                     [](float s) { return 1 - s; });
  }
  if (settings.streaks) {
    std::vector<FlowPoint> dye = field_.sample(tracers.streaks());
    for (auto& [position, flow] : dye)
      position += static_cast<float>(time - tracers.time()) * flow.velocity;
    sketch.add_lines(dye, Tracers::kStreakLength, 1.1F, longest,
                     [](float s) { return ramp(s, 1, 0.8F); });
  }
  if (settings.arrows) {
    const std::vector<FlowPoint> samples = field_.sample(PlaneGrid(plane, pitch).points);
    std::vector<float> speeds;
    for (const auto& [position, flow] : samples) {
      if (flow.is_wet()) speeds.push_back(length(flow.velocity));
    }
    arrow_speed_ = fitted(speeds, arrow_speed_, 5 * still);
    sketch.add_arrows(samples, static_cast<float>(pitch / arrow_speed_), static_cast<float>(pitch));
  }

  if (settings.colour_by == FlowColour::none) return std::move(sketch.picture);
  constexpr std::array kQuantities{ColourBy::speed, ColourBy::pressure, ColourBy::vorticity};
  const std::array least{2 * still, level.settings().rest_density() * square(still),
                         still / spacing};
  const auto k = static_cast<std::size_t>(settings.colour_by);
  const double last = scale_.quantity == kQuantities.at(k) ? scale_.high : 0;
  const double high =
      settings.colour_range > 0 ? settings.colour_range : fitted(sketch.sizes, last, least.at(k));
  scale_ = {kQuantities.at(k), settings.colour_by == FlowColour::vorticity ? -high : 0, high};
  sketch.picture.scale = scale_;
  return std::move(sketch.picture);
}

}  // namespace spindrift
