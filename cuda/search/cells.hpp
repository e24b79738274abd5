// Unbounded lexicographic cell sorting (Im and Chan). Memory follows the number of particles, never
// the scene's extent.
#pragma once

#include "particles/particles.hpp"
#include "search/cell.hpp"

namespace spindrift {

class Cells {
 public:
  explicit Cells(Backend& backend);

  // Reorders the particles by cell, keeping their order within one, and indexes the occupied
  // cells. `bounds` must hold every particle.
  void sort(Particles& particles, const Bounds& bounds, float support);

  float support() const { return support_; }
  const Buffer<Index>& cell_of() const { return cell_of_; }  // by particle
  const Buffer<Run>& runs() const { return runs_; }          // kRunsPerCell for each cell

 private:
  void find_order(const Particles& particles, const Bounds& bounds);
  void index_cells(const Particles& particles);

  Backend& backend_;
  float support_ = 0;
  Buffer<Index> keys_{backend_}, order_{backend_}, spare_keys_{backend_}, spare_order_{backend_};
  Buffer<Index> cell_of_{backend_};
  Buffer<Cell> cells_{backend_};
  Buffer<Index> first_particle_{backend_};
  Buffer<Run> runs_{backend_};
};

}  // namespace spindrift
