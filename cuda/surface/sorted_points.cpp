#include "surface/sorted_points.hpp"

#include <algorithm>
#include <tuple>

#include "particles/particle_kernels.hpp"
#include "surface/field_kernels.hpp"

namespace spindrift {

Bounds bounds_of(Backend& backend, const Buffer<Float4>& places) {
  return reduce(backend, "surface points", places.size(), BoundPoints{places});
}

void SortedPoints::prepare(const Cloud& cloud, const SurfaceSettings& settings,
                           const TopologySettings& topology, float cell) {
  const bool is_topological = settings.method == SurfaceMethod::topological;
  radius_ = is_topological ? 2 : static_cast<float>(settings.radius);
  width_ = max(radius_, kBrickSide * cell);
  share_ = cloud.share;
  fluid_ = cloud.fluid;
  const auto spacing = static_cast<float>(cloud.spacing);
  write_lists(backend_, "surface points", cloud.position.size, first_, source_,
              [&](ListWriter<Index> chosen) {
                return ChoosePoints{cloud.position, cloud.share, chosen, 0x1p20F * cell * spacing};
              });
  place_.resize(source_.size());
  for_each(backend_, "surface points", place_.size(),
           PlacePoints{cloud.position, source_, place_, 1 / spacing});
  sort();
  for (int round = 0; round < settings.upsampling; ++round) upsample();

  first_stranger_.resize(0);
  strangers_.resize(0);
  if (is_topological) find_strangers(cloud.pairs, static_cast<float>(topology.alpha));
  weight_.resize(place_.size());
  for_each(backend_, "surface weights", place_.size(),
           WeighPoints{view(), first_stranger_, strangers_, weight_, Falloff{is_topological},
                       settings.method != SurfaceMethod::zhu_bridson},
           16);
}

void SortedPoints::return_spares() {
  release_all(spare_place_, spare_source_, first_, kept_, loads_, added_);
  cells_.return_spares();
}

void SortedPoints::reorder(const Buffer<Index>& order) {
  spare_place_.resize(order.size());
  spare_source_.resize(order.size());
  for_each(backend_, "surface points", order.size(), Gather<Float4>{order, place_, spare_place_});
  for_each(backend_, "surface points", order.size(), Gather<Index>{order, source_, spare_source_});
  place_.swap(spare_place_);
  source_.swap(spare_source_);
}

void SortedPoints::sort() {
  const Index count = cells_.sort(place_, bounds_of(backend_, place_), width_);
  if (count > 0) reorder(cells_.order());
  loads_.resize(count);
  deep_.resize(count);
  for_each(backend_, "surface points", count, LoadCells{view(), loads_, width_}, 16);
  for_each(backend_, "surface points", count, FindDeepCells{cells_.index(), loads_, deep_}, 16);
}

void SortedPoints::upsample() {
  Buffer<Float4>& outward = spare_place_;
  outward.resize(place_.size());
  for_each(backend_, "upsampling", place_.size(), FindOutward{view(), outward}, 16);
  write_lists(
      backend_, "upsampling", place_.size(), first_, added_,
      [&](ListWriter<NewPoint> added) {
        return SpanGaps{view(), outward, added};
      },
      16);
  if (added_.size() == 0) return;
  spare_place_.resize(place_.size() + added_.size());
  spare_source_.resize(spare_place_.size());
  for_each(backend_, "upsampling", spare_place_.size(),
           AppendPoints{place_, source_, added_, spare_place_, spare_source_});
  place_.swap(spare_place_);
  source_.swap(spare_source_);
  sort();
  write_lists(backend_, "upsampling", place_.size(), first_, kept_, [&](ListWriter<Index> kept) {
    return WeldPoints{view(), kept};
  });
  reorder(kept_);
  sort();
}

void SortedPoints::find_strangers(std::span<const NotablePair> pairs, float contact) {
  std::vector<NotablePair> both_ways(pairs.begin(), pairs.end());
  for (const auto& [i, j, age] : pairs) both_ways.push_back({j, i, age});
  std::sort(both_ways.begin(), both_ways.end(), [](const NotablePair& a, const NotablePair& b) {
    return std::tie(a.i, a.j) < std::tie(b.i, b.j);
  });
  pairs_.assign(both_ways);
  write_lists(
      backend_, "surface graph", place_.size(), first_stranger_, strangers_,
      [&](ListWriter<Stranger> found) {
        return FindStrangers{view(), pairs_, found, contact};
      },
      16);
}

}  // namespace spindrift
