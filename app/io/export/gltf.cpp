// glTF 2.0, with a node for each fluid. Velocities are the attribute _VELOCITY.
#include "io/export/formats.hpp"
#include "io/json_document.hpp"

namespace spindrift {
namespace {

struct Gltf {
  Json json{{"asset", {{"version", "2.0"}, {"generator", kExportMark}}}};
  std::string buffer;

  explicit Gltf(const PointTable& table) {
    for (const PointTable::Part& part : table.parts) {
      if (part.triangles > 0) add_part(table, part);
    }
    if (!buffer.empty()) json["buffers"][0]["byteLength"] = buffer.size();
  }

  std::string text() const { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

  // Returns its number.
  std::size_t add_accessor(std::string_view bytes, bool holds_indices) {
    constexpr int kFloat = 5126;
    constexpr int kUnsigned = 5125;
    const std::size_t number = json["accessors"].size();
    json["bufferViews"].push_back(
        {{"buffer", 0}, {"byteOffset", buffer.size()}, {"byteLength", bytes.size()}});
    json["accessors"].push_back({{"bufferView", number},
                                 {"componentType", holds_indices ? kUnsigned : kFloat},
                                 {"type", holds_indices ? "SCALAR" : "VEC3"},
                                 {"count", bytes.size() / (holds_indices ? 4 : 12)}});
    buffer += bytes;
    return number;
  }

  void add_part(const PointTable& table, const PointTable::Part& part) {
    const std::size_t number = json["nodes"].size();
    const auto points = std::span(table.position).subspan(part.first_point, part.points);
    Json primitive{{"material", number},
                   {"attributes", {{"POSITION", add_accessor(bytes_of(points), false)}}}};
    Bounds box;
    for (const Vec3f& point : points) box = merge(box, {point, point});
    json["accessors"].back()["min"] = {box.low.x, box.low.y, box.low.z};
    json["accessors"].back()["max"] = {box.high.x, box.high.y, box.high.z};
    for (const auto& [name, key] : {std::pair{"normal", "NORMAL"}, {"velocity", "_VELOCITY"}}) {
      if (const std::span<const float> all = table.vectors(name); !all.empty())
        primitive["attributes"][key] =
            add_accessor(bytes_of(all.subspan(3 * part.first_point, 3 * part.points)), false);
    }
    std::vector<Index> indices;
    for (const auto& triangle :
         std::span(table.triangles).subspan(part.first_triangle, part.triangles)) {
      for (const Index corner : triangle)
        indices.push_back(corner - static_cast<Index>(part.first_point));
    }
    primitive["indices"] = add_accessor(bytes_of<Index>(indices), true);

    const glm::dvec3 tint = part.colour;
    const Json finish{{"baseColorFactor", {tint.r, tint.g, tint.b, 1}},
                      {"metallicFactor", 0},
                      {"roughnessFactor", 0.1}};
    json["materials"].push_back({{"name", part.name}, {"pbrMetallicRoughness", finish}});
    json["meshes"].push_back({{"name", part.name}, {"primitives", Json::array({primitive})}});
    json["nodes"].push_back({{"name", part.name},
                             {"mesh", number},
                             {"translation", {table.origin.x, table.origin.y, table.origin.z}}});
    json["scenes"][0]["nodes"].push_back(number);
    json["scene"] = 0;
  }
};

}  // namespace

void write_gltf(Output& out, const PointTable& table) {
  Gltf gltf(table);
  if (!gltf.buffer.empty())
    gltf.json["buffers"][0]["uri"] = "data:application/octet-stream;base64," + base64(gltf.buffer);
  out.text(gltf.text());
}

void write_glb(Output& out, const PointTable& table) {
  const Gltf gltf(table);
  std::string json = gltf.text();
  json.resize((json.size() + 3) / 4 * 4, ' ');
  const auto number = [&](std::size_t value) {
    if (value > std::numeric_limits<Index>::max())
      throw std::runtime_error("a .glb file holds 4 GiB at most; use .ply");
    out.text(bytes_of<Index>(std::array{static_cast<Index>(value)}));
  };
  const auto chunk = [&](std::string_view kind, const std::string& bytes) {
    number(bytes.size());
    out.text(kind);
    out.text(bytes);
  };
  out.text("glTF");
  number(2);
  number(20 + json.size() + (gltf.buffer.empty() ? 0 : 8 + gltf.buffer.size()));
  chunk("JSON", json);
  if (!gltf.buffer.empty()) chunk({"BIN\0", 4}, gltf.buffer);
}

}  // namespace spindrift
