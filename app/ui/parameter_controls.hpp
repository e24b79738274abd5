// Controls made from the parameter table: label, unit, tooltip, and a button back to the default.
#pragma once

#include "ui/interface.hpp"

namespace spindrift {

// Lives for one frame.
class ParameterControls {
 public:
  explicit ParameterControls(Interface& interface);
  ParameterControls(const ParameterControls&) = delete;
  ParameterControls& operator=(const ParameterControls&) = delete;
  ~ParameterControls() = default;

  // One row for each labelled parameter whose path starts with `prefix`.
  void rows(std::string_view prefix);
  void rows(const std::string& owner, std::initializer_list<std::string_view> keys);
  // A heading, and the rows for each prefix.
  void section(std::string_view title, std::initializer_list<std::string_view> prefixes);
  // A switch between the liquid and its particles, coloured by one of `render.colour_by`. It is
  // marked as `name`.
  void colouring(const std::string& name, const std::string& colour_by, std::string_view help);

 private:
  void row(const Parameter& parameter, const Value& default_value);
  bool control(const Parameter& parameter, Value& value, float width);

  Interface& interface_;
  Scene scene_, defaults_;
  Parameters parameters_, default_parameters_;
};

}  // namespace spindrift
