// The points of a VTK file, with the arrays that belong to them.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/number_stream.hpp"

namespace spindrift {

struct VtkArray {
  std::string name;
  std::size_t width;  // numbers for each point
  NumberType type;
  NumberStream numbers;
};

// Both call back for each piece of the file, with its count of points and its arrays, the places
// first. Those last only as long as the call. They throw an InputError that does not name the file.
using VisitVtkPiece = std::function<void(std::size_t count, const std::vector<VtkArray>& arrays)>;
void read_legacy_vtk(std::string_view bytes, const VisitVtkPiece& visit);
// .vtu or .vtp. Only the arrays whose names are wanted are decoded.
void read_xml_vtk(std::string_view bytes, const std::function<bool(std::string_view)>& is_wanted,
                  const VisitVtkPiece& visit);

}  // namespace spindrift
