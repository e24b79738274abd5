#include "solid/solids.hpp"

#include <algorithm>

#include "backend/launch.hpp"
#include "solid/collision_kernels.hpp"
#include "solid/wall_kernels.hpp"

namespace spindrift {

namespace {

// Of any part of it that can meet the water.
double greatest_speed_near(const Bounds& water, const Solid& solid) {
  const Vec3f centre = to_vec3f(solid.pose().centre);
  return solid.greatest_speed(length(max(abs(water.low - centre), abs(water.high - centre))));
}

}  // namespace

template <class Visit>
void Solids::for_each_solid(const Visit& visit) const {
  std::for_each(obstacles.begin(), obstacles.end(), visit);
  if (container) visit(*container);
}

std::vector<SolidView> Solids::views_over(double dt) const {
  std::vector<SolidView> views;
  for_each_solid([&](const Solid& solid) { views.push_back(solid.view(dt)); });
  return views;
}

double Solids::longest_step(const Bounds& bounds, double travel) const {
  double longest = std::numeric_limits<double>::infinity();
  for_each_solid([&](const Solid& solid) {
    const Pose pose = solid.pose();
    const Vec3f centre = to_vec3f(pose.centre);
    const float nearest =
        length(max(max(bounds.low - centre, centre - bounds.high), Vec3f::zero()));
    // One that is clear of all the water may cross half of the gap.
    const double gap = nearest - bounding_radius(solid.shape(), pose.half);
    longest = std::min(longest, std::max(travel, gap / 2) / greatest_speed_near(bounds, solid));
  });
  return longest;
}

void Solids::displace_water(Particles& particles, float spacing) {
  begin_step(0);
  Buffer<Index> keep(backend_);
  keep.resize(particles.count() + 1);
  for_each(
      backend_, "remove", keep.size(),
      MarkOutsideSolids{
          .position = particles.position, .solids = on_device_, .keep = keep, .spacing = spacing});
  particles.keep(keep);
}

void Solids::begin_step(double dt) {
  std::vector<SolidView> views = views_over(dt);
  const auto bytes = [](const std::vector<SolidView>& all) {
    return std::as_bytes(std::span(all));
  };
  if (std::equal(bytes(views).begin(), bytes(views).end(), bytes(uploaded_).begin(),
                 bytes(uploaded_).end())) {
    return;
  }
  on_device_.assign(views);
  uploaded_ = std::move(views);
}

bool Solids::are_moving() const {
  return std::any_of(uploaded_.begin(), uploaded_.end(),
                     [](const SolidView& solid) { return solid.is_moving(); });
}

void Solids::sample_walls(const Particles& particles, const SmoothingKernel& kernel,
                          double viscosity) {
  walls_.pull_and_grip.resize(particles.count());
  walls_.share.resize(particles.count());
  walls_.gradient_and_rate.resize(particles.count());
  walls_.clearance.resize(particles.count());
  for_each_particle(backend_, "walls", {particles.count()},
                    SampleWalls{.position = particles.position,
                                .velocity = particles.velocity,
                                .solids = on_device_,
                                .share = walls_.share,
                                .gradient_and_rate = walls_.gradient_and_rate,
                                .pull_and_grip = walls_.pull_and_grip,
                                .clearance = walls_.clearance,
                                .kernel = kernel,
                                .viscosity = static_cast<float>(viscosity)});
}

void Solids::move_and_collide(Particles& particles, const Bounds& bounds, float spacing,
                              double dt) {
  double wall_speed = 0;
  for_each_solid([&](const Solid& solid) {
    wall_speed = std::max(wall_speed, greatest_speed_near(bounds, solid));
  });
  for_each(backend_, "move", particles.count(),
           MoveAndCollide{.position = particles.position,
                          .velocity = particles.velocity,
                          .id = particles.id,
                          .solids = on_device_,
                          .clearance = walls_.clearance,
                          .wall_travel = static_cast<float>(wall_speed * dt),
                          .spacing = spacing,
                          .dt = static_cast<float>(dt)});
  for (Solid& obstacle : obstacles) obstacle.advance(dt);
  if (container) container->advance(dt);
}

}  // namespace spindrift
