#include "body/mesh_contacts.hpp"

#include <algorithm>
#include <array>

namespace spindrift {
namespace {

constexpr std::size_t kMostPoints = 160;  // of a mesh
constexpr float kPitch = 0.15F;           // the gap that is left between them, in its radii

// A face has no inside to tell that a point has gone through it. So points are kept this many
// spacings off, and one that is found a little behind a face is taken to have come from its owner's
// side.
constexpr float kClearance = 0.08F;

// Farthest-point sampling. It keeps the `first` elements, and moves up after them, in turn, the one
// that is furthest from all so far. It stops at `most`, or when that one is nearer than `least`,
// and returns the count.
template <class T, class PlaceOf>
std::size_t spread_out(std::span<T> all, std::size_t first, std::size_t most, float least,
                       const PlaceOf& place_of) {
  std::vector<float> gaps(all.size(), kHuge);
  for (std::size_t last = 0; last + 1 < std::min(most, all.size()); ++last) {
    for (std::size_t k = last + 1; k < all.size(); ++k)
      gaps[k] = min(gaps[k], length(place_of(all[k]) - place_of(all[last])));
    if (last + 1 < first) continue;
    const auto furthest =
        std::max_element(gaps.begin() + static_cast<std::ptrdiff_t>(last) + 1, gaps.end());
    if (*furthest < least) return last + 1;
    std::swap(all[last + 1], all[static_cast<std::size_t>(furthest - gaps.begin())]);
    std::swap(gaps[last + 1], *furthest);
  }
  return std::min(most, all.size());
}

Vec3f furthest_corner(const FaceTree& tree, Vec3f way) {
  Vec3f furthest{};
  float shortfall = kHuge;
  const auto rank_of = [&](const TreeNode& node) {
    return -0.5F *
           (dot(way, node.box.low + node.box.high) + dot(abs(way), node.box.high - node.box.low));
  };
  tree.search(rank_of, shortfall, [&](Index face) {
    for (const Vec3f corner : {tree.faces[face].a, tree.faces[face].b, tree.faces[face].c}) {
      if (-dot(way, corner) < shortfall) furthest = corner;
      shortfall = min(shortfall, -dot(way, corner));
    }
  });
  return furthest;
}

// Calls visit(point) at both ends of the part of a line that is near a ball, and at most `pitch`
// apart between them.
template <class Visit>
void walk_line(Vec3f from, Vec3f to, Vec3f centre, float radius, float pitch, const Visit& visit) {
  const float whole = length(to - from);
  if (whole == 0) return visit(from);
  const Vec3f way = 1 / whole * (to - from);
  const float middle = dot(centre - from, way);
  const float start = max(middle - radius, 0.0F);
  const float end = min(middle + radius, whole);
  if (end < start || length(from + middle * way - centre) > radius) return;
  const Index steps = round_to_bits((end - start) / pitch + 0.501F);
  for (Index k = 0; k <= steps; ++k)
    visit(from + (start + (end - start) * signed_value(k) / signed_value(steps)) * way);
}

// Calls visit(centre, radius) for balls and points that stand for the part of a solid near a mesh.
// Flat and gently curved faces need none, since the mesh's own points meet those.
template <class Visit>
void for_each_feature(const SolidView& solid, const Placement& mesh, float range,
                      const Visit& visit) {
  const float reach = mesh.unit() + range;
  const auto line = [&](Vec3f from, Vec3f to, float radius) {
    const auto in_world = [&](Vec3f p) {
      return solid.start.centre + solid.start.turn_to_world(p);
    };
    walk_line(in_world(from), in_world(to), mesh.centre, reach + radius, kPitch * (reach + radius),
              [&](Vec3f point) { visit(point, radius); });
  };
  const auto [x, y, z] = solid.start.half;
  if (solid.shape == Shape::sphere) line({}, {}, x);
  if (solid.shape == Shape::capsule) line({0, -y, 0}, {0, y, 0}, x);
  if (solid.shape == Shape::cylinder) {
    constexpr int kSides = 24;
    if (y > x) line({0, x - y, 0}, {0, y - x, 0}, x);
    const auto rim = [&](int k, float height) {
      const float angle = 2 * kPi / kSides * static_cast<float>(k);
      return Vec3f{solid.start.half.x * std::cos(angle), height,
                   solid.start.half.x * std::sin(angle)};
    };
    for (int k = 0; k < 2 * kSides; ++k)
      line(rim(k, k < kSides ? y : -y), rim(k + 1, k < kSides ? y : -y), 0);
  }
  for (int k = 0; solid.shape == Shape::box && k < 4; ++k) {
    const float a = k % 2 == 0 ? 1 : -1;
    const float b = k < 2 ? 1 : -1;
    line({-x, a * y, b * z}, {x, a * y, b * z}, 0);
    line({a * x, -y, b * z}, {a * x, y, b * z}, 0);
    line({a * x, b * y, -z}, {a * x, b * y, z}, 0);
  }
  if (solid.shape != Shape::mesh) return;
  const float unit = solid.start.unit();
  std::vector<Index> near;
  solid.mesh->tree.near(solid.start.to_mesh(mesh.centre), square(reach / unit),
                        [&](Index face, float /*distance*/) { near.push_back(face); });
  for (std::size_t k = 0; k < near.size(); k += 1 + near.size() / kMostPoints) {
    const auto& [a, b, c] = solid.mesh->tree.faces[near[k]];
    for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {c, a}})
      line(unit * from, unit * to, 0);
  }
}

