#include "ui/mouse.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>

#include <algorithm>

#include "render/view.hpp"
#include "scene/flume.hpp"
#include "ui/brush.hpp"
#include "ui/gui.hpp"
#include "ui/plane_handle.hpp"
#include "ui/probe_markers.hpp"

namespace spindrift {
namespace {

constexpr glm::dvec3 kUp{0, 1, 0};
constexpr double kDegreesPerHeight = 220;  // of turning, for a drag across the picture
constexpr double kFactorPerNotch = 1.1;

}  // namespace

void resize_obstacle(Sandbox& sandbox, std::size_t index, double factor) {
  Obstacle obstacle = sandbox.scene().obstacles.at(index);
  const glm::dvec3 centre = centre_of(obstacle);
  obstacle.scale *= factor;
  put_centre(obstacle, centre);
  obstacle.size *= factor;
  obstacle.radius *= factor;
  obstacle.length *= factor;
  sandbox.act(ChangeObstacle{index, obstacle, sandbox.duration()});
}

void Mouse::handle(const std::vector<Event>& events, const glm::dvec2& size, bool over_panel,
                   bool shows_handles) {
  size_ = size;
  shows_handles_ = shows_handles;
  axis_.reset();
  highlighted_ = highlighted_probe_ = std::nullopt;
  // Just after an obstacle is added or removed, the frame's list is not yet the scene's. And a
  // release may restart the water, which leaves no frame at all.
  const auto is_current = [&] {
    return sandbox_.frame() != nullptr &&
           sandbox_.frame()->obstacles.size() == sandbox_.scene().obstacles.size();
  };
  for (const Event& event : events) {
    if (event.kind == Event::Kind::release && event.code == button_) release(event);
    const bool is_ours = is_current() && (tool_ != Tool::none || !over_panel);
    if (is_ours && event.kind == Event::Kind::press && tool_ == Tool::none) press(event);
    if (is_ours && event.kind == Event::Kind::move) drag(event);
    if (is_ours && event.kind == Event::Kind::scroll) scroll(event);
    cursor_ = event.cursor;
  }
  if (tool_ == Tool::move || tool_ == Tool::turn || tool_ == Tool::pull)
    highlighted_ = sandbox_.selection.in(ItemList::obstacles);
  has_plane_ = tool_ == Tool::plane;
  if (tool_ != Tool::region) handle_.reset();
  if (tool_ != Tool::source) source_.reset();
  if (is_current() && tool_ == Tool::brush)
    use_brush(sandbox_, ray_at(cursor_), renderer_.water_at(cursor_ / size_, gl::Answer::lagging),
              ImGui::GetIO().DeltaTime);
  if (!is_current() || over_panel || tool_ != Tool::none ||
      sandbox_.scene().interaction.tool != CursorTool::hand)
    return;
  if (is_on_plane_knob(sandbox_, size_, cursor_)) {
    has_plane_ = true;
  } else if (const auto source = pick_source_handle(sandbox_, size_, cursor_)) {
    source_ = source;
  } else if (const auto axis = pick_axis(cursor_)) {
    axis_ = axis;
  } else if (const auto probe = pick_probe(sandbox_, size_, cursor_)) {
    highlighted_probe_ = probe->index;
  } else if (const auto handle = pick_region_handle(sandbox_, size_, cursor_)) {
    handle_ = handle;
  } else if (const auto hit = pick_movable(cursor_)) {
    highlighted_ = hit->index;
  }
}

void Mouse::press(const Event& event) {
  const Frame& frame = *sandbox_.frame();
  const Ray ray = ray_at(event.cursor);
  button_ = event.code;
  pressed_at_ = event.cursor;
  tool_ = event.shift || button_ == GLFW_MOUSE_BUTTON_MIDDLE ? Tool::pan : Tool::orbit;
  if (button_ != GLFW_MOUSE_BUTTON_LEFT) return;

  if (sandbox_.scene().interaction.tool != CursorTool::hand) {
    tool_ = Tool::brush;
    renderer_.water_at(event.cursor / size_);  // for the stroke's first frames, whose answers lag
    return;
  }

  // Sources, probes and regions are drawn over everything, and an obstacle is seen through the
  // water in front of it.
  if (is_on_plane_knob(sandbox_, size_, event.cursor)) {
    tool_ = Tool::plane;
  } else if (const auto source = pick_source_handle(sandbox_, size_, event.cursor)) {
    tool_ = Tool::source;
    sandbox_.selection.select(source->place);
    source_ = source;
    held_ = taken_at_ = source->point;
  } else if (const auto axis = pick_axis(event.cursor)) {
    tool_ = Tool::axis;
    handles_.take(*axis, event.cursor);
  } else if (const auto probe = pick_probe(sandbox_, size_, event.cursor)) {
    tool_ = Tool::probe;
    sandbox_.selection.select(SceneItem{ItemList::probes, probe->index});
    held_ = probe->point;
    offset_ = frame.ride_of(probe->index)
                  .to_world(sandbox_.scene().probes[probe->index].at - frame.stage.origin) -
              held_;
  } else if (const auto handle = pick_region_handle(sandbox_, size_, event.cursor)) {
    tool_ = Tool::region;
    sandbox_.selection.select(SceneItem{ItemList::region_boxes, handle->box});
    handle_ = handle;
    held_ = handle->point;
  } else if (const auto hit = pick_movable(event.cursor)) {
    take_obstacle(*hit, event.control);
  } else if (event.control && frame.container && period_of(sandbox_.scene()) == glm::dvec3(0)) {
    tool_ = Tool::tilt;
  } else if (const auto water = renderer_.water_at(event.cursor / size_)) {
    tool_ = Tool::stir;
    held_ = *water;
    offset_ = 0.4 * sandbox_.scene().interaction.stir_radius * frame.stage.spacing * ray.direction;
    sandbox_.act(MoveHand{frame.stage.origin + held_ + offset_});
  }
}

std::optional<int> Mouse::pick_axis(const glm::dvec2& cursor) const {
  return shows_handles_ ? handles_.axis_at(size_, cursor) : std::nullopt;
}

// Planes, terrain and a city are ground, which would take every click, so they are chosen from the
// list.
std::optional<Hit> Mouse::pick_movable(const glm::dvec2& cursor) const {
  return pick_obstacle(*sandbox_.frame(), ray_at(cursor), [&](std::size_t i) {
    const Obstacle& obstacle = sandbox_.scene().obstacles[i];
    return obstacle.shape != Shape::plane && obstacle.shape != Shape::terrain &&
           obstacle.model.kind != ModelKind::city;
  });
}

// A free body is pulled by the point that was clicked, so that it swings and can be thrown.
void Mouse::take_obstacle(const Hit& hit, bool to_turn) {
  const glm::dvec3& origin = sandbox_.frame()->stage.origin;
  const Obstacle obstacle = as_it_stands(hit.index);
  sandbox_.selection.select(SceneItem{ItemList::obstacles, hit.index});
  held_ = hit.point;
  taken_at_ = centre_of(obstacle) - origin;
  offset_ = taken_at_ - held_;
  tool_ = to_turn ? Tool::turn : Tool::move;
  if (obstacle.density == 0) return;
  if (to_turn || sandbox_.paused()) {
    sandbox_.act(ChangeObstacle{hit.index, obstacle, sandbox_.duration()});
    return;
  }
  tool_ = Tool::pull;
  pulled_ = hit.index;
  sandbox_.act(PullBody{pulled_, origin + held_});
}

// A scene has a free body where it started.
Obstacle Mouse::as_it_stands(std::size_t index) const {
  const Frame& frame = *sandbox_.frame();
  Obstacle obstacle = sandbox_.scene().obstacles.at(index);
  if (obstacle.density == 0) return obstacle;
  obstacle.rotation = degrees_from(frame.obstacles[index].pose.orientation);
  put_centre(obstacle, frame.stage.origin + frame.obstacles[index].pose.centre);
  return obstacle;
}

// It leans the way that the cursor goes.
void Mouse::tilt_tank(const glm::dvec2& motion) {
  const glm::dvec2 angle = glm::radians(kDegreesPerHeight / 3) * motion / size_.y;
  const Camera& camera = sandbox_.camera;
  const glm::dvec3 turn = angle.y * camera.right() + angle.x * glm::cross(kUp, camera.right());
  if (const std::optional<Container>& tank = sandbox_.scene().container)
    sandbox_.act(SetParameter{"container.tilt",
                              degrees_from(turned_by(turn, orientation_from(tank->tilt)))});
}

void Mouse::release(const Event& event) {
  if (tool_ == Tool::axis) handles_.let_go();
  if (tool_ == Tool::orbit && button_ == GLFW_MOUSE_BUTTON_LEFT && event.cursor == pressed_at_)
    sandbox_.selection.clear();
  if (tool_ == Tool::brush) lift_brush(sandbox_);
  if (tool_ == Tool::pull && pulled_ < sandbox_.scene().obstacles.size())
    sandbox_.act(PullBody{pulled_, {}});
  if (tool_ == Tool::stir) sandbox_.act(MoveHand{});
  tool_ = Tool::none;
}

void Mouse::drag(const Event& event) {
  Camera& camera = sandbox_.camera;
  const glm::dvec2 motion = event.cursor - cursor_;
  const std::optional<std::size_t> selected = sandbox_.selection.in(ItemList::obstacles);
  const bool along_ground =
      (sandbox_.scene().interaction.drag_plane == DragPlane::ground) != event.shift;
  if (tool_ == Tool::orbit) {
    camera.yaw -= kDegreesPerHeight * motion.x / size_.y;
    camera.pitch = std::clamp(camera.pitch + kDegreesPerHeight * motion.y / size_.y, -90.0, 90.0);
  } else if (tool_ == Tool::pan) {
    camera.target +=
        metres_per_unit(camera.range()) * (motion.y * camera.up() - motion.x * camera.right());
  } else if (tool_ == Tool::move && selected) {
    follow_cursor(event, along_ground);
    move_obstacle(*selected, along_ground);
  } else if (tool_ == Tool::pull && selected == pulled_) {
    follow_cursor(event, along_ground);
    sandbox_.act(PullBody{pulled_, sandbox_.frame()->stage.origin + held_});
  } else if (tool_ == Tool::source && source_ && sandbox_.selection.has(source_->place)) {
    const bool stays_level = along_ground != (source_->place.list == ItemList::drains);
    follow_cursor(event, stays_level);
    const bool is_free = source_->aims || source_->place.list == ItemList::lamps;
    move_source_handle(sandbox_, *source_, is_free ? held_ : in_the_tank({held_}, stays_level));
  } else if (tool_ == Tool::axis) {
    handles_.drag(size_, event.cursor, event.control);
  } else if (tool_ == Tool::plane) {
    drag_plane(sandbox_, size_, motion);
  } else if (tool_ == Tool::tilt) {
    tilt_tank(motion);
  } else if (tool_ == Tool::turn && selected) {
    turn_obstacle(*selected, motion);
  } else if (const auto probe = sandbox_.selection.in(ItemList::probes);
             tool_ == Tool::probe && probe) {
    move_probe(event, *probe);
  } else if (tool_ == Tool::region && handle_) {
    move_handle(event, *handle_);
  } else if (tool_ == Tool::stir) {
    follow_cursor(event, !event.shift);
    sandbox_.act(MoveHand{sandbox_.frame()->stage.origin + held_ + offset_});
  }
}

// The plane goes through the held point, so changing planes during a drag makes no jump.
void Mouse::follow_cursor(const Event& event, bool along_ground) {
  const Camera& camera = sandbox_.camera;
  const bool is_edge_on = std::abs(glm::normalize(held_ - camera.eye()).y) < 0.05;
  const glm::dvec3 normal = along_ground && !is_edge_on ? kUp : camera.forward();
  held_ = meet_plane(ray_at(event.cursor), held_, normal, camera.reach()).value_or(held_);
}

// Where a wall is in the way, it stays under the cursor by going along the line of sight, unless it
// must stay level. Going back and forth between that line and the tank finds where they meet.
glm::dvec3 Mouse::in_the_tank(Pose box, bool stays_level) const {
  constexpr int kMostTries = 200;
  const std::optional<Pose>& tank = sandbox_.frame()->container;
  if (!tank) return box.centre;
  const glm::dvec3 sight = glm::normalize(held_ - sandbox_.camera.eye());
  for (int k = 0; k < kMostTries && !stays_level; ++k)
    box.centre += sight * glm::dot(kept_inside(*tank, box, taken_at_) - box.centre, sight);
  return kept_inside(*tank, box, taken_at_);
}

void Mouse::move_obstacle(std::size_t index, bool stays_level) {
  const Frame& frame = *sandbox_.frame();
  Obstacle obstacle = sandbox_.scene().obstacles.at(index);
  const Extent box = extent_of(obstacle.shape, pose_of(obstacle, frame.stage.origin));
  glm::dvec3 centre =
      in_the_tank({.centre = held_ + offset_, .half = box.size() / 2.0}, stays_level);
  centre.y = std::max(centre.y, floor_height(frame).value_or(centre.y));  // or it would be lost
  put_centre(obstacle, frame.stage.origin + centre);
  sandbox_.act(ChangeObstacle{index, obstacle, sandbox_.duration()});
}

// It stays in the tank, so dragging it too far puts it on a wall.
void Mouse::move_probe(const Event& event, std::size_t index) {
  const Frame& frame = *sandbox_.frame();
  const Probe& probe = sandbox_.scene().probes.at(index);
  const bool is_gauge = probe.kind == ProbeKind::height;
  follow_cursor(event, is_gauge || event.shift);
  glm::dvec3 at = held_ + offset_;
  at.y = std::max(at.y, floor_height(frame).value_or(at.y));
  if (const std::optional<Pose>& tank = frame.container) {
    at = tank->to_world(glm::clamp(tank->to_local(at), -tank->half, tank->half));
  }
  sandbox_.act(SetParameter{fmt::format("probes[{}].at", index),
                            frame.stage.origin + frame.ride_of(index).to_local(at)});
}

// A box goes along the ground, where the water is. A face goes to the point of its axis that is
// nearest the cursor's ray.
void Mouse::move_handle(const Event& event, RegionHandle& handle) {
  if (const std::optional<int> face = handle.face) {
    glm::dvec3 axis(0);
    axis[*face / 2] = 1;
    held_ =
        meet_axis(sandbox_.camera, ray_at(event.cursor), handle.point, axis).value_or(handle.point);
  } else {
    follow_cursor(event, !event.shift);
  }
  move_region_handle(sandbox_, handle, held_);
}

void Mouse::turn_obstacle(std::size_t index, const glm::dvec2& motion) {
  const glm::dvec2 angle = glm::radians(kDegreesPerHeight) * motion / size_.y;
  Obstacle obstacle = sandbox_.scene().obstacles.at(index);
  const glm::dvec3 centre = centre_of(obstacle);
  obstacle.rotation =
      degrees_from(glm::angleAxis(angle.x, kUp) * glm::angleAxis(angle.y, sandbox_.camera.right()) *
                   orientation_from(obstacle.rotation));
  put_centre(obstacle, centre);
  sandbox_.act(ChangeObstacle{index, obstacle, sandbox_.duration()});
}

void Mouse::scroll(const Event& event) {
  const Frame& frame = *sandbox_.frame();
  const double factor = std::pow(kFactorPerNotch, event.amount);
  if (tool_ == Tool::source && source_ && sandbox_.selection.has(source_->place)) {
    resize_source(sandbox_, source_->place, factor);
  } else if (tool_ == Tool::move || tool_ == Tool::turn || tool_ == Tool::pull) {
    if (const auto index = sandbox_.selection.in(ItemList::obstacles))
      resize_obstacle(sandbox_, *index, factor);
  } else if (tool_ == Tool::region && handle_) {
    resize_region_box(sandbox_, handle_->box, factor);
  } else if (const auto hit = pick_movable(event.cursor); hit && event.control) {
    resize_obstacle(sandbox_, hit->index, factor);
  } else {
    sandbox_.camera.distance =
        std::clamp(sandbox_.camera.distance / factor, 4 * frame.stage.spacing,
                   1e3 * glm::length(frame.stage.extent.size()));
  }
}

double Mouse::metres_per_unit(double distance) const {
  return 2 * distance * sandbox_.camera.tan_half_fov() / size_.y;
}

std::optional<double> Mouse::hand_radius() const {
  const Scene& scene = sandbox_.scene();
  const Camera& camera = sandbox_.camera;
  if (tool_ != Tool::stir && scene.interaction.tool == CursorTool::hand) return std::nullopt;
  return brush_radius(scene) /
         metres_per_unit(tool_ == Tool::stir ? glm::distance(held_, camera.eye()) : camera.range());
}

}  // namespace spindrift
