// A point a row. Its place comes after its id, and its fluid's name last, if the table has names.
#include "io/export/formats.hpp"
#include "io/spreadsheet.hpp"

namespace spindrift {

void write_csv(Output& out, const PointTable& table) {
  std::string line;
  const auto to = std::back_inserter(line);
  const auto row = [&](const auto& place, const auto& cells) {
    const bool has_id = table.attributes.front().name == "id";
    if (!has_id) place();
    for (const PointTable::Attribute& attribute : table.attributes) {
      cells(attribute);
      if (attribute.name == "id") place();
    }
  };
  const auto end_row = [&](const std::string& name) {
    if (!table.parts.empty()) line += name + ',';
    line.back() = '\n';
    out.text(line);
    line.clear();
  };
  row([&] { line += "x,y,z,"; },
      [&](const PointTable::Attribute& attribute) {
        for (const std::string& column : attribute.columns) line += column + ',';
      });
  end_row("fluid_name");

  for (std::size_t i = 0; i < table.position.size(); ++i) {
    const glm::dvec3 x = table.in_world(i);
    std::string name;
    // Enough digits to keep a float's precision a long way from the world's origin.
    row([&] { fmt::format_to(to, "{:.13g},{:.13g},{:.13g},", x.x, x.y, x.z); },
        [&](const PointTable::Attribute& attribute) {
          const std::size_t width = attribute.columns.size();
          for (std::size_t k = i * width; k < (i + 1) * width; ++k)
            std::visit([&](const auto& values) { fmt::format_to(to, "{},", values[k]); },
                       attribute.values);
          if (attribute.name == "fluid" && !table.parts.empty())
            name =
                text_cell(table.parts.at(std::get<std::vector<Index>>(attribute.values)[i]).name);
        });
    end_row(name);
  }
}

}  // namespace spindrift