// A ball against a mesh's faces. `has_crossed(foot, offset)` says whether its centre has gone
// through the face at `foot`, which is asked of faces within `depth`. `owner` is the middle of what
// it is part of.
template <class HasCrossed>
std::vector<Touch> touches_on_faces(const SolidView& solid, Vec3f centre, float radius, float range,
                                    float depth, Vec3f owner, const HasCrossed& has_crossed) {
  const Placement& at = solid.start;
  const float unit = at.unit();
  const Vec3f own = at.to_mesh(centre);
  std::vector<Touch> touches;
  solid.mesh->tree.near(
      own, square(max(radius + range, depth) / unit), [&](Index number, float /*distance*/) {
        const Triangle& face = solid.mesh->tree.faces[number];
        const Vec3f in_mesh = face.offset_of(own);
        const Vec3f offset = unit * at.turn_to_world(in_mesh);
        const Vec3f foot = centre - offset;
        const bool is_over_face = unit * length(face.part_in_plane(in_mesh)) < 0.01F * radius;
        if (!is_over_face)
          return touches.push_back({foot, unit_vector(offset), length(offset) - radius});
        const Vec3f normal = unit_vector(at.turn_to_world(face.normal()));
        const bool is_behind = length(offset) < depth && has_crossed(foot, offset);
        const Vec3f outward =
            side_of(
                dot(is_behind || length(offset) < 0.01F * radius ? owner - foot : offset, normal)) *
            normal;
        touches.push_back({foot, outward, dot(offset, outward) - radius});
      });
  drop_hidden(touches, 0.01F * radius);
  return touches;
}

// The points of a free mesh against a solid that has an inside.
void add_touches_on_solid(const Collider& mesh, const SolidView& solid, float range,
                          std::vector<Touch>& all) {
  const Placement& at = mesh.view.start;
  if (solid.shape != Shape::terrain && solid.is_clear_by(at.unit() + range, at.centre)) return;
  for (const Vec3f& own : mesh.surface.points) {
    const Vec3f point = at.from_mesh(own);
    solid.walls_near(point, range, solid.start, [&](const Nearest& wall) {
      all.push_back({point - wall.distance * wall.normal, wall.normal, wall.distance});
    });
  }
}

// And against another mesh.
void add_touches_on_mesh(const Collider& pressing, const Collider& pressed, float range,
                         float spacing, std::vector<Touch>& all) {
  const Placement& at = pressing.view.start;
  const float unit = at.unit();
  const float clearance = kClearance * spacing;
  // Ground is never inside the mesh's outermost points, but cargo may be.
  const float depth = pressed.is_free_mesh() ? 0 : min(spacing, unit / 4);
  const float margin = max(range + clearance, depth);
  const Vec3f bounds = pressed.view.start.half + Vec3f{margin, margin, margin};
  const auto has_crossed = [&](Vec3f foot, Vec3f offset) {
    return dot(at.centre - foot, offset) < 0;
  };
  const Placement& to = pressed.view.start;
  const Placement seen{to.to_local(at.centre),
                       unit * to.turn_to_local(at.x_axis),
                       unit * to.turn_to_local(at.y_axis),
                       unit * to.turn_to_local(at.z_axis),
                       {}};
  for (std::size_t k = 0; k < pressing.surface.points.size(); ++k) {
    const Vec3f point = pressing.surface.points[k];
    const Vec3f beyond = abs(seen.centre + seen.turn_to_world(point)) - bounds;
    if (std::max({beyond.x, beyond.y, beyond.z}) > 0) continue;
    const std::vector<Touch> own =
        touches_on_faces(pressed.view, at.from_mesh(point), clearance, range,
                         k < pressing.surface.outermost ? depth : 0, at.centre, has_crossed);
    all.insert(all.end(), own.begin(), own.end());
  }
}

}  // namespace

