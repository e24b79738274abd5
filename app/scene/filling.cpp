#include "scene/filling.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <bit>
#include <numeric>
#include "scene/block_region.hpp"
#include "scene/matter.hpp"
#include "scene/parameter.hpp"
#include "scene/saved_water.hpp"

namespace spindrift {
namespace {

// A cell is measured at this many points, which lie at as many different places along each axis.
constexpr int kSamples = 16;

// From the middle of a cell, in its own size. They come in order along `axis`.
glm::dvec3 sample_offset(int k, int axis) {
  glm::dvec3 offset;
  offset[axis] = k;
  offset[(axis + 1) % 3] = (3 * k + 1) % kSamples;
  offset[(axis + 2) % 3] = (9 * k + 4) % kSamples;
  return (offset + 0.5) / double{kSamples} - 0.5;
}

// How many cells divide a box along each axis. Rows of particles take up the slack along `axis`, so
// across it the counts are those that strain the lattice least.
glm::ivec3 cell_counts(const glm::dvec3& size, int axis) {
  const auto strain = [&](const glm::dvec3& counts) {
    glm::dvec3 stretch = glm::log(size / counts);
    stretch[axis] = stretch[(axis + 1) % 3] + stretch[(axis + 2) % 3];
    return glm::length(stretch);
  };
  glm::dvec3 best = glm::floor(size);
  for (int up = 1; up < 8; ++up) {
    const glm::dvec3 counts =
        glm::mix(glm::floor(size), glm::ceil(size), glm::bvec3(up & 1, up & 2, up & 4));
    if (strain(counts) < strain(best)) best = counts;
  }
  return best;
}

// Cuts a region into rows of cells. Each stretch of a row gets as many particles as it has room
// for, evenly spread by volume. What rounding leaves over goes to the next, so none is lost.
class RowFiller {
 public:
  explicit RowFiller(const BlockRegion& region)
      : region_(region),
        axis_(row_axis(region.lattice())),
        counts_(cell_counts(region.lattice().size, axis_)),
        pitch_(region.lattice().size / glm::dvec3(counts_)),
        is_even_(region.lattice().is_whole()) {}

  std::vector<glm::dvec3> fill() {
    const int outer = (axis_ + 1) % 3;
    const int inner = (axis_ + 2) % 3;
    for (glm::ivec3 at(0); at[outer] < counts_[outer]; ++at[outer]) {
      for (at[inner] = 0; at[inner] < counts_[inner]; ++at[inner]) {
        for (at[axis_] = 0; at[axis_] < counts_[axis_]; ++at[axis_]) add_cell(at);
        end_stretch();
      }
    }
    return std::move(places_);
  }

  bool is_even() const { return is_even_; }
  bool met_shut_vessel() const { return met_shut_vessel_; }

 private:
  static constexpr unsigned kFull = (1U << unsigned{kSamples}) - 1;

  struct Cell {
    glm::dvec3 centre;  // m
    unsigned wet;       // a bit for each sample

    double share() const { return std::popcount(wet) / double{kSamples}; }
    bool is_wet(int k) const { return (wet >> k & 1U) != 0; }
  };

  // One particle more or less matters least in the longest rows.
  static int row_axis(const Lattice& lattice) {
    const glm::dvec3& size = lattice.size;
    if (lattice.is_whole() || size.z >= std::max(size.x, size.y)) return 2;
    return size.x >= size.y ? 0 : 1;
  }

  glm::dvec3 cell_size() const { return region_.lattice().spacing * pitch_; }
  glm::dvec3 sample(const Cell& cell, int k) const {
    return cell.centre + cell_size() * sample_offset(k, axis_);
  }

