// Moves the window's camera by what is not the mouse: a new scene, camera keys, the turntable and a
// take that is playing. It also records the camera's path in the take.
#pragma once

#include "ui/playback.hpp"

namespace spindrift {

class CameraDirector {
 public:
  CameraDirector(Camera& camera, Playback& playback) : camera_(camera), playback_(playback) {}

  // Once a frame. `aspect` is the picture's.
  void update(const Scene& scene, double aspect);
  // For a scene that starts again. With `must_place` the camera goes where that scene has it.
  void restart(bool must_place);
  void frame_all();
  void frame(const Extent& extent);
  void place(const CameraSettings& settings);

  // As a scene would hold the camera as it now stands.
  CameraSettings settings(const Scene& scene) const;
  // The same, without what the turntable has added.
  CameraSettings view_for_a_key(const Scene& scene) const {
    return recorded_.value_or(scene.camera);
  }
  // What must be set for a two-scale region of the kind `view` to follow the camera.
  std::vector<SetParameter> changes_for_region(const Scene& scene) const;

 private:
  void follow_path(const Scene& scene, const Frame& now, bool is_by_hand);

  Camera& camera_;
  Playback& playback_;
  std::optional<CameraSettings> played_, recorded_;
  double time_ = 0;  // s, that it has been directed to
  bool must_place_ = true;
  glm::dvec3 origin_{0};  // of the stage that it is measured from
  double aspect_ = 1;
  std::optional<CameraSettings> left_at_;  // by the last update; only a hand moves it from there
};

}  // namespace spindrift
