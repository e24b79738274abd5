#include "io/particle_csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace spindrift {

void write_particle_csv(const Path& path, const Particles& particles, const glm::dvec3& origin) {
  std::vector<AttributeValues> table = particles.download();
  std::erase_if(table, [](const AttributeValues& column) { return column.columns.empty(); });

  const std::vector<Index> ids = particles.id.download();
  std::vector<Index> order(ids.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Index a, Index b) { return ids[a] < ids[b]; });

  AtomicFile file(path);
  std::string line;
  const auto end_line = [&] {
    line.back() = '\n';
    file.write(line);
    line.clear();
  };
  for (const AttributeValues& column : table) line += column.columns + ',';
  end_line();
  for (const Index i : order) {
    for (const AttributeValues& column : table) {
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
        }
      };
      std::visit(append, column.values);
    }
    end_line();
  }
  file.commit();
}

}  // namespace spindrift
