// Bullet counts on remembering contacts from step to step, and our worlds last for one. In a single
// step it finds only some corners of a face that lies on triangles, so the body rocks and sinks.
// And its normals under a ball are a little off, so the ball rolls away on level ground.
#pragma once

#include <btBulletCollisionCommon.h>

#include <BulletCollision/CollisionDispatch/btSphereBoxCollisionAlgorithm.h>

#include <vector>

namespace spindrift {

// Finds those contacts exactly, and leaves the rest to Bullet.
class ContactFinder final : public btCollisionDispatcher {
 public:
  explicit ContactFinder(btCollisionConfiguration* configuration);
  ContactFinder(const ContactFinder&) = delete;
  ContactFinder& operator=(const ContactFinder&) = delete;
  ~ContactFinder() override;

 private:
  void find(btBroadphasePair& pair, const btDispatcherInfo& info);
  void touch_triangles(const btCollisionObject& body, const btCollisionObject& ground);

  btSphereBoxCollisionAlgorithm::CreateFunc ball_on_box_, box_on_ball_;
  std::vector<btPersistentManifold*> added_;
};

}  // namespace spindrift
