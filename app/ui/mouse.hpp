// What the mouse does in the picture: it moves obstacles, probes, sources and regions, stirs water,
// and moves the camera.
#pragma once

#include "ui/handles.hpp"
#include "ui/picking.hpp"
#include "ui/region_handles.hpp"
#include "ui/source_handles.hpp"
#include "ui/window.hpp"

namespace spindrift {

class Mouse {
 public:
  Mouse(Sandbox& sandbox, Renderer& renderer, Handles& handles)
      : sandbox_(sandbox), renderer_(renderer), handles_(handles) {}

  // `size` is the picture's, in window units. `over_panel` says that a panel has the mouse.
  void handle(const std::vector<Event>& events, const glm::dvec2& size, bool over_panel,
              bool shows_handles);

  std::optional<std::size_t> highlighted() const { return highlighted_; }
  std::optional<std::size_t> highlighted_probe() const { return highlighted_probe_; }
  const std::optional<RegionHandle>& region_handle() const { return handle_; }  // held, or near
  const std::optional<SourceHandle>& source_handle() const { return source_; }  // likewise
  bool has_plane() const { return has_plane_; }                                 // likewise
  std::optional<int> handle_axis() const { return axis_; }                      // likewise
  // While stirring, or with a brush in hand: its radius in the picture.
  std::optional<double> hand_radius() const;

 private:
  enum class Tool {
    none,
    orbit,
    pan,
    move,
    turn,
    stir,
    probe,
    region,
    source,
    pull,
    tilt,
    brush,
    plane,
    axis
  };

  void press(const Event& event);
  void drag(const Event& event);
  void release(const Event& event);
  std::optional<int> pick_axis(const glm::dvec2& cursor) const;
  glm::dvec3 in_the_tank(Pose box, bool stays_level) const;
  void scroll(const Event& event);
  void follow_cursor(const Event& event, bool along_ground);
  void move_obstacle(std::size_t index, bool stays_level);
  std::optional<Hit> pick_movable(const glm::dvec2& cursor) const;
  void take_obstacle(const Hit& hit, bool to_turn);
  Obstacle as_it_stands(std::size_t index) const;
  void tilt_tank(const glm::dvec2& motion);
  void move_probe(const Event& event, std::size_t index);
  void move_handle(const Event& event, RegionHandle& handle);
  void turn_obstacle(std::size_t index, const glm::dvec2& motion);
  Ray ray_at(const glm::dvec2& cursor) const { return sandbox_.camera.ray_through(cursor, size_); }
  double metres_per_unit(double distance) const;

  Sandbox& sandbox_;
  Renderer& renderer_;
  Handles& handles_;
  bool shows_handles_ = false;
  std::optional<int> axis_;
  glm::dvec2 pressed_at_{0};
  glm::dvec3 taken_at_{0};  // the centre of what is held, before the drag
  glm::dvec2 size_{1};
  glm::dvec2 cursor_{-1};
  Tool tool_ = Tool::none;
  int button_ = 0;
  glm::dvec3 held_{0};    // the point that follows the cursor
  glm::dvec3 offset_{0};  // from there to the centre of what is held
  std::optional<std::size_t> highlighted_, highlighted_probe_;
  std::optional<RegionHandle> handle_;
  std::optional<SourceHandle> source_;
  bool has_plane_ = false;
  std::size_t pulled_ = 0;  // the free body that is held
};

// Makes it larger or smaller by a factor.
void resize_obstacle(Sandbox& sandbox, std::size_t index, double factor);

}  // namespace spindrift
