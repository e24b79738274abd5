#pragma once

#include <string_view>
#include <vector>

namespace spindrift {

struct PlyElement {
  struct Property {
    std::string_view name, type;
    std::size_t size, count_size;  // bytes; the second is 0 unless it is a list
  };

  std::string_view name;
  std::size_t count;
  std::vector<Property> properties{};

  bool starts_with_place() const {
    return name == "vertex" && properties.size() >= 3 && properties[0].name == "x" &&
           properties[1].name == "y" && properties[2].name == "z";
  }
};

// Takes it off the front. Throws InputError.
std::vector<PlyElement> take_ply_header(std::string_view& text);

}  // namespace spindrift
