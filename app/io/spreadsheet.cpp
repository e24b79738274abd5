#include "io/spreadsheet.hpp"

#include <csv.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/scanning.hpp"
#include "io/text.hpp"

namespace spindrift {
namespace {

constexpr std::string_view kFormulaStarts = "=+-@\t\r";

// Where the quoted cell that opens there closes. A stray quotation mark closes nowhere.
std::optional<std::size_t> closing_quote(std::string_view text, std::size_t open) {
  constexpr std::string_view kBesideCells = ",;\t| \n";
  if (open > 0 && kBesideCells.find(text[open - 1]) == std::string_view::npos) return std::nullopt;
  std::size_t close = text.find('"', open + 1);
  while (close != std::string_view::npos && text.substr(close, 2) == "\"\"")
    close = text.find('"', close + 2);
  if (close == std::string_view::npos ||
      kBesideCells.find(text.substr(close + 1, 1)) == std::string_view::npos)
    return std::nullopt;
  return close;
}

// Without the marks that part its thousands, where they can be nothing else, as in 1,250.5.
std::string ungrouped(const std::string& number) {
  constexpr const char* kDigits = "0123456789";
  const std::size_t start = number.find_first_not_of("+-");
  std::size_t at = number.find_first_not_of(kDigits, start);
  if (at == std::string::npos || at == start || at > start + 3 || number[start] == '0')
    return number;
  const char mark = number[at];
  std::string bare = number.substr(0, at);
  int groups = 0;
  for (; number[at] == mark &&
         std::min(number.find_first_not_of(kDigits, at + 1), number.size()) == at + 4;
       at += 4, ++groups)
    bare += number.substr(at + 1, 3);
  const auto is_decimal_mark = [](char letter) { return letter == '.' || letter == ','; };
  const bool is_sure = is_decimal_mark(mark)
                           ? groups > 1 || (is_decimal_mark(number[at]) && number[at] != mark)
                           : mark == ' ' || mark == '\'';
  return groups > 0 && is_sure ? bare + number.substr(at) : number;
}

}  // namespace

std::string trimmed(std::string text) {
  for (const auto& [odd, plain] : {std::pair<std::string_view, const char*>{"\u00A0", " "},
                                   {"\u202F", " "},
                                   {"\u2212", "-"},
                                   {"\uFF08", "("},
                                   {"\uFF09", ")"}}) {
    for (auto at = text.find(odd); at != std::string::npos; at = text.find(odd, at))
      text.replace(at, odd.size(), plain);
  }
  text.erase(text.find_last_not_of(" \t") + 1);
  return text.erase(0, text.find_first_not_of(" \t"));
}

std::string_view take_row(std::string_view& text) {
  const std::string_view stops = text.starts_with('#') ? "\n" : "\"\n";
  std::size_t end = text.find_first_of(stops);
  while (end != std::string_view::npos && text[end] == '"')
    end = text.find_first_of(stops, closing_quote(text, end).value_or(end) + 1);
  const std::string_view row = text.substr(0, end);
  text.remove_prefix(std::min(row.size() + 1, text.size()));
  return row;
}

Fields split_cells(std::string_view line, char separator) {
  std::string text(line);
  if (separator == ' ') std::replace(text.begin(), text.end(), '\t', ' ');
  const auto add = [](void* cell, std::size_t size, void* all) {
    static_cast<Fields*>(all)->push_back(trimmed({static_cast<const char*>(cell), size}));
  };
  Fields cells;
  csv_parser parser{};
  csv_init(&parser, CSV_APPEND_NULL);
  csv_set_delim(&parser, static_cast<unsigned char>(separator));
  csv_parse(&parser, text.data(), text.size(), add, nullptr, &cells);
  csv_fini(&parser, add, nullptr, &cells);
  csv_free(&parser);
  if (separator == ' ') std::erase(cells, "");
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

bool is_comment(const Fields& cells) {
  if (cells.empty()) return true;
  const std::string& first = cells[0];
  const bool is_error =
      first == "#N/A" ||
      (first.size() > 2 && std::isupper(first[1] & 0xFF) != 0 &&
       first.find(' ') == std::string::npos && first.find_last_of("!?") == first.size() - 1);
  return first.starts_with("//") || (first.starts_with('#') && !is_error);
}

bool is_summary(const Fields& cells) {
  const auto first =
      std::find_if(cells.begin(), cells.end(), [](const auto& cell) { return !cell.empty(); });
  if (first == cells.end() || std::isalpha(first->front() & 0xFF) == 0) return false;
  return is_among(lower_case(first->substr(0, first->find_first_of(" :.("))),
                  "total totals subtotal grand sum mean average avg median min max minimum maximum "
                  "std stdev count summe gesamt mittelwert somme moyenne suma promedio");
}

std::optional<double> parse_number(std::string cell) {
  cell = ungrouped(cell);
  std::replace(cell.begin(), cell.end(), ',', '.');
  const std::optional<double> number = number_in<double>(cell);
  return number && std::isfinite(*number) ? number : std::nullopt;
}

std::string plain_name(std::string_view heading) {
  return lower_case(trimmed(std::string(heading.substr(0, heading.find_first_of("([")))));
}

std::string text_cell(std::string_view text) {
  std::string cell = text.find_first_of(kFormulaStarts) == 0 ? "\"'" : "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.substr(cell.starts_with('\'') && cell.find_first_of(kFormulaStarts) == 1 ? 1 : 0);
}

void DecimalMarks::see(const std::string& cell, std::size_t line) {
  const std::string number = ungrouped(cell);
  const std::size_t at = number.find_first_of(".,");
  if (at == std::string::npos) return;
  Mark& mark = number[at] == '.' ? point_ : comma_;
  if (mark.line == 0) mark = {number, line};
  const std::size_t start = number.find_first_not_of("+-");
  const std::size_t end = std::min(number.find_first_not_of("0123456789", at + 1), number.size());
  const bool may_part_thousands = at > start && at <= start + 3 && number[start] != '0' &&
                                  end == at + 4 && number.find_first_of("eE") != end;
  mark.is_decimal = mark.is_decimal || !may_part_thousands;
}

// Thousands are parted by points only where cells are parted by semicolons.
std::optional<DecimalMarks::Doubt> DecimalMarks::doubt() const {
  if (point_.line > 0 && comma_.line > 0)
    return Doubt{std::max(point_.line, comma_.line),
                 fmt::format("has both points and commas in its numbers, as in {} and {}; use one "
                             "decimal mark, and no thousands separator",
                             excerpt(point_.first), excerpt(comma_.first))};
  const Mark& mark = comma_.line > 0 || separator_ != ';' ? comma_ : point_;
  if (mark.line == 0 || mark.is_decimal) return std::nullopt;
  return Doubt{mark.line,
               fmt::format("in \"{}\", the mark may part thousands or decimals; save the numbers "
                           "with no thousands separator, or with other than three decimals",
                           excerpt(mark.first))};
}

}  // namespace spindrift
