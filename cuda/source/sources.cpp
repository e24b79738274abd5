#include "source/sources.hpp"

#include <algorithm>
#include <numbers>

#include "backend/launch.hpp"

namespace spindrift {
namespace {

// So many points of a square lattice, the nearest to its middle, about their own mean.
std::vector<glm::dvec3> disc_of(std::size_t count) {
  const int reach = static_cast<int>(std::sqrt(static_cast<double>(count) / std::numbers::pi)) + 2;
  std::vector<glm::dvec3> points;
  for (int x = -reach; x <= reach; ++x) {
    for (int z = -reach; z <= reach; ++z) points.emplace_back(x + 0.3, 0, z + 0.2);
  }
  std::stable_sort(points.begin(), points.end(), [](const glm::dvec3& a, const glm::dvec3& b) {
    return glm::dot(a, a) < glm::dot(b, b);
  });
  points.resize(count);
  const glm::dvec3 mean =
      std::accumulate(points.begin(), points.end(), glm::dvec3(0)) / static_cast<double>(count);
  for (glm::dvec3& point : points) point -= mean;
  return points;
}

}  // namespace

// A layer has the whole number of particles that is nearest to the disc's area, and the gap between
// layers makes up the difference.
void Sources::add_layers(std::size_t nozzle, double time, std::vector<NewParticle>& born) {
  const Nozzle& own = settings.nozzles[nozzle];
  const double area = std::numbers::pi * square(own.radius / spacing_);
  const double count = std::max(1.0, std::round(area));
  const double gap = spacing_ * count / area;
  double& travelled = travelled_[nozzle];
  travelled = std::min(travelled, gap) + own.speed * (time - std::max(last_time_, own.start));
  const auto is_in_earlier_jet = [&](Vec3f place) {
    return std::any_of(&own - nozzle, &own, [&](const Nozzle& other) {
      return other.runs_at(time) && spot_of(other).is_beside(place, static_cast<float>(spacing_));
    });
  };
  const Pose pose{own.position, aimed_along(own.direction)};
  while (travelled >= gap) {
    travelled -= gap;
    statistics_.is_paused = static_cast<double>(particles_.count() + born.size()) + count >
                            static_cast<double>(settings.budget);
    if (statistics_.is_paused) return;
    for (const glm::dvec3& point : disc_of(static_cast<std::size_t>(count))) {
      const Vec3f place = to_vec3f(pose.to_world(spacing_ * point + glm::dvec3(0, travelled, 0)));
      if (!is_in_earlier_jet(place))
        born.push_back({place, to_vec3f(own.speed * direction_of(own.direction)), own.recipe});
    }
  }
}

std::vector<NewParticle> Sources::keep_free_places(const Cells& cells, Solids& solids,
                                                   std::vector<NewParticle>& born) {
  std::vector<Float4> places;
  places.reserve(born.size());
  for (const NewParticle& particle : born) places.push_back({particle.position, 0});
  places_.assign(places);
  flags_.resize(born.size());
  solids.begin_step(0);
  for_each(backend_, "sources", flags_.size(),
           FindFreePlaces{places_, particles_.position, cells.index(), solids.on_device(), flags_,
                          static_cast<float>(spacing_)},
           16);
  std::vector<NewParticle> placed;
  std::vector<NewParticle> refused;
  for (std::size_t k = 0; const Index is_free : flags_.download())
    (is_free != 0 ? placed : refused).push_back(born[k++]);
  born = std::move(placed);
  return refused;
}

bool Sources::emit(double time, const Cells& cells, Solids& solids, double density) {
  travelled_.resize(settings.nozzles.size(), spacing_ / 2);
  if (jet_speed(time) == 0) statistics_.is_paused = false;
  std::vector<NewParticle> born;
  for (std::size_t k = 0; k < settings.nozzles.size(); ++k) {
    if (settings.nozzles[k].runs_at(time)) add_layers(k, time, born);
  }
  last_time_ = time;
  if (born.empty()) return false;
  keep_free_places(cells, solids, born);
  particles_.add(born, static_cast<float>(density));
  statistics_.emitted += born.size();
  return !born.empty();
}

bool Sources::remove(Vec3f up, float lowest_water) {
  const Index before = particles_.count();
  if (before == 0 || (settings.drains.empty() && lowest_water >= settings.lowest)) return false;
  std::vector<Float4> drains;
  drains.reserve(settings.drains.size());
  for (const Drain& drain : settings.drains)
    drains.push_back({to_vec3f(drain.position), static_cast<float>(drain.radius)});
  places_.assign(drains);
  flags_.resize(before + 1);
  for_each(backend_, "sources", flags_.size(),
           MarkUndrained{particles_.position, particles_.velocity, places_, flags_, up,
                         static_cast<float>(settings.lowest)});
  particles_.keep(flags_);
  statistics_.removed += before - particles_.count();
  return particles_.count() < before;
}

void Sources::apply_fields(const StepContext& step) const {
  for (const ForceField& field : settings.fields) {
    for_each(backend_, "sources", particles_.count(),
             ApplyField{.position = particles_.position,
                        .full = step.fullness(),
                        .velocity = particles_.velocity,
                        .kind = field.kind,
                        .field = spot_of(field),
                        .gain = static_cast<float>(1 - std::exp(-field.grip * step.dt))});
  }
}

void Sources::drive_jets(double time) const {
  for (const Nozzle& nozzle : settings.nozzles) {
    if (!nozzle.runs_at(time) || statistics_.is_paused) continue;
    for_each(backend_, "sources", particles_.count(),
             DriveJet{particles_.position, particles_.velocity, spot_of(nozzle),
                      static_cast<float>(spacing_)});
  }
}

double Sources::jet_speed(double time) const {
  double fastest = 0;
  for (const Nozzle& nozzle : settings.nozzles)
    fastest = std::max(fastest, nozzle.runs_at(time) ? nozzle.speed : 0);
  return fastest;
}

double Sources::greatest_speed(double time) const {
  double fastest = jet_speed(time);
  for (const ForceField& field : settings.fields) fastest = std::max(fastest, field.speed);
  return fastest;
}

}  // namespace spindrift
