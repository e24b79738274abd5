// The things in a scene's lists that can be selected. A command names one by its place, which is
// right at that moment. Whatever must find it again later, as the selection does, keeps its id.
#pragma once

#include <array>
#include <optional>
#include <vector>

namespace spindrift {

// Takes hold the first four by their numbers. The tank is a list of one, or of none.
enum class ItemList {
  emitters,
  drains,
  fields,
  lamps,
  obstacles,
  probes,
  region_boxes,
  blocks,
  tank,
  fluids,
  substances,
  inlets,
  outlets,
  wave_makers,
  absorbers
};
constexpr std::size_t kItemLists = 15;

struct SceneItem {
  ItemList list;
  std::size_t index;

  bool operator==(const SceneItem&) const = default;
  bool is_source() const { return list <= ItemList::lamps; }
  bool is_solid() const { return list == ItemList::obstacles || list == ItemList::tank; }
  bool is_side() const { return list >= ItemList::inlets; }
};

enum class ItemId : std::size_t {};

// The same edits give the same ids, so every copy of a scene agrees on them. They are not saved.
class ItemIds {
 public:
  // Gives ids to the items that have none, as those of a scene that has just been read.
  void cover(const std::array<std::size_t, kItemLists>& counts);
  void insert(SceneItem item);
  void erase(SceneItem item);

  std::size_t count(ItemList list) const { return of(list).size(); }
  ItemId of(SceneItem item) const { return of(item.list).at(item.index); }
  // None once it has been removed.
  std::optional<SceneItem> find(ItemId id) const;

  bool operator==(const ItemIds&) const = default;

 private:
  const std::vector<ItemId>& of(ItemList list) const {
    return lists_.at(static_cast<std::size_t>(list));
  }

  std::array<std::vector<ItemId>, kItemLists> lists_;
  std::size_t next_ = 0;
};

}  // namespace spindrift
