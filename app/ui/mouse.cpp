#include "ui/mouse.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>

#include <algorithm>

#include "render/view.hpp"
#include "ui/probe_markers.hpp"

namespace spindrift {
namespace {

constexpr glm::dvec3 kUp{0, 1, 0};
constexpr double kDegreesPerHeight = 220;  // of turning, for a drag across the picture
constexpr double kFactorPerNotch = 1.1;

}  // namespace

void resize_obstacle(Sandbox& sandbox, std::size_t index, double factor) {
  Obstacle obstacle = sandbox.scene().obstacles.at(index);
  obstacle.size *= factor;
  obstacle.radius *= factor;
  obstacle.length *= factor;
  sandbox.change_obstacle(index, obstacle);
}

void Mouse::handle(const std::vector<Event>& events, const glm::dvec2& size, bool over_panel) {
  size_ = size;
  highlighted_ = highlighted_probe_ = std::nullopt;
  const Frame* const frame = sandbox_.frame();
  // Just after an obstacle is added or removed, the frame's list is not yet the scene's.
  const bool is_current =
      frame != nullptr && frame->obstacles.size() == sandbox_.scene().obstacles.size();
  for (const Event& event : events) {
    if (event.kind == Event::Kind::release && event.code == button_) release();
    const bool is_ours = is_current && (tool_ != Tool::none || !over_panel);
    if (is_ours && event.kind == Event::Kind::press && tool_ == Tool::none) press(event);
    if (is_ours && event.kind == Event::Kind::move) drag(event);
    if (is_ours && event.kind == Event::Kind::scroll) scroll(event);
    cursor_ = event.cursor;
  }
  if (tool_ == Tool::move || tool_ == Tool::turn) highlighted_ = sandbox_.selected_obstacle();
  if (tool_ != Tool::region) handle_.reset();
  if (!is_current || over_panel || tool_ != Tool::none) return;
  if (const auto probe = pick_probe(sandbox_, size_, cursor_)) {
    highlighted_probe_ = probe->index;
  } else if (const auto handle = pick_region_handle(sandbox_, size_, cursor_)) {
    handle_ = handle;
  } else if (const auto hit = pick_obstacle(*frame, ray_at(cursor_))) {
    highlighted_ = hit->index;
  }
}

void Mouse::press(const Event& event) {
  const Frame& frame = *sandbox_.frame();
  const Ray ray = ray_at(event.cursor);
  button_ = event.code;
  tool_ = event.shift || button_ == GLFW_MOUSE_BUTTON_MIDDLE ? Tool::pan : Tool::orbit;
  if (button_ != GLFW_MOUSE_BUTTON_LEFT) return;

  // Probes and regions are drawn over everything, and an obstacle is seen through the water in
  // front of it.
  if (const auto probe = pick_probe(sandbox_, size_, event.cursor)) {
    tool_ = Tool::probe;
    sandbox_.select_probe(probe->index);
    held_ = probe->point;
    offset_ = sandbox_.scene().probes[probe->index].at - frame.stage.origin - held_;
  } else if (const auto handle = pick_region_handle(sandbox_, size_, event.cursor)) {
    tool_ = Tool::region;
    sandbox_.select_region_box(handle->box);
    handle_ = handle;
    held_ = handle->point;
  } else if (const auto hit = pick_obstacle(frame, ray)) {
    tool_ = event.control ? Tool::turn : Tool::move;
    sandbox_.select_obstacle(hit->index);
    held_ = hit->point;
    offset_ = frame.obstacles[hit->index].pose.centre - held_;
  } else if (const auto water = renderer_.water_at(event.cursor / size_)) {
    tool_ = Tool::stir;
    held_ = *water;
    offset_ = 0.4 * sandbox_.scene().interaction.stir_radius * frame.stage.spacing * ray.direction;
    sandbox_.act(MoveHand{frame.stage.origin + held_ + offset_});
  }
}

void Mouse::release() {
  if (tool_ == Tool::stir) sandbox_.act(MoveHand{});
  tool_ = Tool::none;
}

void Mouse::drag(const Event& event) {
  Camera& camera = sandbox_.camera;
  const glm::dvec2 motion = event.cursor - cursor_;
  const std::optional<std::size_t> selected = sandbox_.selected_obstacle();
  if (tool_ == Tool::orbit) {
    camera.yaw -= kDegreesPerHeight * motion.x / size_.y;
    camera.pitch = std::clamp(camera.pitch + kDegreesPerHeight * motion.y / size_.y, -89.0, 89.0);
  } else if (tool_ == Tool::pan) {
    camera.target +=
        metres_per_unit(camera.distance) * (motion.y * camera.up() - motion.x * camera.right());
  } else if (tool_ == Tool::move && selected) {
    follow_cursor(event,
                  (sandbox_.scene().interaction.drag_plane == DragPlane::ground) != event.shift);
    move_obstacle(*selected);
  } else if (tool_ == Tool::turn && selected) {
    turn_obstacle(*selected, motion);
  } else if (const auto probe = sandbox_.selected_probe(); tool_ == Tool::probe && probe) {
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
  held_ = meet_plane(ray_at(event.cursor), held_, normal, 5 * camera.distance).value_or(held_);
}

void Mouse::move_obstacle(std::size_t index) {
  const Frame& frame = *sandbox_.frame();
  glm::dvec3 centre = held_ + offset_;
  centre.y = std::max(centre.y, floor_height(frame).value_or(centre.y));  // or it would be lost
  Obstacle obstacle = sandbox_.scene().obstacles.at(index);
  obstacle.position = frame.stage.origin + centre;
  sandbox_.change_obstacle(index, obstacle);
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
    const glm::dvec3 local = glm::conjugate(tank->orientation) * (at - tank->centre);
    at = tank->centre + tank->orientation * glm::clamp(local, -tank->half, tank->half);
  }
  sandbox_.act(SetParameter{fmt::format("probes[{}].at", index), frame.stage.origin + at});
}

// A box goes along the ground, where the water is. A face goes to the point of its axis that is
// nearest the cursor's ray.
void Mouse::move_handle(const Event& event, RegionHandle& handle) {
  if (const std::optional<int> face = handle.face) {
    glm::dvec3 axis(0);
    axis[*face / 2] = 1;
    const glm::dvec3 sight = handle.point - sandbox_.camera.eye();
    held_ = meet_plane(ray_at(event.cursor), handle.point, sight - glm::dot(sight, axis) * axis,
                       5 * sandbox_.camera.distance)
                .value_or(handle.point);
  } else {
    follow_cursor(event, !event.shift);
  }
  move_region_handle(sandbox_, handle, held_);
}

void Mouse::turn_obstacle(std::size_t index, const glm::dvec2& motion) {
  const glm::dvec2 angle = glm::radians(kDegreesPerHeight) * motion / size_.y;
  Obstacle obstacle = sandbox_.scene().obstacles.at(index);
  obstacle.rotation =
      degrees_from(glm::angleAxis(angle.x, kUp) * glm::angleAxis(angle.y, sandbox_.camera.right()) *
                   orientation_from(obstacle.rotation));
  sandbox_.change_obstacle(index, obstacle);
}

void Mouse::scroll(const Event& event) {
  const Frame& frame = *sandbox_.frame();
  const double factor = std::pow(kFactorPerNotch, event.amount);
  if (tool_ == Tool::move || tool_ == Tool::turn) {
    if (const auto index = sandbox_.selected_obstacle()) resize_obstacle(sandbox_, *index, factor);
  } else if (tool_ == Tool::region && handle_) {
    resize_region_box(sandbox_, handle_->box, factor);
  } else if (const auto hit = pick_obstacle(frame, ray_at(event.cursor)); hit && event.control) {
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
  if (tool_ != Tool::stir) return std::nullopt;
  const Scene& scene = sandbox_.scene();
  return scene.interaction.stir_radius * scene.spacing /
         metres_per_unit(glm::distance(held_, sandbox_.camera.eye()));
}

}  // namespace spindrift
