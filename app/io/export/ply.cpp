// Binary PLY.
#include "io/export/formats.hpp"
#include "io/text.hpp"

namespace spindrift {

void write_ply(Output& out, const PointTable& table) {
  out.print("ply\nformat binary_little_endian 1.0\ncomment {}\n", kExportMark);
  for (std::size_t k = 0; k < table.parts.size(); ++k) {
    // Some readers take these words for the header's end wherever they stand.
    const std::string name = excerpt(table.parts[k].name);
    if (name.find("end_header") == std::string::npos)
      out.print("comment fluid {} is {}\n", k, name);
  }
  out.print("element vertex {}\n", table.position.size());
  out.print("property {0} x\nproperty {0} y\nproperty {0} z\n",
            table.needs_doubles() ? "double" : "float");
  const std::string positions = position_bytes(table);
  std::vector<std::string_view> arrays{positions};
  for (const auto& [name, columns, values] : table.attributes) {
    for (const std::string& column : columns)
      out.print("property {} {}\n", values.index() == 0 ? "float" : "uint", column);
    arrays.push_back(std::visit([](const auto& all) { return bytes_of(std::span(all)); }, values));
  }
  if (table.is_mesh)
    out.print("element face {}\nproperty list uchar int vertex_indices\n", table.triangles.size());
  out.text("end_header\n");

  for (std::size_t i = 0; i < table.position.size(); ++i) {
    for (const std::string_view array : arrays) {
      const std::size_t size = array.size() / table.position.size();
      out.text(array.substr(i * size, size));
    }
  }
  for (const auto& triangle : table.triangles) {
    out.text("\3");
    out.text(bytes_of<Index>(triangle));
  }
}

}  // namespace spindrift
