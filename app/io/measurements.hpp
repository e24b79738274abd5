// Tables of measurements, as spreadsheets and instruments save them.
#pragma once

#include <vector>

#include "io/files.hpp"

namespace spindrift {

struct Point {
  double x, y;
  bool operator==(const Point&) const = default;
};
using Curve = std::vector<Point>;

// Cells are separated by commas, semicolons or tabs, and may be quoted. Numbers may have a decimal
// comma. Blank rows, and anything above the header, are passed over. Every failure is an InputError
// that names the file.
class MeasurementTable {
 public:
  static constexpr std::size_t kMostBytes = 32 << 20;

  MeasurementTable(std::string name, std::string_view bytes);
  explicit MeasurementTable(const Path& path)
      : MeasurementTable(path, read_file(path, kMostBytes)) {}

  std::size_t width() const { return header_.size(); }
  // Blind to case, and to a unit in brackets after the name.
  bool has_column(std::string_view name) const { return find(name) < width(); }
  std::size_t column(std::string_view name) const;
  // The one called t or time, or else the first.
  std::size_t time_column() const;

  // Rows with an empty cell in either column are left out. With a `label`, only the rows that begin
  // with it are taken.
  Curve curve(std::size_t x, std::size_t y, std::string_view label = {}) const;

 private:
  struct Row {
    int line;
    std::vector<std::string> cells;
  };

  std::size_t find(std::string_view name) const;
  double number(const Row& row, std::size_t column) const;

  std::string name_;
  std::vector<std::string> header_;
  std::vector<Row> rows_;
  bool has_decimal_point_ = false, has_decimal_comma_ = false;
};

// Going by its name.
bool is_table(const Path& path);

// By straight lines between its points, and level beyond its ends. x must rise.
double value_at(const Curve& curve, double x);

}  // namespace spindrift
