#include "io/ply_header.hpp"

#include "io/scanning.hpp"

namespace spindrift {
namespace {

std::size_t size_of_ply_type(std::string_view type) {
  if (type.ends_with("char") || type.ends_with('8')) return 1;
  if (type.ends_with("short") || type.ends_with("16")) return 2;
  return type == "double" || type.ends_with("64") ? 8 : 4;
}

}  // namespace

std::vector<PlyElement> take_ply_header(std::string_view& text) {
  std::vector<PlyElement> elements;
  for (;;) {
    if (text.empty()) refuse_as_cut_short();
    std::string_view line = take_until(text, '\n');
    const std::string_view keyword = take_word(line);
    const std::string_view second = take_word(line);
    if (keyword == "end_header") return elements;
    if (keyword == "element")
      elements.push_back({second, number_in<std::size_t>(take_word(line)).value_or(0)});
    if (keyword != "property" || elements.empty()) continue;
    const std::size_t count_size = second == "list" ? size_of_ply_type(take_word(line)) : 0;
    const std::string_view type = count_size > 0 ? take_word(line) : second;
    elements.back().properties.push_back(
        {take_word(line), type, size_of_ply_type(type), count_size});
  }
}

}  // namespace spindrift
