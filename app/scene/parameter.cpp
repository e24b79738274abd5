#include "scene/parameter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "io/text.hpp"

namespace spindrift {

std::string to_text(const Value& value) {
  if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
  if (const auto* number = std::get_if<double>(&value)) return fmt::format("{}", *number);
  if (const auto* v = std::get_if<glm::dvec3>(&value)) {
    return fmt::format("[{}, {}, {}]", v->x, v->y, v->z);
  }
  return fmt::format("\"{}\"", excerpt(std::get<std::string>(value)));
}

std::vector<std::string> words_in(const std::string& list) {
  std::vector<std::string> words;
  std::istringstream rest(list);
  for (std::string word; std::getline(rest, word, ',');) words.push_back(word);
  return words;
}

std::string Parameter::rule() const {
  const std::string limits =
      fmt::format("from {:g} to {:g}{}{}", range.low, range.high, unit.empty() ? "" : " ", unit);
  switch (kind) {
    case Kind::flag:
      return "true or false";
    case Kind::number:
      return "a number " + limits;
    case Kind::integer:
      return "a whole number " + limits;
    case Kind::vector:
      return "three numbers [x, y, z] " + limits;
    case Kind::colour:
      return "three numbers [red, green, blue] " + limits;
    case Kind::choice:
      return fmt::format("one of {}", fmt::join(choices, ", "));
    case Kind::words:
      return choices.empty() ? "a list of keys, in [ ]"
                             : fmt::format("a list of any of {}, in [ ]", fmt::join(choices, ", "));
    default:
      return "text in quotes";
  }
}

void Parameter::set(const Value& value) const {
  const auto in_range = [&](double x) { return x >= range.low && x <= range.high; };
  bool allowed = value.index() == get().index();
  if (const auto* number = std::get_if<double>(&value)) {
    allowed =
        allowed && in_range(*number) && (kind != Kind::integer || *number == std::round(*number));
  } else if (const auto* v = std::get_if<glm::dvec3>(&value)) {
    allowed = allowed && in_range(v->x) && in_range(v->y) && in_range(v->z);
  } else if (const auto* text = std::get_if<std::string>(&value); allowed && !choices.empty()) {
    for (const std::string& name : kind == Kind::words ? words_in(*text) : std::vector{*text})
      allowed = allowed && std::find(choices.begin(), choices.end(), name) != choices.end();
  }
  if (!allowed) throw SceneError(key, fmt::format("is {}, but must be {}", to_text(value), rule()));
  put(value);
}

}  // namespace spindrift
