#include "io/measurements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/input_error.hpp"
#include "io/scanning.hpp"
#include "io/text.hpp"

namespace spindrift {
namespace {

using TableRow = MeasurementTable::Row;

constexpr std::size_t kMostRowsAbove = 200;

bool is_data(const Fields& cells) {
  return std::count_if(cells.begin(), cells.end(),
                       [](const auto& cell) { return amount_in(cell).has_value(); }) >= 2;
}

std::vector<TableRow> rows_of(std::string_view text, char separator, std::size_t most) {
  std::vector<TableRow> rows;
  for (std::size_t line = 1; !text.empty() && rows.size() < most; ++line) {
    const std::string_view row = take_row(text);
    if (Fields cells = split_cells(row, separator); !cells.empty())
      rows.push_back({line, std::move(cells)});
    line += static_cast<std::size_t>(std::count(row.begin(), row.end(), '\n'));
  }
  return rows;
}

// The one that makes the most rows of numbers. A comma comes late, since it may be a decimal one.
char guess_separator(std::string_view text) {
  const auto data_with = [&](char separator) {
    const std::vector<TableRow> rows = rows_of(text, separator, 2 * kMostRowsAbove);
    return std::count_if(rows.begin(), rows.end(), [&](const TableRow& row) {
      return is_data(row.cells) && !is_comment(row.cells) &&
             (separator != ' ' || !row.cells[0].ends_with(','));
    });
  };
  return std::max({'\t', ';', '|', ',', ' '},
                  [&](char a, char b) { return data_with(a) < data_with(b); });
}

bool is_missing(const std::string& cell) {
  return cell.empty() || is_among(lower_case(cell), "nan na n/a #n/a null none - --");
}

bool holds_only_units(const Fields& cells) {
  return std::all_of(cells.begin(), cells.end(), [](const std::string& cell) {
    return is_missing(cell) || unit_called(cell) || cell.find_first_of("([") == 0;
  });
}

bool names_the_time(const std::string& cell) {
  return means_time(Heading(cell).name);
}

// NumPy and gnuplot write a header as a comment.
void uncomment_header(std::span<TableRow> rows, char separator) {
  for (auto& [line, cells] : rows) {
    if (is_data(cells) && !is_comment(cells)) return;
    if (!cells[0].starts_with('#') || cells.size() < 2) continue;
    Fields bare = cells;
    bare[0] = trimmed(bare[0].substr(1));
    if (separator == ' ' && bare[0].empty()) bare.erase(bare.begin());
    if (!bare[0].empty() && std::any_of(bare.begin(), bare.end(), names_the_time)) cells = bare;
  }
}

struct TableLayout {
  std::optional<std::size_t> header;
  std::size_t first_data;
};

// Notes may have numbers in them, so the surest header is one that names the time over a number.
std::optional<TableLayout> layout_by_time(std::span<const TableRow> rows) {
  std::optional<std::size_t> header;
  std::size_t column = 0;
  for (std::size_t k = 0; k < std::min(rows.size(), kMostRowsAbove); ++k) {
    const Fields& cells = rows[k].cells;
    const auto time = std::find_if(cells.begin(), cells.end(), names_the_time);
    if (time != cells.end() && cells.size() > 1 && !is_data(cells)) {
      header = k;
      column = static_cast<std::size_t>(time - cells.begin());
    } else if (header && column < cells.size() && cells.size() > 1 && !is_comment(cells) &&
               cells[column].find_first_of("0123456789") < 3) {
      return TableLayout{header, k};
    } else if (is_data(cells) && !is_comment(cells)) {
      header.reset();
    }
  }
  return std::nullopt;
}

// Otherwise it is the last row over the numbers that is as wide as they are, and is not their
// units.
TableLayout layout_by_numbers(std::span<const TableRow> rows) {
  const auto data = std::find_if(rows.begin(), rows.end(), [](const TableRow& row) {
    return is_data(row.cells) && !is_comment(row.cells);
  });
  TableLayout layout{{}, static_cast<std::size_t>(data - rows.begin())};
  for (std::size_t k = 0; data != rows.end() && k < layout.first_data; ++k) {
    if (rows[k].cells.size() >= data->cells.size() &&
        !(layout.header && holds_only_units(rows[k].cells)))
      layout.header = k;
  }
  return layout;
}

}  // namespace

MeasurementTable::MeasurementTable(std::string name, std::string_view bytes)
    : name_(std::move(name)) {
  const std::string text = decode_text(bytes);
  const char separator = guess_separator(text);
  std::vector<Row> rows = rows_of(text, separator, text.size());
  uncomment_header(rows, separator);
  const auto [header, first_data] = layout_by_time(rows).value_or(layout_by_numbers(rows));
  if (first_data == rows.size())
    throw InputError(name_ + ": has no row with two numbers between commas, semicolons or tabs");
  header_ = header ? rows[*header].cells : Fields(rows[first_data].cells.size());
  for (const std::string& heading : header_) headings_.emplace_back(heading);
  const std::size_t first_below = header ? *header + 1 : first_data;
  for (std::size_t k = first_below; k < first_data; ++k) read_units(rows[k].cells);

  DecimalMarks marks(separator);
  for (Row& row : std::span(rows).subspan(first_data)) {
    if (is_comment(row.cells) || is_summary(row.cells) || row.cells == header_) continue;
    for (const std::string& cell : row.cells) {
      if (amount_in(cell)) marks.see(cell, row.line);
    }
    rows_.push_back(std::move(row));
  }
  doubt_ = marks.doubt();
}

void MeasurementTable::read_units(const Fields& cells) {
  for (std::size_t k = 0; k < std::min(cells.size(), width()); ++k) {
    if (!headings_[k].unit) headings_[k].unit = unit_called(cells[k]);
  }
}

std::vector<std::size_t> MeasurementTable::columns_called(std::string_view name) const {
  std::vector<std::size_t> exact;
  std::vector<std::size_t> alike;
  const std::string wanted = plain_name(name);
  for (std::size_t k = 0; k < width() && !name.empty(); ++k) {
    const std::string_view heading = without_formula_guard(header_[k]);
    if (heading == name) exact.push_back(k);
    if (headings_[k].name == wanted || plain_name(heading) == wanted) alike.push_back(k);
  }
  return exact.empty() ? alike : exact;
}

std::size_t MeasurementTable::column(std::string_view name) const {
  const std::vector<std::size_t> found = columns_called(name);
  if (found.empty())
    throw InputError(
        fmt::format("{}: has no column \"{}\"{}", name_, excerpt(name), suggest(name, header_)));
  if (found.size() > 1)
    throw InputError(fmt::format("{}: columns {} and {} are both called \"{}\"; rename one", name_,
                                 found[0] + 1, found[1] + 1, excerpt(name)));
  return found[0];
}

bool MeasurementTable::rises(std::size_t column) const {
  std::vector<double> numbers;
  for (const Row& row : rows_) {
    if (const auto amount = column < row.cells.size() ? amount_in(row.cells[column]) : std::nullopt)
      numbers.push_back(amount->number);
  }
  return std::is_sorted(numbers.begin(), numbers.end());
}

// A word for time counts for more than a unit of time. A capital T may be a temperature.
std::size_t MeasurementTable::time_column() const {
  if (header_[0] == "t") return 0;
  std::vector<int> likeness;
  for (std::size_t k = 0; k < width(); ++k) {
    const auto& [name, unit] = headings_[k];
    const bool is_capital_t = name == "t" && header_[k][0] == 'T';
    const bool is_named = means_time(name) && !is_capital_t;
    const bool has_unit =
        unit ? unit->dimension == Dimension::time : is_among(name, "s sec seconds");
    const int marks = (is_named ? 4 : 0) + (has_unit ? 2 : 0) + (is_capital_t ? 1 : 0);
    likeness.push_back(unit && !has_unit ? 0 : marks);
  }
  const auto best = std::max_element(likeness.begin(), likeness.end());
  const auto found = static_cast<std::size_t>(best - likeness.begin());
  const auto& [name, unit] = headings_[found];
  const auto rival = std::find(best + 1, likeness.end(), *best);
  if (*best > 0 && rival != likeness.end())
    throw InputError(
        fmt::format(R"({}: both "{}" and "{}" may be the time; rename the other)", name_,
                    excerpt(header_[found]),
                    excerpt(header_[static_cast<std::size_t>(rival - likeness.begin())])));
  const bool is_a_count = is_among(name.substr(0, name.find_first_of(" _.")),
                                   "sample index idx no nr n # id row frame scan step number");
  if (*best > 1 || (!unit && !is_a_count && rises(found))) return found;
  throw InputError(fmt::format(
      R"({}: no column is called t or time, and column {}, "{}", {}; name the time's column t)",
      name_, found + 1, excerpt(header_[found]),
      unit || is_a_count ? "is no time" : "does not rise"));
}

std::vector<double> MeasurementTable::values(std::span<const Row* const> rows, std::size_t column,
                                             std::optional<Dimension> dimension) const {
  std::vector<double> all;
  const std::optional<Unit> of_column = headings_[column].unit;
  bool has_bare = false;
  bool has_scaled = false;
  for (const Row* const row : rows) {
    const auto refuse = [&](std::string_view rule) {
      return InputError(fmt::format("{}:{}: column {} is \"{}\", but {}", name_, row->line,
                                    column + 1, excerpt(row->cells[column]), rule));
    };
    const std::optional<Amount> amount = amount_in(row->cells[column]);
    if (!amount) throw refuse("must be a number, alone or with a known unit");
    const std::optional<Unit> unit = amount->unit ? amount->unit : of_column;
    if (unit && unit->dimension != dimension.value_or(unit->dimension))
      throw refuse(fmt::format("its unit is that of {}, and {} is needed", name_of(unit->dimension),
                               name_of(dimension.value_or(Dimension::other))));
    has_bare = has_bare || !unit;
    has_scaled = has_scaled || (unit && unit->in_si != 1);
    if (has_bare && has_scaled)
      throw refuse("only some of that column's cells have a unit; put it in the heading");
    all.push_back(amount->number * (unit ? unit->in_si : 1));
  }
  return all;
}

Curve MeasurementTable::curve(std::size_t x, std::size_t y, std::string_view label,
                              std::optional<Dimension> dimension) const {
  std::vector<const Row*> whole;
  for (const Row& row : rows_) {
    const Fields& cells = row.cells;
    if (cells.size() > width() && !header_.back().empty()) {
      throw InputError(fmt::format("{}:{}: has {} cells, but the header has {}", name_, row.line,
                                   cells.size(), width()));
    }
    if ((label.empty() || cells[0] == label) && std::max(x, y) < cells.size() &&
        !is_missing(cells[x]) && !is_missing(cells[y]))
      whole.push_back(&row);
  }
  if (whole.empty() && label.empty())
    throw InputError(
        fmt::format("{}: no row has numbers in both columns {} and {}", name_, x + 1, y + 1));
  const std::vector<double> xs =
      values(whole, x, dimension ? std::optional(Dimension::time) : dimension);
  const std::vector<double> ys = values(whole, y, dimension);
  if (doubt_) throw InputError(fmt::format("{}:{}: {}", name_, doubt_->line, doubt_->cause));
  Curve points;
  for (std::size_t k = 0; k < whole.size(); ++k) points.push_back({xs[k], ys[k]});
  std::stable_sort(points.begin(), points.end(), [](Point a, Point b) { return a.x < b.x; });
  return points;
}

bool is_table(const Path& path) {
  const std::string ending = ending_of(path);
  return ending == ".csv" || ending == ".tsv" || ending == ".txt";
}

double value_at(std::span<const Point> curve, double x) {
  const auto after =
      std::partition_point(curve.begin(), curve.end(), [&](Point p) { return p.x < x; });
  if (after == curve.begin()) return curve.front().y;
  if (after == curve.end()) return curve.back().y;
  const Point before = *(after - 1);
  return std::lerp(before.y, after->y, (x - before.x) / (after->x - before.x));
}

}  // namespace spindrift
