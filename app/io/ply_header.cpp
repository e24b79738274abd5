#include "io/ply_header.hpp"

#include "io/number_stream.hpp"
#include "io/scanning.hpp"

namespace spindrift {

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
    const std::size_t count_size = second == "list" ? NumberType::called(take_word(line)).size : 0;
    const std::string_view type = count_size > 0 ? take_word(line) : second;
    elements.back().properties.push_back(
        {take_word(line), type, NumberType::called(type).size, count_size});
  }
}

}  // namespace spindrift