SurfacePoints::SurfacePoints(const Mesh& mesh) {
  constexpr std::size_t kMostFaces = 2000;  // that offer points
  for (int k = 0; k < 125; ++k) {
    const Vec3f way = to_vec3f(glm::ivec3(k, k / 5, k / 25) % 5 - 2);
    if (dot(way, way) > 0) points.push_back(furthest_corner(mesh.view().tree, way));
  }
  outermost = spread_out(std::span(points), 1, points.size(), 0.01F, std::identity());
  points.resize(outermost);
  for (std::size_t k = 0; k < mesh.faces().size(); k += 1 + mesh.faces().size() / kMostFaces) {
    const auto& [a, b, c] = mesh.faces()[k];
    for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {c, a}})
      walk_line(from, to, {}, 2, kPitch, [&](Vec3f point) { points.push_back(point); });
  }
  points.resize(spread_out(std::span(points), outermost, kMostPoints, kPitch, std::identity()));
}

std::vector<Touch> touches_of_mesh(const Collider& mesh, const Collider& other, float range,
                                   float spacing) {
  std::vector<Touch> all;
  if (length(mesh.view.start.centre - other.view.start.centre) >
      mesh.view.reach + other.view.reach + range + kClearance * spacing)
    return all;
  other.view.shape == Shape::mesh ? add_touches_on_mesh(mesh, other, range, spacing, all)
                                  : add_touches_on_solid(mesh, other.view, range, all);
  const std::size_t own = all.size();
  if (other.is_free_mesh()) {
    add_touches_on_mesh(other, mesh, range, spacing, all);
  } else {
    const bool is_convex = other.view.shape != Shape::mesh;
    const auto is_inside_it = [&](Vec3f foot, Vec3f /*offset*/) {
      return !other.view.is_clear_by(0, foot);
    };
    for_each_feature(other.view, mesh.view.start, range, [&](Vec3f centre, float radius) {
      const std::vector<Touch> found = touches_on_faces(
          mesh.view, centre, max(radius, kClearance * spacing), range,
          is_convex && radius == 0 ? spacing : 0, other.view.start.centre, is_inside_it);
      all.insert(all.end(), found.begin(), found.end());
    });
  }
  for (auto& [point, normal, gap] : std::span(all).subspan(own)) {  // which were found on the mesh
    point += gap * normal;
    normal = -1.0F * normal;
  }
  return all;
}

void drop_hidden(std::vector<Touch>& touches, float tolerance) {
  std::stable_sort(touches.begin(), touches.end(),
                   [](const Touch& a, const Touch& b) { return a.gap < b.gap; });
  auto end = touches.begin();
  for (const Touch touch : touches) {
    const auto hides = [&](const Touch& nearer) {
      return dot(touch.point - nearer.point, nearer.normal) < tolerance;
    };
    if (std::none_of(touches.begin(), end, hides)) *end++ = touch;
  }
  touches.erase(end, touches.end());
}

std::vector<Touch> thinned(std::vector<Touch> touches) {
  constexpr std::size_t kMostAlike = 5;
  constexpr float kAlike = 0.9F;  // the cosine between two normals
  std::vector<Touch> kept;
  for (std::span<Touch> rest = touches; !rest.empty();) {
    std::swap(rest.front(),
              *std::min_element(rest.begin(), rest.end(),
                                [](const Touch& a, const Touch& b) { return a.gap < b.gap; }));
    const Vec3f normal = rest.front().normal;
    const std::span<Touch> alike(
        rest.begin(), std::partition(rest.begin() + 1, rest.end(), [&](const Touch& touch) {
          return dot(touch.normal, normal) > kAlike;
        }));
    const std::size_t count =
        spread_out(alike, 1, kMostAlike, 1e-9F, [](const Touch& touch) { return touch.point; });
    kept.insert(kept.end(), alike.begin(), alike.begin() + static_cast<std::ptrdiff_t>(count));
    rest = rest.subspan(alike.size());
  }
  return kept;
}

}  // namespace spindrift
