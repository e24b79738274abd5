#include "solid/films.hpp"

#include <algorithm>
#include <optional>

namespace spindrift {
namespace {

// In spacings: the gap under which a face counts as covered, and that from which it is free.
constexpr float kCoveredGap = 2, kFreeGap = 3.5F;

// Where a line from a body's centre last leaves it.
Vec3f exit_point(const SolidView& body, Vec3f way) {
  const Placement& at = body.start;
  if (body.shape == Shape::mesh) {
    const Vec3f outside = at.turn_to_local(way);
    const FaceFound found = body.mesh->tree.first_on(outside, -1.0F * outside);
    return at.centre + (1 - found.measure) * at.unit() * way;
  }
  float distance = body.reach;
  for (int step = 0; step < 12; ++step)
    distance -= nearest_on(body.shape, at.half, distance * at.turn_to_local(way)).distance;
  return at.centre + distance * way;
}

// What one face of a body lies against.
struct Cover {
  const SolidView* solid = nullptr;
  Vec3f face{};    // m, on the body
  Nearest wall{};  // from there
  float closeness = 0;

  bool is_endless() const {
    return solid != nullptr && (solid->shape == Shape::container || solid->shape == Shape::plane);
  }
};

Cover cover_of(const SolidView& body, Vec3f way, std::span<const SolidView* const> others,
               float spacing) {
  Cover cover{.face = exit_point(body, way)};
  for (const SolidView* other : others) {
    other->walls_near(cover.face, kFreeGap * spacing, other->start, [&](const Nearest& wall) {
      const float closeness = ramp(wall.distance / spacing, kFreeGap, kCoveredGap);
      if (dot(wall.normal, way) < -0.7F && closeness > cover.closeness)
        cover = {other, cover.face, wall, closeness};
    });
  }
  return cover;
}

// Its x is as near as can be to the most level of the body's own axes.
Placement frame_of(const Placement& body, Vec3f y_axis) {
  const Vec3f level = std::min({body.x_axis, body.y_axis, body.z_axis}, [&](Vec3f a, Vec3f b) {
    return abs(dot(a, y_axis)) < abs(dot(b, y_axis));
  });
  const Vec3f z_axis = unit_vector(cross(level, y_axis));
  return {body.centre, cross(y_axis, z_axis), y_axis, z_axis, body.half};
}

// Looks at the two sides along an axis. A body that spans a channel shows the water neither.
// Only an endless wall is sure to hide all of a side, with no air behind it.
void add_sides(const Cover& one, const Cover& other, Vec3f axis, Film& film, float& covered,
               float& open) {
  const Cover& nearer = one.closeness >= other.closeness ? one : other;
  if (nearer.closeness > 0) film.frame.centre += dot(nearer.face - film.frame.centre, axis) * axis;
  covered = nearer.is_endless() ? nearer.closeness : 0;
  open = 1 - std::min(one.closeness, other.closeness);
}

// A fixed solid that stands on its bed, or is set into it, has no water under it. A round one that
// lies on it has.
bool only_touches(const SolidView& solid, const Nearest& bed, float spacing) {
  const bool is_round =
      solid.shape == Shape::sphere || solid.shape == Shape::capsule ||
      (solid.shape == Shape::cylinder && abs(dot(solid.start.y_axis, bed.normal)) < 0.5F);
  return is_round && bed.distance > -spacing / 2 && bed.distance < spacing;
}

}  // namespace

std::vector<Film> find_films(std::span<const SolidView> solids, const Bounds& water, Vec3f up,
                             float spacing) {
  std::vector<Film> films;
  std::vector<float> burdens(solids.size());  // how closely another body lies on each
  for (Index s = 0; s < solids.size(); ++s) {
    const SolidView& body = solids[s];
    const float range = body.reach + kFreeGap * spacing;
    if (body.account < 0 || body.collision == Collision::intersection ||
        water.distance_to(body.start.centre) > body.reach + spacing)
      continue;
    std::vector<const SolidView*> others;
    for (const SolidView& other : solids) {
      if (&other != &body && !other.is_clear_by(range, body.start.centre)) others.push_back(&other);
    }
    const auto cover = [&](Vec3f way) { return cover_of(body, way, others, spacing); };

    const Cover bed = cover(-1.0F * up);
    const bool has_bed = bed.solid != nullptr;
    if (body.body < 0 && !(has_bed && only_touches(body, bed.wall, spacing))) continue;
    Film film{.solid = s,
              .frame = frame_of(body.start, has_bed ? bed.wall.normal : up),
              .on_bed = bed.closeness};
    if (has_bed) {
      film.bed_speed = dot(bed.solid->velocity_at(bed.face), bed.wall.normal);
      film.frame.centre = bed.face - bed.wall.distance * bed.wall.normal;
      float& burden = burdens[static_cast<std::size_t>(bed.solid - solids.data())];
      if (bed.solid->shape != Shape::mesh) burden = std::max(burden, bed.closeness);
    }
    film.covered.y = std::max(bed.closeness, cover(up).closeness);
    const auto [centre, x, y, z, half] = film.frame;
    add_sides(cover(x), cover(-1.0F * x), x, film, film.covered.x, film.open.x);
    add_sides(cover(z), cover(-1.0F * z), z, film, film.covered.z, film.open.z);
    if (film.open.x + film.open.z == 0) continue;  // a piston
    film.open = 1 / (film.open.x + film.open.z) * film.open;
    films.push_back(film);
  }
  for (Film& film : films) film.covered.y = std::max(film.covered.y, burdens[film.solid]);
  std::erase_if(films, [](const Film& film) { return dot(film.covered, film.covered) == 0; });
  return films;
}

}  // namespace spindrift
