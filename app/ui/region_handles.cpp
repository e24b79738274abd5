#include "ui/region_handles.hpp"

#include "scene/region.hpp"
#include "ui/wire.hpp"

namespace spindrift {
namespace {

// From the stage's origin, and as the user has set them, which a frame may not show yet.
std::vector<Extent> boxes_of(const Sandbox& sandbox) {
  const Stage& stage = sandbox.frame()->stage;
  std::vector<Extent> boxes = region_boxes(sandbox.scene(), stage);
  for (Extent& box : boxes) box = {box.low - stage.origin, box.high - stage.origin};
  return boxes;
}

void place_box(Sandbox& sandbox, std::size_t index, const Extent& box) {
  const glm::dvec3& origin = sandbox.frame()->stage.origin;
  sandbox.act(PlaceRegionBox{index, {origin + box.low, origin + box.high}});
}

Pose pose_of_box(const Extent& box) {
  return {.centre = box.centre(), .half = box.size() / 2.0};
}

}  // namespace

std::vector<RegionHandle> region_handles(const Sandbox& sandbox) {
  std::vector<RegionHandle> handles;
  const std::vector<Extent> boxes = boxes_of(sandbox);
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    for (int face = 0; face < 6; ++face) {
      glm::dvec3 point = boxes[i].centre();
      point[face / 2] = (face % 2 == 0 ? boxes[i].low : boxes[i].high)[face / 2];
      if (sandbox.can_see(point)) handles.push_back({i, face, point});
    }
  }
  return handles;
}

void draw_region_boxes(const Sandbox& sandbox, const glm::dvec2& picture,
                       const std::optional<RegionHandle>& highlighted) {
  ImDrawList& pen = *ImGui::GetBackgroundDrawList();
  const auto place = [&](const glm::dvec3& point) { return on_screen(sandbox, picture, point); };
  const auto colour = [&](std::size_t box, std::optional<int> face) {
    const bool is_lit = highlighted && highlighted->box == box && highlighted->face == face;
    return is_lit ? theme::kText : theme::kSecond;
  };
  const std::vector<Extent> boxes = boxes_of(sandbox);
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const float width = em(sandbox.selection.in(ItemList::region_boxes) == i ? 0.13F : 0.08F);
    draw_wire_box(sandbox, picture, pose_of_box(boxes[i]), colour(i, std::nullopt), width);
  }
  for (const RegionHandle& handle : region_handles(sandbox)) {
    pen.AddCircleFilled(place(handle.point), em(0.32F), theme::kInk);
    pen.AddCircleFilled(place(handle.point), em(0.22F), colour(handle.box, handle.face));
  }
}

std::optional<RegionHandle> pick_region_handle(const Sandbox& sandbox, const glm::dvec2& picture,
                                               const glm::dvec2& cursor) {
  std::optional<RegionHandle> found;
  double nearest = em(0.5F);
  const auto consider = [&](const RegionHandle& handle) {
    const double distance = glm::distance(sandbox.camera.pixel_of(handle.point, picture), cursor);
    if (distance < nearest) std::tie(found, nearest) = std::pair(handle, distance);
  };
  for (const RegionHandle& dot : region_handles(sandbox)) consider(dot);
  if (found) return found;
  const std::vector<Extent> boxes = boxes_of(sandbox);
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    for_each_piece(sandbox, pose_of_box(boxes[i]), 200,
                   [&](const glm::dvec3& point, const glm::dvec3&) {
                     consider({i, std::nullopt, point});
                   });
  }
  return found;
}

void move_region_handle(Sandbox& sandbox, RegionHandle& handle, const glm::dvec3& to) {
  const std::vector<Extent> boxes = boxes_of(sandbox);
  if (handle.box >= boxes.size()) return;
  Extent box = boxes[handle.box];
  if (const std::optional<int> face = handle.face) {
    const int axis = *face / 2;
    const double least = 2 * sandbox.scene().spacing;
    handle.point[axis] = *face % 2 == 0 ? std::min(to[axis], box.high[axis] - least)
                                        : std::max(to[axis], box.low[axis] + least);
    (*face % 2 == 0 ? box.low : box.high)[axis] = handle.point[axis];
  } else {
    const glm::dvec3 shift = to - std::exchange(handle.point, to);
    box = {box.low + shift, box.high + shift};
  }
  place_box(sandbox, handle.box, box);
}

void resize_region_box(Sandbox& sandbox, std::size_t index, double factor) {
  const std::vector<Extent> boxes = boxes_of(sandbox);
  if (index >= boxes.size()) return;
  const glm::dvec3 half = glm::max(factor * boxes[index].size() / 2.0, sandbox.scene().spacing);
  place_box(sandbox, index, {boxes[index].centre() - half, boxes[index].centre() + half});
}

}  // namespace spindrift
