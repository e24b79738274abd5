#include "source/flume.hpp"

#include <algorithm>

namespace spindrift {
namespace {

// In spacings.
constexpr double kAway = 16;     // where an open side's wall is put: no step takes water so far
constexpr double kGateFace = 3;  // which the side never passes, even in a step on the grid
constexpr double kGateMargin = 8;

constexpr std::array kUpright{Side::low_x, Side::high_x, Side::low_z, Side::high_z};

glm::dvec3 inwards(const Pose& frame) {
  return frame.orientation * glm::dvec3(1, 0, 0);
}

}  // namespace

double opening_of(const Inflow& inlet, const FlumeSettings& flume, const Pose& tank) {
  const double whole = 2 * frame_of(inlet.side, tank).half.y;
  double depth = inlet.depth;
  for (const Outlet& outlet : flume.outlets) {
    if (inlet.depth == 0) depth = std::max(depth, outlet.depth);
  }
  return depth > 0 && axis_of(inlet.side) != 1 ? std::min(depth, whole) : whole;
}

BySide<double> shown_insets(const FlumeSettings& flume, double spacing) {
  BySide<double> insets;
  for (const Inflow& inlet : flume.inlets) insets[inlet.side] = spacing;
  for (const Outlet& outlet : flume.outlets) insets[outlet.side] = spacing;
  return insets;
}

std::optional<Pose> gate_of(const Inflow& inlet, const FlumeSettings& flume, const Pose& tank,
                            double spacing, double margin) {
  const Pose frame = frame_of(inlet.side, tank);
  const double lip = opening_of(inlet, flume, tank) - frame.half.y;
  if (lip >= frame.half.y) return {};
  const glm::dvec3 low(-margin, lip, -frame.half.z - margin);
  const glm::dvec3 high(kGateFace * spacing, frame.half.y + margin, frame.half.z + margin);
  return Pose{frame.to_world((low + high) / 2.0), frame.orientation, (high - low) / 2.0};
}

SideShifts Flume::advance(const FlumeSurroundings& around, double dt, bool are_inlets_held) {
  const Pose tank = around.tank.pose();
  const double gravity = glm::length(around.physics.gravity);
  BySide<const WaveMaker*> makers;
  for (const WaveMaker& maker : settings_.wave_makers) makers[maker.side] = &maker;
  BySide<std::optional<double>> passing;  // m/s, inwards, where water passes through
  BySide<bool> is_open;
  for (const Inflow& inlet : settings_.inlets)
    passing[inlet.side] = are_inlets_held ? 0 : speed_of(inlet, tank);
  for (const Outlet& outlet : settings_.outlets) {
    is_open[outlet.side] = outlet.depth == 0;
    passing[outlet.side] = outlet.depth > 0 ? -holding_speed(outlet, around, dt) : 0;
  }

  SideShifts shifts{.start = {}, .end = {}, .shown = shown_insets(settings_, spacing_)};
  for (const Side side : kSides) {
    SideState& own = sides_[side];
    if (passing[side]) {
      if (own.paddle.place() > 0 || is_open[side]) own = {};
      own.speed = passing[side].value();
    } else {
      own.inset = own.paddle.place();
      const double depth = depth_at(side, around);
      makers[side] != nullptr ? own.paddle.drive(*makers[side], depth, gravity, dt)
                              : own.paddle.retire(depth, gravity, dt);
      if (makers[side] == nullptr && own.inset == 0) own = {};
      // However narrow the tank, the paddle leaves the water half of it.
      const double furthest = frame_of(side, tank).half.x / 2;
      own.inset = std::min(own.inset, furthest);
      shifts.shown[side] = std::min(own.paddle.place(), furthest);
      own.speed = (shifts.shown[side] - own.inset) / dt;
    }
    const bool has_wall = !is_open[side] && around.physics.period[axis_of(side)] == 0;
    shifts.start[side] = has_wall ? own.inset : -kAway * spacing_;
    own.inset += own.speed * dt;
    shifts.end[side] = has_wall ? own.inset : -kAway * spacing_;
  }
  return shifts;
}

std::vector<Solid> Flume::gates(const Solid& tank, double dt) const {
  std::vector<Solid> all;
  for (const Inflow& inlet : settings_.inlets) {
    const auto gate_at = [&](const Pose& pose) {
      return gate_of(inlet, settings_, pose, spacing_, kGateMargin * spacing_);
    };
    const std::optional<Pose> start = gate_at(tank.pose());
    if (!start) continue;
    Solid& gate = all.emplace_back(Shape::box, *start);
    gate.steer(gate_at(tank.pose_after(dt)).value_or(*start), dt);
    gate.set_friction(0);
  }
  return all;
}

Flume::Layer Flume::layer_of(const Inflow& inlet, const Pose& tank) const {
  const auto count = [&](double size) {
    return static_cast<int>(std::max(1.0, std::round(size / spacing_)));
  };
  const Pose frame = frame_of(inlet.side, tank);
  const double depth = opening_of(inlet, settings_, tank);
  Layer layer{frame, depth, count(depth), count(2 * frame.half.z), 0};
  layer.gap = cube(spacing_) * layer.rows * layer.columns / layer.area();
  return layer;
}

std::vector<glm::dvec3> Flume::open_places(const Layer& layer, double inset,
                                           std::span<const Solid> obstacles) const {
  std::vector<glm::dvec3> places;
  const glm::dvec3& half = layer.frame.half;
  for (int row = 0; row < layer.rows; ++row) {
    for (int column = 0; column < layer.columns; ++column) {
      places.push_back(layer.frame.to_world({inset, (row + 0.5) / layer.rows * layer.depth - half.y,
                                             ((2 * column + 1.0) / layer.columns - 1) * half.z}));
    }
  }
  for (const Solid& obstacle : obstacles) {
    const SolidView solid = obstacle.view(0);
    const auto spacing = static_cast<float>(spacing_);
    std::erase_if(places, [&](const glm::dvec3& place) {
      return !solid.is_clear_by(0.1F * spacing, to_vec3f(place)) ||
             (solid.may_come_within(0, to_vec3f(place)) &&
              solid.encloses(to_vec3f(place), spacing));
    });
  }
  return places;
}

double Flume::speed_of(const Inflow& inlet, const Pose& tank) const {
  if (inlet.discharge == 0) return inlet.speed;
  constexpr double kLeastOpen = 0.05;
  return inlet.discharge /
         (layer_of(inlet, tank).area() * std::max(sides_[inlet.side].open_share, kLeastOpen));
}

std::vector<NewParticle> Flume::jump_back(const Solid& tank, std::span<const Solid> obstacles) {
  for (const Outlet& outlet : settings_.outlets) {
    double& inset = sides_[outlet.side].inset;
    if (inset < 0) inset -= spacing_ * std::floor(inset / spacing_);
  }
  std::vector<NewParticle> born;
  for (const Inflow& inlet : settings_.inlets) {
    const Layer layer = layer_of(inlet, tank.pose());
    SideState& own = sides_[inlet.side];
    const Vec3f current = to_vec3f(speed_of(inlet, tank.pose()) * inwards(layer.frame));
    for (; own.inset >= layer.gap; own.inset -= layer.gap) {
      const std::vector<glm::dvec3> places =
          open_places(layer, own.inset - layer.gap / 2, obstacles);
      own.open_share = static_cast<double>(places.size()) / (layer.rows * layer.columns);
      for (const glm::dvec3& place : places)
        born.push_back({to_vec3f(place), current, inlet.composition});
    }
  }
  return born;
}

double Flume::depth_at(Side side, const FlumeSurroundings& around) const {
  const auto k =
      static_cast<Index>(std::find(kUpright.begin(), kUpright.end(), side) - kUpright.begin());
  if (k == kUpright.size()) return 0;
  const double area = SideGauges::kReach * spacing_ * frame_of(side, around.tank.pose()).half.z;
  return around.gauges[k] * cube(spacing_) / area;
}

// m/s: what takes away its share of all that the inlets bring.
double Flume::steady_speed(const Outlet& outlet, const Pose& tank) const {
  double discharge = 0;
  for (const Inflow& inlet : settings_.inlets) {
    const SideState& own = sides_[inlet.side];
    discharge += own.speed * own.open_share * layer_of(inlet, tank).area();
  }
  const Pose frame = frame_of(outlet.side, tank);
  const double area = 2 * frame.half.z * std::min(outlet.depth, 2 * frame.half.y);
  return discharge / static_cast<double>(settings_.outlets.size()) / area;
}

// A long wave of height η moves the water at η √(g / h), so a side that does the same lets it out
// with no reflection (Flather 1976). The trim then takes out what error is left, slowly enough for
// a wave to cross the tank and come back.
double Flume::holding_speed(const Outlet& outlet, const FlumeSurroundings& around, double dt) {
  const Pose tank = around.tank.pose();
  const double depth = depth_at(outlet.side, around);
  const double celerity = std::sqrt(glm::length(around.physics.gravity) * outlet.depth);
  const double relief = celerity * std::min(depth / outlet.depth - 1, 1.0);
  const double steady = steady_speed(outlet, tank);
  double& trim = sides_[outlet.side].trim;
  const double speed = std::clamp(steady + trim + relief, 0.0, steady + 2 * celerity);
  const double round_trips = dt * celerity / (4 * frame_of(outlet.side, tank).half.x);
  if (speed == steady + trim + relief) trim += std::min(round_trips / 2, 1.0) * relief;
  return speed;
}

Float4 Flume::face_of(Side side, const Pose& tank) const {
  return plane_of(side, tank, sides_[side].inset);
}

Exits Flume::exits(const Pose& tank) const {
  Exits all;
  for (const Outlet& outlet : settings_.outlets) all.outlets.add(face_of(outlet.side, tank));
  for (const Inflow& inlet : settings_.inlets) {
    if (!gate_of(inlet, settings_, tank, spacing_, 0)) continue;
    all.faces.add(plane_of(inlet.side, tank, kGateFace * spacing_));
    all.lips.add(-1.0F * plane_of(Side::low_y, tank, opening_of(inlet, settings_, tank)));
  }
  return all;
}

SideGauges Flume::gauges(const Pose& tank) const {
  SideGauges all;
  if (settings_.is_empty()) return all;
  for (Index k = 0; k < kUpright.size(); ++k) all.planes[k] = face_of(kUpright.at(k), tank);
  all.per_reach = static_cast<float>(1 / (SideGauges::kReach * spacing_));
  return all;
}

// A long wave that goes in and out again keeps exp(-rate × length / 3c) of its height. A harder
// sponge would reflect more by itself than it spares.
AbsorbWaves Flume::absorption(const Absorber& absorber, const FlumeSurroundings& around,
                              double dt) const {
  constexpr double kHardness = 9;
  const Pose tank = around.tank.pose();
  const double celerity = std::sqrt(glm::length(around.physics.gravity) *
                                    std::max(depth_at(absorber.side, around), spacing_));
  double current = 0;
  for (const Inflow& inlet : settings_.inlets) {
    if (inlet.side == absorber.side) current = sides_[inlet.side].speed;
  }
  for (const Outlet& outlet : settings_.outlets) {
    if (outlet.side == absorber.side && outlet.depth > 0)
      current = -steady_speed(outlet, tank) - sides_[outlet.side].trim;
  }
  const Float4 plane = face_of(absorber.side, tank);
  return {plane, static_cast<float>(1 / absorber.length),
          static_cast<float>(kHardness * celerity / absorber.length * dt),
          static_cast<float>(current) * plane.xyz};
}

}  // namespace spindrift
