#include "session/undo.hpp"

#include <algorithm>
#include <utility>

#include "scene/parameters.hpp"

namespace spindrift {
namespace {

using Inverse = std::optional<Action>;

Inverse inverse_of(const Action& action, Scene scene) {
  const auto box_at = [&](std::size_t index) {
    return index == 0 ? scene.region.box : scene.more_boxes.at(index - 1);
  };
  const Overloaded cases{
      [&](const SetParameter& set) -> Inverse {
        if (set.key.starts_with("camera.") || set.key == "two_scale.aspect" ||
            set.key == "interaction.tool")
          return {};
        return SetParameter{set.key, find_parameter(scene, set.key).get(), set.seconds};
      },
      [&](const ChangeObstacle& change) -> Inverse {
        return ChangeObstacle{change.index, scene.obstacles.at(change.index), change.seconds};
      },
      [&](const AddObstacle& add) -> Inverse {
        return RemoveObstacle{add.index.value_or(scene.obstacles.size())};
      },
      [&](const RemoveObstacle& remove) -> Inverse {
        return AddObstacle{scene.obstacles.at(remove.index), {}, remove.index};
      },
      [&](const AddProbe& add) -> Inverse {
        return RemoveProbe{add.index.value_or(scene.probes.size())};
      },
      [&](const RemoveProbe& remove) -> Inverse {
        return AddProbe{scene.probes.at(remove.index), remove.index};
      },
      [&](const AddSource& add) -> Inverse {
        const std::array counts{scene.emitters.size(), scene.drains.size(), scene.fields.size()};
        return RemoveSource{{static_cast<SourceList>(add.source.index()),
                             add.index.value_or(counts.at(add.source.index()))}};
      },
      [&](const RemoveSource& remove) -> Inverse {
        const auto [list, index] = remove.place;
        AddSource back{{}, index};
        if (list == SourceList::emitters) back.source = scene.emitters.at(index);
        if (list == SourceList::drains) back.source = scene.drains.at(index);
        if (list == SourceList::fields) back.source = scene.fields.at(index);
        return back;
      },
      [&](const PlaceRegionBox& place) -> Inverse {
        if (place.index > scene.more_boxes.size())
          return RemoveRegionBox{scene.more_boxes.size() + 1};
        return PlaceRegionBox{place.index, box_at(place.index)};
      },
      [&](const RemoveRegionBox& remove) -> Inverse {
        return PlaceRegionBox{scene.more_boxes.size(), box_at(remove.index)};
      },
      [](const SculptTerrain& stroke) -> Inverse {
        return SculptTerrain{stroke.index, stroke.at, stroke.radius, -stroke.rise, stroke.seconds};
      },
      [&](const PlaceFluid& place) -> Inverse {
        if (place.index >= scene.fluids.size()) return {};  // some may have been poured
        scene.fluids.front().look = scene.render.look();
        return PlaceFluid{place.index, scene.fluids[place.index]};
      },
      [&](const PlaceSubstance& place) -> Inverse {
        return place.index < scene.substances.size()
                   ? Inverse(PlaceSubstance{place.index, scene.substances[place.index]})
                   : Inverse();
      },
      [&](const SetCameraKeys&) -> Inverse { return SetCameraKeys{scene.camera_keys}; },
      [](const auto& /*a gesture*/) -> Inverse { return {}; }};
  return std::visit(cases, action);
}

bool replaces(const Action& later, const Action& earlier) {
  if (later.index() != earlier.index()) return false;
  if (const auto* const set = std::get_if<SetParameter>(&later))
    return set->key == std::get<SetParameter>(earlier).key;
  const auto* const change = std::get_if<ChangeObstacle>(&later);
  return change != nullptr && change->index == std::get<ChangeObstacle>(earlier).index;
}

}  // namespace

void UndoStack::add(const Action& action, const Scene& before) {
  constexpr std::size_t kMostKept = 200;
  const Inverse back = inverse_of(action, before);
  if (!back) return;
  undone_.clear();
  if (!std::exchange(is_open_, true)) done_.emplace_back();
  if (done_.size() > kMostKept) done_.erase(done_.begin());
  std::vector<Edit>& edits = done_.back();
  if (!edits.empty() && replaces(action, edits.back().forward)) {
    edits.back().forward = action;
  } else {
    edits.push_back({action, *back});
  }
}

std::vector<Action> UndoStack::undo() {
  end_gesture();
  std::vector<Action> actions;
  if (done_.empty()) return actions;
  for (const Edit& edit : undone_.emplace_back(std::move(done_.back())))
    actions.insert(actions.begin(), edit.back);
  done_.pop_back();
  return actions;
}

std::vector<Action> UndoStack::redo() {
  end_gesture();
  std::vector<Action> actions;
  if (undone_.empty()) return actions;
  for (const Edit& edit : done_.emplace_back(std::move(undone_.back())))
    actions.push_back(edit.forward);
  undone_.pop_back();
  return actions;
}

}  // namespace spindrift
