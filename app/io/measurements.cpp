#include "io/measurements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <sstream>

#include "io/input_error.hpp"
#include "io/spreadsheet.hpp"
#include "io/text.hpp"

namespace spindrift {
namespace {

bool is_data(const Fields& cells) {
  return std::count_if(cells.begin(), cells.end(),
                       [](const auto& cell) { return parse_number(cell).has_value(); }) >= 2;
}

// The one that makes the most rows of numbers. A comma comes last, since it may be a decimal one.
char guess_separator(const std::vector<std::string>& lines) {
  const auto sample_end = lines.begin() + std::min<std::ptrdiff_t>(std::ssize(lines), 200);
  const auto rows_with = [&](char separator) {
    return std::count_if(lines.begin(), sample_end,
                         [&](const auto& line) { return is_data(split_cells(line, separator)); });
  };
  return std::max({'\t', ';', ','}, [&](char a, char b) { return rows_with(a) < rows_with(b); });
}

bool is_missing(const std::string& cell) {
  const std::string word = plain_name(cell);
  return cell.empty() || word == "nan" || word == "na" || word == "n/a" || word == "#n/a" ||
         word == "-";
}

}  // namespace

MeasurementTable::MeasurementTable(std::string name, std::string_view bytes)
    : name_(std::move(name)) {
  std::vector<std::string> lines;
  std::istringstream text(decode_text(bytes));
  for (std::string line; std::getline(text, line);) lines.push_back(line);
  const char separator = guess_separator(lines);

  std::vector<Fields> above;  // the first row of numbers
  for (std::size_t i = 0; i < lines.size(); ++i) {
    Fields cells = split_cells(lines[i], separator);
    if (rows_.empty() && !is_data(cells)) {
      above.push_back(std::move(cells));
    } else if (!is_comment(cells)) {
      rows_.push_back({static_cast<int>(i + 1), std::move(cells)});
    }
  }
  if (rows_.empty()) {
    throw InputError(name_ + ": has no row with two numbers between commas, semicolons or tabs");
  }
  // The header is the first row that is as wide as the numbers. A row of units may follow it.
  const std::size_t columns = rows_.front().cells.size();
  const auto header = std::find_if(above.begin(), above.end(),
                                   [&](const Fields& row) { return row.size() >= columns; });
  header_ = header != above.end() ? *header : Fields(columns);

  for (const Row& row : rows_) {
    for (const std::string& cell : row.cells) {
      if (!parse_number(cell)) continue;
      has_decimal_point_ |= cell.find('.') != std::string::npos;
      has_decimal_comma_ |= cell.find(',') != std::string::npos;
    }
  }
}

std::size_t MeasurementTable::find(std::string_view name) const {
  auto found = std::find(header_.begin(), header_.end(), name);
  if (found == header_.end()) {
    found = std::find_if(header_.begin(), header_.end(), [&](const auto& heading) {
      return plain_name(heading) == plain_name(name);
    });
  }
  return name.empty() ? width() : static_cast<std::size_t>(found - header_.begin());
}

std::size_t MeasurementTable::column(std::string_view name) const {
  if (has_column(name)) return find(name);
  throw InputError(
      fmt::format("{}: has no column \"{}\"{}", name_, excerpt(name), suggest(name, header_)));
}

std::size_t MeasurementTable::time_column() const {
  const std::size_t named = std::min(find("t"), find("time"));
  return named < width() ? named : 0;
}

double MeasurementTable::number(const Row& row, std::size_t column) const {
  const std::string& cell = row.cells[column];
  const auto refuse = [&](std::string_view rule) {
    return InputError(fmt::format("{}:{}: column {} is \"{}\", {}", name_, row.line, column + 1,
                                  excerpt(cell), rule));
  };
  const std::optional<double> value = parse_number(cell);
  if (!value) throw refuse("but must be a plain number, with no unit or thousands separator");
  if (has_decimal_point_ && has_decimal_comma_) {
    throw refuse(
        "but the file has both points and commas in its numbers; use one decimal mark, and no "
        "thousands separator");
  }
  return *value;
}

Curve MeasurementTable::curve(std::size_t x, std::size_t y, std::string_view label) const {
  Curve points;
  for (const Row& row : rows_) {
    const Fields& cells = row.cells;
    if (cells.size() > width() && !header_.back().empty()) {
      throw InputError(fmt::format("{}:{}: has {} cells, but the header has {}", name_, row.line,
                                   cells.size(), width()));
    }
    if (cells == header_ || (!label.empty() && cells[0] != label)) continue;
    if (std::max(x, y) >= cells.size() || is_missing(cells[x]) || is_missing(cells[y])) continue;
    points.push_back({number(row, x), number(row, y)});
  }
  std::stable_sort(points.begin(), points.end(), [](Point a, Point b) { return a.x < b.x; });
  return points;
}

bool is_table(const Path& path) {
  const std::string ending = ending_of(path);
  return ending == ".csv" || ending == ".tsv" || ending == ".txt";
}

double value_at(const Curve& curve, double x) {
  const auto after =
      std::partition_point(curve.begin(), curve.end(), [&](Point p) { return p.x < x; });
  if (after == curve.begin()) return curve.front().y;
  if (after == curve.end()) return curve.back().y;
  const Point before = *(after - 1);
  return std::lerp(before.y, after->y, (x - before.x) / (after->x - before.x));
}

}  // namespace spindrift
