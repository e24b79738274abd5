#include "io/particle_csv.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace spindrift {
namespace {

void append_cells(std::string& line, const AttributeValues& column, Index i,
                  const glm::dvec3& origin) {
  const auto append = [&]<class T>(const std::vector<T>& values) {
    const auto out = std::back_inserter(line);
    if constexpr (!std::is_same_v<T, Float4>) {
      fmt::format_to(out, "{},", values[i]);
    } else if (const Vec3f v = values[i].xyz; column.columns == Particles::kPositionColumns) {
      // Enough digits to keep a float's precision a long way from the world's origin.
      fmt::format_to(out, "{:.13g},{:.13g},{:.13g},", origin.x + v.x, origin.y + v.y,
                     origin.z + v.z);
    } else {
      fmt::format_to(out, "{},{},{},", v.x, v.y, v.z);
      if (std::count(column.columns.begin(), column.columns.end(), ',') == 3)
        fmt::format_to(out, "{},", values[i].w);
    }
  };
  std::visit(append, column.values);
}

}  // namespace

void write_particle_csv(const Path& path, std::span<const Layer> layers, const glm::dvec3& origin) {
  AtomicFile file(path);
  std::string line;
  const auto end_line = [&](const std::string& spacing) {
    if (layers.size() > 1) line += spacing + ',';
    line.back() = '\n';
    file.write(line);
    line.clear();
  };
  for (const Layer& layer : layers) {
    const Particles& particles = layer.simulation.particles();
    std::vector<AttributeValues> table = particles.download();
    std::erase_if(table, [](const AttributeValues& column) { return column.columns.empty(); });
    if (&layer == layers.data()) {
      for (const AttributeValues& column : table) line += column.columns + ',';
      end_line("spacing");
    }

    const std::vector<Index> ids = particles.id.download();
    std::vector<Index> order = layer.download_shown();
    std::sort(order.begin(), order.end(), [&](Index a, Index b) { return ids[a] < ids[b]; });
    const std::string spacing = fmt::format("{}", layer.simulation.spacing());
    for (const Index i : order) {
      for (const AttributeValues& column : table) append_cells(line, column, i, origin);
      end_line(spacing);
    }
  }
  file.commit();
}

}  // namespace spindrift
