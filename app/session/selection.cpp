#include "session/selection.hpp"

#include <algorithm>

#include "scene/items.hpp"
#include "session/key_lanes.hpp"

namespace spindrift {

void Selection::clear() {
  ids_.clear();
  key_.reset();
}

void Selection::select(SceneItem item) {
  clear();
  add(item);
}

void Selection::select(const ChosenKey& key) {
  clear();
  if (const std::optional<SceneItem> owner = owner_of(document_.scene(), key.lane)) add(*owner);
  key_ = key;
}

// Its lane may since have become another thing's.
std::optional<ChosenKey> Selection::key() const {
  const Scene& scene = document_.scene();
  return key_ && owner_of(scene, key_->lane) == item() &&
                 key_->index < keys_in(scene, key_->lane).size()
             ? key_
             : std::nullopt;
}

void Selection::add(SceneItem item) {
  key_.reset();
  const ItemId id = document_.scene().ids.of(item);
  std::erase(ids_, id);
  ids_.push_back(id);
}

void Selection::toggle(SceneItem item) {
  key_.reset();
  if (std::erase(ids_, document_.scene().ids.of(item)) == 0) add(item);
}

void Selection::forget_the_gone() {
  std::erase_if(ids_, [&](ItemId id) { return !document_.scene().ids.find(id); });
}

std::vector<SceneItem> Selection::items() const {
  std::vector<SceneItem> all;
  for (const ItemId id : ids_) {
    if (const std::optional<SceneItem> found = document_.scene().ids.find(id))
      all.push_back(*found);
  }
  return all;
}

bool Selection::has(SceneItem item) const {
  const std::vector<SceneItem> all = items();
  return std::find(all.begin(), all.end(), item) != all.end();
}

std::optional<SceneItem> Selection::item() const {
  const std::vector<SceneItem> all = items();
  return all.empty() ? std::nullopt : std::optional(all.back());
}

std::optional<std::size_t> Selection::in(ItemList list) const {
  const std::optional<SceneItem> chosen = item();
  return chosen && chosen->list == list ? std::optional(chosen->index) : std::nullopt;
}

}  // namespace spindrift
