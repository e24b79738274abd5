// Cells, as spreadsheets write and read them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace spindrift {

using Fields = std::vector<std::string>;

std::string trimmed(std::string text);
// Takes a line off the front, or several where a quoted cell has line breaks in it.
std::string_view take_row(std::string_view& text);
// Without the empty cells at the end. A space stands for any run of blanks.
Fields split_cells(std::string_view line, char separator);
// Or empty. A spreadsheet's error, such as #DIV/0!, is no comment.
bool is_comment(const Fields& cells);
// A row such as "Total" or "Mean", which is no reading.
bool is_summary(const Fields& cells);
// With a decimal point or comma, and any thousands marks that are in no doubt. It must be finite.
std::optional<double> parse_number(std::string cell);
// In lower case, without a unit in brackets.
std::string plain_name(std::string_view heading);
// Quoted, and never taken for a formula.
std::string text_cell(std::string_view text);
// Without the apostrophe that text_cell() may have put in front.
std::string_view without_formula_guard(std::string_view cell);

// Finds out whether a table's points and commas can only be decimal marks.
class DecimalMarks {
 public:
  explicit DecimalMarks(char separator) : separator_(separator) {}

  void see(const std::string& cell, std::size_t line);

  struct Doubt {
    std::size_t line;
    std::string cause;
  };
  std::optional<Doubt> doubt() const;

 private:
  struct Mark {
    std::string first;  // number that has it
    std::size_t line = 0;
    bool is_decimal = false;  // it has been seen where it cannot part thousands
  };

  char separator_;
  Mark point_, comma_;
};

}  // namespace spindrift
