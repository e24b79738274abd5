// Controls made from the parameter table: a label, a unit, a tooltip, a button back to the default,
// and one that sets a key.
#pragma once

#include <set>

#include "ui/interface.hpp"

namespace spindrift {

// Lives for one frame. A parameter gets at most one row from it.
class ParameterControls {
 public:
  explicit ParameterControls(Interface& interface);
  ParameterControls(const ParameterControls&) = delete;
  ParameterControls& operator=(const ParameterControls&) = delete;
  ~ParameterControls() = default;

  // As it was when this frame began.
  const Scene& scene() const { return scene_; }
  const Parameters& parameters() const { return parameters_; }

  // With no label it has its own.
  void row(const std::string& key, const std::string& label = "");
  // One for each parameter that has a label, and whose path starts with `prefix`.
  void rows(std::string_view prefix);
  // For those keys of an owner, and no longer ones.
  void rows(const std::string& owner, std::initializer_list<std::string_view> keys);
  // A heading, and the rows for each prefix.
  void section(std::string_view title, std::initializer_list<std::string_view> prefixes);
  // Folded away: all that have had no row yet, under these prefixes, but for keys on the timeline.
  void more(const std::vector<std::string>& prefixes);
  // The fluid and the substance of a block or an emitter, if there is a choice.
  void matter(const std::string& owner);
  // A switch between the liquid and its particles, coloured by one of `render.colour_by`. It is
  // marked as `name`.
  void colouring(const std::string& name, const std::string& colour_by, std::string_view help);

 private:
  void rows_where(const std::function<bool(const Parameter&)>& is_wanted,
                  const std::string& label = "");
  void draw_row(const Parameter& parameter, const std::string& label, const Value& default_value);
  void key_button(const Parameter& parameter);

  Interface& interface_;
  Scene scene_, defaults_;
  Parameters parameters_, default_parameters_;
  std::set<std::string> shown_;
};

// Writes a row's label, and moves on to its control. Returns the width for that.
float begin_row(std::string_view label, ImU32 colour = theme::kMuted);

}  // namespace spindrift
