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
    if (std::is_same_v<Field, std::string>) parameter.kind = Kind::text;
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
