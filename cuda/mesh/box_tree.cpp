#include "mesh/box_tree.hpp"

#include <algorithm>

namespace spindrift {
namespace {

struct Numbered {
  Bounds box;
  Index number;

  Vec3f twice_centre() const { return box.low + box.high; }
};

Index longest_axis(const Bounds& bounds) {
  const Vec3f size = bounds.high - bounds.low;
  const Index level = size.x > size.z ? 0 : 2;
  return size.y > along(size, level) ? 1 : level;
}

// These two reorder the boxes, and return how many go to the first child.
std::size_t split_at_median(std::span<Numbered> part) {
  Bounds centres;
  for (const Numbered& one : part)
    centres = merge(centres, {one.twice_centre(), one.twice_centre()});
  const Index axis = longest_axis(centres);
  std::nth_element(part.begin(), part.begin() + std::ssize(part) / 2, part.end(),
                   [&](const Numbered& a, const Numbered& b) {
                     return along(a.twice_centre(), axis) < along(b.twice_centre(), axis);
                   });
  return part.size() / 2;
}

std::size_t split_at_middle(std::span<Numbered> part, const Bounds& all) {
  constexpr std::size_t kMany = 64;
  const Index axis = longest_axis(all);
  const auto count_first = [&](const auto& is_first) {  // 0 if they all fall on one side
    return static_cast<std::size_t>(std::partition(part.begin(), part.end(), is_first) -
                                    part.begin()) %
           part.size();
  };
  const auto is_long = [&](const Numbered& one) {
    return along(one.box.high - one.box.low, axis) > along(all.high - all.low, axis) / 2;
  };
  const auto is_beyond_middle = [&](const Numbered& one) {
    return along(one.twice_centre(), axis) > along(all.low + all.high, axis);
  };
  std::size_t count = part.size() > kMany ? count_first(is_long) : 0;
  if (count == 0) count = count_first(is_beyond_middle);
  return count > 0 ? count : part.size() / 2;
}

void grow(std::vector<TreeNode>& nodes, std::size_t node, std::span<Numbered> part,
          std::size_t first, TreeSplit split) {
  Bounds all;
  for (const Numbered& one : part) all = merge(all, one.box);
  if (part.size() <= BoxTree::kLeafSize) {
    nodes[node] = {all, static_cast<Index>(first), static_cast<Index>(part.size())};
    return;
  }
  const std::size_t count =
      split == TreeSplit::at_median ? split_at_median(part) : split_at_middle(part, all);
  const std::size_t children = nodes.size();
  nodes.resize(children + 2);
  nodes[node] = {all, static_cast<Index>(children), 0};
  grow(nodes, children, part.first(count), first, split);
  grow(nodes, children + 1, part.subspan(count), first + count, split);
}

}  // namespace

BoxTree::BoxTree(std::span<const Bounds> boxes, TreeSplit split) {
  std::vector<Numbered> all;
  all.reserve(boxes.size());
  for (const Bounds& box : boxes) all.push_back({box, static_cast<Index>(all.size())});
  grow(nodes, 0, all, 0, split);
  order.reserve(all.size());
  for (const Numbered& one : all) order.push_back(one.number);
}

}  // namespace spindrift
