#include "io/json_document.hpp"

#include <fmt/core.h>

#include <charconv>
#include <optional>
#include <sstream>

#include "io/input_error.hpp"
#include "io/text.hpp"

namespace spindrift {
namespace {

// Where the string or comment that starts at `at` ends, or the next character if none does.
std::size_t end_of_token(std::string_view text, std::size_t at) {
  const auto after = [&](std::string_view end) {
    const std::size_t found = text.find(end, at + 2);
    return found == std::string_view::npos ? text.size() : found + end.size();
  };
  if (text.substr(at, 2) == "//") return after("\n");
  if (text.substr(at, 2) == "/*") return after("*/");
  if (text[at] != '"') return at + 1;
  for (++at; at < text.size() && text[at] != '"'; ++at) at += text[at] == '\\' ? 1U : 0U;
  return at + 1;
}

void blank_trailing_commas(std::string& text) {
  char* last = nullptr;  // the last character that was not white space or a comment
  for (std::size_t at = 0; at < text.size(); at = end_of_token(text, at)) {
    const char c = text[at];
    if (c == '/' || c == ' ' || c == '\t' || c == '\n') continue;
    if ((c == ']' || c == '}') && last != nullptr && *last == ',') *last = ' ';
    last = &text[at];
  }
}

// Builds the tree from the parser's events, and notes the line that the parser has reached.
class TreeBuilder final : public Json::json_sax_t {
 public:
  TreeBuilder(const std::string& name, const std::string& text, std::map<std::string, int>& lines)
      : name_(name), text_(text), stream_(text), lines_(lines) {}

