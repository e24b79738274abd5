// Particles as rows of text, however a spreadsheet or another program has saved them.
#include <fmt/core.h>

#include <utility>

#include "io/particle_file.hpp"
#include "io/scanning.hpp"
#include "io/spreadsheet.hpp"
#include "io/text.hpp"
#include "io/units.hpp"

namespace spindrift {
namespace {

constexpr std::array kSeparators{'\t', ';', '|', ',', ' '};
constexpr std::size_t kMostLinesAbove = 200;

// "Pos.x [m]", "Points:0" and "X" are all x.
std::optional<std::size_t> quantity_called(std::string_view heading) {
  std::string name = Heading(heading).name;
  std::erase_if(name, [](char letter) {
    return std::string_view("_.:-#/ ").find(letter) != std::string_view::npos;
  });
  if (name == "fluid") return ParticleFile::kFluid;
  if (name == "spacing") return ParticleFile::kSpacing;
  for (std::size_t k = 0; k < 4; ++k) {
    if (name == "fraction" + std::to_string(k)) return ParticleFile::kFraction + k;
  }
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
  std::size_t rows_above = 0;  // the first row of numbers
  std::size_t width = 0;

  bool has_place() const { return layout[0] && layout[1] && layout[2]; }
};

// The first line that names all three coordinates.
std::optional<RowFormat> find_header(std::string_view text, std::size_t& line_number) {
  for (line_number = 1; line_number <= kMostLinesAbove && !text.empty(); ++line_number) {
    std::string_view line = take_row(text);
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
    const std::string_view line = take_row(text);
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

// Turns a table's rows into numbers in SI units.
class RowReader {
 public:
  explicit RowReader(RowFormat format) : format_(std::move(format)) {
    for (std::size_t q = 0; q < ParticleFile::kQuantities; ++q)
      take_unit(q, Heading(cell_of(format_.header, q)).unit);
  }

  const RowFormat& format() const { return format_; }
  const DecimalMarks& marks() const { return marks_; }

  // Nothing for a row that is no particle.
  std::optional<ParticleFile::Row> read(std::string_view text, std::size_t line) {
    const Fields cells = split_cells(text, format_.separator);
    if (is_comment(cells) || is_summary(cells) || cells == format_.header) return std::nullopt;
    if (!is_numbered_ && !begins_with(cells)) return std::nullopt;
    if (cells.size() > format_.width && format_.separator == ',') {
      throw InputError(
          fmt::format("has {} cells, but must have {}; if its commas are decimal ones, separate "
                      "the cells by semicolons",
                      cells.size(), format_.width));
    }
    ParticleFile::Row row{};
    for (std::size_t q = 0; q < ParticleFile::kQuantities; ++q) {
      if (format_.layout.at(q)) row.at(q) = number(cells, q, line);
    }
    if (is_numbered_ == true && !parse_number(cells[0]))
      throw InputError(fmt::format(
          "begins with \"{}\", where the first particle has a number; remove it if it is a total",
          excerpt(cells[0])));
    return row;
  }

 private:
  std::string cell_of(const Fields& cells, std::size_t quantity) const {
    const std::size_t column = format_.layout.at(quantity).value_or(cells.size());
    return column < cells.size() ? cells[column] : "";
  }

  void take_unit(std::size_t quantity, std::optional<Unit> unit) {
    if (!unit || quantity == ParticleFile::kFluid || quantity >= ParticleFile::kFraction) return;
    const bool is_speed = quantity >= ParticleFile::kVx && quantity <= ParticleFile::kVz;
    const Dimension needed = is_speed ? Dimension::speed : Dimension::length;
    if (unit->dimension != needed)
      throw InputError(fmt::format("the unit of \"{}\" is that of {}, but {} is needed",
                                   excerpt(cell_of(format_.header, quantity)),
                                   name_of(unit->dimension), name_of(needed)));
    in_si_.at(quantity) = unit->in_si;
  }

  // Says whether it is the first particle's row. One before that may hold units.
  bool begins_with(const Fields& cells) {
    const auto has = [&](std::size_t q) { return amount_in(cell_of(cells, q)).has_value(); };
    if (!has(ParticleFile::kX) && !has(ParticleFile::kY) && !has(ParticleFile::kZ)) {
      for (std::size_t q = 0; q < ParticleFile::kQuantities; ++q)
        take_unit(q, unit_called(cell_of(cells, q)));
      return false;
    }
    if (!has(ParticleFile::kFluid)) format_.layout[ParticleFile::kFluid].reset();  // it has names
    for (std::size_t q = ParticleFile::kVx; q < ParticleFile::kQuantities; ++q) {
      if (cell_of(cells, q).empty()) format_.layout.at(q).reset();
    }
    is_numbered_ = parse_number(cells[0]).has_value();
    return true;
  }

  double number(const Fields& cells, std::size_t quantity, std::size_t line) {
    const std::string cell = cell_of(cells, quantity);
    const std::optional<double> found = parse_number(cell);
    if (!found)
      throw InputError(fmt::format(
          "column {} is \"{}\", but must be a finite number, with any unit in the heading",
          format_.layout.at(quantity).value_or(0) + 1, excerpt(cell)));
    marks_.see(cell, line);
    return *found * in_si_.at(quantity).value_or(1);
  }

  RowFormat format_;
  DecimalMarks marks_{format_.separator};
  std::array<std::optional<double>, ParticleFile::kQuantities> in_si_;
  std::optional<bool> is_numbered_;  // whether the first particle's row begins with a number
};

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
  RowReader reader(named ? *named : find_numbers(text, is_xyz, line_));
  line_ = 1;
  for (std::size_t count = 0; !text.empty(); ++count) {
    const std::string_view line = take_row(text);
    if (const std::optional<Row> row =
            count < reader.format().rows_above ? std::nullopt : reader.read(line, line_))
      add(*row, reader.format().layout);
    line_ += 1 + static_cast<std::size_t>(std::count(line.begin(), line.end(), '\n'));
  }
  if (const std::optional<DecimalMarks::Doubt> doubt = reader.marks().doubt()) {
    line_ = doubt->line;
    throw InputError(doubt->cause);
  }
}

}  // namespace spindrift
