#include "body/free_bodies.hpp"

#include <btBulletDynamicsCommon.h>

#include <algorithm>
#include <deque>

#include "backend/launch.hpp"
#include "body/ballast_kernels.hpp"
#include "body/bullet_shapes.hpp"
#include "body/contacts.hpp"

namespace spindrift {
namespace {

// All here is in Reaction's units: a particle's mass, the spacing and the step.
struct Units {
  double spacing, dt;

  Twist velocity_from_si(const Twist& v) const { return {dt / spacing * v.linear, dt * v.angular}; }
  Twist velocity_to_si(const Twist& v) const { return {spacing / dt * v.linear, v.angular / dt}; }
};

// The water answers a body's acceleration a step late, which would make one that is lighter than
// the water that it moves swing ever wider. So a light body takes each push as if it had that
// water's mass too. The ballast weighs nothing, and goes gradually as the body comes out.
MassProperties ballast_for(const Reaction& reaction, const MassProperties& own,
                           const MassProperties& last, const glm::dquat& axes) {
  constexpr double kAddedMass = 0.3;  // over the wet area to the power 1.5; a raft's is 0.4
  constexpr double kMemory = 0.9;
  const glm::dvec3 wet = to_dvec3(reaction.wet_mass.value());
  const double area = std::max({wet.x, wet.y, wet.z});
  const double layers = 1 + kAddedMass * std::sqrt(area);
  const glm::dmat3 turn = glm::mat3_cast(axes);
  const glm::dvec3 inertia =
      to_dvec3(reaction.wet_inertia.value()) * glm::matrixCompMult(turn, turn);
  return {std::max(layers * area - 2 * own.mass, kMemory * last.mass),
          glm::max(layers * inertia - 2.0 * own.inertia, kMemory * last.inertia)};
}

MassProperties mass_properties_of(const BulletShape& shape, double relative_density,
                                  double spacing) {
  constexpr double kLeast = 1e-6;  // for a mesh with no area
  const glm::dmat3 axes = glm::mat3_cast(shape.axes());
  const glm::dmat3 own = glm::transpose(axes) * shape.bulk().inertia * axes;
  const double scale = relative_density / cube(spacing);
  return {std::max(scale * shape.bulk().volume, kLeast),
          glm::max(scale / square(spacing) * glm::dvec3(own[0][0], own[1][1], own[2][2]), kLeast)};
}

Twist velocity_of(const btRigidBody& body) {
  return {from_bullet(body.getLinearVelocity()), from_bullet(body.getAngularVelocity())};
}

// A world that lasts for one step.
class BulletStep {
 public:
  BulletStep(btCollisionConfiguration& configuration, const Settings& settings, Units units)
      : settings_(settings),
        units_(units),
        dispatcher_(&configuration, units.spacing),
        world_(&dispatcher_, &broadphase_, &solver_, &configuration) {
    world_.setGravity({0, 0, 0});
    world_.getSolverInfo().m_numIterations = 30;
    world_.getDispatchInfo().m_enableSatConvex = true;  // whose normals are exact where faces meet
    // Overlaps are undone over a time, not over some steps: that would make a speed of each short
    // step, which would shorten the next.
    const double mending =
        std::min(std::max(std::sqrt(glm::length(gravity())), 10 * units.dt), 0.2);
    world_.getSolverInfo().m_erp2 = mending;
    // Bullet finds only the contacts that overlap. A resting body that was pushed right out would
    // fall freely for a step, so it is left this many spacings in.
    world_.getSolverInfo().m_linearSlop = 0.02;
    world_.getSolverInfo().m_restitutionVelocityThreshold = 4 * glm::length(gravity());
  }
  BulletStep(const BulletStep&) = delete;
  BulletStep& operator=(const BulletStep&) = delete;
  ~BulletStep() = default;

  // Bullet takes its velocity from where it was.
  void add_driven(const Solid& solid, const BulletShape& shape) {
    btRigidBody& body = make(solid, shape, {0, {}});
    body.setCollisionFlags(btCollisionObject::CF_KINEMATIC_OBJECT);
    body.setInterpolationWorldTransform(shape.frame_at(solid.last_pose()));
    world_.addRigidBody(&body, kDriven, kFree);
  }

  void add_free(Solid& solid, const BulletShape& shape, const Reaction& reaction) {
    Body& state = solid.body.value();
    const MassProperties own =
        mass_properties_of(shape, state.density / settings_.rest_density(), units_.spacing);
    state.ballast = ballast_for(reaction, own, state.ballast, shape.axes());
    btRigidBody& body =
        make(solid, shape, {own.mass + state.ballast.mass, own.inertia + state.ballast.inertia});
    const Twist velocity = units_.velocity_from_si(state.velocity);
    body.setLinearVelocity(to_bullet(velocity.linear));
    body.setAngularVelocity(to_bullet(velocity.angular));

    const glm::dvec3 impulse = to_dvec3(reaction.impulse.value());
    const glm::dvec3 lever = solid.last_pose().orientation * shape.bulk().centre / units_.spacing;
    const Twist push{impulse + own.mass * gravity(),
                     to_dvec3(reaction.moment.value()) - glm::cross(lever, impulse)};
    body.applyCentralImpulse(to_bullet(push.linear));
    body.applyTorqueImpulse(to_bullet(push.angular));

    world_.addRigidBody(&body, kFree, kFree | kDriven);
    if (state.hinge.exists()) add_hinge(body, shape, state);
    if (state.grip) add_grip(body, solid.pose(), *state.grip);
    free_.push_back({state, shape, body, body.getWorldTransform()});
  }

