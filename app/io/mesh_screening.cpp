#include "io/mesh_screening.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <glm/geometric.hpp>
#include <optional>

#include "io/input_error.hpp"
#include "io/mesh_file.hpp"
#include "io/ply_header.hpp"
#include "io/scanning.hpp"
#include "io/spreadsheet.hpp"
#include "io/text.hpp"

namespace spindrift {
namespace {

// Measures vertices from the first one, if that is far from the origin.
class Shifter {
 public:
  glm::dvec3 shift() const { return shift_.value_or(glm::dvec3(0)); }

  glm::dvec3 move(const glm::dvec3& vertex) {
    constexpr double kFar = 1000;
    if (!shift_) shift_ = glm::length(vertex) > kFar ? vertex : glm::dvec3(0);
    return vertex - *shift_;
  }

  // Appends the three numbers at the front of `rest`, spelt as Assimp needs them, and takes them
  // off.
  void copy_vertex(std::string_view& rest, std::string& to) {
    const std::string_view line = rest;
    glm::dvec3 vertex(0);
    for (int axis = 0; axis < 3; ++axis)
      vertex[axis] = parse_number(std::string(take_word(rest))).value_or(NAN);
    if (!std::isfinite(vertex.x + vertex.y + vertex.z))
      throw InputError(fmt::format("\"{}\" must be a vertex, with three finite numbers",
                                   excerpt(trimmed(std::string(line)))));
    vertex = move(vertex);
    fmt::format_to(std::back_inserter(to), "{} {} {}", vertex.x, vertex.y, vertex.z);
  }

