// The sandbox's take: following it as it plays, adding the camera to it, and going back in it.
#include "ui/sandbox.hpp"

namespace spindrift {

// A scene from before the thread had all our actions is out of date, and another will follow.
void Sandbox::follow_take() {
  if (saving_.valid() && saving_.wait_for(std::chrono::seconds(0)) == std::future_status::ready)
    attempt([&] { saving_.get(); });
  if (frame() == nullptr || !news_.scene || news_.actions != actions_ ||
      std::exchange(followed_, news_.scene) == news_.scene)
    return;
  const auto counts = [](const Scene& scene) {
    return std::array{scene.obstacles.size(), scene.probes.size(), scene.more_boxes.size(),
                      scene.emitters.size(),  scene.drains.size(), scene.fields.size()};
  };
  if (counts(scene_) != counts(*followed_)) {
    select_obstacle({});
    undo_ = {};
  }
  const std::string source = scene_.source;
  scene_ = *followed_;
  scene_.source = source;
  attempt([&] { history_.follow(scene_.probes); });
}

// Keys and the recorded path move it only as time passes, so while paused it is the user's.
void Sandbox::direct_camera(const Frame& now) {
  const double turntable = scene_.camera.turntable;
  const double passed = now.time - std::exchange(camera_time_, now.time);
  const bool is_played =
      std::exchange(played_camera_, news_.camera) != news_.camera && news_.camera;
  const bool is_keyed = scene_.camera_keys.size() > 1 && passed != 0 &&
                        now.time - passed <= scene_.camera_keys.back().time;
  if (is_keyed || is_played) {
    camera = is_keyed ? camera_along(scene_.camera_keys, now.time, now.stage, aspect_)
                      : camera_for(news_.camera.value_or(scene_.camera), now.stage, aspect_);
    camera.yaw += turntable * now.time;
  } else {
    camera.yaw += turntable * passed;
  }
  Camera unturned = camera;
  unturned.yaw = std::round(1000 * (camera.yaw - turntable * now.time)) / 1000;
  const CameraSettings settings = settings_for(unturned, now.stage.origin);
  if (std::exchange(recorded_camera_, settings) != settings)
    thread_.move_camera(now.time, settings);
}

void Sandbox::add_camera_key() {
  if (frame() == nullptr || !recorded_camera_) return;
  const double time = frame()->time;
  std::vector<CameraKey> keys = scene_.camera_keys;
  std::erase_if(keys, [&](const CameraKey& key) { return std::abs(key.time - time) < 1e-3; });
  keys.insert(std::partition_point(keys.begin(), keys.end(),
                                   [&](const CameraKey& key) { return key.time < time; }),
              {time, *recorded_camera_});
  act(SetCameraKeys{keys});
}

void Sandbox::apply_all(const std::vector<Action>& actions) {
  if (!actions.empty()) select_obstacle({});
  for (Action action : actions) {
    std::visit(
        [&](auto& own) {
          if constexpr (requires { own.seconds; }) own.seconds = duration();
        },
        action);
    apply(action);
  }
}

void Sandbox::seek(double time) {
  set_paused(true);
  undo_ = {};
  thread_.seek(time);
}

void Sandbox::save_take() {
  attempt([&] { saving_ = thread_.save_take(unused_output_path(".take"), true); });
}

void Sandbox::restore_crashed() {
  attempt([&] {
    const Take take = Take::read(shelf_.crashed());
    start(take.scene(), take);
    select_obstacle({});
    must_place_camera_ = true;
    seek(take.end);
  });
  shelf_.forget_crashed();
}

void Sandbox::set_versus(std::vector<std::string> assignments) {
  attempt([&] {
    Take::of(scene_).scene(assignments);  // a bad value changes nothing
    options_.versus = std::move(assignments);
    start(scene_);
    must_place_camera_ = true;
  });
}

}  // namespace spindrift
