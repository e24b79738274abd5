// Pressure on a grid, for particles that carry the water: the method `flip`. docs/grid.md has it.
#pragma once

#include <memory>

#include "search/cells.hpp"
#include "sph/pressure.hpp"

namespace spindrift {

class Flip {
 public:
  // In spacings: how far from a mesh its faces are asked for.
  static constexpr float kWallRange = 2.5F;

  explicit Flip(Backend& backend);
  Flip(const Flip&) = delete;
  Flip& operator=(const Flip&) = delete;
  ~Flip();

  // Gives the particles gravity and pressure, and free bodies the pressure on them. The particles
  // must just have been sorted, and lie within `water`. None is made faster than `most_speed`. It
  // leaves their drift in their scratch, for MoveAndCollide. The host does not wait.
  void accelerate(const StepContext& step, const Cells& cells, const Bounds& water, Solids& solids,
                  float most_speed);
  // See Nodes::check_room().
  bool check_room();

  PressureReport report() const;
  const Buffer<Index>& facing() const;  // see Facing

  void transfer(Archive& archive);

 private:
  class Grid;
  std::unique_ptr<Grid> grid_;
};

}  // namespace spindrift
