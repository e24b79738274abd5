// Neighbour lists: for each particle, every other one within the support. None is ever dropped.
#pragma once

#include <optional>

#include "backend/lanes.hpp"
#include "search/cells.hpp"

namespace spindrift {

class Neighbours {
 public:
  explicit Neighbours(Backend& backend) : backend_(backend) {}

  // The particles must be as `cells` sorted them.
  void find(const Particles& particles, const Cells& cells);

  // A GPU is given room for its lists by what the last ones needed, since asking would make the
  // host wait. Call this once they have been used. If it says no they were cut short: nothing that
  // was found from them may be kept, and the next will have room.
  bool check_room();

  operator NeighbourView() const {
    return {entries_, first_row_, rows_, count_, backend_.group_size()};
  }

  NeighbourEditor edit() { return {entries_, first_row_, count_, backend_.group_size()}; }

  // One plain list for each particle, on the host.
  std::vector<std::vector<Index>> download() const;

 private:
  void find_by_particle(const Particles& particles, const Cells& cells);
  template <Isa kIsa>
  void find_by_cell(const Particles& particles, const Cells& cells);

  Backend& backend_;
  Buffer<Index> entries_{backend_}, first_row_{backend_}, rows_{backend_}, count_{backend_};
  Mailbox<Index> rows_needed_{backend_};
  std::optional<Index> rows_expected_;
};

}  // namespace spindrift