  void take() {
    world_.stepSimulation(1, 0);
    for (const auto& [state, shape, body, start] : free_) {
      const glm::dquat axes = from_bullet(start.getRotation());
      state.velocity = units_.velocity_to_si(velocity_of(body));
      const btTransform& end = body.getWorldTransform();
      state.drift = units_.velocity_to_si({from_bullet(end.getOrigin() - start.getOrigin()),
                                           turn_between(axes, from_bullet(end.getRotation()))});
      state.centre_of_mass = shape.bulk().centre;
    }
  }

 private:
  static constexpr int kDriven = 1, kFree = 2;  // groups, for which may collide

  struct Free {
    Body& state;
    const BulletShape& shape;
    const btRigidBody& body;
    btTransform start;
  };

  glm::dvec3 gravity() const { return square(units_.dt) / units_.spacing * settings_.gravity; }

  btRigidBody& make(const Solid& solid, const BulletShape& shape,
                    const MassProperties& properties) {
    constexpr double kNoSlip = 0.75;  // Bullet multiplies the two
    btRigidBody::btRigidBodyConstructionInfo info(properties.mass, nullptr, shape.get(),
                                                  to_bullet(properties.inertia));
    info.m_startWorldTransform = shape.frame_at(solid.pose());
    info.m_friction = kNoSlip * solid.friction();
    info.m_restitution = solid.is_free() ? solid.finish.restitution : 1;
    btRigidBody& body = bodies_.emplace_back(info);
    body.setUserPointer(&facts_.emplace_back(BodyFacts{{solid.view(0), shape.surface()}}));
    body.forceActivationState(DISABLE_DEACTIVATION);
    return body;
  }

  void add_hinge(btRigidBody& body, const BulletShape& shape, const Body& state) {
    const Hinge& hinge = state.hinge;
    const btTransform in_world(shortestArcQuat({0, 0, 1}, to_bullet(direction_of(hinge.axis))),
                               to_bullet((state.home.centre + hinge.offset) / units_.spacing));
    const glm::dvec3 half = state.home.half / units_.spacing;
    facts_.back().hinge = {in_world.getOrigin(), to_bullet(direction_of(hinge.axis)),
                           2 * std::min({half.x, half.y, half.z})};
    auto joint = std::make_unique<btHingeConstraint>(
        body, ground_, shape.frame_at(state.home).inverse() * in_world, in_world);
    if (hinge.high - hinge.low < 360)
      joint->setLimit(glm::radians(hinge.low), glm::radians(std::max(hinge.low, hinge.high)), 1);
    const double kept = std::exp(-hinge.drag * units_.dt);
    body.setLinearVelocity(kept * body.getLinearVelocity());
    body.setAngularVelocity(kept * body.getAngularVelocity());
    world_.addConstraint(joints_.emplace_back(std::move(joint)).get());
  }

  // It is strong enough to throw the body, but not to force it through a wall.
  void add_grip(btRigidBody& body, const Pose& pose, const Grip& grip) {
    const glm::dvec3 held = pose.to_world(grip.point);
    const double seconds =
        std::max({units_.dt, grip.lag, glm::distance(held, grip.target) / grip.most_speed});
    auto joint = std::make_unique<btPoint2PointConstraint>(
        body, body.getWorldTransform().invXform(to_bullet(held / units_.spacing)));
    joint->setPivotB(to_bullet(glm::mix(held, grip.target, units_.dt / seconds) / units_.spacing));
    joint->setParam(BT_CONSTRAINT_ERP, 1);
    joint->m_setting.m_impulseClamp =
        body.getMass() * (2 * grip.most_speed / grip.lag * square(units_.dt) / units_.spacing +
                          2 * glm::length(gravity()));
    body.setAngularVelocity(std::exp(-0.5 * units_.dt / grip.lag) * body.getAngularVelocity());
    world_.addConstraint(joints_.emplace_back(std::move(joint)).get());
  }

