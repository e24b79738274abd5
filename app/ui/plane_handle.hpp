// The flow's plane in the picture: its outline, and the knob by which it is dragged.
#pragma once

#include "ui/sandbox.hpp"

namespace spindrift {

// From the stage's origin. None if no plane is shown, or its knob is behind the camera.
std::optional<glm::dvec3> plane_knob(const Sandbox& sandbox);

// `picture` is its size, and `cursor` a place in it, in window units.
void draw_plane_handle(const Sandbox& sandbox, const glm::dvec2& picture, bool is_lit);
bool is_on_plane_knob(const Sandbox& sandbox, const glm::dvec2& picture, const glm::dvec2& cursor);
// Moves the plane along its axis, as far as the cursor has gone that way.
void drag_plane(Sandbox& sandbox, const glm::dvec2& picture, const glm::dvec2& motion);

}  // namespace spindrift
