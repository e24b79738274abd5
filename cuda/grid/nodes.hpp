// Finds the grid's nodes from the sorted cells. They exist only where there is water, so the world
// stays unbounded.
#pragma once

#include "backend/buffer.hpp"
#include "grid/node_kernels.hpp"

namespace spindrift {

// Lists of nodes are a multiple of this long, so that no SIMD register holds a part of two.
constexpr Index kNodeGroup = lane_count(kIsas.back());

// For `count` nodes and at least one that is nowhere.
SPINDRIFT_KERNEL Index padded(Index count) {
  return (count / kNodeGroup + 1) * kNodeGroup;
}

class Nodes {
 public:
  explicit Nodes(Backend& backend) : backend_(backend) {}

  // There must be particles, just sorted into cells of this width, in metres.
  void find(const CellIndex& cells, float cell);
  // On a GPU they are given room by what the last step needed, since asking would make the host
  // wait. If this says no, some were left out: the step must be taken again, and will have more.
  bool check_room();

  Index size() const { return keys_.size(); }
  NodeView view() const { return {keys_, first_particle_, {links_}, cell_}; }
  InOut<CellKey> edit_keys() { return keys_; }
  InOut<Index> edit_links() { return links_; }

  void transfer(Archive& archive);

 private:
  void list_corners(const CellIndex& cells);

  Backend& backend_;
  float cell_ = 1;  // m
  Index room_ = 0;
  bool is_checked_ = true;
  Buffer<CellKey> keys_{backend_}, spare_keys_{backend_};
  Buffer<Index> first_particle_{backend_}, links_{backend_};
  Mailbox<Index> count_{backend_};
};

}  // namespace spindrift
