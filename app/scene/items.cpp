#include "scene/items.hpp"

#include <fmt/core.h>

#include <charconv>

#include "scene/flume.hpp"
#include "scene/parameters.hpp"

namespace spindrift {
namespace {

// As files have them, in the order of ItemList.
constexpr std::array<std::string_view, kItemLists> kListKeys{
    "emitters",   "drains",     "fields",  "lamps",       "obstacles",
    "probes",     "more_boxes", "blocks",  "container",   "fluids",
    "substances", "inlets",     "outlets", "wave_makers", "absorbers"};

// The item whose path a text starts with, if it has a number, and the length of that path.
std::optional<std::pair<SceneItem, std::size_t>> numbered_item_at(std::string_view text) {
  for (std::size_t k = 0; k < kItemLists; ++k) {
    const std::string_view key = kListKeys.at(k);
    if (!text.starts_with(key) || !text.substr(key.size()).starts_with('[')) continue;
    SceneItem item{static_cast<ItemList>(k), 0};
    const auto [end, error] =
        std::from_chars(text.data() + key.size() + 1, text.data() + text.size(), item.index);
    const auto length = static_cast<std::size_t>(end - text.data());
    if (error != std::errc() || !text.substr(length).starts_with(']')) break;
    if (item.list == ItemList::region_boxes) ++item.index;
    return std::pair(item, length + 1);
  }
  return std::nullopt;
}

std::size_t count_in(const Scene& scene, ItemList list) {
  return scene.counts().at(static_cast<std::size_t>(list));
}

std::string name_in(const Scene& scene, SceneItem item) {
  const std::size_t i = item.index;
  switch (item.list) {
    case ItemList::emitters:
      return scene.emitters.at(i).name;
    case ItemList::drains:
      return scene.drains.at(i).name;
    case ItemList::fields:
      return scene.fields.at(i).name;
    case ItemList::lamps:
      return scene.lamps.at(i).name;
    case ItemList::obstacles:
      return scene.obstacles.at(i).name;
    case ItemList::probes:
      return scene.probes.at(i).name;
    case ItemList::blocks:
      return scene.blocks.at(i).name;
    case ItemList::fluids:
      return scene.fluids.at(i).name;
    case ItemList::substances:
      return scene.substances.at(i).name;
    default:
      return "";
  }
}

}  // namespace

std::string path_of(SceneItem item) {
  const std::string_view key = kListKeys.at(static_cast<std::size_t>(item.list));
  if (item.list == ItemList::tank) return std::string(key);
  if (item.list != ItemList::region_boxes) return fmt::format("{}[{}]", key, item.index);
  return item.index == 0 ? "two_scale" : fmt::format("{}[{}]", key, item.index - 1);
}

std::optional<SceneItem> owner_of(const Scene& scene, std::string_view key) {
  std::optional<SceneItem> owner;
  if (key == "container" || key.starts_with("container.")) owner = {ItemList::tank, 0};
  if (const auto numbered = numbered_item_at(key)) owner = numbered->first;
  return owner && owner->index < count_in(scene, owner->list) ? owner : std::nullopt;
}

std::vector<SceneItem> items_of(const Scene& scene) {
  using enum ItemList;
  std::vector<SceneItem> all;
  for (const ItemList list :
       {fluids, substances, tank, inlets, outlets, wave_makers, absorbers, blocks, obstacles,
        emitters, drains, fields, probes, lamps, region_boxes}) {
    if (list == region_boxes && !(scene.two_scale.enabled && scene.region.kind == RegionKind::box))
      continue;
    for (std::size_t i = 0; i < count_in(scene, list); ++i) all.push_back({list, i});
  }
  return all;
}

std::string kind_of(const Scene& scene, SceneItem item) {
  constexpr std::array<const char*, kItemLists> kKinds{
      "emitter", "drain", "wind",      "lamp",  "obstacle", "probe",      "fine box", "block",
      "tank",    "fluid", "substance", "inlet", "outlet",   "wave maker", "absorber"};
  if (item.list == ItemList::obstacles) return name_of(scene.obstacles.at(item.index).shape);
  if (item.list == ItemList::probes) return name_of(scene.probes.at(item.index).kind);
  if (item.list == ItemList::fields && scene.fields.at(item.index).kind == FieldKind::vortex)
    return "vortex";
  return kKinds.at(static_cast<std::size_t>(item.list));
}

std::string title_of(const Scene& scene, SceneItem item) {
  if (std::string name = name_in(scene, item); !name.empty()) return name;
  if (count_in(scene, item.list) == 1) return kind_of(scene, item);
  return fmt::format("{} {}", kind_of(scene, item), item.index + 1);
}

std::optional<std::string> renumbered(std::string_view text, const ItemIds& before,
                                      const ItemIds& after) {
  std::string changed;
  while (!text.empty()) {
    const auto [item, length] = numbered_item_at(text).value_or(std::pair(SceneItem{}, 0));
    if (length == 0 || item.index >= before.count(item.list)) {
      changed += text.front();
      text.remove_prefix(1);
      continue;
    }
    const std::optional<SceneItem> now = after.find(before.of(item));
    if (!now) return std::nullopt;
    changed += path_of(*now);
    text.remove_prefix(length);
  }
  return changed;
}

}  // namespace spindrift
