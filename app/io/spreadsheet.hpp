// Cells, as spreadsheets write and read them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace spindrift {

using Fields = std::vector<std::string>;

std::string trimmed(std::string text);
// Without the empty cells at the end. A space stands for any run of blanks.
Fields split_cells(std::string_view line, char separator);
// Or empty. A spreadsheet's error, such as #DIV/0!, is no comment.
bool is_comment(const Fields& cells);
// With a decimal point or comma. It must be finite.
std::optional<double> parse_number(std::string cell);
// In lower case, without a unit in brackets.
std::string plain_name(std::string_view heading);
// Quoted, and never taken for a formula.
std::string text_cell(std::string_view text);

}  // namespace spindrift
