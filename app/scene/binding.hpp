// What the rows of the parameter table are written with.
#pragma once

#include <fmt/core.h>

#include <algorithm>

#include "scene/parameters.hpp"

namespace spindrift::binding {

using Kind = Parameter::Kind;

constexpr Range kAnywhere{-1e8, 1e8};
constexpr Range kAnyLength{1e-6, 1e6};
constexpr Range kAnyAngle{-360, 360};
constexpr Range kZeroToOne{0, 1};

template <class Field>
Parameter bind(Field& field, Parameter parameter) {
  if constexpr (std::is_enum_v<Field>) {
    parameter.kind = Kind::choice;
    parameter.get = [&field, names = parameter.choices] {
      return Value(names.at(static_cast<std::size_t>(field)));
    };
    parameter.put = [&field, names = parameter.choices](const Value& value) {
      const auto name = std::find(names.begin(), names.end(), std::get<std::string>(value));
      field = static_cast<Field>(name - names.begin());
    };
  } else {
    using Held = std::conditional_t<std::is_same_v<Field, int>, double, Field>;
    if (std::is_same_v<Field, bool>) parameter.kind = Kind::flag;
    if (std::is_same_v<Field, int>) parameter.kind = Kind::integer;
    if (std::is_same_v<Field, std::string> && parameter.kind != Kind::words)
      parameter.kind = Kind::text;
    if (std::is_same_v<Field, glm::dvec3> && parameter.kind != Kind::colour) {
      parameter.kind = Kind::vector;
    }
    parameter.get = [&field] { return Value(static_cast<Held>(field)); };
    parameter.put = [&field](const Value& value) {
      field = static_cast<Field>(std::get<Held>(value));
    };
  }
  if (parameter.slider.low == parameter.slider.high) parameter.slider = parameter.range;
  return parameter;
}

// A substance has no surface.
// clang-format off
inline Parameters rows_of_look(Look& look, bool has_surface) {
  Parameters all{
    bind(look.colour, {.key = "colour", .kind = Kind::colour, .label = "Tint", .range = kZeroToOne,
         .help = "What white light looks like after passing through `clarity` of it, in sRGB. If it "
                 "is opaque, its own colour."}),
    bind(look.clarity, {.key = "clarity", .label = "Clarity", .unit = "m", .range = kAnyLength,
         .slider = {0.002, 20}, .logarithmic = true,
         .help = "The depth of it that gives light the full tint. Larger is clearer."}),
    bind(look.opacity, {.key = "opacity", .label = "Opacity", .range = kZeroToOne,
         .help = "At 0 it only absorbs light, as ink does. At 1 it scatters it, as milk, mud and "
                 "paint do, and `clarity` of it hides what is behind."}),
    bind(look.ior, {.key = "ior", .label = "Refraction", .range = {1, 3}, .slider = {1, 2.5},
         .help = "The index of refraction: 1 for air, 1.333 for water, 1.5 for glass."}),
    bind(look.mirror, {.key = "mirror", .label = "Mirror", .range = kZeroToOne,
         .help = "At 1 its surface reflects as a metal's does."}),
  };
  if (!has_surface) all.resize(3);
  return all;
}

inline Parameter name_row(std::string& field) {
  return bind(field, {.key = "name", .help = "What the window calls it."});
}

inline Parameter visible_row(bool& field) {
  return bind(field, {.key = "visible", .help = "Without this it is not drawn, but works as before."});
}

inline Parameters rows_of_matter(std::string& fluid, Additive& additive, Effect effect) {
  return {
    bind(fluid, {.key = "fluid", .effect = effect,
         .help = "The name of its fluid; the first if left out."}),
    bind(additive.substance, {.key = "substance", .effect = effect,
         .help = "The name of a substance that is mixed into it."}),
    bind(additive.fraction, {.key = "fraction", .label = "Fraction", .range = kZeroToOne,
         .effect = effect, .help = "Of its volume that is that substance."}),
  };
}
// clang-format on

// Marks rows as changing only how the water is shown.
inline Parameters for_show(Parameters rows) {
  for (Parameter& row : rows) row.effect = Effect::shows;
  return rows;
}

inline void append(Parameters& all, const std::string& prefix, Parameters more) {
  for (Parameter& parameter : more) {
    parameter.key = prefix + '.' + parameter.key;
    all.push_back(std::move(parameter));
  }
}

inline void append(Parameters& all, Parameters more) {
  for (Parameter& parameter : more) all.push_back(std::move(parameter));
}

template <class Item>
void append_list(Parameters& all, std::string_view name, std::vector<Item>& items) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    append(all, fmt::format("{}[{}]", name, i), parameters_of(items[i]));
  }
}

}  // namespace spindrift::binding
