// The dots and arrows by which emitters, drains, fields and lamps are moved and aimed.
#pragma once

#include "ui/sandbox.hpp"

namespace spindrift {

struct SourceHandle {
  SceneItem place;
  bool aims;         // or it moves
  glm::dvec3 point;  // from the stage's origin
  glm::dvec3 base;   // likewise: the source's own place
};

std::vector<SourceHandle> source_handles(const Sandbox& sandbox);
void draw_source_handles(const Sandbox& sandbox, const glm::dvec2& picture,
                         const std::optional<SourceHandle>& highlighted);
std::optional<SourceHandle> pick_source_handle(const Sandbox& sandbox, const glm::dvec2& picture,
                                               const glm::dvec2& cursor);
void move_source_handle(Sandbox& sandbox, const SourceHandle& handle, const glm::dvec3& to);
void resize_source(Sandbox& sandbox, const SceneItem& place, double factor);

}  // namespace spindrift
