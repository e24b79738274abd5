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

  // As it was when this frame began.
  const Scene& scene() const { return scene_; }

  // One row for each labelled parameter whose path starts with `prefix`.
  void rows(std::string_view prefix);
  // For those keys of an owner, and no longer ones.
  void rows(const std::string& owner, std::initializer_list<std::string_view> keys);
  // A heading, and the rows for each prefix.
  void section(std::string_view title, std::initializer_list<std::string_view> prefixes);
  // A menu for a parameter that holds one of `names`. `for_empty` is what no name stands for.
  void menu(const std::string& label, const std::string& key, const std::vector<std::string>& names,
            const std::string& for_empty);
  // The fluid and the substance of a block or an emitter, if there is a choice.
  void matter(const std::string& owner);
  // A switch between the liquid and its particles, coloured by one of `render.colour_by`. It is
  // marked as `name`.
  void colouring(const std::string& name, const std::string& colour_by, std::string_view help);

 private:
  void rows_where(const std::function<bool(const std::string&)>& is_wanted);
  void row(const Parameter& parameter, const Value& default_value);
  bool control(const Parameter& parameter, Value& value, float width);

  Interface& interface_;
  Scene scene_, defaults_;
  Parameters parameters_, default_parameters_;
};

}  // namespace spindrift
