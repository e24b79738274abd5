// VTK's legacy format: sections, each a line of words and then its numbers.
#include <fmt/core.h>

#include "io/scanning.hpp"
#include "io/text.hpp"
#include "io/vtk_points.hpp"

namespace spindrift {
namespace {

class LegacySections {
 public:
  explicit LegacySections(std::string_view bytes) : body_{bytes, false, true} {
    take_until(body_.rest, '\n');
    take_until(body_.rest, '\n');  // the title
    while (!body_.rest.empty()) read_section();
    if (fields_left_ > 0) refuse_as_cut_short();
  }

  std::size_t points = 0;
  std::vector<VtkArray> arrays;

 private:
  static constexpr NumberType kInt{NumberType::whole, 4};

  std::size_t count() {
    const std::string_view word = take_word(line_);
    if (const std::optional<std::size_t> number = number_in<std::size_t>(word)) return *number;
    throw InputError(fmt::format("has \"{}\" where a count must be", excerpt(word)));
  }
  NumberType type() { return NumberType::called(take_word(line_)); }
  bool is_next(std::string_view keyword) const {
    return lower_case(body_.rest.substr(0, keyword.size())) == keyword;
  }

  void read_array(std::string_view name, std::size_t width, std::size_t tuples, NumberType of) {
    if (width > 0 && tuples > body_.rest.size() / width) refuse_as_cut_short();
    if (is_of_points_ && tuples == points) arrays.push_back({std::string(name), width, of, body_});
    body_.skip(of, width * tuples);
  }

  void read_section() {
    line_ = take_until(body_.rest, '\n');
    const std::string_view first = take_word(line_);
    const std::string keyword = lower_case(first.substr(0, 32));
    if (keyword.empty()) return;
    if (keyword == "metadata") {  // which ends at a blank line
      while (count_words(take_until(body_.rest, '\n')) > 0) continue;
    } else if (fields_left_ > 0) {
      --fields_left_;
      const std::size_t width = count();
      const std::size_t tuples = count();
      read_array(first, width, tuples, type());
    } else if (keyword == "field") {
      take_word(line_);
      fields_left_ = count();
    } else if (!read_geometry(keyword)) {
      read_attribute(keyword);
    }
  }

  bool read_geometry(std::string_view keyword) {
    if (is_among(keyword, "ascii binary dataset dimensions")) {
      body_.is_text = body_.is_text || keyword == "ascii";
    } else if (keyword == "points") {
      points = count();
      arrays.clear();
      is_of_points_ = true;
      read_array("", 3, points, type());
      is_of_points_ = false;
    } else if (is_among(keyword, "cells vertices lines polygons triangle_strips")) {
      offsets_ = count();
      corners_ = count();
      if (!is_next("offsets")) body_.skip(kInt, corners_);  // as before version 5
    } else if (is_among(keyword, "offsets connectivity")) {
      body_.skip(type(), keyword == "offsets" ? offsets_ : corners_);
    } else if (keyword == "cell_types") {
      body_.skip(kInt, count());
    } else if (is_among(keyword, "point_data cell_data")) {
      is_of_points_ = keyword == "point_data" && !arrays.empty();
      tuples_ = count();
    } else {
      return false;
    }
    return true;
  }

  void read_attribute(std::string_view keyword) {
    const std::string_view name = take_word(line_);
    const NumberType colour{NumberType::natural, 1};
    if (keyword == "scalars") {
      const NumberType of = type();
      const std::size_t width = count_words(line_) > 0 ? count() : 1;
      if (is_next("lookup_table")) take_until(body_.rest, '\n');
      read_array(name, width, tuples_, of);
    } else if (is_among(keyword, "vectors normals")) {
      read_array(name, 3, tuples_, type());
    } else if (is_among(keyword, "tensors tensors6")) {
      read_array("", keyword == "tensors" ? 9 : 6, tuples_, type());
    } else if (is_among(keyword, "global_ids pedigree_ids")) {
      read_array("", 1, tuples_, type());
    } else if (is_among(keyword, "color_scalars texture_coordinates")) {
      const std::size_t width = count();
      read_array("", width, tuples_, keyword == "color_scalars" ? colour : type());
    } else if (keyword == "lookup_table") {
      read_array("", 4, count(), colour);
    } else {
      throw InputError(fmt::format("has \"{}\" where a section must begin", excerpt(keyword)));
    }
  }

  NumberStream body_;
  std::string_view line_;  // the rest of the section's first
  std::size_t tuples_ = 0, fields_left_ = 0, offsets_ = 0, corners_ = 0;
  bool is_of_points_ = false;
};

}  // namespace

void read_legacy_vtk(std::string_view bytes, const VisitVtkPiece& visit) {
  const LegacySections file(bytes);
  if (file.arrays.empty()) throw InputError("has no POINTS");
  visit(file.points, file.arrays);
}

}  // namespace spindrift
