// A terrain's heights, on the host.
#pragma once

#include <vector>

#include "solid/terrain_view.hpp"

namespace spindrift {

struct HeightMap {
  Index columns = 2, rows = 2;
  std::vector<float> heights = std::vector<float>(4);  // see TerrainView

  TerrainView view() const { return {heights.data(), columns, rows}; }

  // Sets each to height_at(u, v), from (0, 0) to (1, 1).
  template <class HeightAt>
  static HeightMap from(Index columns, Index rows, const HeightAt& height_at) {
    HeightMap map{columns, rows, {}};
    for (Index k = 0; k < columns * rows; ++k) {
      const float height = height_at(signed_value(k % columns) / signed_value(columns - 1),
                                     signed_value(k / columns) / signed_value(rows - 1));
      map.heights.push_back(clamp(height, 0, 1));
    }
    return map;
  }

  // With so many points, each the mean of those that it stands for.
  HeightMap resampled(Index across, Index down) const {
    const Index taps_across = divide_up(columns, across);
    const Index taps = taps_across * divide_up(rows, down);
    // At an edge the taps close up, so that a slope keeps its ends.
    const auto tap = [](float at, Index k, Index count, Index points) {
      return at + ((signed_value(k) + 0.5F) / signed_value(count) - 0.5F) *
                      min(1 / signed_value(points - 1), 2 * min(at, 1 - at));
    };
    return from(across, down, [&](float u, float v) {
      float sum = 0;
      for (Index k = 0; k < taps; ++k)
        sum += view()
                   .sample(tap(u, k % taps_across, taps_across, across),
                           tap(v, k / taps_across, taps / taps_across, down))
                   .y;
      return sum / signed_value(taps);
    });
  }
};

}  // namespace spindrift