 private:
  std::optional<glm::dvec3> shift_;
};

// Without their normals, and without places in a picture unless each is one of the `places` so far.
void copy_corners(std::string_view rest, long places, std::string& to) {
  std::string bare;
  std::string placed;
  bool has_places = true;
  for (std::string_view corner; !(corner = take_word(rest)).empty();) {
    const std::string_view vertex = take_until(corner, '/');
    const long place = number_in<long>(take_until(corner, '/')).value_or(0);
    has_places = has_places && place != 0 && place >= -places && place <= places;
    (bare += ' ') += vertex;
    if (has_places) placed += fmt::format(" {}/{}", vertex, place);
  }
  to += has_places ? placed : bare;
}

void copy_place(std::string_view rest, std::string& to) {
  for (int k = 0; k < 2; ++k) {
    const double number = number_in<double>(take_word(rest)).value_or(0);
    to += fmt::format(" {:f}", std::abs(number) < 1e6 ? number : 0);
  }
}

// OBJ, and STL as text.
glm::dvec3 screen_lines(std::string& bytes) {
  bytes = decode_text(bytes);
  for (std::size_t at = 0; (at = bytes.find("\\\n", at)) != std::string::npos;)
    bytes[at] = bytes[at + 1] = ' ';  // the line goes on
  Shifter shifter;
  std::string copy;
  long places = 0;
  std::size_t triangles = 0;
  for (std::string_view text = bytes; !text.empty();) {
    const std::string_view line = take_until(text, '\n');
    std::string_view rest = line.substr(0, line.find('#'));
    const std::string_view keyword = take_word(rest);
    const bool is_vertex = keyword == "v" || keyword == "vertex";
    if ((is_vertex || keyword == "f") && text.empty() && count_words(rest) < 3)
      refuse_as_cut_short();
    if (keyword == "f") triangles += std::max<std::size_t>(count_words(rest), 2) - 2;
    check_triangle_count(triangles += keyword == "facet" ? 1U : 0U);
    if (is_vertex) {
      shifter.copy_vertex(rest, (copy += keyword) += ' ');
    } else if (keyword == "f") {
      copy_corners(rest, places, copy += keyword);
    } else if (keyword == "vt") {
      copy_place(rest, copy += keyword);
      ++places;
    } else if (keyword == "facet") {
      copy += "facet normal 0 0 0";
    } else if (!is_among(keyword, "mtllib vn vp")) {
      copy += line;
    }
    copy += '\n';
  }
  bytes = std::move(copy);
  return shifter.shift();
}

// A binary one may begin with "solid" too.
glm::dvec3 screen_stl(std::string& bytes) {
  constexpr std::size_t kHeader = 84;
  constexpr std::size_t kFace = 50;
  if (bytes.find('\0') > 1000 && bytes.find("solid") < 80) {
    const std::size_t end = bytes.rfind("endsolid");
    if (end == std::string::npos || bytes.find("facet", bytes.find('\n', end)) != std::string::npos)
      refuse_as_cut_short();
    return screen_lines(bytes);
  }
  const std::size_t count = whole_number_at(bytes, kHeader - 4);
  if (bytes.size() < kHeader + kFace * count) refuse_as_cut_short();
  check_triangle_count(count);
  bytes.resize(kHeader + kFace * count);
  return glm::dvec3(0);
}

void copy_ply_text(const PlyElement& element, std::string_view& text, Shifter& shifter,
                   std::string& copy) {
  for (std::size_t k = 0; k < element.count;) {
    if (text.empty()) refuse_as_cut_short();
    const std::string_view line = take_until(text, '\n');
    if (count_words(line) == 0) continue;
    std::string_view rest = line;
    for (const PlyElement::Property& property : element.properties) {
      std::size_t words =
          property.count_size > 0 ? number_in<std::size_t>(take_word(rest)).value_or(1) : 1;
      while (words-- > 0) {
        if (take_word(rest).empty()) refuse_as_cut_short();
      }
    }
    rest = line;
    if (element.starts_with_place()) shifter.copy_vertex(rest, copy);
    (copy += rest) += '\n';
    ++k;
  }
}

void walk_ply_bytes(const PlyElement& element, bool is_big_endian, std::string& bytes,
                    std::size_t& at, Shifter& shifter) {
  const bool has_doubles =
      element.starts_with_place() && !is_big_endian &&
      element.properties[0].size + element.properties[1].size + element.properties[2].size ==
          sizeof(glm::dvec3);
  for (std::size_t k = 0; k < element.count && !element.properties.empty(); ++k) {
    const std::size_t start = at;
    for (const auto& [name, type, size, count_size] : element.properties)
      at +=
          count_size +
          size * (count_size > 0 ? whole_number_at(bytes, at, std::min<std::size_t>(count_size, 4),
                                                   is_big_endian)
                                 : 1);
    if (at > bytes.size()) refuse_as_cut_short();
    if (!has_doubles) continue;
    glm::dvec3 vertex(0);
    std::memcpy(&vertex, &bytes[start], sizeof vertex);
    vertex = shifter.move(vertex);
    std::memcpy(&bytes[start], &vertex, sizeof vertex);
  }
}

glm::dvec3 screen_ply(std::string& bytes) {
  const bool is_text = bytes.find("format binary") > bytes.find("end_header");
  if (is_text) bytes = decode_text(bytes);
  std::string_view body = bytes;
  const std::vector<PlyElement> elements = take_ply_header(body);
  for (const PlyElement& element : elements)
    check_triangle_count(element.name == "face" ? element.count : 0);
  const auto has_faces = [](const PlyElement& element) {
    return element.name != "vertex" && element.count > 0;
  };
  if (std::none_of(elements.begin(), elements.end(), has_faces))
    throw InputError("has no triangles");
  std::size_t at = bytes.size() - body.size();
  std::string copy = bytes.substr(0, at);
  const bool is_big_endian = copy.find("format binary_big") != std::string::npos;
  Shifter shifter;
  for (const PlyElement& element : elements)
    is_text ? copy_ply_text(element, body, shifter, copy)
            : walk_ply_bytes(element, is_big_endian, bytes, at, shifter);
  if (is_text) bytes = std::move(copy);
  return shifter.shift();
}

}  // namespace

void check_triangle_count(std::size_t count) {
  if (count > kMostTriangles)
    throw InputError(
        fmt::format("has {} triangles or more, but the limit is {}", count, kMostTriangles));
}

void check_vertex_number(double vertex, std::size_t count) {
  if (!(vertex >= 0 && vertex < static_cast<double>(count)))
    throw InputError(fmt::format("a face has vertex {}, but there are only {}", vertex, count));
}

glm::dvec3 placed_vertex(const glm::dvec3& vertex, const glm::dmat4& transform) {
  const glm::dvec3 place = transform * glm::dvec4(vertex, 1);
  if (!std::isfinite(place.x + place.y + place.z)) {
    throw InputError(fmt::format("a vertex is at ({}, {}, {}), but must be at finite numbers",
                                 place.x, place.y, place.z));
  }
  return place;
}

glm::dvec3 screen_mesh(const std::string& ending, std::string& bytes) {
  if (bytes.empty()) throw InputError("is empty");
  if (ending == ".obj") return screen_lines(bytes);
  if (ending == ".stl") return screen_stl(bytes);
  if (ending == ".ply") return screen_ply(bytes);
  // These begin with their own length.
  if ((ending == ".glb" && whole_number_at(bytes, 8) > bytes.size()) ||
      (ending == ".3ds" && whole_number_at(bytes, 2) > bytes.size()))
    refuse_as_cut_short();
  return glm::dvec3(0);
}

}  // namespace spindrift
