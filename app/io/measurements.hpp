// Tables of measurements, as spreadsheets and instruments save them.
#pragma once

#include <span>
#include <vector>

#include "io/files.hpp"
#include "io/spreadsheet.hpp"
#include "io/units.hpp"

namespace spindrift {

struct Point {
  double x, y;
  bool operator==(const Point&) const = default;
};
using Curve = std::vector<Point>;

// docs/probes.md says what is accepted. Every failure is an InputError that names the file.
class MeasurementTable {
 public:
  static constexpr std::size_t kMostBytes = 32 << 20;

  MeasurementTable(std::string name, std::string_view bytes);
  explicit MeasurementTable(const Path& path)
      : MeasurementTable(path, read_file(path, kMostBytes)) {}

  std::size_t width() const { return header_.size(); }
  // Blind to case, and to a unit after the name.
  bool has_column(std::string_view name) const { return !columns_called(name).empty(); }
  std::size_t column(std::string_view name) const;
  std::size_t time_column() const;

  // In SI units, with any that the file states for y checked against `dimension`. Rows with an
  // empty cell in either column are left out. With a `label`, only the rows that begin with it are
  // taken.
  Curve curve(std::size_t x, std::size_t y, std::string_view label = {},
              std::optional<Dimension> dimension = {}) const;

  struct Row {
    std::size_t line;
    Fields cells;
  };

 private:
  void read_units(const Fields& cells);
  std::vector<std::size_t> columns_called(std::string_view name) const;
  bool rises(std::size_t column) const;
  std::vector<double> values(std::span<const Row* const> rows, std::size_t column,
                             std::optional<Dimension> dimension) const;

  std::string name_;
  Fields header_;
  std::vector<Heading> headings_;
  std::vector<Row> rows_;
  std::optional<DecimalMarks::Doubt> doubt_;
};

// Going by its name.
bool is_table(const Path& path);

// By straight lines between its points, and level beyond its ends. x must rise.
double value_at(std::span<const Point> curve, double x);

}  // namespace spindrift
