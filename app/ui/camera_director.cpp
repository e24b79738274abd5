#include "ui/camera_director.hpp"

#include <algorithm>
#include "scene/parameters.hpp"

namespace spindrift {

void CameraDirector::update(const Scene& scene, double aspect) {
  aspect_ = aspect;
  const Frame* const now = playback_.frame();
  if (now == nullptr) return;
  const bool is_by_hand = left_at_ && left_at_ != settings_for(camera_, origin_);
  camera_.target += std::exchange(origin_, now->stage.origin) - now->stage.origin;
  if (std::exchange(must_place_, false)) camera_ = camera_for(scene.camera, now->stage, aspect);
  camera_.fov = scene.camera.fov;
  follow_path(scene, *now, is_by_hand);
  camera_.is_orthographic = scene.camera.is_orthographic;
  left_at_ = settings_for(camera_, origin_);
}

void CameraDirector::restart(bool must_place) {
  recorded_ = played_ = left_at_ = std::nullopt;
  time_ = 0;
  must_place_ = must_place_ || must_place;
}

// Keys and the recorded path move it only as time passes, so while paused it is the user's.
void CameraDirector::follow_path(const Scene& scene, const Frame& now, bool is_by_hand) {
  const double turntable = scene.camera.turntable;
  const double passed = now.time - std::exchange(time_, now.time);
  const bool is_played =
      std::exchange(played_, playback_.news().camera) != playback_.news().camera &&
      playback_.news().camera;
  const bool is_keyed = scene.camera_keys.size() > 1 && passed != 0 &&
                        now.time - passed <= scene.camera_keys.back().time;
  if (is_keyed || is_played) {
    camera_ = is_keyed
                  ? camera_along(scene.camera_keys, now.time, now.stage, aspect_)
                  : camera_for(playback_.news().camera.value_or(scene.camera), now.stage, aspect_);
    camera_.yaw += turntable * now.time;
  } else {
    camera_.yaw += turntable * passed;
  }
  Camera unturned = camera_;
  unturned.yaw = std::round(1000 * (camera_.yaw - turntable * now.time)) / 1000;
  unturned.is_orthographic = false;  // which is no part of the path
  const CameraSettings settings = settings_for(unturned, now.stage.origin);
  if (std::exchange(recorded_, settings) != settings)
    playback_.thread.move_camera(now.time, settings, is_by_hand);
}

void CameraDirector::frame_all() {
  const Frame* const now = playback_.frame();
  if (now == nullptr) return;
  Extent all = now->stage.extent;
  if (!now->particles.empty()) all.include(now->water);
  for (const FrameObstacle& obstacle : now->obstacles) {
    if (obstacle.shape != Shape::plane) all.include(extent_of(obstacle.shape, obstacle.pose));
  }
  frame(all);
}

void CameraDirector::frame(const Extent& extent) {
  camera_.frame(extent, aspect_);
  camera_.distance *= 1.15;  // for the bars that lie over the picture
}

CameraSettings CameraDirector::settings(const Scene& scene) const {
  CameraSettings now = must_place_ ? scene.camera : settings_for(camera_, origin_);
  now.turntable = scene.camera.turntable;
  now.is_orthographic = scene.camera.is_orthographic;
  return now;
}

void CameraDirector::place(const CameraSettings& settings) {
  if (const Frame* const now = playback_.frame())
    camera_ = camera_for(settings, now->stage, aspect_);
}

// The camera then changes the water, so it goes through commands like all else that does.
std::vector<SetParameter> CameraDirector::changes_for_region(const Scene& scene) const {
  const SimulationThread::News& news = playback_.news();
  if (!scene.two_scale.enabled || scene.region.kind != RegionKind::view ||
      playback_.frame() == nullptr ||
      playback_.frame()->time + news.statistics.last_step < news.end)
    return {};
  const CameraSettings now = settings(scene);
  std::vector<SetParameter> changes{{"camera.target", now.target},
                                    {"camera.distance", now.distance},
                                    {"camera.yaw", now.yaw},
                                    {"camera.pitch", now.pitch},
                                    {"two_scale.aspect", std::clamp(aspect_, 0.01, 100.0)}};
  const Parameters rows = read_parameters(scene);
  std::erase_if(changes, [&](const SetParameter& set) {
    return find_among(rows, set.key).get() == set.value;
  });
  return changes;
}

}  // namespace spindrift