  void add_cell(const glm::ivec3& at) {
    Cell cell{region_.lattice().low + cell_size() * (glm::dvec3(at) + 0.5), 0};
    if (region_.may_end_within(cell.centre, cell_size())) {
      for (int k = 0; k < kSamples; ++k) cell.wet |= region_.holds(sample(cell, k)) ? 1U << k : 0;
    } else if (region_.holds(cell.centre)) {
      cell.wet = kFull;
    }
    if (places_.empty() && !met_shut_vessel_)
      met_shut_vessel_ = region_.is_shut_out_of(cell.centre);
    if (cell.wet == 0) return end_stretch();
    is_even_ = is_even_ && cell.wet == kFull;
    stretch_.push_back(cell);
  }

  void end_stretch() {
    double cells = 0;
    for (const Cell& cell : stretch_) cells += cell.share();
    owed_ += cells * pitch_.x * pitch_.y * pitch_.z;
    const int count = stretch_.empty() ? 0 : static_cast<int>(std::floor(owed_ + 0.5));
    owed_ -= count;
    auto cell = stretch_.begin();
    double passed = 0;
    for (int k = 0; k < count; ++k) {
      const double wanted = (k + 0.5) * (cells / count);
      for (; passed + cell->share() <= wanted; ++cell) passed += cell->share();
      places_.push_back(place_in(*cell, (wanted - passed) / cell->share()));
    }
    stretch_.clear();
  }

  // In the middle of the cell's water, and a share of the way through it along the row.
  glm::dvec3 place_in(const Cell& cell, double through) const {
    if (cell.wet == kFull) {
      glm::dvec3 place = cell.centre;
      place[axis_] += (through - 0.5) * cell_size()[axis_];
      return place;
    }
    std::vector<glm::dvec3> wet;
    for (int k = 0; k < kSamples; ++k) {
      if (cell.is_wet(k)) wet.push_back(sample(cell, k));
    }
    const auto count = static_cast<double>(wet.size());
    const glm::dvec3 surely_wet =
        wet[std::min(static_cast<std::size_t>(through * count), wet.size() - 1)];
    glm::dvec3 middle = std::accumulate(wet.begin(), wet.end(), glm::dvec3(0)) / count;
    middle[axis_] = surely_wet[axis_];
    return region_.holds(middle) ? middle : surely_wet;
  }

  const BlockRegion& region_;
  int axis_;  // of the rows
  glm::ivec3 counts_;
  glm::dvec3 pitch_;  // spacings
  bool is_even_;
  bool met_shut_vessel_ = false;
  std::vector<Cell> stretch_;
  double owed_ = 0;  // particles
  std::vector<glm::dvec3> places_;
};

}  // namespace

Filling fill_blocks(const Scene& scene, std::span<const SolidView> solids) {
  Filling filling;
  std::vector<BlockRegion> regions;
  regions.reserve(scene.blocks.size());  // each points to the earlier ones
  for (const Block& block : scene.blocks) {
    if (lattice_of(scene, block).total() == 0) continue;
    const BlockRegion& region = regions.emplace_back(scene, block, solids, std::span(regions));
    if (block.particles) {
      const std::vector<NewParticle> saved = block.particles->particles_for(scene, block, region);
      filling.particles.insert(filling.particles.end(), saved.begin(), saved.end());
      filling.is_even = filling.is_even && block.particles->has_spacing(scene.spacing);
      continue;
    }
    RowFiller rows(region);
    const std::vector<glm::dvec3> places = rows.fill();
    if (places.empty() && rows.met_shut_vessel()) {
      throw InputError(fmt::format(
          R"({}: blocks[{}].inside: {} is closed, and so is solid; give it "hollow": true to fill it)",
          scene.source, &block - scene.blocks.data(), to_text(block.inside)));
    }
    const Composition composition = composition_of(scene, block.fluid, block.additive);
    for (const glm::dvec3& place : places) {
      if (const std::optional<Vec3f> position = region.make_room(place))
        filling.particles.push_back({*position, to_vec3f(block.velocity), composition});
    }
    filling.is_even = filling.is_even && rows.is_even();
  }
  return filling;
}

}  // namespace spindrift
