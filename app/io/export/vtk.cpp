// Unstructured grids for VTK, in its legacy format and in XML, and the lists of their sequences.
#include <algorithm>
#include <numeric>

#include "io/base64.hpp"
#include "io/export/formats.hpp"
#include "io/json_document.hpp"

namespace spindrift {
namespace {

// Triangles, or a cell for each point.
struct VtkCells {
  Index corners, type;
  std::vector<Index> indices;

  explicit VtkCells(const PointTable& table)
      : corners(table.is_mesh ? 3 : 1), type(table.is_mesh ? 5 : 1) {
    for (const auto& triangle : table.triangles)
      indices.insert(indices.end(), triangle.begin(), triangle.end());
    if (table.is_mesh) return;
    indices.resize(table.position.size());
    std::iota(indices.begin(), indices.end(), 0);
  }

  std::size_t count() const { return indices.size() / corners; }
};

std::string_view attribute_bytes(const PointTable::Attribute& attribute) {
  return std::visit([](const auto& all) { return bytes_of(std::span(all)); }, attribute.values);
}

}  // namespace

void write_vtk(Output& out, const PointTable& table) {
  const auto big_endian = [&](std::string_view given, std::ptrdiff_t size = 4) {
    std::string bytes(given);
    for (auto number = bytes.begin(); number != bytes.end(); number += size)
      std::reverse(number, number + size);
    out.text(bytes + '\n');
  };
  const bool as_doubles = table.needs_doubles();
  out.print("# vtk DataFile Version 4.2\n{}\nBINARY\nDATASET UNSTRUCTURED_GRID\n", kExportMark);
  out.print("POINTS {} {}\n", table.position.size(), as_doubles ? "double" : "float");
  big_endian(position_bytes(table), as_doubles ? 8 : 4);

  const VtkCells cells(table);
  std::vector<Index> counted;
  for (std::size_t k = 0; k < cells.indices.size(); ++k) {
    if (k % cells.corners == 0) counted.push_back(cells.corners);
    counted.push_back(cells.indices[k]);
  }
  out.print("CELLS {} {}\n", cells.count(), counted.size());
  big_endian(bytes_of<Index>(counted));
  out.print("CELL_TYPES {}\n", cells.count());
  big_endian(bytes_of<Index>(std::vector(cells.count(), cells.type)));

  out.print("POINT_DATA {}\nFIELD attributes {}\n", table.position.size(), table.attributes.size());
  for (const PointTable::Attribute& attribute : table.attributes) {
    out.print("{} {} {} {}\n", attribute.name, attribute.columns.size(), table.position.size(),
              attribute.values.index() == 0 ? "float" : "unsigned_int");
    big_endian(attribute_bytes(attribute));
  }
}

void write_vtu(Output& out, const PointTable& table) {
  const auto array = [&](std::string_view name, std::string_view type, std::size_t width,
                         std::string_view bytes) {
    out.print(R"(<DataArray Name="{}" type="{}" format="binary"{}>)", name, type,
              width > 1 ? fmt::format(" NumberOfComponents=\"{}\"", width) : "");
    out.text(base64(std::string(bytes_of<std::uint64_t>(std::array{std::uint64_t{bytes.size()}}))
                        .append(bytes)));
    out.text("</DataArray>\n");
  };
  VtkCells cells(table);
  const std::size_t count = std::max<std::size_t>(cells.count(), 1);
  if (cells.indices.empty()) {  // meshio needs a cell, so it gets a polygon with no corners
    cells.corners = 0;
    cells.type = 7;
  }
  out.print(R"(<?xml version="1.0"?>
<!-- {} -->
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<UnstructuredGrid><Piece NumberOfPoints="{}" NumberOfCells="{}">
<Points>)",
            kExportMark, table.position.size(), count);
  array("Points", table.needs_doubles() ? "Float64" : "Float32", 3, position_bytes(table));
  out.text("</Points>\n<Cells>");
  array("connectivity", "Int32", 1, bytes_of<Index>(cells.indices));
  std::vector<Index> ends(count, cells.corners);
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  array("offsets", "Int32", 1, bytes_of<Index>(ends));
  array("types", "UInt8", 1, std::string(count, static_cast<char>(cells.type)));
  out.print("</Cells>\n<PointData{}>", table.is_mesh ? " Normals=\"normal\"" : "");
  for (const PointTable::Attribute& attribute : table.attributes)
    array(attribute.name, attribute.values.index() == 0 ? "Float32" : "UInt32",
          attribute.columns.size(), attribute_bytes(attribute));
  out.text("</PointData>\n</Piece></UnstructuredGrid></VTKFile>\n");
}

std::string series_ending(const Path& member) {
  if (ending_of(member) == ".vtu") return ".pvd";
  return ending_of(member) == ".vtk" ? ".vtk.series" : "";
}

void write_series(const Path& path, std::span<const SeriesEntry> entries) {
  if (ending_of(path) == ".pvd") {
    std::string text =
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\"><Collection>\n";
    for (const auto& [file, time] : entries)
      text += fmt::format("<DataSet timestep=\"{}\" file=\"{}\"/>\n", time, xml_text(file));
    return write_file(path, text + "</Collection></VTKFile>\n");
  }
  Json list{{"file-series-version", "1.0"}, {"files", Json::array()}};
  for (const auto& [file, time] : entries)
    list["files"].push_back({{"name", file}, {"time", time}});
  write_file(path, list.dump(1, ' ', false, Json::error_handler_t::replace) + '\n');
}

}  // namespace spindrift