  const Settings& settings_;
  Units units_;
  btRigidBody ground_{0, nullptr, nullptr};
  std::deque<btRigidBody> bodies_;
  std::deque<BodyFacts> facts_;
  std::vector<std::unique_ptr<btTypedConstraint>> joints_;
  std::vector<Free> free_;
  ContactFinder dispatcher_;
  btDbvtBroadphase broadphase_;
  btSequentialImpulseConstraintSolver solver_;
  btDiscreteDynamicsWorld world_;  // last, so that it goes first
};

std::vector<glm::dvec3> velocities_of(const Solids& solids) {
  std::vector<glm::dvec3> all;
  all.reserve(solids.obstacles.size());
  for (const Solid& solid : solids.obstacles)
    all.push_back(solid.body ? solid.body->velocity.linear : glm::dvec3(0));
  return all;
}

// Only a pinch between solids, or crushed water, would make a body much faster than there is cause
// for.
void restrain(Solid& solid, const Settings& settings, double water_speed, double dt) {
  constexpr double kMostOverCause = 4;
  Body& body = solid.body.value();
  if (body.grip)
    body.launch_speed =
        std::max(body.launch_speed, std::min(body.grip->most_speed, solid.greatest_speed(0)));
  body.fall = std::max(0.0, body.fall + dt * glm::dot(settings.gravity, body.drift.linear));
  body.driving_speed = std::sqrt(square(body.launch_speed) + 2 * body.fall);
  const double most = kMostOverCause * (body.driving_speed + water_speed);
  const double radius = bounding_radius(solid.shape(), solid.pose().half);
  for (Twist* twist : {&body.velocity, &body.drift}) {
    const double speed = glm::length(twist->linear) + radius * glm::length(twist->angular);
    if (speed > most) *twist = {most / speed * twist->linear, most / speed * twist->angular};
  }
}

// `before` has their velocities as the step began.
std::vector<BallastPush> ballast_pushes(const Solids& solids,
                                        const std::vector<glm::dvec3>& before) {
  constexpr double kReach = 3;  // in its radii: so wide that little of it comes back as pressure
  std::vector<BallastPush> pushes;
  for (std::size_t k = 0; k < before.size(); ++k) {
    const Solid& solid = solids.obstacles[k];
    if (!solid.body || solid.body->ballast.mass < 0.01) continue;
    const Pose pose = solid.pose();
    pushes.push_back({to_vec3f(pose.centre),
                      static_cast<float>(kReach * bounding_radius(solid.shape(), pose.half)),
                      to_vec3f(solid.body->velocity.linear - before[k]),
                      static_cast<float>(solid.body->ballast.mass)});
  }
  return pushes;
}

}  // namespace

struct FreeBodies::Engine {
  explicit Engine(Backend& backend) : pushes(backend) {}

  Buffer<BallastPush> pushes;
  btDefaultCollisionConfiguration configuration;
  std::vector<std::shared_ptr<const BulletShape>> shapes;  // by obstacle, and then the container's
};

FreeBodies::FreeBodies(double spacing) : spacing_(spacing) {}
FreeBodies::~FreeBodies() = default;

void FreeBodies::respond(Solids& solids, Particles& particles, const Settings& settings,
                         double driving_speed, double dt) {
  const std::span<const Reaction> reactions = solids.reactions();
  const auto is_free = [](const Solid& solid) { return solid.is_free(); };
  if (reactions.empty() || std::none_of(solids.obstacles.begin(), solids.obstacles.end(), is_free))
    return;
  if (!engine_) {
    engine_ = std::make_unique<Engine>(particles.backend());
    // No contact is remembered, so each step looks for several.
    engine_->configuration.setConvexConvexMultipointIterations(4, 3);
  }
  engine_->shapes.resize(solids.obstacles.size() + 1);
  const auto shape_of = [&](std::size_t k, const Solid& solid) -> const BulletShape& {
    const auto fits = [&](const auto& known) { return known && known->fits(solid); };
    std::shared_ptr<const BulletShape>& shape = engine_->shapes[k];
    if (fits(shape)) return *shape;
    // A mesh takes long to weigh, so solids that are alike share one shape.
    const auto alike = std::find_if(engine_->shapes.begin(), engine_->shapes.end(), fits);
    shape = alike != engine_->shapes.end() ? *alike
                                           : std::make_shared<const BulletShape>(solid, spacing_);
    return *shape;
  };

  BulletStep step(engine_->configuration, settings, {spacing_, dt});
  for (std::size_t k = 0; k < solids.obstacles.size(); ++k) {
    Solid& solid = solids.obstacles[k];
    solid.is_free() ? step.add_free(solid, shape_of(k, solid), reactions[k])
                    : step.add_driven(solid, shape_of(k, solid));
  }
  if (solids.container)
    step.add_driven(*solids.container, shape_of(solids.obstacles.size(), *solids.container));
  const std::vector<glm::dvec3> before = velocities_of(solids);
  step.take();
  for (Solid& solid : solids.obstacles) {
    if (solid.is_free()) restrain(solid, settings, driving_speed, dt);
  }
  engine_->pushes.assign(ballast_pushes(solids, before));
  if (engine_->pushes.size() == 0) return;
  run_program(particles.backend(), "bodies", particles.count(),
              ShareBallast{{particles.count()},
                           {{engine_->pushes, particles.position, particles.materials()},
                            particles.velocity}});
}

}  // namespace spindrift
