// Neighbour lists: for each particle, every other one within the support. None is ever dropped.
#pragma once

#include "backend/lanes.hpp"
#include "search/cells.hpp"

namespace spindrift {

class Neighbours {
 public:
  explicit Neighbours(Backend& backend) : backend_(backend) {}

  // The particles must be as `cells` sorted them.
  void find(const Particles& particles, const Cells& cells);

  operator NeighbourView() const {
    return {entries_, first_row_, rows_, count_, backend_.group_size()};
  }

  // One plain list for each particle, on the host.
  std::vector<std::vector<Index>> download() const;

 private:
  void find_by_particle(const Particles& particles, const Cells& cells);
  template <Isa kIsa>
  void find_by_cell(const Particles& particles, const Cells& cells);

  Backend& backend_;
  Buffer<Index> entries_{backend_}, first_row_{backend_}, rows_{backend_}, count_{backend_};
};

}  // namespace spindrift