  Json parse() {
    Json::sax_parse(stream_, this, Json::input_format_t::json, true, /*ignore_comments=*/true);
    return std::move(root_);
  }

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add(value); }
  bool number_unsigned(number_unsigned_t value) override { return add(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
  bool string(string_t& value) override { return add(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return add(Json::object()); }
  bool start_array(std::size_t /*size*/) override { return add(Json::array()); }
  bool end_object() override { return end_array(); }

  bool end_array() override {
    open_.pop_back();
    return true;
  }

  bool key(string_t& key) override {
    constexpr std::size_t kLongestKey = 100;
    const Json& object = *open_.back().value;
    if (key.size() > kLongestKey) fail(fmt::format("a key is over {} letters long", kLongestKey));
    if (object.contains(key)) fail(fmt::format("the key \"{}\" is given twice", excerpt(key)));
    if (object.size() == JsonDocument::kMostKeys) {
      fail(fmt::format("an object has more keys than the limit of {}", JsonDocument::kMostKeys));
    }
    key_ = key;
    lines_.emplace(JsonDocument::member(open_.back().path, key), line());
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const Json::exception& error) override {
    // The library's text runs "[its code] parse error at ...: syntax error ... - what; last read".
    std::string what = error.what();
    const std::size_t dash = what.find(" - ");
    what.erase(0, dash != std::string::npos ? dash + 3 : what.find("] ") + 2);
    if (const std::size_t quote = what.find("; last read"); quote != std::string::npos) {
      what.erase(quote);
    }
    const std::size_t start = token.rfind("<U+000A>");
    const std::string near = start == std::string::npos ? token : token.substr(start + 8);
    fail(fmt::format("syntax error: {}{}", excerpt(what),
                     near.empty() ? "" : fmt::format(", at `{}`", excerpt(near))));
  }

 private:
  struct Open {
    Json* value;
    std::string path;
  };

  bool add(Json value) {
    if (++values_ > JsonDocument::kMostValues) {
      fail(fmt::format("holds more values than the limit of {}", JsonDocument::kMostValues));
    }
    Open added{&root_, ""};
    if (!open_.empty()) {
      Json& parent = *open_.back().value;
      const std::string& path = open_.back().path;
      added.path = parent.is_array() ? JsonDocument::element(path, parent.size())
                                     : JsonDocument::member(path, key_);
      added.value = parent.is_array() ? &parent.emplace_back() : &parent[key_];
    }
    *added.value = std::move(value);
    if (!added.value->is_structured()) return true;
    if (open_.size() == JsonDocument::kMostDepth) {
      fail(fmt::format("is nested deeper than the limit of {}", JsonDocument::kMostDepth));
    }
    lines_.emplace(added.path, line());
    open_.push_back(std::move(added));
    return true;
  }

  // The parser reads one character past a token, which may be the end of its line.
  int line() {
    const std::streamoff read = stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
    for (; counted_ + 1 < static_cast<std::size_t>(read); ++counted_) {
      line_ += text_[counted_] == '\n' ? 1 : 0;
    }
    return line_;
  }

  [[noreturn]] void fail(std::string_view what) {
    throw InputError(fmt::format("{}:{}: {}", name_, line(), what));
  }

  const std::string& name_;
  const std::string& text_;
  std::istringstream stream_;
  std::map<std::string, int>& lines_;
  Json root_;
  std::vector<Open> open_;
  std::string key_;
  std::size_t values_ = 0;
  std::size_t counted_ = 0;
  int line_ = 1;
};

// Numbers with commas between them. People write .5 and +2, which JSON does not allow.
std::optional<Json> parse_numbers(std::string text) {
  std::erase_if(text, [](char c) { return c == ' ' || c == '[' || c == ']'; });
  Json numbers = Json::array();
  std::istringstream parts(text);
  for (std::string part; std::getline(parts, part, ',');) {
    double number = 0;
    const char* const end = part.data() + part.size();
    const auto [stop, error] =
        std::from_chars(part.data() + (part.starts_with('+') ? 1 : 0), end, number);
    if (error != std::errc() || stop != end || !std::isfinite(number)) return std::nullopt;
    numbers.push_back(number);
  }
  if (numbers.empty()) return std::nullopt;
  return numbers.size() == 1 ? numbers[0] : numbers;
}

Json parse_assigned_value(const std::string& text) {
  if (Json::accept(text)) return JsonDocument("--set", text).root();
  return parse_numbers(text).value_or(decode_text(text));
}

std::vector<std::string> split_path(std::string key) {
  std::erase(key, ']');
  std::replace(key.begin(), key.end(), '[', '.');
  std::vector<std::string> steps;
  std::istringstream stream(key);
  for (std::string step; std::getline(stream, step, '.');) steps.push_back(step);
  return steps;
}

}  // namespace

JsonDocument::JsonDocument(std::string name, std::string_view bytes) : name_(std::move(name)) {
  std::string text = decode_text(bytes);
  if (text.find_first_not_of(" \t\n") == std::string::npos) {
    throw InputError(fmt::format("{}: is empty", name_));
  }
  if (text.find('\0') != std::string::npos) throw InputError(fmt::format("{}: is not text", name_));
  blank_trailing_commas(text);
  root_ = TreeBuilder(name_, text, lines_).parse();
}

void JsonDocument::assign(std::string_view assignment) {
  const std::string source = "--set " + excerpt(assignment);
  const std::size_t equals = assignment.find('=');
  const std::vector<std::string> steps = split_path(decode_text(assignment.substr(0, equals)));
  if (equals == std::string_view::npos || steps.empty() || steps.size() > kMostDepth) {
    throw InputError(source + ": write KEY=VALUE, as in --set solver.density_error=0.001");
  }
  Json* value = &root_;
  std::string path;
  for (const std::string& step : steps) {
    std::size_t index = 0;
    const auto [stop, error] = std::from_chars(step.data(), step.data() + step.size(), index);
    const bool numbered = error == std::errc() && stop == step.data() + step.size();
    if (value->is_null()) *value = numbered ? Json::array() : Json::object();
    if (value->is_array() && numbered && index <= value->size()) {
      value = &(*value)[index];
      path = element(path, index);
    } else if (value->is_object()) {
      value = &(*value)[step];
      path = member(path, step);
    } else if (value->is_array()) {
      throw InputError(fmt::format("{}: {} is a list of {}, numbered from 0, and has no \"{}\"",
                                   source, path, value->size(), excerpt(step)));
    } else {
      throw InputError(fmt::format("{}: {} is one value, and has no parts", source, path));
    }
    if (value->is_null()) assignments_[path] = source;
  }
  *value = parse_assigned_value(std::string(assignment.substr(equals + 1)));
  assignments_[path] = source;
  for (const std::string& below : {path + '.', path + '['}) {
    std::erase_if(lines_, [&](const auto& line) { return line.first.starts_with(below); });
  }
}

std::string JsonDocument::locate(std::string path) const {
  while (!path.empty()) {
    if (const auto set = assignments_.find(path); set != assignments_.end()) return set->second;
    if (const auto line = lines_.find(path); line != lines_.end()) {
      return fmt::format("{}:{}", name_, line->second);
    }
    const std::size_t last = path.find_last_of(".[");
    path.erase(last == std::string::npos ? 0 : last);
  }
  return name_;
}

std::string JsonDocument::path_in(std::string_view assignment) {
  std::string path;
  for (const std::string& step :
       split_path(std::string(assignment.substr(0, assignment.find('=')))))
    path = step.find_first_not_of("0123456789") == std::string::npos
               ? fmt::format("{}[{}]", path, step)
               : member(path, step);
  return path;
}

std::string JsonDocument::member(std::string_view path, std::string_view key) {
  return path.empty() ? std::string(key) : fmt::format("{}.{}", path, key);
}

std::string JsonDocument::element(std::string_view path, std::size_t index) {
  return fmt::format("{}[{}]", path, index);
}

}  // namespace spindrift
