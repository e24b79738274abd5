#include "body/contacts.hpp"

#include <BulletCollision/CollisionDispatch/btCollisionObjectWrapper.h>
#include <BulletCollision/CollisionShapes/btConvexPolyhedron.h>

#include <algorithm>

#include "body/bullet_shapes.hpp"
#include "mesh/triangle.hpp"

namespace spindrift {
namespace {

// Lengths are in spacings, in the ground's axes, from the body's centre.
constexpr float kTouching = 0.1F;

struct Touch {
  Vec3f point, normal;  // on the ground
  float gap;            // negative where they overlap
};

class TriangleList final : public btTriangleCallback {
 public:
  explicit TriangleList(const btVector3& origin) : origin_(origin) {}

  void processTriangle(btVector3* corners, int /*part*/, int /*index*/) override {
    const auto corner = [&](int k) { return to_vec3f(from_bullet(corners[k] - origin_)); };
    triangles.push_back({corner(0), corner(1), corner(2)});
  }

  std::vector<Triangle> triangles;

 private:
  btVector3 origin_;
};

// A corner touches where a short way in along a triangle's normal crosses it. One that is further
// behind has come round its edge. A triangle has no front, so it pushes towards the body's centre.
std::vector<Touch> touches_of_corners(const std::vector<Triangle>& triangles,
                                      const btConvexPolyhedron& hull, const btMatrix3x3& turn) {
  constexpr float kDeepest = 1;
  std::vector<Touch> touches;
  for (const Triangle& triangle : triangles) {
    const Vec3f normal =
        -side_of(dot(triangle.a, triangle.normal())) * unit_vector(triangle.normal());
    for (int k = 0; k < hull.m_vertices.size(); ++k) {
      const Vec3f corner = to_vec3f(from_bullet(turn * hull.m_vertices[k]));
      const float gap = triangle.crossing(corner + kDeepest * normal, -1.0F * normal) - kDeepest;
      if (gap < kTouching) touches.push_back({corner - gap * normal, normal, gap});
    }
  }
  return touches;
}

// The nearest point of each triangle, but for those that lie in the plane of a nearer one: the
// edges within a flat floor are no bumps.
std::vector<Touch> touches_of_ball(const std::vector<Triangle>& triangles, float radius) {
  std::vector<Touch> all;
  for (const Triangle& triangle : triangles) {
    const Vec3f offset = triangle.offset_of(Vec3f::zero());
    const float gap = length(offset) - radius;
    if (gap < kTouching) all.push_back({-1.0F * offset, unit_vector(offset), gap});
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const Touch& a, const Touch& b) { return a.gap < b.gap; });
  std::vector<Touch> kept;
  for (const Touch& touch : all) {
    const auto hides = [&](const Touch& nearer) {
      return dot(touch.point - nearer.point, nearer.normal) < 1e-3F * radius;
    };
    if (std::none_of(kept.begin(), kept.end(), hides)) kept.push_back(touch);
  }
  return kept;
}

const btCollisionObject* object_of(const btBroadphaseProxy* proxy) {
  return static_cast<const btCollisionObject*>(proxy->m_clientObject);
}

}  // namespace

ContactFinder::ContactFinder(btCollisionConfiguration* configuration)
    : btCollisionDispatcher(configuration) {
  box_on_ball_.m_swapped = true;
  registerCollisionCreateFunc(SPHERE_SHAPE_PROXYTYPE, BOX_SHAPE_PROXYTYPE, &ball_on_box_);
  registerCollisionCreateFunc(BOX_SHAPE_PROXYTYPE, SPHERE_SHAPE_PROXYTYPE, &box_on_ball_);
  setNearCallback(
      [](btBroadphasePair& pair, btCollisionDispatcher& self, const btDispatcherInfo& info) {
        static_cast<ContactFinder&>(self).find(pair, info);
      });
}

ContactFinder::~ContactFinder() {
  for (btPersistentManifold* manifold : added_) btCollisionDispatcher::releaseManifold(manifold);
}

// Bullet's own contacts with triangles are still needed where a ridge meets a body's face.
void ContactFinder::find(btBroadphasePair& pair, const btDispatcherInfo& info) {
  const btCollisionObject* body = object_of(pair.m_pProxy0);
  const btCollisionObject* ground = object_of(pair.m_pProxy1);
  if (body->getCollisionShape()->isConcave()) std::swap(body, ground);
  const bool has_triangles = ground->getCollisionShape()->isConcave();
  const bool is_ball = body->getCollisionShape()->getShapeType() == SPHERE_SHAPE_PROXYTYPE;
  if (!has_triangles || !is_ball) defaultNearCallback(pair, *this, info);
  if (has_triangles && (is_ball || body->getCollisionShape()->isPolyhedral()))
    touch_triangles(*body, *ground);
}

void ContactFinder::touch_triangles(const btCollisionObject& body,
                                    const btCollisionObject& ground) {
  const btCollisionShape* const shape = body.getCollisionShape();
  const btTransform& ground_frame = ground.getWorldTransform();
  const btTransform in_ground = ground_frame.inverseTimes(body.getWorldTransform());
  btVector3 low;
  btVector3 high;
  shape->getAabb(in_ground, low, high);
  TriangleList near(in_ground.getOrigin());
  static_cast<const btConcaveShape*>(ground.getCollisionShape())
      ->processAllTriangles(&near, low, high);
  const std::vector<Touch> touches =
      shape->isPolyhedral()
          ? touches_of_corners(
                near.triangles,
                *static_cast<const btPolyhedralConvexShape*>(shape)->getConvexPolyhedron(),
                in_ground.getBasis())
          : touches_of_ball(
                near.triangles,
                static_cast<float>(static_cast<const btSphereShape*>(shape)->getRadius()));

  const btCollisionObjectWrapper first(nullptr, shape, &body, body.getWorldTransform(), -1, -1);
  const btCollisionObjectWrapper second(nullptr, ground.getCollisionShape(), &ground, ground_frame,
                                        -1, -1);
  btManifoldResult contacts(&first, &second);
  contacts.setPersistentManifold(added_.emplace_back(getNewManifold(&body, &ground)));
  for (const auto& [point, normal, gap] : touches) {
    contacts.addContactPoint(ground_frame.getBasis() * to_bullet(to_dvec3(normal)),
                             ground_frame * (in_ground.getOrigin() + to_bullet(to_dvec3(point))),
                             gap);
  }
}

}  // namespace spindrift
