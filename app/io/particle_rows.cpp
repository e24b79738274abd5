// Particles as rows of text, however a spreadsheet or another program has saved them.
#include <fmt/core.h>

#include <utility>

#include "io/particle_file.hpp"
#include "io/scanning.hpp"
#include "io/spreadsheet.hpp"
#include "io/text.hpp"

namespace spindrift {
namespace {

constexpr std::array kSeparators{'\t', ';', '|', ',', ' '};
constexpr std::size_t kMostLinesAbove = 200;

// "Pos.x [m]", "Points:0" and "X" are all x.
std::optional<std::size_t> quantity_called(std::string_view heading) {
  std::string name = plain_name(heading);
  std::erase_if(name, [](char letter) {
    return std::string_view("_.:-#/ ").find(letter) != std::string_view::npos;
  });
  if (name == "fluid") return ParticleFile::kFluid;
  if (name == "spacing") return ParticleFile::kSpacing;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto is = [&](const std::string& stem) {
      const char letter = std::string_view("xyz")[axis];
      return name == stem + letter ||
             (stem.size() > 1 && (name == letter + stem || name == stem + std::to_string(axis)));
    };
    const auto is_any = [&](std::initializer_list<std::string> stems) {
      return std::any_of(stems.begin(), stems.end(), is);
    };
    if (is_any({"", "p", "pos", "position", "point", "points", "coord", "coordinate"}))
      return ParticleFile::kX + axis;
    if (is_any({"v", "vel", "velocity"})) return ParticleFile::kVx + axis;
  }
  return std::nullopt;
}

struct RowFormat {
  char separator = ',';
  Fields header{};
  ParticleFile::Layout layout{};
  std::size_t lines_above = 0;  // the first row of numbers
  std::size_t width = 0;

  bool has_place() const { return layout[0] && layout[1] && layout[2]; }
};

// The first line that names all three coordinates.
std::optional<RowFormat> find_header(std::string_view text, std::size_t& line_number) {
  for (line_number = 1; line_number <= kMostLinesAbove && !text.empty(); ++line_number) {
    std::string_view line = take_until(text, '\n');
    line.remove_prefix(std::min(line.find_first_not_of("#/ "), line.size()));
    for (const char separator : kSeparators) {
      const Fields cells = split_cells(line, separator);
      // A title may have those letters in it too, but no row of numbers under it as wide.
      if (separator == ' ' &&
          split_cells(text.substr(0, text.find('\n')), ' ').size() != cells.size() && !text.empty())
        continue;
      const RowFormat format{separator, cells, layout_of(cells), line_number, cells.size()};
      if (format.has_place()) return format;
    }
  }
  return std::nullopt;
}

// The first line with three numbers or more.
RowFormat find_numbers(std::string_view text, bool is_xyz, std::size_t& line_number) {
  for (line_number = 1; line_number <= kMostLinesAbove && !text.empty(); ++line_number) {
    const std::string_view line = take_until(text, '\n');
    for (const char separator : {'\t', ';', '|', ' ', ','}) {
      const Fields cells = split_cells(line, separator);
      std::vector<std::size_t> columns;
      for (std::size_t k = 0; k < cells.size() && !is_comment(cells); ++k) {
        if (parse_number(cells[k]) && (separator != ' ' || !cells[k].ends_with(',')))
          columns.push_back(k);
      }
      if (columns.size() < 3 || cells.size() > 2 * columns.size()) continue;
      if (columns.size() > 3 &&
          (!is_xyz || (separator == ',' && line.find('.') == std::string_view::npos))) {
        throw InputError(fmt::format(
            "has {} numbers, and no header says which are x, y and z; add one", columns.size()));
      }
      return {separator, {}, {columns[0], columns[1], columns[2]}, line_number - 1, cells.size()};
    }
  }
  line_number = 0;
  throw InputError("has no header with x, y and z, and no row of three numbers");
}

}  // namespace

ParticleFile::Layout layout_of(std::span<const std::string> headings) {
  ParticleFile::Layout layout;
  for (std::size_t k = 0; k < headings.size(); ++k) {
    const std::optional<std::size_t> quantity = quantity_called(headings[k]);
    if (!quantity) continue;
    if (const std::optional<std::size_t> first = std::exchange(layout.at(*quantity), k))
      throw InputError(fmt::format(R"(both "{}" and "{}" name the same quantity; rename one)",
                                   excerpt(headings[*first]), excerpt(headings[k])));
  }
  return layout;
}

void ParticleFile::read_rows(std::string_view text, bool is_xyz) {
  const std::optional<RowFormat> named = find_header(text, line_);
  RowFormat format = named ? *named : find_numbers(text, is_xyz, line_);
  std::string marks;  // the decimal ones that have been seen
  for (line_ = 1; !text.empty(); ++line_) {
    const std::string_view line = take_until(text, '\n');
    const Fields cells =
        line_ > format.lines_above ? split_cells(line, format.separator) : Fields();
    if (is_comment(cells) || cells == format.header) continue;
    const auto has = [&](std::optional<std::size_t> column) {
      return column && *column < cells.size() && parse_number(cells[*column]);
    };
    if (position.empty()) {
      if (!has(format.layout[kX]) && !has(format.layout[kY]) && !has(format.layout[kZ]))
        continue;                                                      // a row of units
      if (!has(format.layout[kFluid])) format.layout[kFluid].reset();  // which has names
    }
    if (cells.size() > format.width && format.separator == ',') {
      throw InputError(
          fmt::format("has {} cells, but must have {}; if its commas are decimal ones, separate "
                      "the cells by semicolons",
                      cells.size(), format.width));
    }
    Row row{};
    for (std::size_t q = 0; q < kQuantities; ++q) {
      const std::optional<std::size_t> column = format.layout.at(q);
      if (!column) continue;
      const std::string cell = *column < cells.size() ? cells[*column] : "";
      const std::optional<double> number = parse_number(cell);
      const auto refuse = [&](std::string_view rule) {
        return InputError(
            fmt::format("column {} is \"{}\", but {}", *column + 1, excerpt(cell), rule));
      };
      if (!number) throw refuse("must be a finite number, with no unit or thousands separator");
      for (const char mark : {'.', ','}) {
        if (cell.find(mark) != std::string::npos && marks.find(mark) == std::string::npos)
          marks += mark;
      }
      if (marks.size() > 1)
        throw refuse(
            "the file has both points and commas in its numbers; use one decimal mark, and no "
            "thousands separator");
      row.at(q) = *number;
    }
    add(row, format.layout);
  }
}

}  // namespace spindrift
