// The things of a document that are chosen. It stays with them as others come and go.
#pragma once

#include "session/document.hpp"

namespace spindrift {

// See key_lanes.hpp.
struct ChosenKey {
  std::string lane;
  std::size_t index;

  bool operator==(const ChosenKey&) const = default;
};

class Selection {
 public:
  explicit Selection(const Document& document) : document_(document) {}

  // Each of these lets go of the key.
  void select(SceneItem item);
  void add(SceneItem item);
  void toggle(SceneItem item);
  void clear();
  // With the thing that it is a key of, if any.
  void select(const ChosenKey& key);
  // After a rewind, the id of what is gone may be given to another thing.
  void forget_the_gone();

  // In the order in which they were chosen.
  std::vector<SceneItem> items() const;
  bool has(SceneItem item) const;
  // The last that was chosen.
  std::optional<SceneItem> item() const;
  // Its place, if it is in that list.
  std::optional<std::size_t> in(ItemList list) const;
  std::optional<ChosenKey> key() const;

 private:
  const Document& document_;
  std::vector<ItemId> ids_;
  std::optional<ChosenKey> key_;
};

}  // namespace spindrift
