// COLLADA 1.4.1, with a node for each fluid.
#include "io/export/formats.hpp"

namespace spindrift {
namespace {

void write_collada_source(Output& out, const std::string& id, std::span<const float> numbers) {
  out.print(R"(<source id="{0}"><float_array id="{0}-array" count="{1}">)", id, numbers.size());
  for (const float number : numbers) out.print("{} ", number);
  out.print(
      "</float_array>\n<technique_common><accessor source=\"#{}-array\" count=\"{}\" stride=\"3\">",
      id, numbers.size() / 3);
  for (const char axis : {'X', 'Y', 'Z'}) out.print(R"(<param name="{}" type="float"/>)", axis);
  out.text("</accessor></technique_common></source>\n");
}

void write_collada_geometry(Output& out, const PointTable& table, const PointTable::Part& part,
                            const std::string& id) {
  out.print("<geometry id=\"{}\" name=\"{}\"><mesh>\n", id, xml_text(part.name));
  std::vector<float> places;
  for (const auto [x, y, z] : std::span(table.position).subspan(part.first_point, part.points))
    places.insert(places.end(), {x, y, z});
  write_collada_source(out, id + "-positions", places);
  write_collada_source(out, id + "-normals",
                       table.vectors("normal").subspan(3 * part.first_point, 3 * part.points));
  out.print(
      R"(<vertices id="{0}-vertices"><input semantic="POSITION" source="#{0}-positions"/></vertices>
<triangles count="{1}"><input semantic="VERTEX" source="#{0}-vertices" offset="0"/>
<input semantic="NORMAL" source="#{0}-normals" offset="0"/><p>)",
      id, part.triangles);
  for (const auto& triangle :
       std::span(table.triangles).subspan(part.first_triangle, part.triangles)) {
    for (const Index corner : triangle) out.print("{} ", corner - part.first_point);
  }
  out.text("</p></triangles></mesh></geometry>\n");
}

}  // namespace

// The format demands dates. Fixed ones keep the same mesh the same bytes.
void write_collada(Output& out, const PointTable& table) {
  out.print(R"(<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><contributor><authoring_tool>{0}</authoring_tool></contributor>
<created>{1}</created><modified>{1}</modified><unit name="meter" meter="1"/><up_axis>Y_UP</up_axis></asset>
<library_geometries>
)",
            kExportMark, "1970-01-01T00:00:00Z");
  std::string nodes;
  for (std::size_t k = 0; k < table.parts.size(); ++k) {
    if (table.parts[k].triangles == 0) continue;
    const std::string id = fmt::format("fluid{}", k);
    write_collada_geometry(out, table, table.parts[k], id);
    nodes += fmt::format(
        R"(<node name="{}"><translate>{} {} {}</translate><instance_geometry url="#{}"/></node>)",
        xml_text(table.parts[k].name), table.origin.x, table.origin.y, table.origin.z, id);
  }
  out.print(R"(</library_geometries>
<library_visual_scenes><visual_scene id="scene">{}</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene>
</COLLADA>
)",
            nodes);
}

}  // namespace spindrift
