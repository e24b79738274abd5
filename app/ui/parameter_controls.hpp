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

 private:
  void row(const Parameter& parameter, const Value& default_value);
  bool control(const Parameter& parameter, Value& value, float width);

  Interface& interface_;
  Scene scene_, defaults_;
  Parameters parameters_, default_parameters_;
};

}  // namespace spindrift
