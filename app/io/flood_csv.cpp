#include "io/flood_csv.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace spindrift {

void write_flood_csv(const Path& path, const FloodRecord& flood, const glm::dvec3& origin) {
  const GroundGrid& grid = flood.grid;
  const int decimals = std::max(0, 3 - static_cast<int>(std::floor(std::log10(grid.cell))));
  std::string text = "x,z,greatest_depth,arrival_time\n";
  for (Index k = 0; const auto [depth, arrival] : flood.cells) {
    const Index row = k / grid.columns;
    text += fmt::format("{1:.{0}f},{2:.{0}f},{3:.5g},{4}\n", decimals,
                        origin.x + grid.x + (k++ % grid.columns + 0.5) * grid.cell,
                        origin.z + grid.z + (row + 0.5) * grid.cell, depth,
                        arrival < 0 ? "" : fmt::format("{:.5g}", arrival));
  }
  write_file(path, text);
}

}  // namespace spindrift
