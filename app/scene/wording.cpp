#include "scene/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "base/overloaded.hpp"

namespace spindrift {

std::string as_title(std::string name) {
  if (name == "webm") return "WebM";
  if (name == "rts") return "Regional steps";
  if (name == "two_scale") return "Two-scale";
  std::replace(name.begin(), name.end(), '_', ' ');
  const auto capital = [](char letter) { return static_cast<char>(std::toupper(letter & 0xFF)); };
  const bool is_acronym =
      name.ends_with("sph") ||
      std::string_view(" mp4 gif png ply obj glb vtu dae csv flip ").find(' ' + name + ' ') !=
          std::string_view::npos;
  for (std::size_t i = 0; i < name.size() && (i == 0 || is_acronym); ++i)
    name[i] = capital(name[i]);
  return name;
}

std::string label_of(const Parameter& parameter) {
  return parameter.label.empty() ? as_title(parameter.key.substr(parameter.key.rfind('.') + 1))
                                 : std::string(parameter.label);
}

std::string with_unit(double number, std::string_view unit) {
  const bool is_large = std::abs(number) >= 1000 && std::abs(number) < 1e9;
  return fmt::format("{}{}{}",
                     is_large ? fmt::format("{:.0f}", number) : fmt::format("{:.4g}", number),
                     unit.empty() || unit.starts_with("°") || unit == "×" ? "" : " ", unit);
}

std::string in_words(const Parameter& parameter) {
  const std::string& key = parameter.key;
  const Overloaded cases{
      [](bool is_on) { return std::string(is_on ? "on" : "off"); },
      [&](double number) { return with_unit(number, parameter.unit); },
      [&](const glm::dvec3& v) {
        return fmt::format("{:.4g}, {:.4g}, {}", v.x, v.y, with_unit(v.z, parameter.unit));
      },
      [&](const std::string& text) { return parameter.choices.empty() ? text : as_title(text); }};
  return (key.ends_with(".enabled") ? as_title(key.substr(0, key.find('.')))
                                    : label_of(parameter)) +
         ' ' + std::visit(cases, parameter.get());
}

}  // namespace spindrift
